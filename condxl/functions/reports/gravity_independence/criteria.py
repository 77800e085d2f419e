"""The criteria against angle, and the least mass flux against acceleration (Figs. 7 and 8)."""

from collections.abc import Sequence

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt
from condxl.functions.reports.gravity_independence.tube import MARGINS, Tube, load_of
from condxl.functions.reports.report import Report
from condxl.functions.vocabulary import ACCEL

ANGLES = range(-90, 91, 10)
PLACES = {place: ACCEL.words[place] for place in ("moon", "mars", "earth")}
ACCELERATIONS = sorted((0.01, 0.03, 0.1, 0.3, 1, 6, 15, 25, 50, 100, *PLACES.values()))
# In upflow only the first criterion acts, and in horizontal flow only the second.
_WORST_ANGLES = {"along": 90.0, "across": 0.0}


def write_criteria(report: Report, tube: Tube, *, multiples: Sequence[float]) -> None:
    _against_angle(report, tube, multiples=(1.0, *multiples))
    _against_acceleration(report, tube)


def _against_angle(report: Report, tube: Tube, *, multiples: tuple[float, ...]) -> None:
    """The columns along_0 and across_0 are the case's, and the others those of multiple_N."""
    names = [f"G {tube.mass_flux * multiple:.5g}" for multiple in multiples]
    for at, name in enumerate(names):
        report.figure(f"curve_{at}", name if at else f"{name} (the case)")
    report.column("criteria.angle", ANGLES, "degrees")
    report.column("criteria.limit", [1.0] * len(ANGLES))
    cells = tube.criteria_cells(angle=[[float(angle)] for angle in ANGLES], multiples=multiples)
    for direction, function in MARGINS.items():
        for at, margins in enumerate(zip(*attempt(function, *cells), strict=True)):
            report.column(f"criteria.{direction}_{at}", map(load_of, margins), names[at])


def _against_acceleration(report: Report, tube: Tube) -> None:
    cells = tube.least_flux_cells(
        angle=[list(_WORST_ANGLES.values())],
        acceleration=[[float(acceleration)] for acceleration in ACCELERATIONS],
    )
    rows = attempt("GRAV_GMIN", *cells)
    both = [None if any(isinstance(cell, CellError) for cell in row) else max(row) for row in rows]
    names = {acceleration: place.capitalize() for place, acceleration in PLACES.items()}
    report.column("least.acceleration", ACCELERATIONS, "m/s²")
    for direction, values in zip(_WORST_ANGLES, zip(*rows, strict=True), strict=True):
        report.column(f"least.{direction}", values, "kg/m²s")
    report.column("least.both", both, "kg/m²s")
    report.column("least.place", (names.get(acceleration, "") for acceleration in ACCELERATIONS))
    report.column("least.case", [tube.mass_flux] * len(rows), "kg/m²s")
    for place, acceleration in PLACES.items():
        report.figure(f"least_mass_flux_{place}", both[ACCELERATIONS.index(acceleration)], "kg/m²s")
