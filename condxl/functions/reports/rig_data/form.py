"""The inputs of a test, and its table of readings."""

from typing import Any

from condxl.functions.arguments import Argument, Number
from condxl.functions.catalog import FUNCTIONS
from condxl.functions.reports.fluid import (
    CUSTOM_SECTION,
    LIANG_TABLE_1,
    custom_fluid_inputs,
    fluid_input,
    pressure_input,
)
from condxl.functions.reports.form import (
    CONDUCTIVITY_UNITS,
    LENGTH_UNITS,
    MASS_FLOW_UNITS,
    POWER_UNITS,
    TEMPERATURE_UNITS,
    Form,
    Input,
    InputTable,
    renamed,
)
from condxl.functions.reports.rig_data import example
from condxl.functions.vocabulary import ANGLE, COOLED_SIDES, LENGTH, Count
from condxl.models.correlations.heat_transfer import HTC_MODELS

MODEL_INPUTS = ("model_1", "model_2", "model_3")
_SHIPPED_MODELS = ("kim-mudawar", "shah-2016", "dobson-chato")
_PERCENT = ("%",)
# The paper gives no vapor viscosity or critical pressure, which only the models need.
_CUSTOM_ROWS = ("rho_l", "rho_g", "mu_l", "mu_g", "k_l", "cp_l", "sigma", "h_fg", "T_sat", "p_crit")
_CUSTOM_FLUID = dict.fromkeys(_CUSTOM_ROWS) | LIANG_TABLE_1 | {"T_sat": 330.15}


def _argument(function: str, name: str) -> Argument:
    return next(each for each in FUNCTIONS[function].arguments if each.name == name)


def _reduced(label: str, name: str, **looks: Any) -> Input:
    """An input that goes to RIG_REDUCE as it is."""
    return Input(label=label, argument=_argument("RIG_REDUCE", name), **looks)


def _size(label: str, name: str, millimetres: float) -> Input:
    return Input(label=label, argument=renamed(LENGTH, name), value=millimetres, units=LENGTH_UNITS)


_TEST = (
    fluid_input("FC-72"),
    pressure_input(label="Inlet pressure", name="inlet_pressure", kilopascals=example.PRESSURE),
    Input(
        label="Pressure drop",
        argument=Number("pressure_drop", "", "Pa", is_difference=True),
        value=example.PRESSURE_DROP,
        note="Over the channels' length; taken as even",
        units=("kPa", "Pa", "bar", "psi"),
    ),
    _reduced("Mass flow", "mass_flow", value=2, note="Of all channels", units=MASS_FLOW_UNITS),
    _reduced("Preheater power", "power", value=250, note="Net of its losses", units=POWER_UNITS),
    _reduced("Liquid into the preheater", "t_preheater", value=25, units=TEMPERATURE_UNITS),
    _reduced(
        "Subcooling at collapse",
        "subcooling",
        value=10,
        note="Where the last bubbles vanish, for true quality. Blank: equilibrium",
        shows_si_unit=True,
        is_optional=True,
    ),
    Input(
        label="Angle",
        argument=ANGLE,
        value=0,
        note="0 horizontal, 90 upflow, -90 downflow; for the models",
        shows_si_unit=True,
        is_optional=True,
    ),
)
_RIG = (
    Input(label="Channels", argument=Count("channels", "", at_least=1), value=example.CHANNELS),
    _size("Channel width", "width", example.SIDE),
    _size("Channel height", "height", example.SIDE),
    Input(
        label="Cooled sides",
        argument=COOLED_SIDES,
        value=example.COOLED_SIDES,
        note="3 if the lid is not cooled",
        choices=("3", "4"),
        only_choices=True,
    ),
    _size("Channel length", "length", example.LENGTH),
    _reduced(
        "Block width",
        "block_width",
        value=example.BLOCK_WIDTH,
        note="At the channels' base",
        units=LENGTH_UNITS,
    ),
    _reduced(
        "Block conductivity", "conductivity", value=example.CONDUCTIVITY, units=CONDUCTIVITY_UNITS
    ),
    _reduced(
        "Depth of the upper plane",
        "depth",
        value=example.DEPTH,
        note="Below the channels' base",
        units=LENGTH_UNITS,
    ),
    _reduced("Spacing of the planes", "spacing", value=example.SPACING, units=LENGTH_UNITS),
)
_UNCERTAINTIES = (
    _reduced(
        "Each thermocouple",
        "u_temperature",
        value=example.U_TEMPERATURE,
        note="Give all at one level of confidence; the results' ± is at that level",
        shows_si_unit=True,
    ),
    _reduced(
        "Saturation temperature",
        "u_t_sat",
        value=0.15,
        note="From the pressure and the fluid's data",
        shows_si_unit=True,
    ),
    _reduced("Depth of each plane", "u_length", value=0.05, units=LENGTH_UNITS),
    _reduced("Block conductivity", "u_conductivity", value=2, units=_PERCENT),
    _reduced("Mass flow", "u_mass_flow", value=2, units=_PERCENT),
    _reduced("Preheater power", "u_power", value=1, units=_PERCENT),
)
_MODELS = tuple(
    Input(
        label=name.replace("_", " ").capitalize(),
        argument=renamed(_argument("HTC_COND", "model"), name),
        value=model,
        note="Blank: auto",
        choices=tuple(HTC_MODELS),
        list_name="model_names",
        is_optional=True,
    )
    for name, model in zip(MODEL_INPUTS, _SHIPPED_MODELS, strict=True)
)
READINGS = InputTable(
    columns=(
        Input(
            label="Position", argument=Number("position", "", "m", at_least=0), units=LENGTH_UNITS
        ),
        Input(
            label="Upper plane",
            argument=Number("t_upper", "", "K", above=0),
            units=TEMPERATURE_UNITS,
        ),
        Input(
            label="Lower plane",
            argument=Number("t_lower", "", "K", above=0),
            units=TEMPERATURE_UNITS,
        ),
    ),
    rows=32,
    shipped=tuple(example.readings()),
)
FORM = Form(
    sections={
        "Test": _TEST,
        "Rig": _RIG,
        "Uncertainties, ±": _UNCERTAINTIES,
        "Compare with": _MODELS,
        CUSTOM_SECTION: custom_fluid_inputs(_CUSTOM_FLUID, "FC-72 at 57 °C, Liang 2017"),
    },
    table=READINGS,
)
