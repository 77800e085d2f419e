"""From the Inputs sheet to a channel, with a mark on the inputs that do not fit together."""

import math

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, value_of
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import read_fluid
from condxl.functions.reports.slug_flow.channel import Channel

_LOWEST_QUALITY = -2  # that SLUG_DP takes


def read_the_channel(entries: Entries) -> Channel:
    film, width = entries["annular_film"], entries["width"]
    if film and width and film >= width / 2:
        entries.refuse(
            "annular_film",
            "width",
            mark="Conflict: the film fills the channel",
            cause=f"annular_film is {entries.in_words('annular_film')}; it must be below half the "
            f"width, which is {entries.in_words('width')}.",
        )
    fluid = read_fluid(entries, pressure="pressure")
    on_the_map = "REGIME_QUALITY", *fluid.cells, entries["mass_flux"], width
    mapped = attempt(*on_the_map)
    channel = Channel(
        fluid=fluid,
        mass_flux=entries["mass_flux"],
        width=width,
        length=entries["length"],
        cooled_sides=entries["cooled_sides"],
        inlet_quality=entries["inlet_quality"],
        area_ratio=entries["area_ratio"],
        annular_flux=entries["annular_flux"],
        slug_flux=entries["slug_flux"],
        coolant_temperature=entries["coolant_temperature"],
        mapped_quality=None if isinstance(mapped, CellError) else mapped,
        wanted_quality=entries["onset_quality"] or value_of(*on_the_map),
        annular_film=film,
        film_ratio=entries["film_ratio"],
        collapse_subcooling=entries["collapse_subcooling"],
    )
    for mark_faults in (_mark_the_first_cell, _mark_the_energy_balance):
        mark_faults(entries, channel)
        entries.check()
    return channel


def _mark_the_first_cell(entries: Entries, channel: Channel) -> None:
    length = attempt("SLUG_LENGTH", *channel.train_cells)
    if isinstance(length, CellError) and "bubble" in length.cause:
        is_at_inlet = channel.inlet_quality < channel.wanted_quality
        entries.refuse(
            "mass_flux",
            "width",
            "inlet_quality" if is_at_inlet else "onset_quality",
            *(["annular_film"] if channel.annular_film else []),
            mark="Together, these give no slug flow",
            cause=length.cause,
        )


def _mark_the_energy_balance(entries: Entries, channel: Channel) -> None:
    if not (0 < channel.latent_flow < math.inf and math.isfinite(channel.onset_distance)):
        entries.refuse(
            "mass_flux",
            "width",
            "annular_flux",
            mark="Too extreme together",
            cause="mass_flux, width and annular_flux are too extreme to place the onset.",
        )
    elif channel.outlet_quality < _LOWEST_QUALITY:
        entries.refuse(
            "slug_flux",
            "length",
            "mass_flux",
            mark="Conflict: too much heat for the flow",
            cause="The heat flux is far more than the fluid can give up. Lower slug_flux or "
            "length, or raise mass_flux.",
        )
    elif channel.outlet_quality > 1:
        entries.refuse(
            "inlet_quality",
            "length",
            "annular_flux",
            mark="Conflict: nothing condenses",
            cause="The vapor leaves still superheated. Lower inlet_quality, or raise length or "
            "annular_flux.",
        )
