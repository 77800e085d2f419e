"""At which angles gravity matters to the case: Summary's chart, and the same in words."""

import math
from itertools import groupby

from condxl.errors import listed
from condxl.functions.reports.asking import attempt
from condxl.functions.reports.gravity_independence.tube import MARGINS, Tube, load_of
from condxl.functions.reports.report import Report

_DEGREES = range(-90, 91)
_PLOTTED = slice(None, None, 3)
ROWS = len(_DEGREES[_PLOTTED])


def write_angles(report: Report, tube: Tube) -> None:
    # The case's own angle comes last. Beyond ±90°, an angle mirrors one within.
    own = math.degrees(math.asin(math.sin(math.radians(tube.angle or 0.0))))
    cells = tube.criteria_cells(angle=[[float(angle)] for angle in (*_DEGREES, own)])
    loads = {
        direction: [load_of(margin) for (margin,) in attempt(function, *cells)]
        for direction, function in MARGINS.items()
    }
    # A film that floods has no load, and counts as dependent on gravity.
    *worst, own_worst = (
        max(load if isinstance(load, float) else math.inf for load in both)
        for both in zip(*loads.values(), strict=True)
    )
    report.column("angles.angle", _DEGREES[_PLOTTED], "degrees")
    for direction, values in loads.items():
        report.column(f"angles.{direction}", values[:-1][_PLOTTED])
    report.column("angles.limit", [1.0] * ROWS)
    report.column("angles.matters", (1.0 if load > 1 else None for load in worst[_PLOTTED]))
    report.column("angles.case_angle", [own], "degrees")
    report.column("angles.case_load", [None if tube.angle is None else own_worst])
    report.figure("case_point", "(no angle given)" if tube.angle is None else "This angle")

    words = _in_words([load <= 1 for load in worst])
    report.sentence("free_angles", words)
    report.remark("Angles", words)


def _in_words(is_free: list[bool]) -> str:
    """It names the whole degrees that pass, and so errs on the safe side."""
    if all(is_free):
        return "At this mass flux, gravity matters at no angle."
    if not any(is_free):
        return "At this mass flux, gravity matters at every angle from downflow to upflow."
    spans = []
    for passes, run in groupby(zip(_DEGREES, is_free, strict=True), key=lambda pair: pair[1]):
        first, *others = (angle for angle, _ in run)
        if passes:
            spans.append(f"from {first}° to {others[-1]}°" if others else f"at {first}°")
    return f"At this mass flux, the criteria are met {listed(spans)}. Elsewhere, gravity matters."
