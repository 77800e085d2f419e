import numpy as np
import pytest
from helpers import SET_A
from templates.reports import FilledReport

from condxl import udfs
from condxl.functions.reports import report_of
from condxl.functions.reports.correlations import FORM

R134A = {"fluid": "R134a", "pressure": "40 °C", "mass_flux": 300, "diameter": 1, "delta_t": 5}
SHIPPED = {entry.name: (entry.value, *(entry.units or ("",))[:1]) for entry in FORM.inputs}


@pytest.fixture
def filled(template):
    return lambda fails=False, **inputs: FilledReport(template("correlations"), inputs, fails=fails)


def items(**inputs):
    """Gives an item's cells, without the time that a workbook takes."""
    cells = {name: inputs.get(name, value) for name, (value, _) in SHIPPED.items()}
    rows = tuple(
        (name, float(cell) if isinstance(cell, int) else cell, SHIPPED[name][1])
        for name, cell in cells.items()
    )
    report = report_of("correlations", rows, ())
    return lambda name: [cell for cell in report.cells_of(name, size=40) if cell != " "]


def test_narains_case_on_the_map_and_along_the_channel(filled):
    # Set A, made to give the groups of Fig. 7 exactly.
    fluid = SET_A | {"rho_g": 0.008 * 1603, "mu_g": 0.0234 * 4.94e-4}
    case = filled(
        fluid="custom",
        mass_flux=2252 * fluid["mu_g"] / 0.002,
        delta_t=0.0256 * 4.94e-4 * 83540 / 0.07041,
        **{f"custom_{label}": value for label, value in fluid.items()},
    )
    (own,) = (row for row in case["regime_map_table"] if round(row[1]) == 2252)
    assert own[-2:] == pytest.approx([2 * 76.685, 2 * 88.799], rel=1e-4)
    eq_32 = 1 - 0.038 * 2252**0.059 * 0.0256**0.16 * 0.008**-0.006 * 0.0234**-0.647
    assert own[5] == pytest.approx(eq_32)
    assert case["regime_wall_table"][11][2:] == pytest.approx(own[7:])
    # Eq. 29 with Eq. 23 gives 0.66157 at 50 gaps.
    quality, *_, distance = np.array(case["curves_table"], dtype=float).T
    assert np.interp(100, distance, quality) == pytest.approx(0.66157, abs=1e-3)
    # Near the inlet the film knows nothing of the channel's shape.
    laminar = np.array(case["laminar_table"][:12], dtype=float)
    plate, tube = (laminar[0, at + 2] * laminar[0, at] ** 0.5 for at in (0, 3))
    assert plate == pytest.approx(tube, rel=0.05)
    for at in (0, 3):
        position, quality, htc = laminar[:, at : at + 3].T
        heat = case["mass_flux"] * 0.002 * 83540 * np.trapezoid(1 / htc, -quality)
        assert heat / case["delta_t"] == pytest.approx(np.ptp(position) / 1000, rel=0.02)


def test_the_curves_of_a_rectangle_are_the_functions(filled):
    inputs = R134A | {"delta_t": 9, "delta_t_unit": "Δ°F", "aspect_ratio": 0.5, "cooled_sides": 3}
    case = filled(**inputs, model_4="shaw", fails=True)
    flow, setting = ("R134a", "40 °C", 300), (0, None, 0.5, 3)
    for row in (case["curves_table"][at] for at in (3, 11, 20)):
        point = *flow, row[0], 0.001
        for at, model in enumerate(("kim-mudawar", "shah-2016", "dobson-chato"), start=1):
            assert row[at] == pytest.approx(udfs.HTC_COND(*point, model, 5, *setting))
            length = udfs.COND_LENGTH(*point, 5, model, *setting)
            assert row[at + 5] == pytest.approx(1000 * length, rel=5e-3)
    assert {row[at] for row in case["curves_table"] for at in (4, 9)} == {"–"}
    assert "No curve for model_4" in case["chart_warnings"]
    assert case.mark("model_4") == "Cannot be read"
    assert case["slug_onset_quality"] == pytest.approx(udfs.REGIME_QUALITY(*flow, 0.001))
    models = udfs.COMPARE_MODELS(*flow, 0.7, 0.001, "htc", 5, *setting)
    in_range = [row[1] for row in models[1:-1] if row[2] == "in range"]
    assert [case["lowest_htc"], case["highest_htc"]] == pytest.approx(
        [min(in_range), max(in_range)]
    )
    assert [row[3] for row in case["htc_table"] if row[0]] == [row[3] for row in models]
    assert case["auto_htc_model"] == "shah-2022 50 %, kim-mudawar 50 %"


