"""The least recirculation that keeps a length annular. The channel's answer stands without it."""

from collections.abc import Mapping

from condxl.errors import listed
from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, warnings_of
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report
from condxl.functions.reports.shear_channel.answer import SEE_BELOW
from condxl.functions.reports.shear_channel.form import DESIGN_INPUTS
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.properties.state import ZERO_CELSIUS

GRAVITIES = (0, 1)
_UNITS = {
    "recirculation": "g/s",
    "design_mass_flux": "kg/m²s",
    "design_exit_quality": "",
    "design_wall_temperature": "°C",
}


def write_recirculation(report: Report, entries: Entries, channel: Channel) -> dict[int, str]:
    """Returns its warnings at 0 g and at 1 g, or nothing if no design is asked for."""
    if not any(map(entries.is_given, DESIGN_INPUTS)):
        report.brief(design="No recirculation is asked for")
        for gravities in GRAVITIES:
            _write_figures(report, gravities, dict.fromkeys(_UNITS))
        return {}
    entries.need(*DESIGN_INPUTS, because="the design")
    if at_fault := [name for name in DESIGN_INPUTS if entries.mark_of(name)]:
        report.brief(design="The recirculation's inputs need attention")
        for gravities in GRAVITIES:
            _write_figures(report, gravities, dict.fromkeys(_UNITS, SEE_BELOW))
        cause = f"There is no design, as {listed(at_fault)} must be given and be above 0."
        return dict.fromkeys(GRAVITIES, cause)

    duty, length = map(entries.in_words, DESIGN_INPUTS)
    report.brief(design=f"Recirculation to keep {length} annular at {duty}")
    design = (
        *channel.fluid.cells,
        entries["design_duty"],
        entries["design_length"],
        channel.gap,
        channel.width,
    )
    warnings, walls = {}, []
    for gravities in GRAVITIES:
        setting = (f"{gravities} g", channel.wave_factor)
        answers = [
            attempt("SHEAR_RECIRC", *design, result, *setting)
            for result in ("recirculated_flow", "mass_flux", "exit_quality", "delta_t")
        ]
        if refusal := next((each for each in answers if isinstance(each, CellError)), None):
            _write_figures(report, gravities, dict.fromkeys(_UNITS, SEE_BELOW))
            warnings[gravities] = refusal.cause
            continue
        flow, mass_flux, exit_quality, delta_t = answers
        wall = float(channel.fluid.state.T_sat) - ZERO_CELSIUS - delta_t
        figures = {
            "recirculation": flow * 1e3,
            "design_mass_flux": mass_flux,
            "design_exit_quality": exit_quality,
            "design_wall_temperature": wall,
        }
        _write_figures(report, gravities, figures)
        warnings[gravities] = warnings_of("SHEAR_RECIRC", *design, "recirculated_flow", *setting)
        walls.append(f"{wall:.1f} °C at {gravities} g")
    if walls:
        report.remark(
            "Margin",
            "With the recirculation shown, annular flow ends exactly at the exit, so add a margin. "
            f"It needs a uniform wall of {listed(walls)}.",
        )
    return warnings


def _write_figures(report: Report, gravities: int, values: Mapping[str, object]) -> None:
    for name, unit in _UNITS.items():
        report.figure(f"{name}_{gravities}g", values[name], unit)
