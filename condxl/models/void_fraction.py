"""How the phases share the cross-section, and how fast each then moves."""

from condxl.arrays import FloatArray
from condxl.properties import SaturatedState


def zivi_slip_ratio(state: SaturatedState) -> FloatArray:
    """Vapor speed over liquid speed at minimum entropy production (Zivi 1964)."""
    return (state.rho_l / state.rho_g) ** (1 / 3)


def zivi_void_fraction(quality: FloatArray, state: SaturatedState) -> FloatArray:
    """Void fraction by Zivi (O'Neill 2017, Eq. 25; Liang 2017, Eq. 15). Finite at quality 0."""
    return quality / (quality + (1 - quality) / zivi_slip_ratio(state) ** 2)


def zivi_velocities(
    mass_flux: FloatArray, quality: FloatArray, state: SaturatedState
) -> tuple[FloatArray, FloatArray]:
    """Mean vapor and liquid speeds, m/s (Liang 2017, Eq. 14), finite at quality 0 and 1."""
    slip = zivi_slip_ratio(state)
    vapor = mass_flux * (quality + (1 - quality) / slip**2) / state.rho_g
    return vapor, vapor / slip


def film_thickness(void_fraction: FloatArray, diameter: FloatArray) -> FloatArray:
    """Thickness, m, of an even film round the core of a round or square channel."""
    return diameter * (1 - void_fraction**0.5) / 2
