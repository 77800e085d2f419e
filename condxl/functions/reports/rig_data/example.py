"""Synthetic readings for the template: a known h, run forward through the block, plus noise.

The block and channels have the dimensions of Liang 2017, Table 2. Nothing here was measured.
"""

import random

from condxl.arrays import floats
from condxl.properties import find_fluid

SPACING, DEPTH, BLOCK_WIDTH, SIDE, LENGTH = 7.62, 9.65, 20, 1, 299  # mm
CHANNELS, COOLED_SIDES, CONDUCTIVITY = 10, 3, 390
PRESSURE, PRESSURE_DROP = 150, 8  # kPa
U_TEMPERATURE = 0.03  # K, at 95 %
_SEED = 2017


def known_htc(position: float) -> float:
    """W/m²K at a position in mm. An arbitrary line, taken from no model."""
    return 3600 - 6 * position


def readings() -> list[tuple[int, float, float]]:
    """Position in mm, and the upper and lower planes' temperatures in °C."""
    noise, rows = random.Random(_SEED), []
    for position in range(7, LENGTH, 19):
        pressure = floats(1e3 * (PRESSURE - PRESSURE_DROP * position / LENGTH))
        t_sat = float(find_fluid("FC-72").at_pressure(pressure).T_sat) - 273.15
        delta_t = 5 + position / 100
        base_flux = known_htc(position) * delta_t * CHANNELS * COOLED_SIDES * SIDE / BLOCK_WIDTH
        upper, lower = (
            t_sat
            - delta_t
            - base_flux * depth / 1000 / CONDUCTIVITY
            + noise.gauss(0, U_TEMPERATURE / 2)
            for depth in (DEPTH, DEPTH + SPACING)
        )
        rows.append((position, round(upper, 3), round(lower, 3)))
    return rows
