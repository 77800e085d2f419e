"""A warning stands in full on its own sheet. A side sheet's takes one line of Summary."""

import re
import textwrap

from condxl.functions.reports.report import Report, Tone

_LINE = 150  # characters
_SENTENCE_END = re.compile(r"(?<=\.)(?<!Eq\.)(?<!Eqs\.)(?<!Fig\.) ")


def write_in_full(report: Report, name: str, text: str, *, if_none: str = "None.") -> None:
    report.sentence(name, text or if_none, Tone.DOUBTFUL if text else Tone.PLAIN)


def warn_briefly(report: Report, text: str, *, subject: str, sheet: str) -> None:
    """`sheet` is where the rest of a long one is."""
    subject = f"For {subject} only"
    room = _LINE - len(subject)
    if len(text) > room:
        pointer = f"The sheet {sheet} has the rest."
        first = _SENTENCE_END.split(text)[0]
        text = f"{textwrap.shorten(first, room - len(pointer), placeholder='…')} {pointer}"
    report.warn(text, subject=subject)
