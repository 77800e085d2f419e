"""Named stretches of a channel, such as its regimes, as a chart marks them above its curves."""

from collections.abc import Sequence

from condxl.functions.reports.report import Report

MOST_STRETCHES = 7
POINTS_OF_A_STRETCH = 3  # its start, its middle where the name stands, and its end
_HEADROOM = 0.16  # above the curves, as a share of their span


def write_stretches(
    report: Report,
    table: str,
    stretches: Sequence[tuple[str, float, float]],
    *,
    values: Sequence[float],
) -> None:
    """Each stretch is a name, a start and an end. `values` are those that the chart plots.

    The columns x, y and name draw the bars. edge_x and edge_y are one line, which runs beneath the
    bars and drops to the curves' lowest value at each boundary.
    """
    if len(stretches) > MOST_STRETCHES:
        rest = stretches[MOST_STRETCHES - 1 :]
        stretches = [*stretches[: MOST_STRETCHES - 1], ("several", rest[0][1], rest[-1][2])]
    low, high = min(values), max(values)
    top = high + _HEADROOM * (high - low)
    bars = [(x, name) for name, start, end in stretches for x in (start, (start + end) / 2, end)]
    edges = [(start, y) for _, start, _ in stretches[1:] for y in (top, low, top)]
    report.column(f"{table}.x", (x for x, _ in bars))
    report.column(f"{table}.y", [top] * len(bars))
    report.column(f"{table}.name", (name for _, name in bars))
    report.column(f"{table}.edge_x", (x for x, _ in edges))
    report.column(f"{table}.edge_y", (y for _, y in edges))
    # An unseen point, which makes the chart leave room for the names above the bars.
    report.column(f"{table}.room", [top + _HEADROOM * (high - low) / 2])
