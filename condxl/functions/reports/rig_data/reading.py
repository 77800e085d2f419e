"""From Inputs and Readings to a rig, with a mark on each input and row that is at fault."""

from itertools import pairwise
from typing import NamedTuple

import numpy as np

from condxl.analysis.reduction import wall_temperature
from condxl.arrays import floats
from condxl.errors import require
from condxl.functions.reports.entries import UNUSED, Entries
from condxl.functions.reports.fluid import WorkingFluid, read_fluid
from condxl.functions.reports.rig_data.form import READINGS
from condxl.functions.units import TEMPERATURE
from condxl.properties import CustomFluid
from condxl.properties.state import ZERO_CELSIUS

_SAME_READING = 1e-6  # K


class Pair(NamedTuple):
    """A complete row of Readings, in SI."""

    position: float
    t_upper: float
    t_lower: float


class Rig(NamedTuple):
    """In SI. `pairs` are by their row, which counts from 0."""

    fluid: WorkingFluid
    pairs: dict[int, Pair]
    perimeter: float  # cooled, of all channels together
    mass_flux: float
    diameter: float  # hydraulic

    @property
    def synthetic_rows(self) -> list[int]:
        """Those that still hold the example's temperatures, whatever the test is now called."""
        shipped = floats(READINGS.shipped)[:, 1:] + ZERO_CELSIUS
        return [
            row
            for row, pair in self.pairs.items()
            if (abs(shipped - pair[1:]) < _SAME_READING).all(axis=1).any()
        ]

    @property
    def is_synthetic(self) -> bool:
        return len(self.synthetic_rows) == len(self.pairs)


def read_the_rig(entries: Entries) -> Rig:
    pairs = _read_pairs(entries)
    fluid = read_fluid(entries, pressure="inlet_pressure")
    with np.errstate(all="ignore"):  # what overflows is refused below
        _refuse_conflicts(entries, fluid, pairs)
        entries.check()
        channels, width, height = (floats(entries[n]) for n in ("channels", "width", "height"))
        perimeter = channels * (2 * height + (entries["cooled_sides"] - 2) * width)
        mass_flux = entries["mass_flow"] / (channels * width * height)
        diameter = 2 * width * height / (width + height)
    require(
        np.isfinite([perimeter, mass_flux, diameter]).all(),
        "The channels' size or flow is too extreme to give a finite result.",
    )
    return Rig(
        fluid=fluid,
        pairs=pairs,
        perimeter=float(perimeter),
        mass_flux=float(mass_flux),
        diameter=float(diameter),
    )


@np.errstate(all="ignore")
def wall_of(entries: Entries, pair: Pair) -> float:
    """K, at the channels' base."""
    planes = floats([pair.t_upper, pair.t_lower, entries["spacing"], entries["depth"]])
    return float(wall_temperature(*planes))


def _read_pairs(entries: Entries) -> dict[int, Pair]:
    """A row that lacks a value is passed over, as a dead thermocouple should not stop a test."""
    pairs = {}
    for row, cells in enumerate(entries.table_rows(READINGS, may_have_blanks=True)):
        if entries.row_marks[row]:
            continue
        if None not in cells:
            pairs[row] = Pair(*cells)
        elif cells[1:] != [None, None]:
            entries.row_marks[row] = "Missing a cell, so it is passed over"
        elif cells[0] is not None:
            entries.row_marks[row] = f"{UNUSED}: it has no temperatures"
    if not pairs:
        cause = "Readings has no complete row. Give a position and both temperatures."
        entries.refuse("the readings", mark="Missing", cause=cause)
        entries.row_marks[:1] = [mark or "Missing" for mark in entries.row_marks[:1]]
    for before, after in pairwise(pairs):
        if pairs[after].position <= pairs[before].position:
            cause = (
                "On Readings, the positions must rise from the inlet, but "
                f"{pairs[after].position:.6g} m follows {pairs[before].position:.6g} m."
            )
            entries.refuse_rows(before, after, mark="Conflict: positions must rise", cause=cause)
    return pairs


def _refuse_conflicts(entries: Entries, fluid: WorkingFluid, pairs: dict[int, Pair]) -> None:
    """RIG_REDUCE would refuse these too, but could not say which cells are at fault."""
    t_sat = float(fluid.state.T_sat)
    if entries["t_preheater"] > t_sat:
        entries.refuse(
            "t_preheater",
            "inlet_pressure",
            mark="Conflict: the feed is not liquid",
            cause=f"t_preheater is {entries.in_words('t_preheater')}; the preheater must be fed "
            f"with liquid, at {t_sat - ZERO_CELSIUS:.4g} °C or below.",
        )
    lost = entries["pressure_drop"] / entries["length"] * pairs[max(pairs)].position
    is_by_temperature = entries["inlet_pressure"].kind == TEMPERATURE
    if entries["pressure_drop"] and is_by_temperature and isinstance(fluid.fluid, CustomFluid):
        entries.refuse(
            "inlet_pressure",
            "pressure_drop",
            mark="Conflict: a drop needs a pressure",
            cause="With a custom fluid and a pressure_drop, give inlet_pressure as a pressure.",
        )
    elif lost > 0 and lost >= fluid.state.p_sat:
        entries.refuse(
            "pressure_drop",
            "inlet_pressure",
            "length",
            mark="Conflict: no pressure is left",
            cause=f"A pressure_drop of {entries.in_words('pressure_drop')} over "
            f"{entries.in_words('length')} leaves no pressure at the last station.",
        )
    for row, pair in pairs.items():
        if wall_of(entries, pair) <= 0:
            cause = (
                f"The readings at {pair.position:.4g} m put the wall below absolute zero; check "
                "them, their units, and the planes' depth and spacing."
            )
            entries.refuse_rows(row, mark="It puts the wall below absolute zero", cause=cause)
