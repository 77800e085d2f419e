"""The inputs: one channel, its cooling, and the onset of slug flow."""

from condxl.functions.arguments import Number
from condxl.functions.reports.fluid import (
    CUSTOM_SECTION,
    LIANG_TABLE_1,
    custom_fluid_inputs,
    fluid_input,
    pressure_input,
    tabulated_fc72,
)
from condxl.functions.reports.form import (
    DIFFERENCE_UNITS,
    HEAT_FLUX_UNITS,
    LENGTH_UNITS,
    MASS_FLUX_UNITS,
    TEMPERATURE_UNITS,
    Form,
    Input,
)
from condxl.functions.vocabulary import COOLED_SIDES, LENGTH, MASS_FLUX
from condxl.models.slug.liang import FILM_RATIO

_PRESSURE = 102  # kPa
# Liang 2017, Test 1. The paper only plots its heat flux: the first of these two puts the onset
# at the 78 mm of Table 3, and the second is an example.
_SECTIONS = {
    "Channel": (
        fluid_input(),
        pressure_input(label="Pressure", name="pressure", kilopascals=_PRESSURE),
        Input(
            label="Mass flux",
            argument=MASS_FLUX,
            value=61.63,
            note="In each channel",
            units=MASS_FLUX_UNITS,
        ),
        Input(
            label="Width",
            argument=Number("width", "", "m", above=0),
            value=1,
            note="Side of the square channel",
            units=LENGTH_UNITS,
        ),
        Input(
            label="Length",
            argument=LENGTH,
            value=299,
            note="Of the whole channel",
            units=LENGTH_UNITS,
        ),
        Input(
            label="Cooled sides",
            argument=COOLED_SIDES,
            value=3,
            note="With 3, the lid is not cooled",
            choices=("3", "4"),
            only_choices=True,
        ),
        Input(
            label="Inlet quality",
            argument=Number("inlet_quality", "", above=0, at_most=2),
            value=0.908,
            note="At equilibrium; above 1 is superheated",
        ),
        Input(
            label="Area ratio",
            argument=Number("area_ratio", "", at_least=0, at_most=1),
            value=1,
            note="All channels' flow area over a plenum's; 1 for none",
        ),
    ),
    "Cooling": (
        Input(
            label="Heat flux before slug flow",
            argument=Number("annular_flux", "", "W/m²", above=0),
            value=13.3,
            note="The mean, on the cooled sides",
            units=HEAT_FLUX_UNITS,
        ),
        Input(
            label="Heat flux in slug flow",
            argument=Number("slug_flux", "", "W/m²", above=0),
            value=4,
            note="The mean from its onset to the outlet",
            units=HEAT_FLUX_UNITS,
        ),
        Input(
            label="Coolant temperature",
            argument=Number("coolant_temperature", "", "K", above=0),
            value=20,
            note="Only to warn if the heat flux needs a colder wall",
            units=TEMPERATURE_UNITS,
        ),
    ),
    "Slug flow": (
        Input(
            label="Quality at its onset",
            argument=Number("onset_quality", "", default=None, above=0, below=1),
            value=0.31,
            note="Blank: by Kim and Mudawar's map",
            is_optional=True,
        ),
        Input(
            label="Annular film at the onset",
            argument=Number("annular_film", "", "m", default=None, above=0),
            note="Its thickness. Blank: from Zivi's void fraction",
            units=LENGTH_UNITS,
            is_optional=True,
        ),
        Input(
            label="Film round a bubble",
            argument=Number("film_ratio", "", default=FILM_RATIO, at_least=0, below=0.5),
            value=FILM_RATIO,
            note=f"Its thickness over the width. Blank: {FILM_RATIO}",
            is_optional=True,
        ),
        Input(
            label="Subcooling at collapse",
            argument=Number(
                "collapse_subcooling", "", "K", above=0, at_most=200, is_difference=True
            ),
            value=20,
            note="At equilibrium, where the last vapor goes; only for true quality",
            units=DIFFERENCE_UNITS,
        ),
    ),
    CUSTOM_SECTION: custom_fluid_inputs(
        tabulated_fc72(_PRESSURE) | LIANG_TABLE_1, "FC-72, mostly from the paper's Table 1"
    ),
}
FORM = Form(_SECTIONS)
