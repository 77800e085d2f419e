"""O'Neill's criteria for gravity independence."""

from collections.abc import Callable
from dataclasses import replace
from typing import Any

from condxl.arrays import BoolArray, FloatArray
from condxl.functions.arguments import Choice
from condxl.functions.catalog.vocabulary import ACCEL, ANGLE, DIAMETER, MASS_FLUX, QUALITY
from condxl.functions.declaration import Function
from condxl.functions.fluid_arguments import FLUID, SAT
from condxl.models import gravity
from condxl.models.gravity import Acceleration, AnnularExit, Thresholds
from condxl.properties import SaturatedState

_EXIT = (
    replace(QUALITY, description="Vapor quality at the exit", at_least=None, above=0),
    DIAMETER,
    replace(ANGLE, description=f"{ANGLE.description}; blank for every orientation", default=None),
    ACCEL,
    Choice(
        "method",
        "First threshold: 0.49, from the paper's measured onset, or the 0.235 that it prints",
        default="corrected",
        options={"corrected": gravity.MEASURED_ONSET, "printed": gravity.PRINTED},
    ),
)


def _least_mass_flux(
    state: SaturatedState,
    quality: FloatArray,
    diameter: FloatArray,
    angle: FloatArray | None,
    accel: FloatArray,
    limits: Thresholds,
) -> FloatArray:
    flow = AnnularExit(state, quality, diameter)
    return gravity.least_mass_flux(flow, Acceleration.resolve(accel, angle), limits)


def _is_independent(*case: Any) -> BoolArray:
    return (gravity.axial_margin(*case) >= 0) & (gravity.normal_margin(*case) >= 0)


def _criterion(
    name: str, summary: str, unit: str, source: str, test: Callable[..., Any]
) -> Function:
    def compute(
        state: SaturatedState,
        mass_flux: FloatArray,
        quality: FloatArray,
        diameter: FloatArray,
        angle: FloatArray | None,
        accel: FloatArray,
        limits: Thresholds,
    ) -> Any:
        flow = AnnularExit(state, quality, diameter)
        return test(flow, mass_flux, Acceleration.resolve(accel, angle), limits)

    return Function(
        name,
        summary,
        (FLUID, SAT, MASS_FLUX, *_EXIT),
        unit,
        f"O'Neill 2017, {source}",
        example=("FC-72", "151.6 kPa", 500, 0.46, "11.89 mm"),
        compute=compute,
        fitted=(gravity.ANNULAR_QUALITY,),
    )


FUNCTIONS = (
    _criterion(
        "GRAV_INDEP",
        "TRUE if heat transfer is independent of gravity, judged at exit conditions",
        "",
        "Table 2",
        _is_independent,
    ),
    Function(
        "GRAV_GMIN",
        "Least mass flux from which heat transfer is independent of gravity",
        (FLUID, SAT, *_EXIT),
        unit="kg/m²s",
        source="O'Neill 2017, Table 2 and Fig. 8",
        example=("FC-72", "151.6 kPa", 0.46, "11.89 mm", 90),
        compute=_least_mass_flux,
        fitted=(gravity.ANNULAR_QUALITY,),
    ),
    _criterion(
        "GRAV_MARGIN_AXIAL",
        "Margin against gravity along the flow, 1 - threshold/(|Fr|·f_i): negative fails, "
        "1 is weightless",
        "-",
        "Eqs. 9, 11 and 26",
        gravity.axial_margin,
    ),
    _criterion(
        "GRAV_MARGIN_NORMAL",
        "Margin against gravity across the flow, 1 - (|Bo|/We²)/threshold: negative fails, "
        "1 is weightless",
        "-",
        "Eqs. 19, 20 and 27",
        gravity.normal_margin,
    ),
)
