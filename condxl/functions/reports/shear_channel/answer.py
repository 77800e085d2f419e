"""The channel's duty and annular length, as figures and in words."""

import math

from condxl.errors import require
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import fluid_in_words
from condxl.functions.reports.report import Report
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.functions.reports.shear_channel.solutions import Solutions
from condxl.functions.reports.wording import rounded
from condxl.properties.state import ZERO_CELSIUS

SEE_BELOW = "see below"  # in place of a number whose absence a warning explains


def write_answer(report: Report, entries: Entries, channel: Channel, solutions: Solutions) -> None:
    state = channel.fluid.state
    duty = solutions.duty_per_width * channel.width
    inlet_flow = channel.mass_flux * channel.gap * channel.width
    latent_flow = inlet_flow * float(state.h_fg)
    require(math.isfinite(latent_flow), "The inputs are too extreme to give a finite result.")
    report.figure("heat_duty", duty, "W")
    report.figure("modeled_length", solutions.modeled_length * 1e3, "mm")
    report.figure("end_quality", solutions.end_quality)
    report.figure("annular_length_0g", solutions.annular_length_0g * 1e3, "mm")
    report.figure("annular_length_1g", solutions.annular_length_1g * 1e3, "mm")
    report.figure("t_sat", float(state.T_sat) - ZERO_CELSIUS, "°C")
    report.figure("mean_delta_t", solutions.mean_delta_t, "K")
    report.figure("inlet_flow", inlet_flow * 1e3, "g/s")

    if solutions.laminar_end_quality is None:
        report.figure("laminar_duty", SEE_BELOW, "W")
    else:
        laminar_duty = latent_flow * (1 - solutions.laminar_end_quality)
        report.figure("laminar_duty", laminar_duty, "W")
        if duty > 0:
            report.remark("Two models", _compared(laminar_duty / duty - 1, channel))

    is_annular = solutions.is_annular_over(channel.length)
    extent = "over the whole length"
    if not is_annular:
        extent = f"for only the first {rounded(solutions.modeled_length * 1e3, 'down')} mm"
    fluid = fluid_in_words(entries).replace("A custom", "a custom")
    report.verdict(
        f"Annular {extent}: {rounded(duty)} W from {fluid}, ending at quality "
        f"{solutions.end_quality:.2f}.",
        is_good=is_annular,
    )


def _compared(change: float, channel: Channel) -> str:
    percent = round(100 * change)
    if percent == 0:
        return "The laminar solution gives the same heat as Narain's correlation, within 1 %."
    words = (
        f"The laminar solution gives {abs(percent)} % {'more' if percent > 0 else 'less'} heat "
        "than Narain's correlation."
    )
    if channel.wave_factor != 1:
        return f"{words} It is of a smooth film, without the wave factor."
    return f"{words} For a smooth laminar film, it is the better answer."
