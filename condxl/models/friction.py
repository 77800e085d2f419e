"""Friction factors."""

from typing import NamedTuple

import numpy as np

from condxl.arrays import FloatArray


class FrictionBranch(NamedTuple):
    """f = coefficient · Re^exponent, from `start` up to, but not at, `end`."""

    start: float
    end: float
    coefficient: float
    exponent: float


SMOOTH_TUBE = (
    FrictionBranch(0.0, 2000.0, 16.0, -1.0),
    FrictionBranch(2000.0, 20000.0, 0.079, -0.25),
    FrictionBranch(20000.0, np.inf, 0.046, -0.2),
)
_STARTS, _, _COEFFICIENTS, _EXPONENTS = np.array(SMOOTH_TUBE).T


def smooth_fanning_factor(reynolds: FloatArray) -> FloatArray:
    """Fanning factor of a smooth round wall or interface (O'Neill 2017, Eq. 5)."""
    branch = _STARTS[1:].searchsorted(reynolds, side="right")
    factor: FloatArray = _COEFFICIENTS[branch] * reynolds ** _EXPONENTS[branch]
    return factor
