"""rig_data.xlsx."""

import math

import numpy as np
import pytest
from templates.reports import FilledReport

from condxl import udfs
from condxl.functions.reports.rig_data import example

FIRST_ROW = 6  # of the readings


@pytest.fixture(scope="module")
def filled(template):
    return lambda inputs=None, fails=False: FilledReport(template("rig_data"), inputs, fails=fails)


@pytest.fixture(scope="module")
def shipped(filled):
    return filled()


def row_marks(report):
    """By the row of the sheet."""
    cells = (cell for (cell,) in report.book["Readings"]["D6:D37"])
    return {cell.row: cell.value for cell in cells if cell.value.strip()}


def own_readings(count):
    """The first rows, a millikelvin off the example's."""
    rows = enumerate(example.readings()[:count], start=FIRST_ROW)
    return {f"Readings!B{row}": upper + 0.001 for row, (_, upper, _) in rows}


def test_the_synthetic_readings_give_back_their_h(shipped):
    position, *_, quality, _, htc, stated, model, _, _ = np.array(shipped["results_table"][:16]).T
    # The uncertainties are at 95 %.
    assert np.sum(np.abs(htc - example.known_htc(position)) < stated) >= 15
    assert np.mean(htc / example.known_htc(position)) == pytest.approx(1, abs=0.03)
    assert shipped["mean_htc"] == pytest.approx(htc.mean())
    assert shipped["mean_uncertainty"] == pytest.approx(np.mean(stated / htc))
    assert shipped["warnings"] == "No warnings."
    expected = udfs.HTC_COND("FC-72", 150e3, 200, quality, 1e-3, "kim-mudawar", 5, 0, None, 1, 3)
    assert model == pytest.approx(expected[0])
    deviation = model / htc - 1
    scores = [16, deviation.mean(), np.abs(deviation).mean(), np.abs(deviation).max()]
    assert shipped["model_scores"][0][1:5] == pytest.approx(scores)
    assert [shipped["perimeter"], shipped["mass_flux"], shipped["diameter"]] == pytest.approx(
        [0.03, 200, 0.001]
    )


def test_summary_has_error_bars_and_names_a_model_out_of_its_range(shipped):
    (chart,) = shipped.book["Summary"]._charts
    assert [series.errBars is not None for series in chart.series] == [True, False, False, False]
    assert "dobson-chato, at 16 of 16 stations: diameter" in shipped.text_of("Summary")


def test_the_readings_are_called_synthetic_until_all_are_replaced(filled, shipped):
    assert [cell.value for cell in shipped.book["Readings"][FIRST_ROW][:3]] == [
        *example.readings()[0]
    ]
    renamed = filled({"test_name": "Run 7", "model_3": "kim-mudawar"})
    assert renamed["verdict"].startswith("Synthetic readings, not measured.")
    assert renamed["is_clean"] == 0

    mixed = filled(own_readings(14))
    assert "synthetic temperatures in 2 of its rows" in mixed["warnings"]
    assert mixed["verdict"].startswith("Partly synthetic")
    assert list(row_marks(mixed)) == [20, 21]

    own = filled(own_readings(16) | {"test_name": "Run 7", "model_3": "kim-mudawar"})
    assert "ynthetic" not in own.text_of("Summary")
    assert own["is_clean"] == 1


def test_a_misspelt_model_and_poor_fins_are_explained(filled):
    report = filled({"model_2": "shaw", "height": 15}, fails=True)
    _, stations, bias, *_, why = report["model_scores"][1]
    assert (stations, bias) == (0, "–")
    assert '"shaw"' in why
    assert report.mark("model_2") == "Cannot be read"
    assert "poor fins" in report["warnings"]
    fin = 0.015 * math.sqrt(2 * report["mean_htc"] / (390 * 0.001))
    assert report["fin_efficiency"] == pytest.approx(math.tanh(fin) / fin)


def test_a_bad_angle_stops_only_the_models(filled, shipped):
    report = filled({"angle": 999}, fails=True)
    assert report["mean_htc"] == shipped["mean_htc"]
    assert [row[1] for row in report["model_scores"]] == [0, 0, 0]
    assert report.mark("angle") == "Outside its limits"


@pytest.mark.parametrize(
    ("inputs", "marked"),
    [
        ({"width": -1, "height": 2}, ["width"]),
        ({"length": -299}, ["length"]),
        ({"t_preheater": 90}, ["t_preheater", "inlet_pressure"]),
        ({"pressure_drop": 200}, ["pressure_drop", "inlet_pressure"]),
        ({"fluid": "custom", "inlet_pressure": "57 °C"}, ["pressure_drop", "inlet_pressure"]),
    ],
)
def test_an_impossible_rig_gives_no_result(filled, inputs, marked):
    report = filled(inputs, fails=True)
    assert report["verdict"].startswith("No result.")
    assert marked[0] in report["verdict"]
    assert all(map(report.mark, marked))


def test_a_pressure_drop_in_gauge_units_is_a_difference(filled):
    assert filled({"pressure_drop": "1 psig"})["pressure_drop_si"] == pytest.approx(6894.757)


def test_a_doubtful_rig_is_marked_but_reduced(filled):
    report = filled({"block_width": 9, "length": 280})
    assert report["stations"] == 16
    assert all(map(report.mark, ("channels", "width", "block_width", "length")))
    assert list(row_marks(report)) == [21]
    assert "do not fit" in report["warnings"]
    assert "beyond the channels' length" in report["warnings"]


@pytest.mark.parametrize(
    ("cell", "value", "rows", "words", "fails"),
    [
        ("B8", "", [8], "passed over", False),
        ("B8", 62.2, [8], "upper is not above lower", False),
        ("B8", "open", [8], "Cannot be read", True),
        ("C8", 5000, [8], "below absolute zero", True),
        ("C8", 20, [8], "wall is not below the fluid", True),
        ("A8", 1, [7, 8], "positions must rise", True),
    ],
)
def test_a_bad_reading_is_marked_in_its_own_row(filled, cell, value, rows, words, fails):
    report = filled({f"Readings!{cell}": value}, fails=fails)
    marks = {row: mark for row, mark in row_marks(report).items() if "Synthetic" not in mark}
    assert list(marks) == rows
    assert words in marks[8]
    if not fails:
        assert report["results_table"][2][11] == "–"
        assert report["stations"] == 15


def test_one_station_is_enough(filled, shipped):
    report = filled({f"Readings!{column}{row}": "" for column in "ABC" for row in range(7, 22)})
    assert report["results_table"][0] == pytest.approx(shipped["results_table"][0])
    assert report["results_table"][1] == [None] * 16
