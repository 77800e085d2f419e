"""Workbooks that an earlier release wrote, and programs written against it, still work."""

import re
from importlib import import_module
from pathlib import Path

import fluids
import numpy as np
import pytest
from helpers import ROOT, opened

from condxl.fill import fill
from condxl.properties import find_fluid

# The cells that docs/auto.md, under Upgrading, says have changed.
CORRECTED = {
    # Those of auto, of by-diameter's row, and the count of models in range.
    "correlations": r"Summary!(B6|B7|F9)|Side by side!B(5|28|33)|Calculation!(J1|V[16]|C1[067])",
    # Those of Shah 2016 in a duct that is cooled on three sides.
    "rig_data": r"Summary![CDE]19|Results!O\d+|Calculation!A[JKL]\d+",
}


def numbers_of(content):
    return {
        (sheet.title, cell.coordinate): cell.value
        for sheet in opened(content)
        for row in sheet.iter_rows()
        for cell in row
        if isinstance(cell.value, int | float)
    }


@pytest.mark.parametrize(
    "path", sorted((ROOT / "tests" / "released").glob("*.xlsx")), ids=lambda p: p.name
)
def test_a_released_workbook(path):
    # Its auto is today's by-diameter.
    models = {"htc_model": "by-diameter", "friction_model": "by-diameter"}
    filled = fill(path.read_bytes(), models if path.name.startswith("condenser") else None)
    before = numbers_of(path.read_bytes())
    if moved := CORRECTED.get(path.name.partition("-")[0]):
        before = {
            cell: was for cell, was in before.items() if not re.fullmatch(moved, "!".join(cell))
        }
    assert filled.failures == []
    assert len(before) > 30
    # The property tables are promised to 0.05 %, and may be made afresh.
    after = numbers_of(filled.content)
    assert {cell: after.get(cell) for cell in before} == pytest.approx(before, rel=5e-4, abs=1e-9)


@pytest.mark.parametrize("home_of_flow", ["condxl.analysis.scoring", "condxl.models.flow"])
def test_scoring_from_python_as_the_manual_of_0_2_0_showed_it(home_of_flow):
    from condxl.analysis.scoring import Score, score_models

    state, qualities = find_fluid("R134a").at_pressure(np.float64(1e6)), np.array([0.3, 0.7])
    flow = import_module(home_of_flow).Flow(state, np.float64(300), qualities, np.float64(1e-3))
    properties = state.rho_l, state.rho_g, state.mu_l, state.mu_g, state.sigma
    peer = [fluids.Kim_Mudawar(300 * np.pi * 1e-6 / 4, x, *properties, 1e-3) for x in qualities]
    scores = score_models("friction_gradient", [flow], peer, ["friedel", "kim-mudawar"])
    assert list(scores) == ["kim-mudawar", "friedel"]
    assert isinstance(scores["friedel"], Score)
    assert scores["kim-mudawar"].mean_absolute_error < 1e-9


@pytest.mark.parametrize("program", ["properties.make_tables", "models.laminar.make_tables"])
def test_the_programs_that_the_manual_of_0_2_0_named_are_in_their_places(program):
    source = Path(import_module(f"condxl.{program}").__file__).read_text(encoding="utf-8")
    assert 'if __name__ == "__main__":' in source
