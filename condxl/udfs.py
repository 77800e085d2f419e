"""The module that xlwings imports. Each function here behaves as its cell does.

>>> from condxl import udfs
>>> round(udfs.NU_NARAIN(50, 2252, 0.0256, 0.008, 0.0234), 4)
7.9001
>>> error = udfs.XA_0G(-1, 0.0256, 0.008, 0.0234)
>>> error, error.cause
('#NUM!', 're_in is -1; it must be above 0.')
"""

from condxl.excel.registration import register as _register
from condxl.functions import FUNCTIONS as _FUNCTIONS

globals().update({name: _register(function, __name__) for name, function in _FUNCTIONS.items()})
__all__ = list(_FUNCTIONS)
