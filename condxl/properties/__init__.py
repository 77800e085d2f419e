"""Saturated properties of named and custom fluids, for arrays of states, in SI."""

from condxl.properties.custom import CustomFluid
from condxl.properties.library import find_fluid, shipped_fluids
from condxl.properties.state import PROPERTIES, Fluid, SaturatedState

__all__ = ["PROPERTIES", "CustomFluid", "Fluid", "SaturatedState", "find_fluid", "shipped_fluids"]
