"""The condenser's inputs. Nearly all are fields of a case."""

from typing import Any

from condxl.condenser.geometry import SHAPES
from condxl.condenser.inside.model_choice import FRICTION_CHOICES, HTC_CHOICES
from condxl.functions.arguments import Choice, Number
from condxl.functions.case_fields import CUSTOM_LABELS, FIELDS
from condxl.functions.reports.condenser.shown_units import SYSTEMS
from condxl.functions.reports.fluid import CUSTOM_SECTION, custom_fluid_inputs, fluid_input
from condxl.functions.reports.form import (
    ACCELERATION,
    CONDUCTIVITY_UNITS,
    DIFFERENCE_UNITS,
    HEAT_FLUX_UNITS,
    LENGTH_UNITS,
    MASS_FLOW_UNITS,
    MASS_FLUX_UNITS,
    PRESSURE_UNITS,
    TEMPERATURE_UNITS,
    Form,
    Input,
    InputTable,
)

_COOLANTS = ("Water", "MEG 30%", "MEG 50%", "MPG 30%", "MPG 50%", "Air", "Ammonia", "HFE-7000")


def _field(label: str, name: str, **looks: Any) -> Input:
    """Which fields a case needs depends on the others, so reading.py decides that."""
    return Input(label=label, argument=FIELDS[name], is_optional=True, **looks)


_SECTIONS = {
    "Case": (
        fluid_input("R290"),
        Input(
            label="Units of the results",
            argument=Choice("result_units", "", default="SI", options={s: s for s in SYSTEMS}),
            value="SI",
            choices=SYSTEMS,
            only_choices=True,
            is_optional=True,
        ),
    ),
    "Channel": (
        _field("Shape", "shape", value="round", choices=tuple(SHAPES), only_choices=True),
        _field("Diameter", "diameter", value=4, units=LENGTH_UNITS, note="Inside a round tube"),
        _field("Width", "width", units=LENGTH_UNITS, note="Of a rectangle's lid, or of each plate"),
        _field(
            "Height", "height", units=LENGTH_UNITS, note="A rectangle's depth, or the plates' gap"
        ),
        _field(
            "Cooled sides",
            "cooled_sides",
            note="Rectangle: 3 or 4. Plates: 1 or 2. Blank: all",
            choices=("1", "2", "3", "4"),
        ),
        _field("Channels in parallel", "channels", value=4, note="Blank: 1"),
        _field(
            "Plenum area",
            "plenum_area",
            units=("mm²", "cm²", "m²", "in²"),
            note="Flow area of each plenum. Blank: no plenum losses",
        ),
    ),
    "Extent: give one": (
        _field("Length", "length", units=("m", "mm", "cm", "in", "ft"), note="To rate it"),
        _field("Target quality", "target_quality", note="To size it for an outlet quality"),
        _field(
            "Target subcooling",
            "target_subcooling",
            value=5,
            units=DIFFERENCE_UNITS,
            note="To size it for a subcooled outlet",
        ),
    ),
    "Flow: give one": (
        _field("Mass flux", "mass_flux", units=MASS_FLUX_UNITS, note="In each channel"),
        _field("Mass flow", "mass_flow", value=14, units=MASS_FLOW_UNITS, note="Of all channels"),
    ),
    "Inlet: one of each pair": (
        _field(
            "Pressure", "inlet_pressure", units=PRESSURE_UNITS, note="A custom fluid needs both"
        ),
        _field(
            "… or saturation temperature",
            "saturation_temperature",
            value=50,
            units=TEMPERATURE_UNITS,
        ),
        _field("Quality", "inlet_quality", note="1 is saturated vapor"),
        _field(
            "… or temperature",
            "inlet_temperature",
            value=70,
            units=TEMPERATURE_UNITS,
            note="Of superheated vapor",
        ),
    ),
    "Cooling: give one": (
        _field(
            "Wall temperature",
            "wall_temperature",
            units=TEMPERATURE_UNITS,
            note='Or "table", for the table below',
        ),
        _field(
            "Heat flux",
            "heat_flux",
            units=HEAT_FLUX_UNITS,
            note='On the cooled perimeter. Or "table"',
        ),
        _field(
            "Coolant",
            "coolant",
            value="Water",
            note="Any CoolProp liquid or brine may be typed",
            choices=_COOLANTS,
        ),
    ),
    "With a coolant": (
        _field(
            "Its flow", "coolant_flow", value=160, units=MASS_FLOW_UNITS, note="Of all channels"
        ),
        _field(
            "Its inlet temperature", "coolant_inlet_temperature", value=30, units=TEMPERATURE_UNITS
        ),
        _field(
            "Its direction",
            "coolant_direction",
            value="counter",
            choices=("counter", "parallel"),
            only_choices=True,
        ),
        _field(
            "Its coefficient",
            "coolant_htc",
            value=6000,
            units=("W/m²K", "kW/m²K", "Btu/h·ft²·°F"),
            note="On the channel's cooled area",
        ),
        _field(
            "… or annulus diameter",
            "annulus_diameter",
            units=LENGTH_UNITS,
            note="Inside a jacket round each tube",
        ),
    ),
    "Wall and gravity": (
        _field(
            "Wall thickness",
            "wall_thickness",
            value=0.5,
            units=LENGTH_UNITS,
            note="Blank: the wall has no resistance",
        ),
        _field("Wall conductivity", "wall_conductivity", value=390, units=CONDUCTIVITY_UNITS),
        _field("Angle", "angle", value=0, note="Degrees: 0 horizontal, 90 upflow, -90 downflow"),
        ACCELERATION,
    ),
    "Models": (
        _field("Heat transfer", "htc_model", value="auto", choices=HTC_CHOICES),
        _field(
            "Friction",
            "friction_model",
            value="auto",
            choices=FRICTION_CHOICES,
            list_name="friction_models",
        ),
        _field(
            "Quality at the onset of slugs", "slug_onset_quality", note="Blank: by the regime map"
        ),
        _field("Stations", "stations", note="Blank: 80"),
    ),
    CUSTOM_SECTION: custom_fluid_inputs(dict.fromkeys(CUSTOM_LABELS)),
}
_POSITION = Input(
    label="Table: position", argument=Number("position", "", "m", at_least=0), units=LENGTH_UNITS
)


def table_of(field: str) -> InputTable:
    """The one table holds wall temperatures or heat fluxes."""
    value = Input(label="Value", argument=Number("value", "", FIELDS[field].unit, at_least=0))
    return InputTable(columns=(_POSITION, value), rows=12)


FORM = Form(_SECTIONS, table=table_of("wall_temperature"))
