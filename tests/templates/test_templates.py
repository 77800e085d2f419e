import re
from itertools import accumulate

import pytest
from helpers import ROOT, opened, parts_of, patched
from stored_results import cells_of, is_same_cell, stale_cells

from condxl.functions import FUNCTIONS
from condxl.templates import TEMPLATES


@pytest.mark.parametrize("name", TEMPLATES)
def test_the_committed_workbook_is_current(template, name):
    stale = f"run: condxl new {name} -o workbooks --force"
    committed, fresh = (ROOT / "workbooks" / f"{name}.xlsx").read_bytes(), template(name)
    assert stale_cells(committed, fresh) == {}, stale
    for part in ("xl/workbook.xml", "xl/styles.xml"):
        assert parts_of(committed)[part] == parts_of(fresh)[part], stale
    assert parts_of(committed).keys() == parts_of(fresh).keys(), stale


def test_a_stale_workbook_is_noticed(template):
    fresh = template("shear_channel")
    spilled = opened(fresh)["Calculation"]["E5"].value  # the mass flux in SI, within an array
    part, stored = next(
        (part, text.decode())
        for part, content in parts_of(fresh).items()
        if b'<f t="array"' in content
        for text in re.findall(rb'<c r="E5"[^>]*><v>[^<]*', content)
    )

    def with_spilled(value):
        return patched(fresh, stored, f"{stored.rpartition('>')[0]}>{value!r}", part)

    assert stale_cells(with_spilled(spilled * (1 + 1e-8)), fresh) == {}
    assert list(stale_cells(with_spilled(spilled * (1 + 1e-5)), fresh)) == [("Calculation", "E5")]
    # A formula that has changed, though its value has not.
    assert len(stale_cells(patched(fresh, "<f>", "<f>+", "xl/worksheets/sheet1.xml"), fresh)) > 0


@pytest.mark.parametrize(
    ("stored", "fresh", "is_same"),
    [
        (0, -3e-11, True),
        (1.2e-8, 1.3e-8, False),
        (1, True, False),
        (0, None, False),
        ("It needs 1.13 m.", "It needs 1.12 m.", True),
        ("It needs 1.13 m.", "It needs 1.11 m.", False),
        ("It needs 1.2 m.", "It needs 1.1 m.", False),
        ("It needs 1.13 m.", "It needs 1.13 mm.", False),
        ("x = 0.30000000000000004", "x = 0.3", True),
        ("off by 2.2e-16", "off by -4e-16", True),
        ("condxl 0.20.1", "condxl 0.20.2", False),
        ("Shah 2016", "Shah 2017", False),
        ("=A1+273.15", "=A1+273.16", False),
    ],
)
def test_only_a_processors_noise_is_passed_over(stored, fresh, is_same):
    assert is_same_cell(stored, fresh) == is_same


def test_the_reference_workbook_has_every_function(template):
    rows = opened(template("functions"))["Functions"].iter_rows(min_row=5)
    assert [(row[0].value, row[3].data_type) for row in rows] == [(name, "s") for name in FUNCTIONS]


@pytest.mark.parametrize("name", TEMPLATES)
def test_formulas_are_within_excels_limits(template, name):
    book = opened(template(name), data_only=False)
    formulas = [text for text in cells_of(template(name), False).values() if str(text)[0] == "="]
    for formula in (*formulas, *(entry.attr_text for entry in book.defined_names.values())):
        assert len(formula) <= 8192
        assert all(len(text) <= 257 for text in re.findall(r'"(?:[^"]|"")*"', formula)), formula
        bare = re.sub(r'"[^"]*"', "", formula)
        assert max(accumulate((c == "(") - (c == ")") for c in bare)) <= 64
    for sheet in book:
        assert all(len(rule.formula1) <= 255 for rule in sheet.data_validations.dataValidation)
