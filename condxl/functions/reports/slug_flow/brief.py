"""The case in a few lines, in the units that it was typed in."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report
from condxl.functions.reports.slug_flow.channel import Channel
from condxl.functions.reports.wording import rounded


def write_brief(report: Report, entries: Entries, channel: Channel) -> None:
    width, length, mass_flux, before, after = map(
        entries.in_words, ("width", "length", "mass_flux", "annular_flux", "slug_flux")
    )
    sides = f"{channel.cooled_sides:g} sides cooled"
    plenums = f"area ratio {channel.area_ratio:g}" if channel.area_ratio < 1 else "no plenums"
    report.brief(
        fluid=channel.fluid.in_words,
        channel=f"{width} square, {length} long, {sides}, {plenums}",
        flow=f"{mass_flux}, entering at quality {channel.inlet_quality:g}",
        cooling=f"{before} before slug flow, and {after} from its onset",
        onset=_onset(entries, channel),
    )


def _onset(entries: Entries, channel: Channel) -> str:
    if channel.inlet_quality < channel.wanted_quality:
        words = "At the inlet"
    elif entries.is_given("onset_quality"):
        words = f"At quality {channel.onset_quality:g}, as stated"
    else:
        words = f"At quality {rounded(channel.onset_quality)}, by Kim and Mudawar's map"
    if channel.annular_film:
        return f"{words}, with a film of {entries.in_words('annular_film')}"
    return words
