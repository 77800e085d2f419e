"""The separated flow model against closed forms, conservation, and O'Neill's rig."""

from dataclasses import replace

import numpy as np
from benchmarks.nested_film import film_along
from helpers import as_range

from condxl import udfs
from condxl.arrays import floats
from condxl.models.flow import Flow
from condxl.models.gravity import film
from condxl.models.gravity.film_section import Closure
from condxl.models.wavy import mascarenhas
from condxl.properties import find_fluid
from validation.markdown import percent, table

DIAMETER, LENGTH = 0.01189, 0.8077
HORIZONTAL = ("FC-72", 145.1e3, 424.4, 0.49, DIAMETER, 65e3)
UPFLOW = ("FC-72", 151.6e3, 424.3, 0.46, DIAMETER, 68e3)
ANGLES = {"horizontal": 0, "downflow": -90, "upflow": 90}
_OIL = {"rho_l": 900, "rho_g": 1, "mu_l": 0.05, "mu_g": 1e-5, "k_l": 0.1, "cp_l": 2e3, "h_fg": 3e5}
_COLUMNS = ("position", "quality", *film.Film._fields[:-1])


def _oil(mass_flux, quality, diameter, result, angle=0):
    return udfs.FILM_RESULT(as_range(_OIL), None, mass_flux, quality, diameter, 0, result, angle)


def falling_film_error():
    """A film too slow for eddies, under nearly still vapor, in a tube so wide that it is flat."""
    load = 0.02 * (1 - 1e-3) * 1.0 / 4
    exact = (3 * _OIL["mu_l"] * load / (900 * 899 * 9.80665)) ** (1 / 3)
    thickness, htc = (_oil(0.02, 1e-3, 1.0, result, -90) for result in ("thickness", "htc"))
    return max(abs(thickness / exact - 1), abs(htc * exact / _OIL["k_l"] - 1))


def couette_error():
    """A thin film under laminar vapor, whose shear is Poiseuille's."""
    flux, x, diameter = 1.0, 1 - 1e-5, 0.01
    shear = 8 * _OIL["mu_g"] * flux * x / _OIL["rho_g"] / diameter
    exact = (2 * _OIL["mu_l"] * flux * (1 - x) * diameter / 4 / (_OIL["rho_l"] * shear)) ** 0.5
    thickness, speed = (_oil(flux, x, diameter, name) for name in ("thickness", "interface_speed"))
    return max(abs(thickness / exact - 1), abs(speed / (shear * exact / _OIL["mu_l"]) - 1))


def profile(mass_flux, angle, interface="smooth", stations=200, heat_flux=65e3):
    rows = udfs.FILM_PROFILE(
        "FC-72",
        145.1e3,
        mass_flux,
        1,
        DIAMETER,
        LENGTH,
        heat_flux,
        angle,
        None,
        interface,
        stations=stations,
    )
    return dict(zip(_COLUMNS, np.array(rows).T, strict=True))


def mass_error(angle):
    """The velocity profile, integrated afresh, against the liquid that there is."""
    heights = np.linspace(0, 1, 2001)
    speeds = np.array(udfs.FILM_VELOCITY(*HORIZONTAL, heights, angle, None, "wallis"))[0]
    y = heights * udfs.FILM_RESULT(*HORIZONTAL, "thickness", angle, None, "wallis")
    carried = udfs.SAT_PROP(*HORIZONTAL[:2], "rho_l") * np.trapezoid(
        speeds * np.pi * (DIAMETER - 2 * y), y
    )
    return abs(carried / (424.4 * 0.51 * np.pi * DIAMETER**2 / 4) - 1)


def momentum_error(angle):
    """Film and core together, from a tenth of the tube to its end, over the wall's force."""
    along = {name: values[19:] for name, values in profile(424.4, angle, "wallis").items()}
    rho_l, rho_g = (udfs.SAT_PROP(*HORIZONTAL[:2], label) for label in ("rho_l", "rho_g"))
    whole, core = (
        np.pi / 4 * across**2 for across in (DIAMETER, DIAMETER - 2 * along["thickness"])
    )
    weight = (rho_g * core + rho_l * (whole - core)) * 9.80665 * np.sin(np.radians(angle))
    wall = along["wall_shear"] * np.pi * DIAMETER
    pushed = np.trapezoid(along["pressure_gradient"] * whole - wall - weight, along["position"])
    momentum = rho_g * along["vapor_speed"] ** 2 * core  # the model leaves out the film's own
    return abs(pushed - (momentum[-1] - momentum[0])) / np.trapezoid(wall, along["position"])


