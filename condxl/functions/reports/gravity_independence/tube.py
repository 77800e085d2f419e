"""The case, read from the Inputs sheet, and as the arguments of the GRAV_ and FILM_ functions."""

import math
from dataclasses import dataclass
from typing import Any

from condxl.functions.cells import CellError
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import WorkingFluid, read_fluid
from condxl.models.wavy.mascarenhas import FRICTIONS

MARGINS = {"along": "GRAV_MARGIN_AXIAL", "across": "GRAV_MARGIN_NORMAL"}
FLOODED = "flooding"  # in place of a number


@dataclass(frozen=True, kw_only=True)
class Tube:
    """SI, with the angle in degrees. No angle stands for every orientation."""

    fluid: WorkingFluid
    mass_flux: float
    diameter: float
    length: float
    inlet_quality: float
    exit_quality: float
    angle: float | None
    acceleration: float
    method: str
    interface: str
    steepness: float | None

    @property
    def heat_flux(self) -> float:
        latent_flow = self.mass_flux * self.diameter / 4 * float(self.fluid.state.h_fg)
        return latent_flow * (self.inlet_quality - self.exit_quality) / self.length

    def criteria_cells(self, *, angle: Any, multiples: tuple[float, ...] = (1.0,)) -> list[Any]:
        """Of GRAV_INDEP and the margins, with a column for each multiple of the mass flux."""
        mass_fluxes = [[self.mass_flux * multiple for multiple in multiples]]
        # The same length and exit quality take a heat flux in proportion.
        heat_fluxes = [[self.heat_flux * multiple for multiple in multiples]]
        at_exit = self.exit_quality, self.diameter, angle, self.acceleration
        return [*self.fluid.cells, mass_fluxes, *at_exit, self.method, heat_fluxes]

    def least_flux_cells(self, *, angle: Any, acceleration: Any) -> list[Any]:
        """Of GRAV_GMIN."""
        at_exit = self.exit_quality, self.diameter, angle, acceleration
        return [*self.fluid.cells, *at_exit, self.method, self.heat_flux]

    def film_cells(self, *, angle: float) -> list[Any]:
        """Of FILM_FLOODING, and the first of FILM_PROFILE."""
        flow = self.mass_flux, self.inlet_quality, self.diameter, self.length, self.heat_flux
        return [*self.fluid.cells, *flow, angle, self.acceleration, self.interface, self.steepness]


def read_the_tube(entries: Entries) -> Tube:
    interface = entries["interface"]
    if interface and not FRICTIONS[interface].uses_steepness:
        entries.unused("steepness", because=f"the interface is {interface}")
    entering, leaving = entries["inlet_quality"], entries["exit_quality"]
    if entering and leaving and leaving >= entering:
        entries.refuse(
            "inlet_quality",
            "exit_quality",
            mark="Conflict: the quality must fall",
            cause=f"exit_quality is {leaving:g}; it must be below inlet_quality, {entering:g}.",
        )
    tube = Tube(
        fluid=read_fluid(entries, pressure="pressure"),
        mass_flux=entries["mass_flux"],
        diameter=entries["diameter"],
        length=entries["length"],
        inlet_quality=entering,
        exit_quality=leaving,
        angle=entries["angle"],
        acceleration=entries["acceleration"],
        method=entries["method"],
        interface=interface,
        steepness=entries["steepness"],
    )
    if not math.isfinite(tube.heat_flux):
        entries.refuse(
            "mass_flux",
            "diameter",
            "length",
            mark="Too extreme together",
            cause="mass_flux, diameter and length are too extreme to give a finite heat flux.",
        )
    entries.check()
    return tube


def load_of(margin: Any) -> float | str | None:
    """A criterion's group over its limit, from what its function gives."""
    if isinstance(margin, CellError):
        return FLOODED if margin.cause.startswith("Flooding") else None
    return 1 - float(margin)
