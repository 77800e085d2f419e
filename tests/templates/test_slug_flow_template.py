import numpy as np
import pytest
from templates.reports import FilledReport

from condxl import udfs
from condxl.functions.reports.slug_flow import FORM


@pytest.fixture(scope="module")
def report(template):
    def filled(*, fails=False, **inputs):
        return FilledReport(template("slug_flow"), inputs, fails=fails)

    return filled


def test_liangs_first_cell_and_the_energy_balance(report):
    case = report(fluid="custom", onset_quality=0.3, annular_film=0.083, area_ratio=0.2)
    assert [case["first_bubble"], case["first_slug"]] == pytest.approx([4.7637, 1.17], abs=1e-4)
    carried = 61.63 * 1e-6 * 94680  # W for a unit of quality
    onset = 0.608 * carried / (3e-3 * 13300)
    duty = 0.608 * carried + 4000 * 3e-3 * (0.299 - onset)
    assert [case["onset_position"], case["heat_duty"]] == pytest.approx([1000 * onset, duty])
    position, bubble, slug, cell, htc, quality, true_quality, _ = np.array(case["axial_table"]).T
    assert [position[0], position[-1]] == pytest.approx([1000 * onset, 299])
    assert quality[-1] == pytest.approx(0.908 - duty / carried)
    assert cell == pytest.approx(bubble + slug)
    assert (np.diff([-bubble, slug, -htc]) > 0).all()  # Figs. 11 and 14
    assert quality[-1] < 0 < true_quality[-1]
    assert case["mean_htc"] == pytest.approx(np.trapezoid(htc, position) / np.ptp(position))
    assert case["expansion_drop"] == pytest.approx(61.63**2 * 0.2 * (0.2 - 1) / 1591.23)
    assert "do not conserve vapor mass" in case.text_of("Summary")


def test_two_stretches_at_one_heat_flux_drop_as_one_channel(report):
    case = report(annular_flux=6, slug_flux=6, area_ratio=0.2)
    whole = "FC-72", 102000, 61.63, 0.908, case["outlet_quality"], 0.001, 0.299, 0.2
    assert case["pressure_drop"] == pytest.approx(udfs.SLUG_DP(*whole), rel=2e-3)


def test_slug_flow_that_ends_in_the_channel_on_an_impossible_wall(report):
    case = report(slug_flux=7, length=600)
    position, bubble = case["axial_table"][-1][:2]
    assert position < 600
    assert bubble == pytest.approx(1)
    assert case["verdict"].startswith("The coolant cannot take this heat flux")
    assert "colder than the coolant" in case["cooling_warnings"]
    assert "True quality reaches 0" in case["cooling_warnings"]


def test_a_channel_that_ends_before_slug_flow(report):
    case = report(length=50)
    assert case["verdict"].startswith("No slug flow")
    assert set(np.ravel(case["axial_table"])) == {case["first_bubble"]} == {"–"}
    whole = "FC-72", 102000, 61.63, 0.908, case["outlet_quality"], 0.001, 0.05
    assert case["pressure_drop"] == pytest.approx(udfs.SLUG_DP(*whole))
    assert [case["has_slugs"], case["is_clean"]] == [0, 0]


def test_a_flow_that_enters_below_the_maps_onset(report):
    case = report(onset_quality="", inlet_quality=0.35)
    mapped = udfs.REGIME_QUALITY("FC-72", 102000, 61.63, 0.001)
    assert [case["mapped_onset_quality"], case["onset_position"]] == pytest.approx([mapped, 0])
    bubble = udfs.SLUG_LB1("FC-72", 102000, 61.63, 0.35, 0.001)
    assert case["first_bubble"] == pytest.approx(1000 * bubble)
    assert "the first cell is put at the inlet" in case["warnings"]


@pytest.mark.parametrize(
    ("inputs", "words", "marked"),
    [
        ({"annular_film": 0.6}, "below half the width", {"annular_film", "width"}),
        ({"slug_flux": -4}, "it must be above 0", {"slug_flux"}),
        ({"length": 3000}, "more than the fluid can give up", {"slug_flux", "length", "mass_flux"}),
        (
            {"inlet_quality": 1.5, "length": 20},
            "still superheated",
            {"inlet_quality", "length", "annular_flux"},
        ),
        ({"onset_quality": 0.9}, "already shorter", {"onset_quality", "mass_flux", "width"}),
        ({"fluid": "custom", "custom_k_l": ""}, "has no k_l", {"custom_k_l"}),
    ],
)
def test_a_bad_input_is_marked_and_told_in_words(report, inputs, words, marked):
    case = report(fails=True, **inputs)
    assert case["verdict"].startswith("No result")
    assert words in case["verdict"]
    assert case["pressure_drop"] == case["heat_duty"] == "–"
    marks = {entry.name: case.mark(entry.name) for entry in FORM.inputs}
    assert {name for name, mark in marks.items() if mark and "Not used" not in mark} == marked
