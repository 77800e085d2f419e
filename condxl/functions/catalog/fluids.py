"""Saturated properties."""

from condxl.functions.arguments import Choice
from condxl.functions.declaration import Function
from condxl.functions.fluid_arguments import FLUID, SAT
from condxl.properties import PROPERTIES, SaturatedState

PROP = Choice("prop", "Which property", options={label: label for label in PROPERTIES})

FUNCTIONS = (
    Function(
        "SAT_PROP",
        "A property of saturated liquid (_l) or vapor (_g)",
        (FLUID, SAT, PROP),
        unit="SI",
        source="the fluid's table; SAT_SOURCE names each property's origin",
        example=("R134a", "40 °C", "p_sat"),
        compute=SaturatedState.get,
    ),
    Function(
        "SAT_SOURCE",
        "Where a fluid's property comes from, as text",
        (FLUID, PROP),
        unit="",
        source="",
        example=("FC-72", "k_l"),
        compute=lambda fluid, label: fluid.source(label),
    ),
)
