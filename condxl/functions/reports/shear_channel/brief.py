"""The case in a few lines, in the units that it was typed in."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.functions.reports.wording import gravity_in_words
from condxl.properties.state import ZERO_CELSIUS


def write_brief(report: Report, entries: Entries, channel: Channel) -> None:
    gap, width, length = map(entries.in_words, ("gap", "width", "length"))
    film = f"wave factor {channel.wave_factor:.4g}" if channel.wave_factor != 1 else "smooth film"
    report.brief(
        fluid=channel.fluid.in_words,
        channel=f"A gap of {gap}, {width} wide and {length} long",
        flow=f"{entries.in_words('mass_flux')} of saturated vapor; {film}",
        wall=_wall(entries, channel),
        gravity=f"Horizontal flow, {gravity_in_words(channel.acceleration)}",
    )


def _wall(entries: Entries, channel: Channel) -> str:
    if not isinstance(channel.wall, list):
        return f"The lower wall is at {entries.in_words('wall_temperature')}"
    celsius = [temperature - ZERO_CELSIUS for _, temperature in channel.wall]
    return f"The lower wall is at {min(celsius):.4g} to {max(celsius):.4g} °C, by a table"
