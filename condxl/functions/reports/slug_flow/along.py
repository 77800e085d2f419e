"""The table along slug flow (Liang 2017, Figs. 5, 11 and 14), and the stretches of its chart."""

from typing import NamedTuple

import numpy as np

from condxl.arrays import FloatArray, floats
from condxl.functions.reports.asking import value_of
from condxl.functions.reports.report import Report
from condxl.functions.reports.slug_flow.channel import Channel
from condxl.functions.reports.stretches import write_stretches
from condxl.properties.state import ZERO_CELSIUS

ROWS = 41
_UNITS = {
    **dict.fromkeys(("position", "bubble", "slug", "cell"), "mm"),
    "htc": "W/m²K",
    "quality": "",
    "true_quality": "",
    "wall": "°C",
    "coolant": "°C",
}


class Slugs(NamedTuple):
    """SI, at even steps from the onset to the end of slug flow or of the channel."""

    distance: FloatArray  # from the onset
    bubble: FloatArray
    slug: FloatArray
    cell: FloatArray
    htc: FloatArray
    quality: FloatArray
    wall_temperature: FloatArray  # that the heat flux needs
    reaches_outlet: bool

    @property
    def length(self) -> float:
        return float(self.distance[-1])

    @property
    def mean_htc(self) -> float:
        """Over the length, by the trapezoidal rule."""
        return float(np.mean(self.htc[1:] + self.htc[:-1]) / 2)


@np.errstate(all="ignore")  # with no h at all, the wall is infinitely cold
def slugs_in(channel: Channel) -> Slugs | None:
    """None if the channel ends before the onset."""
    natural_length = value_of("SLUG_LENGTH", *channel.train_cells)
    if channel.second_length <= 0:
        return None
    rows = value_of("SLUG_PROFILE", *channel.train_cells, channel.second_length, float(ROWS))
    distance, bubble, slug, cell, htc, quality = floats(rows).T
    temperature = floats([channel.temperature_at(float(each)) for each in quality])
    return Slugs(
        distance=distance,
        bubble=bubble,
        slug=slug,
        cell=cell,
        htc=htc,
        quality=quality,
        wall_temperature=temperature - channel.slug_flux / htc,
        reaches_outlet=natural_length >= channel.second_length,
    )


def write_along(report: Report, channel: Channel, slugs: Slugs | None) -> None:
    table = _table(channel, slugs) if slugs else dict.fromkeys(_UNITS, [None] * ROWS)
    for name, values in table.items():
        report.column(f"axial.{name}", values, _UNITS[name])
    length, width = 1000 * channel.length, 1000 * channel.width
    # A curve with no points still needs a real x, or LibreOffice stretches the axis.
    report.column("axial.x", table["position"] if slugs else np.linspace(0, length, ROWS), "mm")
    report.column("axial.ends", (0.0, length), "mm")
    report.column("axial.width", (width, width), "mm")

    onset = 1000 * channel.first_length
    stretches = [("annular", 0.0, onset)] if onset else []
    if slugs:
        end = length if slugs.reaches_outlet else onset + 1000 * slugs.length
        stretches.append(("slug", onset, end))
        if not slugs.reaches_outlet:
            stretches.append(("bubbly or liquid", end, length))
    longest = 1000 * float(slugs.cell.max()) if slugs else width
    write_stretches(report, "stretches", stretches, values=(0.0, longest))


def _table(channel: Channel, slugs: Slugs) -> dict[str, FloatArray]:
    true_qualities = [
        value_of("SLUG_TRUE_QUALITY", *channel.fluid.cells, quality, channel.collapse_subcooling)
        for quality in slugs.quality.tolist()
    ]
    return {
        "position": 1000 * (channel.onset_distance + slugs.distance),
        "bubble": 1000 * slugs.bubble,
        "slug": 1000 * slugs.slug,
        "cell": 1000 * slugs.cell,
        "htc": slugs.htc,
        "quality": slugs.quality,
        "true_quality": floats(true_qualities),
        "wall": slugs.wall_temperature - ZERO_CELSIUS,
        "coolant": np.full(ROWS, channel.coolant_temperature - ZERO_CELSIUS),
    }
