"""The shear-driven channel's inputs."""

from condxl.functions.arguments import Choice, Number
from condxl.functions.catalog.narain import WAVE_FACTOR
from condxl.functions.reports.fluid import (
    CUSTOM_SECTION,
    custom_fluid_inputs,
    fluid_input,
    pressure_input,
)
from condxl.functions.reports.form import (
    LENGTH_UNITS,
    MASS_FLUX_UNITS,
    POWER_UNITS,
    TEMPERATURE_UNITS,
    Form,
    Input,
    InputTable,
    renamed,
)
from condxl.functions.vocabulary import ACCEL, LENGTH, MASS_FLUX

DESIGN_INPUTS = ("design_duty", "design_length")
_WALL_MODES = ("uniform", "table")
# FC-72 at 100 kPa as Narain 2015 states it (section 3.1, set A).
_SET_A = {
    "rho_l": 1603,
    "rho_g": 13.06,
    "mu_l": 4.94e-4,
    "mu_g": 1.16e-5,
    "k_l": 0.07041,
    "h_fg": 83540,
    "sigma": 0.008329,
    "T_sat": 329.09,
}

_CHANNEL = (
    fluid_input("FC-72"),
    pressure_input(label="Inlet pressure", name="inlet_pressure", kilopascals=100),
    Input(
        label="Mass flux",
        argument=MASS_FLUX,
        value=26,
        note="Saturated vapor at the inlet",
        units=MASS_FLUX_UNITS,
    ),
    Input(
        label="Gap",
        argument=renamed(LENGTH, "gap"),
        value=2,
        note="Height of the channel",
        units=LENGTH_UNITS,
    ),
    Input(
        label="Width",
        argument=renamed(LENGTH, "width"),
        value=15,
        note="Of the cooled lower wall; many gaps",
        units=LENGTH_UNITS,
    ),
    Input(label="Length", argument=LENGTH, value=400, note="Cooled length", units=LENGTH_UNITS),
    Input(
        label="Acceleration",
        argument=renamed(ACCEL, "acceleration"),
        value="earth",
        note="Across the channel. At other than 0 g or 1 g, the shorter length holds",
        choices=("earth", "0 g", "moon", "mars"),
        is_optional=True,
    ),
    Input(
        label="Wave factor",
        argument=WAVE_FACTOR,
        value=1,
        note="1 for a smooth film, up to 1.2 with waves",
        is_optional=True,
    ),
)
_DESIGN = (
    Input(
        label="Duty",
        argument=Number("design_duty", "", "W", above=0),
        value=20,
        note="Heat to reject. Leave both blank for no design",
        units=POWER_UNITS,
        is_optional=True,
    ),
    Input(
        label="Length to keep annular",
        argument=renamed(LENGTH, "design_length"),
        value=400,
        units=LENGTH_UNITS,
        is_optional=True,
    ),
)
_WALL = (
    Input(
        label="Uniform, or by a table",
        argument=Choice("wall_mode", "", options={mode: mode for mode in _WALL_MODES}),
        value="uniform",
        note='"table" uses the wall temperatures below',
        choices=_WALL_MODES,
        only_choices=True,
    ),
    Input(
        label="Wall temperature",
        argument=Number("wall_temperature", "", "K", above=0),
        value=44,
        note="If uniform",
        units=TEMPERATURE_UNITS,
        is_optional=True,
    ),
)
WALL_TABLE = InputTable(
    columns=(
        Input(
            label="Wall table: position",
            argument=Number("position", "", "m", at_least=0),
            units=LENGTH_UNITS,
        ),
        Input(
            label="Temperature",
            argument=Number("temperature", "", "K", above=0),
            units=TEMPERATURE_UNITS,
        ),
    ),
    rows=12,
    shipped=((0, 48), (100, 45), (200, 43.5), (300, 42.5), (400, 42)),
)
FORM = Form(
    sections={
        "Channel": _CHANNEL,
        "Recirculation design": _DESIGN,
        "Wall": _WALL,
        CUSTOM_SECTION: custom_fluid_inputs(_SET_A, "FC-72, Narain's set A"),
    },
    table=WALL_TABLE,
)
