"""Numbers as people type them, with a decimal point or a decimal comma."""

import re

from condxl.errors import UnreadableInputError

_GAP = "[ \u00a0\u2009\u202f'’]"
_NUMERAL = re.compile(
    rf"(?P<sign>[-+−–]?)\s*(?P<digits>\d{{1,3}}(?:{_GAP}\d{{3}})+(?!\d)(?:[.,]\d*)?|[.,]?\d[\d.,]*)"
    r"(?:[eE](?P<power>[-+−]?\d+))?",
    re.ASCII,
)
# As East Asian keyboards type them. Full normalising would also turn 10² into 102.
_FROM_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_GROUPED = {
    ",": re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?"),
    ".": re.compile(r"[1-9]\d{0,2}(\.\d{3})+(,\d*)?"),
}


def split_number(text: str) -> tuple[float, str]:
    """The number that starts `text`, and the rest of the text."""
    text = text.translate(_FROM_FULL_WIDTH)
    found = _NUMERAL.match(text)
    if not found:
        raise UnreadableInputError("it does not start with a number.")
    digits = _with_decimal_point(re.sub(_GAP, "", found["digits"]))
    power = (found["power"] or "0").replace("−", "-")
    sign = -1 if found["sign"] not in ("", "+") else 1
    return sign * float(f"{digits}e{power}"), text[found.end() :].strip()


def _with_decimal_point(digits: str) -> str:
    if digits.count(",") + digits.count(".") <= 1:
        if _GROUPED[","].fullmatch(digits):
            raise UnreadableInputError(
                f"{digits} could mean {digits.replace(',', '.')} or {digits.replace(',', '')}; "
                "write one of those."
            )
        return digits.replace(",", ".")
    for separator, pattern in _GROUPED.items():
        if pattern.fullmatch(digits):
            return digits.replace(separator, "").replace(",", ".")
    raise UnreadableInputError(f"{digits} is not a number.")
