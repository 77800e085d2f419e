"""CONDXL_REPORT itself, and the parts that every report is made of."""

from itertools import pairwise

import pytest
from helpers import assert_refused
from hypothesis import given
from hypothesis import strategies as st

from condxl import udfs
from condxl.functions import FUNCTIONS
from condxl.functions.reports.report import Report
from condxl.functions.reports.stretches import MOST_STRETCHES, write_stretches
from condxl.functions.reports.wording import rounded

CASE = [list(row) for row in FUNCTIONS["CONDXL_REPORT"].example[1]]


def items(names, size=2, inputs=CASE):
    return udfs.CONDXL_REPORT("condenser", inputs, names, size)


def test_items_run_across_from_a_column_and_down_from_a_row():
    duty = pytest.approx(udfs.CONDENSER_RESULT(CASE, "heat_duty"))
    assert items([["result_heat_duty"], ["result_length"]]) == [["W", duty], ["m", 1]]
    assert items([["result_heat_duty", "result_length"]]) == [["W", "m"], [duty, 1]]
    assert_refused(items([["a", "b"], ["c", "d"]]), "#VALUE!", "one row or one column")


def test_a_column_that_has_no_room_is_seen_to_be_cut():
    assert items("axial.position", 3) == [["m"], [0], ["…"]]
    assert items("axial.position", 63)[-2:] == [[pytest.approx(1)], [" "]]


def test_a_workbook_from_a_newer_condxl_is_refused():
    assert_refused(items("result_charge_of_oil"), "#VALUE!", 'no item "result_charge_of_oil"')
    assert_refused(items("verdict", inputs=[*CASE, ["oil", 0.1]]), "#VALUE!", "no input oil")
    assert items("is_solved", inputs=[*CASE, ["oil", None]]) == [[" "], [1]]


def test_no_cell_is_longer_than_excel_takes():
    report, text = Report(), "word " * 200
    report.sentence("long", text)
    report.figure("figure", text)
    _, *pieces = report.cells_of("long", size=5)
    assert "".join(pieces) == text
    assert max(map(len, [*pieces, *report.cells_of("figure", size=2)])) == 255


@given(st.floats(1e-6, 1e9), st.sampled_from([1, -1]))
def test_rounding_keeps_three_digits_and_errs_to_the_side_asked_for(size, sign):
    number = sign * float(f"{size:.12g}")
    down, nearest, up = (float(rounded(number, way)) for way in ("down", "nearest", "up"))
    assert down <= number <= up
    assert nearest in (down, up)
    assert up - down <= 0.0101 * size


@given(st.lists(st.floats(1e-4, 1), min_size=1, max_size=MOST_STRETCHES + 2))
def test_the_names_of_stretches_stay_in_order_over_the_channel(lengths):
    ends = [sum(lengths[:at]) for at in range(len(lengths) + 1)]
    report = Report()
    write_stretches(report, "s", [("annular", *pair) for pair in pairwise(ends)], values=[30, 50])
    count = min(len(lengths), MOST_STRETCHES)
    places = report.cells_of("s.name_x", size=30)[1 : 1 + count]
    assert all(0 < place <= ends[-1] for place in places)
    for side in (places[::2], places[1::2]):
        assert all(after - before > 0.14 * ends[-1] for before, after in pairwise(side))
