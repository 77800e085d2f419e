"""The test in a few lines, in the units that it was typed in."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report
from condxl.functions.reports.rig_data.reading import Rig
from condxl.functions.reports.wording import orientation_in_words, rounded


def write_brief(report: Report, entries: Entries, rig: Rig) -> None:
    typed, angle = entries.in_words, entries["angle"]
    direction = "Flow" if angle is None else orientation_in_words(angle)
    report.brief(
        readings=_readings(rig),
        fluid=rig.fluid.in_words,
        flow=f"{direction}, {typed('mass_flow')} in all, {rounded(rig.mass_flux)} kg/m²s",
        preheater=f"{typed('power')}, fed with liquid at {typed('t_preheater')}",
        channels=f"{entries['channels']:.0f} of {typed('width')} by {typed('height')}, "
        f"{typed('length')} long, {entries['cooled_sides']:.0f} sides cooled",
        block=f"{typed('block_width')} wide, {typed('conductivity')}, planes "
        f"{typed('spacing')} apart",
    )


def _readings(rig: Rig) -> str:
    first, last = (rounded(rig.pairs[end(rig.pairs)].position * 1e3) for end in (min, max))
    words = f"One pair, at {first} mm"
    if len(rig.pairs) > 1:
        words = f"{len(rig.pairs)} pairs, from {first} to {last} mm"
    return f"{words}; synthetic, not measured" if rig.is_synthetic else words
