"""Every model of each quantity at the case's own quality, as COMPARE_MODELS gives them."""

from typing import Any, NamedTuple

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt
from condxl.functions.reports.correlations.reading import Case
from condxl.functions.reports.report import LONGEST_TEXT, Report
from condxl.models.correlations.families import FRICTION, HTC, REGIME, VOID

FAMILIES = {"htc": HTC, "regime": REGIME, "friction": FRICTION, "void": VOID}
UNITS = {"htc": "W/m²K", "regime": "", "friction": "Pa/m", "void": ""}
IN_RANGE = "in range"
# A note can be longer than a cell of a function's array, so the sheet joins it from pieces.
NOTE_PIECES = ("note_1", "note_2", "note_3", "note_4")
_MADE_OF_OTHERS = ("auto", "by-diameter")


class Row(NamedTuple):
    model: str
    value: Any
    standing: str
    note: str


def write_comparison(report: Report, case: Case) -> dict[str, Row]:
    """Returns auto's row for each quantity."""
    tables = {quantity: _rows(case, quantity) for quantity in FAMILIES}
    for quantity, rows in tables.items():
        prefix = f"models.{quantity}"
        report.column(f"{prefix}_model", (row.model for row in rows))
        report.column(f"{prefix}_value", (row.value for row in rows), UNITS[quantity])
        report.column(f"{prefix}_standing", (row.standing for row in rows))
        for at, piece in enumerate(NOTE_PIECES):
            end = None if piece == NOTE_PIECES[-1] else (at + 1) * LONGEST_TEXT
            report.column(f"{prefix}_{piece}", (row.note[at * LONGEST_TEXT : end] for row in rows))
    for quantity in ("htc", "friction"):
        _write_spread(report, quantity, tables[quantity])
    return {quantity: rows[0] for quantity, rows in tables.items()}


def _rows(case: Case, quantity: str) -> list[Row]:
    table = attempt("COMPARE_MODELS", *case.point(), quantity, *case.conditions)
    if isinstance(table, CellError):
        return [Row(name, None, "no value", table.cause) for name in FAMILIES[quantity].compared]
    return [Row(*row) for row in table]


def _write_spread(report: Report, quantity: str, rows: list[Row]) -> None:
    values = [
        row.value for row in rows if row.standing == IN_RANGE and row.model not in _MADE_OF_OTHERS
    ]
    report.figure(f"{quantity}_models_in_range", len(values))
    report.figure(f"lowest_{quantity}", min(values, default=None), UNITS[quantity])
    report.figure(f"highest_{quantity}", max(values, default=None), UNITS[quantity])
