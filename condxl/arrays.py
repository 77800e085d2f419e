"""The array types that every layer shares."""

from typing import Any, TypeAlias

import numpy as np
from numpy.typing import NDArray

# A single case travels as NumPy scalars, which broadcast like arrays and cost far less.
FloatArray: TypeAlias = NDArray[np.float64]
BoolArray: TypeAlias = NDArray[np.bool_]


def floats(values: Any) -> FloatArray:
    """Any number or nested sequence as floats; a single number becomes a NumPy scalar."""
    return np.asarray(values, dtype=np.float64)[()]
