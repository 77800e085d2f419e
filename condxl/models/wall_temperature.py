"""A wall whose temperature is uniform, or varies in straight lines between tabulated points."""

from dataclasses import dataclass

import numpy as np

from condxl.arrays import FloatArray, floats
from condxl.errors import require


@dataclass(frozen=True, eq=False)
class WallTemperature:
    """Positions in m from the inlet, temperatures in K. Beyond its ends the table is level."""

    positions: FloatArray
    temperatures: FloatArray

    def __post_init__(self) -> None:
        for before, after in zip(self.positions, self.positions[1:], strict=False):
            require(
                after > before,
                "The wall table's positions must rise, but {:.6g} m follows {:.6g} m.",
                after,
                before,
            )

    def at(self, position: FloatArray) -> FloatArray:
        return floats(np.interp(position, self.positions, self.temperatures))


class Cooling:
    """ΔT = T_sat − T_wall along a channel, with its exact integral and that integral's inverse."""

    def __init__(self, wall: WallTemperature, t_sat: FloatArray, length: FloatArray) -> None:
        inside = wall.positions[(wall.positions > 0) & (wall.positions < length)]
        self._knots = np.concatenate([[0.0], inside, [float(length)]])
        self._delta_t = t_sat - wall.at(self._knots)
        warmest = np.argmin(self._delta_t)
        require(
            self._delta_t[warmest] > 0,
            "The wall is at {:.5g} K at {:.4g} m; it must be below saturation, {:.5g} K.",
            *(t_sat - self._delta_t[warmest], self._knots[warmest], t_sat),
        )
        steps = np.diff(self._knots) * (self._delta_t[1:] + self._delta_t[:-1]) / 2
        self._integrals = np.concatenate([[0.0], np.cumsum(steps)])
        self._slopes = np.diff(self._delta_t) / np.diff(self._knots)
        self.mean_delta_t = floats(self._integrals[-1] / length)

    def equivalent_distance(self, position: FloatArray) -> FloatArray:
        """The distance, m, over which the mean ΔT would cool as much: ∫φ dx."""
        piece = self._knots[1:-1].searchsorted(position)
        run = position - self._knots[piece]
        within = run * (self._delta_t[piece] + self._slopes[piece] * run / 2)
        return floats((self._integrals[piece] + within) / self.mean_delta_t)

    def position_of(self, equivalent_distance: FloatArray) -> FloatArray:
        """The inverse. Past the channel's end the wall is taken to go on at the mean ΔT."""
        if equivalent_distance >= self._knots[-1]:
            return equivalent_distance
        integral = equivalent_distance * self.mean_delta_t
        piece = self._integrals[1:-1].searchsorted(integral)
        rest, start = integral - self._integrals[piece], self._delta_t[piece]
        run = 2 * rest / (start + np.sqrt(start**2 + 2 * self._slopes[piece] * rest))
        return floats(self._knots[piece] + run)
