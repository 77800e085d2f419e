"""The inputs of the comparison. As shipped they are the case of Narain 2015, Fig. 8."""

from dataclasses import replace

from condxl.functions.arguments import REQUIRED, Choice, Number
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
    DIFFERENCE_UNITS,
    LENGTH_UNITS,
    MASS_FLUX_UNITS,
    Form,
    Input,
)
from condxl.functions.vocabulary import (
    ANGLE,
    COOLED_SIDES,
    DELTA_T,
    DIAMETER,
    MASS_FLUX,
    QUALITY,
)
from condxl.models.correlations.heat_transfer import HTC_MODELS
from condxl.models.wavy.mascarenhas import TESTED_GAS, TRANSITION, USUAL_STEEPNESS

_KILOPASCALS = 100
WIDEST_DIFFERENCE = 200  # K; more is likely a wall's temperature, typed in place of the difference
_SHIPPED_MODELS = ("kim-mudawar", "shah-2016", "dobson-chato", "wang-2002")

MODEL_INPUTS = tuple(
    Input(
        label=f"Model {number}",
        argument=Choice(
            f"model_{number}", "", default="auto", options={name: name for name in HTC_MODELS}
        ),
        value=model,
        note="Narain's and the laminar solution are always charted" if number == 1 else "",
        choices=tuple(HTC_MODELS),
        list_name="htc_models",
        is_optional=True,
    )
    for number, model in enumerate(_SHIPPED_MODELS, start=1)
)
WAVY_INPUTS = (
    Input(
        label="Film over hydraulic diameter",
        argument=Number("film_ratio", "", at_least=0, below=1),
        value=0.1,
        note="These four serve only that sheet",
    ),
    Input(
        label="Wave steepness",
        argument=STEEPNESS,
        value=USUAL_STEEPNESS,
        note=f"Height over wavelength, for Eq. 22. Blank: {USUAL_STEEPNESS}",
        is_optional=True,
    ),
    Input(
        label="Viscosity over water's",
        argument=Number("water_ratio", "", default=1.0, above=0),
        value=1,
        note="Kinematic, at 20 °C; for Eq. 23c. Blank: 1",
        is_optional=True,
    ),
    Input(
        label="Highest gas Reynolds number",
        argument=Number("highest_re_g", "", above=TRANSITION),
        value=TESTED_GAS.high,
        note=f"Above {TRANSITION:g}",
    ),
)
_FLOW = (
    fluid_input(),
    pressure_input(label="Pressure", name="pressure", kilopascals=_KILOPASCALS),
    Input(label="Mass flux", argument=MASS_FLUX, value=13.06, units=MASS_FLUX_UNITS),
    Input(
        label="Quality", argument=QUALITY, value=0.7, note="Where the models are set side by side"
    ),
    Input(
        label="Saturation minus wall",
        argument=replace(DELTA_T, at_most=WIDEST_DIFFERENCE),
        value=15,
        note="Uniform along the channel",
        units=DIFFERENCE_UNITS,
    ),
    Input(
        label="Angle",
        argument=ANGLE,
        value=0,
        note="Degrees: 0 horizontal, 90 upflow, -90 downflow",
        is_optional=True,
    ),
    ACCELERATION,
)
_CHANNEL = (
    Input(
        label="Hydraulic diameter",
        argument=DIAMETER,
        value=8,
        note="Narain's channel has a gap of a quarter of this",
        units=LENGTH_UNITS,
    ),
    Input(
        label="Aspect ratio",
        argument=Number("aspect_ratio", "", default=None, above=0),
        note="Width over height. Blank: a round tube",
        is_optional=True,
    ),
    Input(
        label="Cooled sides",
        argument=replace(COOLED_SIDES, default=REQUIRED),
        value=4,
        note="Of a rectangle; with 3, the lid is not",
        choices=("3", "4"),
        only_choices=True,
    ),
)
FORM = Form(
    {
        "Flow": _FLOW,
        "Channel": _CHANNEL,
        "Models of h to chart": MODEL_INPUTS,
        "Wavy interface": WAVY_INPUTS,
        CUSTOM_SECTION: custom_fluid_inputs(
            tabulated_fc72(_KILOPASCALS), origin=f"FC-72 at {_KILOPASCALS} kPa, from condxl's table"
        ),
    }
)
