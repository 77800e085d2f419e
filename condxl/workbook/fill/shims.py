"""Python functions that stand in where the engine differs from Excel.

The translation writes calls to these. They take and give values in the engine's own form.
"""

import re
from collections.abc import Callable
from decimal import ROUND_HALF_UP, Decimal
from typing import Any

import numpy as np

from condxl.functions import CellError
from condxl.functions.cells import as_grid
from condxl.workbook.fill.areas import Area
from condxl.workbook.fill.builtins import SINGLE_VALUED
from condxl.workbook.fill.engine import new_engine, to_engine

_NOT_AVAILABLE = to_engine(CellError("#N/A"))
_NOT_A_NUMBER = to_engine(CellError("#VALUE!"))
_SCIENTIFIC = re.compile(r"0(?:\.(0+))?([Ee])([+-])(0+)")


def _element(grid: list[list[Any]], row: int, column: int) -> Any:
    """As Excel stretches an array: a single row or column repeats, and beyond that lies #N/A."""
    row, column = row * (len(grid) > 1), column * (len(grid[0]) > 1)
    return grid[row][column] if row < len(grid) and column < len(grid[0]) else _NOT_AVAILABLE


def _each(function: Callable[..., Any]) -> Callable[..., Any]:
    def lifted(*values: Any) -> Any:
        if not any(isinstance(value, list) for value in values):
            return function(*values)
        grids = [as_grid(value) for value in values]
        columns = range(max(len(grid[0]) for grid in grids))
        return [
            [function(*(_element(grid, row, column) for grid in grids)) for column in columns]
            for row in range(max(map(len, grids)))
        ]

    return lifted


def fit(value: Any, height: float, width: float) -> list[list[Any]]:
    """The result of an array formula, cut or stretched to its fixed range."""
    grid, columns = as_grid(value), range(int(width))
    return [[_element(grid, row, column) for column in columns] for row in range(int(height))]


def apply_to_each(name: str, given: str, *values: Any) -> Any:
    """A built-in function on every element. `given` has 1 for each argument, 0 for one skipped."""
    engine, supplied = new_engine(), iter(values)
    arguments: list[Any] = []
    for index, is_given in enumerate(given):
        if is_given == "0":
            arguments.append("")
            continue
        grid, sheet = as_grid(next(supplied)), f"argument{index}"
        engine.add_sheet(sheet)
        engine.set_values_batch(sheet, 1, 1, grid)
        whole = Area.at(1, 1, len(grid), len(grid[0]))
        if index in SINGLE_VALUED[name] or name in ("CHOOSE", "IFS", "SWITCH"):
            cells = [f"{sheet}!{Area.at(*position)}" for position in whole.positions()]
            rows = [cells[at : at + whole.width] for at in range(0, whole.size, whole.width)]
            arguments.append(rows if whole.size > 1 else cells[0])
        else:
            arguments.append(f"{sheet}!{whole}")

    def formula(*cells: Any) -> str:
        return f"=@{name}({','.join(c if isinstance(c, str) else '#N/A' for c in cells)})"

    formulas = as_grid(_each(formula)(*arguments))
    engine.add_sheet("result")
    engine.set_formulas_batch("result", 1, 1, formulas)
    engine.evaluate_all()
    columns = range(1, len(formulas[0]) + 1)
    rows = [[engine.get_value("result", r + 1, c) for c in columns] for r in range(len(formulas))]
    return rows if len(rows) > 1 or len(rows[0]) > 1 else rows[0][0]


def to_15_digits(value: Any) -> Any:
    """Excel compares numbers at 15 digits, so that 0.1 + 0.2 = 0.3."""
    return float(f"{value:.15g}") if isinstance(value, float) else value


def as_text(value: Any) -> Any:
    """A number as Excel joins it to text."""
    if not isinstance(value, float):
        return value
    text = f"{value + 0.0:.15G}"
    written_out = format(Decimal(text), "f")
    return written_out if len(written_out.lstrip("-")) <= 20 else text


def scientific_text(value: Any, pattern: Any) -> Any:
    """TEXT with a pattern such as 0.00E+00, which the engine would take for 0.00."""
    found = _SCIENTIFIC.search(pattern) if isinstance(pattern, str) else None
    if not isinstance(value, float | int | None) or isinstance(value, bool):
        return value
    if not found:
        return _NOT_A_NUMBER
    before, after = (part.replace('"', "") for part in _SCIENTIFIC.split(pattern, 1)[::5])
    if re.search("[#0?;]", re.sub('"[^"]*"', "", pattern.replace(found[0], "", 1))):
        return _NOT_A_NUMBER
    decimals, number = len(found[1] or ""), Decimal(f"{value or 0:.15g}")
    rounded = number.quantize(Decimal(1).scaleb(number.adjusted() - decimals), ROUND_HALF_UP)
    digits, power = f"{abs(float(rounded)):.{decimals}e}".split("e")
    sign = "-" if int(power) < 0 else found[3].strip("-")
    exponent = f"{found[2]}{sign}{abs(int(power)):0{len(found[4])}d}"
    return f"{'-' * (number < 0)}{before}{digits}{exponent}{after}"


def _on_matrices(operation: Callable[..., Any]) -> Callable[..., Any]:
    def function(*values: Any) -> Any:
        grids = [as_grid(value) for value in values]
        for cell in (cell for grid in grids for row in grid for cell in row):
            if type(cell) not in (float, int):
                return cell if isinstance(cell, dict) else _NOT_A_NUMBER
        try:
            return operation(*(np.array(grid, dtype=float) for grid in grids)).tolist()
        except ValueError as error:
            return to_engine(CellError("#NUM!" if "Singular" in str(error) else "#VALUE!"))

    return function


SHIMS: dict[str, Callable[..., Any]] = {
    "CONDXL.FIT": fit,
    "CONDXL.EACH": apply_to_each,
    "CONDXL.DIGITS": _each(to_15_digits),
    "CONDXL.JOINED": _each(as_text),
    "CONDXL.SCIENTIFIC": _each(scientific_text),
    "MMULT": _on_matrices(np.matmul),
    "MINVERSE": _on_matrices(np.linalg.inv),
    "MDETERM": _on_matrices(np.linalg.det),
}
