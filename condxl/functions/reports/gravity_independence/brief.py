"""The case in a few lines, in the units that it was typed in, and the heat that follows from it."""

import math

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.gravity_independence.form import METHODS
from condxl.functions.reports.gravity_independence.tube import Tube
from condxl.functions.reports.report import Report
from condxl.functions.reports.wording import gravity_in_words, orientation_in_words
from condxl.properties.state import ZERO_CELSIUS


def write_brief(report: Report, entries: Entries, tube: Tube) -> None:
    qualities = f"from quality {tube.inlet_quality:g} to {tube.exit_quality:g}"
    facing = "Every orientation" if tube.angle is None else orientation_in_words(tube.angle)
    waves = "" if tube.steepness is None else f", with waves of steepness {tube.steepness:g}"
    report.brief(
        fluid=tube.fluid.in_words,
        tube=f"Round, of {entries.in_words('diameter')} bore, {entries.in_words('length')} long",
        flow=f"{entries.in_words('mass_flux')}, {qualities}",
        gravity=f"{facing}, {gravity_in_words(tube.acceleration)}",
        criteria=f"{tube.method}: {METHODS[tube.method]}",
        interface=f"{tube.interface}{waves}, for the forces and flooding",
    )

    kelvin = attempt("SAT_PROP", *tube.fluid.cells, "T_sat")  # a custom fluid need not state it
    report.figure("t_sat", None if isinstance(kelvin, CellError) else kelvin - ZERO_CELSIUS, "°C")
    report.figure("wall_flux", tube.heat_flux, "W/m²")
    report.figure("heat_flux", tube.heat_flux / 1000, "kW/m²")
    report.figure("heat_duty", tube.heat_flux * math.pi * tube.diameter * tube.length, "W")
