"""Every spreadsheet function, declared once: cell values in, cell values out."""

from condxl.functions.calling import call, explain
from condxl.functions.catalog import FUNCTIONS
from condxl.functions.cells import CellError
from condxl.functions.declaration import Function

__all__ = ["FUNCTIONS", "CellError", "Function", "call", "explain"]