def grid_change(angle):
    """With twice the points across the film, and twice the stations."""
    state = find_fluid("FC-72").at_pressure(floats(145.1e3))
    flow = Flow(state, floats(424.4), np.linspace(0.99, 0.49, 20), floats(DIAMETER))
    flow, closure = (
        replace(flow, angle=floats(angle), heat_flux=floats(65e3)),
        Closure(mascarenhas.FRICTIONS["wallis"]),
    )
    usual, finer = (
        floats(film.solve_film(flow, c)[:8]) for c in (closure, replace(closure, points=64))
    )
    few, many = (profile(424.4, angle, "wallis", stations)["htc"] for stations in (40, 80))
    return max(np.abs(finer / usual - 1).max(), np.abs(many[1::2] / few - 1).max())


def marching_difference():
    """From a march that carries the core's area from each station to the next."""
    fluid = {label: udfs.SAT_PROP(*HORIZONTAL[:2], label) for label in _OIL}
    ours = profile(424.4, 0, stations=60)
    peer = film_along(fluid, 424.4, DIAMETER, 65e3, ours["quality"])
    return np.abs(np.column_stack([ours["thickness"], ours["htc"]]) / peer[:, [0, 2]] - 1).max()


def difference_near_flooding():
    """From that march in upflow, down to quality 0.48, where little wall shear is left."""
    fluid = {label: udfs.SAT_PROP(*UPFLOW[:2], label) for label in _OIL}
    qualities = np.linspace(0.995, 0.48, 300)
    peer = film_along(fluid, UPFLOW[2], *UPFLOW[4:], qualities, 9.80665)[:, 0]
    ours = udfs.FILM_RESULT(*UPFLOW[:3], qualities, *UPFLOW[4:], "thickness", 90)[0]
    return np.abs(np.array(ours) / peer - 1).max()


def mean_htcs(mass_flux):
    """By orientation, with the heat flux that leaves the same exit quality."""
    heat_flux = 65e3 * mass_flux / 424.4
    return {
        name: profile(mass_flux, angle, "wallis", 40, heat_flux)["htc"].mean()
        for name, angle in ANGLES.items()
    }


def flooding_flux(interface):
    """The highest mass flux, to 1 kg/m²s, that floods at the upflow point's exit and heat flux."""
    fluxes = np.arange(60.0, 700)
    films = udfs.FILM_RESULT(*UPFLOW[:2], fluxes, *UPFLOW[3:], "thickness", 90, None, interface)[0]
    return fluxes[[isinstance(value, str) for value in films]].max()


def least_rising_flux():
    """For the paper's tube and heat flux, in which a faster flow also leaves drier."""
    fluxes = np.arange(410.0, 480, 2)
    endings = udfs.FILM_FLOODING(*UPFLOW[:2], fluxes, 1, DIAMETER, LENGTH, UPFLOW[5], 90)[0]
    return fluxes[endings.index("co-current")]


def section():
    checks = [
        ["Nusselt's falling film: thickness and h", percent(falling_film_error())],
        ["Laminar Couette flow: thickness and interface speed", percent(couette_error())],
        *(
            [f"{label}, worst orientation", percent(max(map(error, ANGLES.values())))]
            for label, error in (
                ("Mass", mass_error),
                ("Momentum", momentum_error),
                ("Grids doubled", grid_change),
            )
        ),
        ["A separate station-by-station march: thickness and h", percent(marching_difference())],
        ["The same in upflow, almost to flooding: thickness", percent(difference_near_flooding())],
    ]
    trends = []
    for flux in (271.76, 348.7, 462.59, 576.65):
        means = mean_htcs(flux)
        ratio = means["downflow"] / means["upflow"]
        trends.append([f"{flux:g}", *(f"{htc:.0f}" for htc in means.values()), f"{ratio:.3f}"])
    flooding = [[name, f"{flooding_flux(name):.0f}"] for name in mascarenhas.FRICTIONS]
    place = udfs.FILM_FLOODING(*UPFLOW[:3], 1, DIAMETER, LENGTH, UPFLOW[5], 90)
    return f"""## Is the film model solved correctly?

O'Neill's film model is compared with exact solutions, with conservation laws and with a separate
program:

{table(["Check", "Largest error"], checks)}

On O'Neill's tube, with Wallis's wavy interface and an exit quality of 0.49, the mean h in W/m²K
has the paper's trends: it is highest in downflow, and the orientations draw together as G rises.

{table(["G, kg/m²s", *ANGLES, "Down over up"], trends)}

At the exit of the paper's upflow test (FC-72, 151.6 kPa, quality 0.46, 68 kW/m²), the film floods
at any mass flux up to the following:

{table(["Interface", "G, kg/m²s"], flooding)}

With a smooth interface, the paper's model converged at that test's G = 424, and failed at lower
fluxes. At 424, condxl gives "{place}" in the {LENGTH} m tube, and the film
reaches the exit from G = {least_rising_flux():.0f}. So the two limits are within a few percent.
The experiment was already independent of gravity at 424, which suggests that a smooth interface has
too little shear. At these Reynolds numbers `wongwises` (Mascarenhas 2015, Eq. 23d) gives less
friction than a smooth wall, so it counts as smooth.
"""
