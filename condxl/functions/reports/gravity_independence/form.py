"""The inputs: one tube, its gravity, and the models."""

from dataclasses import replace

from condxl.functions.arguments import Choice, Number
from condxl.functions.catalog.wavy import STEEPNESS
from condxl.functions.reports.fluid import (
    CUSTOM_SECTION,
    custom_fluid_inputs,
    fluid_input,
    pressure_input,
    tabulated_fc72,
)
from condxl.functions.reports.form import (
    ACCELERATION,
    LENGTH_UNITS,
    MASS_FLUX_UNITS,
    Form,
    Input,
)
from condxl.functions.vocabulary import ANGLE, DIAMETER, LENGTH, MASS_FLUX
from condxl.models.wavy.mascarenhas import FRICTIONS, USUAL_STEEPNESS

METHODS = {
    "corrected": "Table 2, with the threshold at the measured onset",
    "printed": "Table 2, with the thresholds as printed",
    "film": "Table 3, with thresholds at the measured onset",
    "film-printed": "Table 3, with the thresholds as printed",
}
MULTIPLES = {f"multiple_{at}": value for at, value in enumerate((0.75, 0.9, 1.2, 1.5), start=1)}
_PRESSURE = 145.1  # kPa; with the tube below, the horizontal onset of O'Neill 2017


def _choice(*, label: str, name: str, choices: tuple[str, ...], note: str) -> Input:
    """The first choice is shipped, and stands for a blank."""
    return Input(
        label=label,
        argument=Choice(name, "", default=choices[0], options={word: word for word in choices}),
        value=choices[0],
        note=note,
        choices=choices,
        only_choices=True,
        is_optional=True,
    )


_SECTIONS = {
    "Tube": (
        fluid_input(),
        pressure_input(label="Pressure", name="pressure", kilopascals=_PRESSURE),
        Input(label="Mass flux", argument=MASS_FLUX, value=400, units=MASS_FLUX_UNITS),
        Input(
            label="Diameter",
            argument=DIAMETER,
            value=11.89,
            note="Inside a round tube",
            units=LENGTH_UNITS,
        ),
        Input(
            label="Length",
            argument=LENGTH,
            value=807.7,
            note="Cooled, at a uniform heat flux",
            units=LENGTH_UNITS,
        ),
        Input(
            label="Inlet quality",
            argument=Number("inlet_quality", "", above=0, at_most=1),
            value=1,
            note="1 is saturated vapor",
        ),
        Input(
            label="Exit quality",
            argument=Number("exit_quality", "", above=0.001, below=1),
            value=0.49,
            note="The criteria are judged here",
        ),
    ),
    "Gravity": (
        Input(
            label="Angle",
            argument=replace(ANGLE, default=None),
            note="Degrees: 0 horizontal, 90 upflow, -90 downflow. Blank: every orientation",
            is_optional=True,
        ),
        ACCELERATION,
    ),
    "Models": (
        _choice(
            label="Method of the criteria",
            name="method",
            choices=tuple(METHODS),
            note="See Notes. film-printed takes several seconds",
        ),
        _choice(
            label="Interface, for the forces",
            name="interface",
            choices=tuple(FRICTIONS),
            note="The paper's is smooth; a wavy one pulls harder and floods later",
        ),
        Input(
            label="Wave steepness",
            argument=STEEPNESS,
            value=USUAL_STEEPNESS,
            note="Height over wavelength, for the interface mascarenhas",
            is_optional=True,
        ),
    ),
    "Other mass fluxes to chart": tuple(
        Input(
            label="Multiple of the mass flux",
            argument=Number(name, "", above=0, at_most=100),
            value=value,
        )
        for name, value in MULTIPLES.items()
    ),
    CUSTOM_SECTION: custom_fluid_inputs(tabulated_fc72(_PRESSURE), f"FC-72 at {_PRESSURE} kPa"),
}
FORM = Form(_SECTIONS)
