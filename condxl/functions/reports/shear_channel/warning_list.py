"""The warnings of the correlations, the laminar solution and the design: each whole, and listed."""

import re
from collections.abc import Mapping, Sequence

from condxl.functions.reports.report import Report, Tone
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.functions.reports.shear_channel.recirculation import GRAVITIES
from condxl.functions.reports.shear_channel.solutions import Solutions
from condxl.models.shear.shear_channel import LEAST_WIDTH_IN_GAPS, TOO_NARROW

_IN_RANGE = "Inside the correlations' ranges."
_BETWEEN_SENTENCES = re.compile(r"(?<=\.) (?=[A-Za-z])")  # not within "Eq. 23"


def write_warnings(
    report: Report,
    channel: Channel,
    solutions: Solutions,
    *,
    unchecked: Sequence[str],
    of_design: Mapping[int, str],
) -> None:
    # The profile is per unit width, so the width is checked here.
    narrow = [TOO_NARROW] * (channel.width < LEAST_WIDTH_IN_GAPS * channel.gap)
    own = [*narrow, *_sentences(solutions.narain_warnings), *unchecked]
    _write_whole(report, "warnings", " ".join(own))
    _write_whole(
        report,
        "laminar_warnings",
        solutions.laminar_warnings,
        prefix="Laminar solution: ",
        otherwise="Inside its assumptions.",
    )
    for gravities in GRAVITIES:
        _write_whole(
            report,
            f"recirculation_warnings_{gravities}g",
            of_design.get(gravities, ""),
            prefix=f"At {gravities} g: ",
            otherwise=_IN_RANGE if of_design else "No recirculation is asked for.",
        )

    # The list says each thing once, though one about the fluid or the gap concerns them all.
    def news(text: str) -> list[str]:
        return [sentence for sentence in _sentences(text) if sentence not in own]

    report.warn(*own)
    report.warn(" ".join(news(solutions.laminar_warnings)), subject="Laminar solution")
    weightless, on_earth = (news(of_design.get(gravities, "")) for gravities in GRAVITIES)
    shared = [sentence for sentence in weightless if sentence in on_earth]
    report.warn(" ".join(shared), subject="Recirculation")
    for gravities, sentences in zip(GRAVITIES, (weightless, on_earth), strict=True):
        rest = (sentence for sentence in sentences if sentence not in shared)
        report.warn(" ".join(rest), subject=f"Recirculation at {gravities} g")


def _write_whole(
    report: Report, name: str, text: str, *, prefix: str = "", otherwise: str = _IN_RANGE
) -> None:
    report.sentence(name, prefix + (text or otherwise), Tone.DOUBTFUL if text else Tone.PLAIN)


def _sentences(text: str) -> list[str]:
    return _BETWEEN_SENTENCES.split(text) if text else []
