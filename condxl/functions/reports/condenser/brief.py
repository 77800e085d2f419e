"""The case in a few lines, in the units that it was typed in."""

from condxl.condenser import Case
from condxl.condenser.geometry import Plates, RoundTube
from condxl.functions.case_fields import CUSTOM
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import fluid_in_words
from condxl.functions.reports.report import Report
from condxl.functions.reports.wording import gravity_in_words, orientation_in_words
from condxl.numerics.profile import Profile
from condxl.properties.state import ZERO_CELSIUS


def write_brief(report: Report, entries: Entries, case: Case) -> None:
    report.brief(
        fluid=_fluid(entries),
        channels=_channels(entries, case),
        flow=_flow(entries, case),
        cooling=_cooling(entries, case),
        wall=_wall(entries, case),
        gravity=f"{orientation_in_words(case.angle)}, {gravity_in_words(case.acceleration)}",
        models=f"Heat transfer by {case.htc_model}, friction by {case.friction_model}",
    )


def _fluid(entries: Entries) -> str:
    is_custom = entries["fluid"].casefold() == CUSTOM
    if entries.is_given("inlet_pressure") and not is_custom:
        saturation = f"at {entries.in_words('inlet_pressure')}"
    else:
        saturation = f"condensing at {entries.in_words('saturation_temperature')}"
    if entries.is_given("inlet_quality"):
        inlet = f"quality {entries.in_words('inlet_quality')}"
    else:
        inlet = entries.in_words("inlet_temperature")
    return f"{fluid_in_words(entries)} {saturation}, entering at {inlet}"


def _channels(entries: Entries, case: Case) -> str:
    count = f"{case.channels:.0f} × " if case.channels > 1 else ""
    if case.form == RoundTube.name:
        words = f"{count}round tube of {entries.in_words('diameter')} bore"
    elif case.form == Plates.name:
        size = f"{entries.in_words('width')} wide and {entries.in_words('height')} apart"
        words = f"{count}plates {size}, {case.sides} cooled"
    else:
        size = f"{entries.in_words('width')} by {entries.in_words('height')}"
        words = f"{count}rectangle of {size}, {case.sides} sides cooled"
    return words[0].upper() + words[1:]


def _flow(entries: Entries, case: Case) -> str:
    if case.mass_flow:
        flow = f"{entries.in_words('mass_flow')} in all"
    else:
        flow = f"{entries.in_words('mass_flux')} in each channel"
    if case.length:
        return f"{flow}, over {entries.in_words('length')}"
    if case.target_quality is not None:
        return f"{flow}, to leave at quality {entries.in_words('target_quality')}"
    return f"{flow}, to leave {entries.in_words('target_subcooling')} subcooled"


def _cooling(entries: Entries, case: Case) -> str:
    if case.wall_temperature:
        if len(case.wall_temperature.values) == 1:
            return f"A wall at {entries.in_words('wall_temperature')}"
        return f"A wall at {_span(case.wall_temperature, zero=ZERO_CELSIUS)} °C, by a table"
    if case.heat_flux:
        if len(case.heat_flux.values) == 1:
            return f"A heat flux of {entries.in_words('heat_flux')}"
        return f"A heat flux of {_span(case.heat_flux, size=1e3)} kW/m², by a table"
    flow, entering = map(entries.in_words, ("coolant_flow", "coolant_inlet_temperature"))
    direction = "counterflow" if case.coolant_direction == "counter" else "parallel flow"
    return f"{case.coolant}, {flow} entering at {entering}, in {direction}"


def _span(profile: Profile, *, zero: float = 0.0, size: float = 1.0) -> str:
    return " to ".join(f"{(end(profile.values) - zero) / size:.4g}" for end in (min, max))


def _wall(entries: Entries, case: Case) -> str:
    words = "No resistance of its own"
    if case.wall_thickness:
        thickness, conductivity = map(entries.in_words, ("wall_thickness", "wall_conductivity"))
        words = f"{thickness} thick, {conductivity}"
    if case.coolant_htc:
        return f"{words}; coolant's h {entries.in_words('coolant_htc')}"
    if case.annulus_diameter:
        return f"{words}; in a jacket of {entries.in_words('annulus_diameter')}"
    return words
