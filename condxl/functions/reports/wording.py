"""Numbers, units and lists as a report gives them."""

import decimal
import math
from typing import Literal, NamedTuple

from condxl.functions.vocabulary import ACCEL
from condxl.models.constants import STANDARD_GRAVITY

_PLACES = {"earth": "on Earth", "moon": "on the Moon", "mars": "on Mars"}
Rounding = Literal["nearest", "up", "down"]
_MODES = {
    "nearest": decimal.ROUND_HALF_UP,
    "up": decimal.ROUND_CEILING,
    "down": decimal.ROUND_FLOOR,
}


class ShownUnit(NamedTuple):
    """The unit of a table's column, and the way to it from SI."""

    unit: str
    factor: float = 1.0
    zero: float = 0.0

    def of(self, in_si: float) -> float:
        return (in_si - self.zero) * self.factor


def rounded(number: float, rounding: Rounding = "nearest") -> str:
    """Three significant digits, or all those before the point.

    >>> rounded(1234.5), rounded(0.012341, "up"), rounded(19.99, "down"), rounded(2)
    ('1235', '0.0124', '19.9', '2')
    """
    # Twelve digits, so that a conversion's noise does not round 2 up to 2.01.
    exact = decimal.Decimal(f"{number:.12g}")
    places = max(0, 2 - exact.adjusted())
    whole = exact.scaleb(places).to_integral_value(_MODES[rounding])
    return f"{(whole.scaleb(-places) + 0).normalize():f}"


def shortened(text: str, most: int) -> str:
    return text if len(text) <= most else f"{text[: most - 1]}…"


def orientation_in_words(angle: float) -> str:
    plain = {0.0: "Horizontal flow", 90.0: "Upward flow", -90.0: "Downward flow"}
    return plain.get(round(angle, 9), f"Flow at {angle:.4g}° to the horizontal")


def gravity_in_words(acceleration: float) -> str:
    for place, words in _PLACES.items():
        if math.isclose(acceleration, ACCEL.words[place], rel_tol=1e-3):
            return words
    return f"at {rounded(acceleration / STANDARD_GRAVITY)} g" if acceleration else "weightless"
