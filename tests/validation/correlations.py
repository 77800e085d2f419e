"""The array correlations against `fluids`, and against worked values."""

import math

import fluids
import numpy as np
from helpers import as_range

from condxl import udfs
from validation.markdown import table

_LABELS = ("rho_l", "rho_g", "mu_l", "mu_g", "sigma")
_SHAH_FLUX = 0.005 / (math.pi * 0.01**2 / 4)
# The formula's arguments, and its worked value with a unit of that value's last digit.
WORKED = {
    "Kim–Mudawar h, annular": (udfs.HTC_COND, ("40 °C", 300, 0.5, 1e-3, "kim-mudawar"), 3864, 1),
    "Kim–Mudawar h, slug": (udfs.HTC_COND, ("40 °C", 100, 0.1, 1e-3, "kim-mudawar"), 1489, 1),
    "Kim–Mudawar friction, annular": (
        udfs.DPDZ_FRICTION,
        ("40 °C", 300, 0.5, 1e-3, "kim-mudawar"),
        20670,
        10,
    ),
    "Kim–Mudawar friction, slug": (
        udfs.DPDZ_FRICTION,
        ("40 °C", 100, 0.1, 1e-3, "kim-mudawar"),
        1159,
        1,
    ),
    "Shah 2016": (udfs.HTC_COND, ("50 °C", _SHAH_FLUX, 0.2, 0.01, "shah-2016"), 1018.6, 0.1),
    # These were worked on properties rounded to four digits, so they hold to two in the last.
    "Shah 2022": (udfs.HTC_COND, ("40 °C", 300, 0.5, 8e-3, "shah-2022"), 3159, 4),
    "Shah 2022, mini-channel": (udfs.HTC_COND, ("40 °C", 300, 0.5, 4e-3, "shah-2022"), 3257, 4),
    "Shah 2022, slow": (udfs.HTC_COND, ("40 °C", 40, 0.3, 8e-3, "shah-2022"), 1175, 4),
    "Thome 2003, annular": (udfs.HTC_COND, ("40 °C", 300, 0.5, 8e-3, "thome-2003"), 3134, 4),
    "Thome 2003, wavy": (udfs.HTC_COND, ("40 °C", 100, 0.5, 8e-3, "thome-2003", 5), 1930, 4),
}


def friction_errors(count=2000):
    """By model and by flow state, the number of cases and the worst difference from `fluids`."""
    random, errors = np.random.default_rng(4), {}
    low = (5, 0.01, 1e-4, 500, 0.5, 5e-5, 8e-6, 1e-3)
    high = (2000, 0.99, 0.02, 1800, 150, 2e-3, 2e-5, 0.07)
    for flux, x, diameter, *values in np.exp(
        random.uniform(*np.log([low, high]), (count, 8))
    ).tolist():
        fluid, flow = (
            as_range(dict(zip(_LABELS, values, strict=True))),
            flux * math.pi * diameter**2 / 4,
        )
        liquid, vapor = (
            "turbulent" if flux * share * diameter / viscosity >= 2000 else "laminar"
            for share, viscosity in ((1 - x, values[2]), (x, values[3]))
        )
        peers = {
            ("kim-mudawar", f"{liquid} liquid, {vapor} vapor"): fluids.Kim_Mudawar(
                flow, x, *values, diameter
            ),
            ("muller-steinhagen-heck", "any"): fluids.Muller_Steinhagen_Heck(
                flow, x, *values[:4], diameter
            ),
        }
        for key, peer in peers.items():
            ours = udfs.DPDZ_FRICTION(fluid, None, flux, x, diameter, key[0])
            errors.setdefault(key, []).append(abs(ours / peer - 1))
    return {key: (len(errors[key]), max(errors[key])) for key in sorted(errors)}


def section():
    peers = [
        [*key, count, "< 10⁻¹²" if worst < 1e-12 else f"{worst:.0e}"]
        for key, (count, worst) in friction_errors().items()
    ]
    worked = [
        [name, f"{expected:g}", f"{function('R134a', *arguments):.5g}"]
        for name, (function, arguments, expected, _) in WORKED.items()
    ]
    return f"""## Are the correlations coded correctly?

Friction is compared with the library `fluids`, on seeded random round tubes:

{table(["Model", "Flow", "Cases", "Largest difference"], peers)}

The libraries `fluids` and `ht` have none of `auto`'s members for h. So the values below, for R134a
in SI units, were worked out separately from the same formulas. They check the code, but not that
the formulas match the papers. To get the first row, type
`=HTC_COND("R134a","40 °C",300,0.5,"1 mm","kim-mudawar")`.

{table(["Case", "Worked", "condxl"], worked)}
"""
