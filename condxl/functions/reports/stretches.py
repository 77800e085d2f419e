"""Named stretches of a channel, such as its regimes, as a chart marks them above its curves."""

from collections.abc import Sequence

from condxl.functions.reports.report import Report

MOST_STRETCHES = 7
MARK_ROWS = 3 * (MOST_STRETCHES - 1)
_HEADROOM = 0.13  # above the curves, as a share of the axis
_LETTER = 0.021  # the width of one, as a share of the channel


def write_stretches(
    report: Report,
    table: str,
    stretches: Sequence[tuple[str, float, float]],
    *,
    values: Sequence[float],
) -> None:
    """Each stretch is a name, a start and an end. `values` are those that the chart plots.

    A bar runs above the curves, and the names stand above and below it in turn. One line runs along
    the bar, and drops to the curves' lowest value at each boundary.
    """
    if len(stretches) > MOST_STRETCHES:
        rest = stretches[MOST_STRETCHES - 1 :]
        stretches = [*stretches[: MOST_STRETCHES - 1], ("several", rest[0][1], rest[-1][2])]
    low, high, length = min(values), max(values), stretches[-1][2]
    # Excel starts an axis at 0, unless all the values lie in its top sixth.
    headroom = _HEADROOM * (high if 0 < low < high * 5 / 6 else high - low)
    top = high + headroom
    edges = [(start, y) for _, start, _ in stretches[1:] for y in (top, low, top)]
    # LibreOffice numbers the points of a curve that has no x at all, and stretches the axis to fit.
    spare = [0.0] * MARK_ROWS
    report.column(f"{table}.name", (name for name, _, _ in stretches))
    report.column(f"{table}.name_x", [*_places_of_names(stretches), *spare][:MARK_ROWS])
    report.column(f"{table}.name_y", [top] * len(stretches))
    report.column(f"{table}.edge_x", [*(x for x, _ in edges), *spare][:MARK_ROWS])
    report.column(f"{table}.edge_y", (y for _, y in edges))
    # The bar's ends, and an unseen point that makes the chart leave room for the names above it.
    report.column(f"{table}.bar_x", (0.0, length, 0.0))
    report.column(f"{table}.bar_y", (top, top, top + 0.6 * headroom))


def _places_of_names(stretches: Sequence[tuple[str, float, float]]) -> list[float]:
    """Each at its stretch's middle, or moved just enough to clear the axis and its neighbors."""
    length = stretches[-1][2]
    places = [(start + end) / 2 for _, start, end in stretches]
    reaches = [len(name) * _LETTER * length / 2 for name, _, _ in stretches]
    for at in range(len(places)):  # a name's neighbors on its own side of the bar are two away
        taken = places[at - 2] + reaches[at - 2] if at >= 2 else 0.0
        places[at] = max(places[at], taken + reaches[at])
    for at in reversed(range(len(places))):
        taken = places[at + 2] - reaches[at + 2] if at + 2 < len(places) else float("inf")
        places[at] = min(places[at], taken - reaches[at], length)
    return places
