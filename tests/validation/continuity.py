"""How far `auto` moves when one input moves by 0.5 %, or the angle by 0.5°."""

import numpy as np

from condxl import udfs
from condxl.condenser import solve_cases
from condxl.functions.case_fields import read_case
from condxl.properties import find_fluid
from validation.markdown import table

FLUIDS = ("R134a", "FC-72", "Ammonia", "Water", "R290", "CO2", "R1233zd(E)")
_INPUTS = ("diameter", "mass_flux", "quality", "pressure", "angle", "acceleration")


def _random_inputs(fluid, count, *, fluxes, diameters, highest_reduced_pressure):
    random, line = np.random.default_rng(12), find_fluid(fluid)
    low, high = line.covered_pressures(("mu_l", "mu_g", "k_l", "sigma"))

    def spread(low, high):
        return np.exp(random.uniform(np.log(low), np.log(high), count))

    def often(usual, others):
        return np.where(random.random(count) < 0.5, usual, others)

    return {
        "diameter": spread(*diameters),
        "mass_flux": spread(*fluxes),
        "quality": random.uniform(0.05, 0.85, count),
        "pressure": spread(
            max(1.1 * low, 5e4), min(0.98 * high, highest_reduced_pressure * line.p_crit)
        ),
        "angle": often(0, random.uniform(-90, 90, count)),
        "acceleration": often(9.80665, spread(0.01, 40)),
    }


def _largest_steps(answers, inputs):
    before, steps = answers(inputs), {}
    for name in _INPUTS:
        moved = inputs[name] + 0.5 if name == "angle" else inputs[name] * 1.005
        for quantity, values in answers(inputs | {name: moved}).items():
            changes = np.abs(values / before[quantity] - 1)
            assert np.isfinite(changes).mean() > 0.7  # a condenser may be refused
            steps[quantity, name] = np.nanmax(changes)
    return steps


def local_steps(fluid, count, model="auto"):
    """The largest relative change, by quantity and input."""

    def answers(at):
        point = fluid, at["pressure"], at["mass_flux"], at["quality"], at["diameter"]
        setting = model, None, at["angle"], at["acceleration"]
        functions = {"h": udfs.HTC_COND, "friction": udfs.DPDZ_FRICTION}
        return {
            name: np.array(of(*point, *setting), float).ravel() for name, of in functions.items()
        }

    ranges = {"fluxes": (3, 2000), "diameters": (1e-4, 0.06), "highest_reduced_pressure": 0.9}
    return _largest_steps(answers, _random_inputs(fluid, count, **ranges))


def length_steps(fluid, count):
    """The same for tubes that are sized on a wall 10 K below saturation.

    One condenses from the quality to 0. The other condenses from 1 to the quality, and its length
    is taken for each watt, as 0.5 % on a quality of 0.85 takes 2.8 % off the duty itself.
    """

    def sized(at, inlet, target):
        walls = np.ravel(udfs.SAT_PROP(fluid, at["pressure"], "T_sat")) - 10
        fields = {name: at[name] for name in ("diameter", "mass_flux", "angle", "acceleration")}
        fields |= {"inlet_pressure": at["pressure"], "wall_temperature": walls}
        fields |= {"inlet_quality": inlet, "target_quality": target}
        rows = np.transpose(np.broadcast_arrays(*fields.values())).tolist()
        cases = [read_case([("fluid", fluid), *zip(fields, row, strict=True)]) for row in rows]
        length, duty, leaving = np.transpose(
            [
                [
                    getattr(result, name, np.nan)
                    for name in ("length", "heat_duty", "outlet_temperature")
                ]
                for result in solve_cases(cases)
            ]
        )
        # Toward a pinch the length grows without limit, whatever h does.
        return np.where(leaving - walls > 5, length, np.nan), duty

    def answers(at):
        return {
            "length, down to quality 0": sized(at, at["quality"], 0)[0],
            "length for a watt, from quality 1": np.divide(*sized(at, 1, at["quality"])),
        }

    fluxes = (3, 60) if fluid == "Water" else (20, 500)
    ranges = {"fluxes": fluxes, "diameters": (5e-4, 0.025), "highest_reduced_pressure": 0.8}
    return _largest_steps(answers, _random_inputs(fluid, count, **ranges))


def section():
    largest = {}
    for fluid in FLUIDS:
        for key, step in (local_steps(fluid, 40_000) | length_steps(fluid, 400)).items():
            largest[key] = max(step, largest.get(key, 0))
    rows = [
        [quantity, *(f"{100 * largest[quantity, name]:.1f} %" for name in _INPUTS)]
        for quantity in dict.fromkeys(quantity for quantity, _ in largest)
    ]
    return f"""## Does `auto` change smoothly?

The table gives the largest change in a result when one input moves by 0.5 %, or the angle by 0.5°,
in round tubes. For each of {len(FLUIDS)} fluids there are 40,000 seeded random points. They span
0.1 to 60 mm, 3 to 2000 kg/m²s, quality 0.05 to 0.85, and up to 0.9 of the critical pressure.

The lengths come from sizing 400 tubes for each fluid, leaving out any whose pressure drop takes it
over half way to a pinch. The last row is per watt, because the target quality also sets the duty:
moving a target of 0.85 changes the length by up to 3.5 %, of which 2.8 % is the change in duty.

{table(["Of", *_INPUTS], rows)}
"""
