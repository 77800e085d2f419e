"""The five forces on the film along the tube, in three orientations (O'Neill 2017, Fig. 3)."""

import re
from typing import Any

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, warnings_of
from condxl.functions.reports.gravity_independence.tube import FLOODED, Tube
from condxl.functions.reports.report import NO_VALUE, Report
from condxl.models.gravity.film import Film

ORIENTATIONS = {"horizontal": 0.0, "downflow": -90.0, "upflow": 90.0}
FORCES = ("momentum_force", "pressure_force", "interface_force", "wall_force", "body_force")
ROWS = 40
_FIELDS = ("position", "quality", *Film._fields[:-1])  # FILM_PROFILE's columns
# Each column's unit, and how many of that make the SI unit.
_UNITS = {
    "position": ("mm", 1000),
    "quality": ("", 1),
    **dict.fromkeys(FORCES, ("mN/m", 1000)),
    "thickness": ("mm", 1000),
    "vapor_speed": ("m/s", 1),
    "htc": ("W/m²K", 1),
}


def write_forces(report: Report, tube: Tube) -> None:
    """The criteria stand without the film, so its refusal is only a warning."""
    for name, angle in ORIENTATIONS.items():
        rows = attempt("FILM_PROFILE", *tube.film_cells(angle=angle), None, float(ROWS))
        if isinstance(rows, CellError):
            rows = [[None] * len(_FIELDS)] * ROWS
        _write_profile(report, name, dict(zip(_FIELDS, zip(*rows, strict=True), strict=True)))
    _write_warnings(report, tube)


def _write_profile(report: Report, name: str, profile: dict[str, tuple[Any, ...]]) -> None:
    columns = {}
    for field, (unit, factor) in _UNITS.items():
        columns[field] = [_shown(cell, factor) for cell in profile[field]]
        report.column(f"forces.{name}_{field}", columns[field], unit)
    report.figure(f"htc_{name}", columns["htc"][-1], "W/m²K")

    largest = 0.0
    for force in FORCES:
        sizes = [abs(cell) if isinstance(cell, float) else None for cell in columns[force]]
        report.column(f"forces.{name}_{force}_size", sizes, "mN/m")
        largest = max([largest, *filter(None, sizes)])

    # From where it floods, the thickness is a sentence that says where that is.
    last = profile["thickness"][-1]
    state = "no flooding" if isinstance(last, float) else last or NO_VALUE
    report.figure(f"{name}_state", state)
    report.figure(f"{name}_heading", f"{name.capitalize()}: {state}")
    found = re.match(r"flooding at (\S+) m", state)
    report.column(f"forces.{name}_flooding_x", [1000 * float(found[1]) if found else 0.0] * 2, "mm")
    report.column(f"forces.{name}_flooding_y", (0.0, largest or 1.0) if found else (), "mN/m")


def _shown(cell: float | str | None, factor: float) -> float | str | None:
    if isinstance(cell, str):
        return FLOODED
    return None if cell is None else cell * factor


def _write_warnings(report: Report, tube: Tube) -> None:
    """The sheets show upflow whatever the case's angle."""
    level = warnings_of("FILM_FLOODING", *tube.film_cells(angle=ORIENTATIONS["horizontal"]))
    rising = warnings_of("FILM_FLOODING", *tube.film_cells(angle=ORIENTATIONS["upflow"]))
    if "close to flooding" not in rising:
        report.warn(level, subject="The film's forces and h", name="film_warnings")
        return
    others = " ".join(words for words in re.split(r"(?<=\.) ", level) if words not in rising)
    horizontal = f"In horizontal flow: {others}" if others else ""
    report.warn(f"In upflow: {rising}", horizontal, name="film_warnings")
