"""Arguments that mean the same in every family."""

import re
from dataclasses import dataclass

from condxl.functions.arguments import NUMBER, Number, Reading
from condxl.functions.numerals import split_number
from condxl.models.constants import STANDARD_GRAVITY

_IN_GRAVITIES = re.compile(r"(.*?\d[.,]?)[\s-]*(g|g0|gn|gee|mg|[µμu]g)", re.IGNORECASE)
_GRAVITY_PREFIXES = {"m": 1e-3, "μ": 1e-6, "u": 1e-6}


@dataclass(frozen=True)
class Acceleration(Number):
    """Here g is a gravity, not a gram."""

    def read_text(self, text: str) -> Reading:
        if len(text) < 50 and (found := _IN_GRAVITIES.fullmatch(text)):
            gravities, rest = split_number(found[1])
            if not rest:
                prefix = _GRAVITY_PREFIXES.get(found[2].casefold()[0], 1)
                return Reading(NUMBER, gravities * prefix * STANDARD_GRAVITY)
        return super().read_text(text)


MASS_FLUX = Number("mass_flux", "Mass flux of both phases", "kg/m²s", above=0)
QUALITY = Number("quality", "Vapor quality", at_least=0, at_most=1)
DIAMETER = Number("diameter", "Hydraulic diameter", "m", above=0)
DELTA_T = Number("delta_t", "Saturation minus wall temperature", "K", above=0, is_difference=True)
ACCEL = Acceleration(
    "accel",
    'Local acceleration, or text: earth, moon, mars, "0.01 g"',
    "m/s²",
    default="earth",
    at_least=0,
    words={"earth": STANDARD_GRAVITY, "moon": 1.62, "mars": 3.71},
)
ANGLE = Number(
    "angle",
    "Flow direction: 0 horizontal, 90 upflow, -90 downflow",
    "deg",
    default=0.0,
    at_least=-360,
    at_most=360,
    words={"horizontal": 0.0, "upflow": 90.0, "downflow": -90.0},
)