def test_a_star_marks_a_curve_that_is_out_of_range():
    said = items(**R134A)
    legends = [said(f"{key}_legend") for key in ("model_1", "model_3", "narain")]
    assert legends == [["kim-mudawar"], ["dobson-chato *"], ["Narain, one plate *"]]


def test_the_answer_is_autos_and_lies_on_its_curve(filled):
    case, point = filled(**R134A, quality=0.42), ("R134a", "40 °C", 300, 0.42, 0.001)
    for name, function in (("htc", udfs.HTC_PERCENTILE), ("friction", udfs.DPDZ_PERCENTILE)):
        shown = [case[f"auto_{name}{end}"] for end in ("", "_low", "_high")]
        assert shown == pytest.approx([function(*point, k, 5) for k in (0.5, 0.05, 0.95)])
    band = [udfs.HTC_PERCENTILE(*point, k, 5) for k in (0.5, 0.05, 0.95)]
    assert case["auto_heat_flux_low"] == pytest.approx(band[1] * 5 / 1000)
    (own,) = (row for row in case["auto_table"] if row[0] == 0.42)
    assert own[1:] == pytest.approx(band)


def test_the_wavy_friction_factors(filled):
    table = filled()["wavy_table"]
    assert table[0][1:] == pytest.approx([14.227 / 380] * 7)
    reynolds, smooth, _, eq_22 = table[-1][:4]
    assert [reynolds, smooth] == pytest.approx([6100, 0.079 / 6100**0.25])
    height = 0.22 * 0.3**-0.4 * 0.1 - 5 / 6100 * (2 / smooth) ** 0.5
    assert eq_22 == pytest.approx(smooth * (1 + 300 * height))


def test_the_answers_warnings_come_first_and_each_side_sheets_takes_a_line():
    said = items(acceleration="moon", model_1="nusselt", highest_re_g=50000)
    lines = said("warnings.text")
    assert lines[0].startswith("For h")
    assert [line.partition(" only: ")[0] for line in lines[-4:]] == [
        "For the charts",
        "For the wavy interface",
        "For the regime map",
        "For Narain's curves",
    ]
    assert "mass_flux = 13.06" in "".join(said("map_warnings"))


@pytest.mark.parametrize("name", ["film_ratio", "steepness", "water_ratio", "highest_re_g"])
def test_a_bad_input_of_the_wavy_interface_is_marked_but_leaves_the_answer(name):
    said = items(**{name: -1})
    assert said(name) == ["Outside its limits"]
    assert said("wavy_warnings")[1].startswith(f"{name} is -1")
    assert said("wavy.mascarenhas")[-1] == "–"
    assert said("auto_htc")[1] == pytest.approx(
        udfs.HTC_COND("FC-72", 1e5, 13.06, 0.7, 0.008, None, 15)
    )


@pytest.mark.parametrize(
    ("inputs", "words", "marked"),
    [
        ({"delta_t": "5 °C"}, "is a difference", ["delta_t"]),
        ({"delta_t": 300}, "at most 200", ["delta_t"]),
        ({"cooled_sides": 3}, "aspect_ratio must be given", ["aspect_ratio", "cooled_sides"]),
        ({"aspect_ratio": 2, "cooled_sides": None}, "Give cooled_sides", ["cooled_sides"]),
        ({"pressure": 5000}, "critical pressure", ["pressure"]),
        ({"quality": 1.2, "model_2": "shaw"}, "at most 1", ["quality", "model_2"]),
        (
            {"fluid": "custom", "custom_sigma": None, "steepness": 0},
            "no sigma",
            ["steepness", "custom_sigma"],
        ),
    ],
)
def test_a_bad_input_is_marked_and_told_in_words(inputs, words, marked):
    said = items(**inputs)
    assert said("verdict")[1].startswith("No result")
    assert words in said("verdict")[1]
    assert said("auto_htc") == ["–"]
    marks = {name: cell for name in SHIPPED for cell in said(name)[:1] if isinstance(cell, str)}
    assert [name for name, mark in marks.items() if not mark.startswith("Not used")] == marked


def test_what_the_case_leaves_unused_is_greyed_out():
    assert items()("cooled_sides")[0] == "Not used: the tube is round"
    assert items()("custom_rho_l")[0].startswith("Not used")
    assert items(aspect_ratio=2)("cooled_sides") == [4]


def test_a_custom_fluid_is_described_at_its_own_pressure():
    said = items(fluid="custom", pressure=900)
    assert said("brief.fluid") == ["A custom fluid at 100 kPa, saturated at 56.7 °C"]
    assert "are not adjusted" in said("warnings")[1]
