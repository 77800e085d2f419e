"""The figures of the channel, of its first cell and of its pressure drop."""

from condxl.functions.reports.asking import value_of
from condxl.functions.reports.report import Report
from condxl.functions.reports.slug_flow.along import Slugs
from condxl.functions.reports.slug_flow.channel import Channel
from condxl.properties.state import ZERO_CELSIUS


def write_results(report: Report, channel: Channel, slugs: Slugs | None) -> None:
    report.figure("has_slugs", slugs is not None)
    report.figure("onset_distance", channel.onset_distance, "m")
    report.figure("natural_length", value_of("SLUG_LENGTH", *channel.train_cells), "m")
    report.figure("onset_position", slugs and 1000 * channel.onset_distance, "mm")
    report.figure("slug_flow_length", slugs and 1000 * slugs.length, "mm")
    report.figure("mean_htc", slugs and slugs.mean_htc, "W/m²K")
    report.figure("slug_end_quality", slugs and slugs.quality[-1])
    report.figure("coldest_wall", slugs and slugs.wall_temperature[-1] - ZERO_CELSIUS, "°C")

    leaving = channel.outlet_quality
    vapor = value_of(
        "SLUG_TRUE_QUALITY", *channel.fluid.cells, leaving, channel.collapse_subcooling
    )
    report.figure("heat_duty", (channel.inlet_quality - leaving) * channel.latent_flow, "W")
    report.figure("outlet_quality", leaving)
    report.figure("outlet_true_quality", vapor)
    report.figure("outlet_temperature", channel.temperature_at(leaving) - ZERO_CELSIUS, "°C")
    _write_first_cell(report, channel, slugs)


def _write_first_cell(report: Report, channel: Channel, slugs: Slugs | None) -> None:
    cells = channel.first_cell_cells
    report.figure("used_onset_quality", channel.onset_quality)
    report.figure("mapped_onset_quality", channel.mapped_quality)
    report.figure("first_bubble", slugs and 1000 * value_of("SLUG_LB1", *cells), "mm")
    report.figure("first_slug", slugs and 1000 * value_of("SLUG_LS1", *cells), "mm")
    report.figure("bubble_speed", slugs and value_of("SLUG_UB", *cells), "m/s")
    report.figure("capillary_number", slugs and value_of("SLUG_CA", *cells))
    report.figure("bubble_shape", slugs and value_of("SLUG_SHAPE", *cells))


def write_pressure_drop(report: Report, channel: Channel) -> float:
    """Returns that of the whole channel, in Pa."""
    stretches = channel.stretch_cells
    # There is a plenum before the first stretch and after the last, and none between them.
    stretches_of = {
        "friction": stretches,
        "acceleration": stretches,
        "contraction": stretches[:1],
        "expansion": stretches[-1:],
    }
    total = 0.0
    for part, those in stretches_of.items():
        drop = sum(value_of("SLUG_DP", *cells, part) for cells in those)
        report.figure(f"{part}_drop", drop, "Pa")
        total += drop
    report.figure("pressure_drop", total, "Pa")
    return total
