"""From the Inputs sheet to a channel: which wall it has, and whether that can condense."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from condxl.arrays import floats
from condxl.errors import ImpossibleInputError
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import WorkingFluid, read_fluid
from condxl.functions.reports.shear_channel.form import WALL_TABLE
from condxl.models.shear.wall_temperature import Cooling, WallTemperature

_TOO_WARM = "Conflict: wall not below saturation"


class Channel(NamedTuple):
    """In SI. `wall` is one temperature, or rows of position and temperature."""

    fluid: WorkingFluid
    mass_flux: float
    gap: float
    width: float
    length: float
    wall: float | list[list[float]]
    acceleration: float
    wave_factor: float


def read_the_channel(entries: Entries) -> Channel:
    is_tabulated = entries["wall_mode"] == "table"
    if is_tabulated:
        entries.unused("wall_temperature", because="the wall is by the table")
        _read_table(entries)
    else:
        entries.table_is_unused(because='the wall is not "table"')
    if entries["wall_mode"] == "uniform":
        entries.need("wall_temperature", because="a uniform wall")
    fluid = read_fluid(entries, pressure="inlet_pressure")
    rows = [row for row in entries.rows_in_si if None not in row]
    channel = Channel(
        fluid=fluid,
        mass_flux=entries["mass_flux"],
        gap=entries["gap"],
        width=entries["width"],
        length=entries["length"],
        wall=rows if is_tabulated else entries["wall_temperature"],
        acceleration=entries["acceleration"],
        wave_factor=entries["wave_factor"],
    )
    _require_cold_wall(entries, channel)
    return channel


def _read_table(entries: Entries) -> None:
    rows = entries.table_rows(WALL_TABLE)
    if any(entries.row_marks):
        return
    positions = {at: row[0] for at, row in enumerate(rows) if None not in row}
    if len(positions) < 2:
        cause = "The wall table needs two or more rows of position and temperature."
        entries.refuse("wall_mode", mark="The table needs two rows", cause=cause)
    for before, after in pairwise(positions):
        if positions[after] <= positions[before]:
            cause = (
                f"The wall table's positions must rise, but {positions[after]:.6g} m follows "
                f"{positions[before]:.6g} m."
            )
            entries.refuse_rows(before, after, mark="Conflict: positions must rise", cause=cause)


def _require_cold_wall(entries: Entries, channel: Channel) -> None:
    """By the model's own check, which passes over what lies beyond the channel's end."""
    t_sat = channel.fluid.state.T_sat
    rows = channel.wall if isinstance(channel.wall, list) else [[0.0, channel.wall]]
    try:
        with np.errstate(all="ignore"):
            Cooling(WallTemperature(*floats(rows).T), t_sat, floats(channel.length))
    except ImpossibleInputError as refusal:
        entries.refuse("inlet_pressure", mark=_TOO_WARM, cause=str(refusal))
        if isinstance(channel.wall, list):
            for at, (_, temperature) in enumerate(entries.rows_in_si):
                if temperature is not None and temperature >= t_sat:
                    entries.row_marks[at] = _TOO_WARM
        else:
            entries.refuse("wall_temperature", mark=_TOO_WARM, cause=str(refusal))
        raise
