"""The laminar solution's section of docs/validation.md."""

import itertools

import numpy as np

from condxl.arrays import FloatArray, floats
from condxl.models.laminar.geometry import Geometry
from condxl.models.laminar.marching import Resolution
from condxl.models.shear import narain
from validation import laminar_exact as exact
from validation import laminar_fits as fits
from validation.markdown import percent, table

_UNSEEN_CASES, _UNSEEN_BEYOND = 200, 10


def section() -> str:
    parts = (_closed_forms, _conservation, _convergence, _trials, _map, _fast_form)
    opening = "## The laminar solution\n\n[The laminar solution](laminar.md) describes the method."
    return "\n\n".join([opening, *(part() for part in parts)]) + "\n"


def _closed_forms() -> str:
    gradients, profiles = zip(*map(exact.poiseuille_errors, Geometry), strict=True)
    errors = {
        "Nusselt's falling film, uniform wall: thickness": map(exact.falling_film_error, Geometry),
        "The same with uniform heat flux": (
            exact.falling_film_error(geometry, is_heat_flux=True) for geometry in Geometry
        ),
        "Dry Poiseuille flow: pressure gradient": gradients,
        "The same: velocity, over its peak": profiles,
    }
    rows = ([label, *map(percent, row)] for label, row in errors.items())
    return (
        "### Closed forms\n\n"
        + table(["Largest error", *(geometry.value for geometry in Geometry)], rows)
        + f"\n\nNear the inlet, the shear is within {percent(exact.blasius_error())} of Blasius's "
        f"without condensation, and\nthe film within {percent(exact.strong_suction_error())} of "
        "the limit of strong suction."
    )


def _conservation() -> str:
    rows = []
    for geometry in Geometry:
        cases = itertools.product((False, True), (0, -90))
        channels = (exact.balance_case(geometry, is_heat_flux=q, angle=at) for q, at in cases)
        worst = np.max([exact.imbalance(channel) for channel in channels], axis=0)
        rows.append([geometry.value, *map(percent, worst)])
    return (
        "### Conservation\n\n"
        "The cases are FC-72 on a wall with a tabulated temperature or heat flux, level and in\n"
        "downflow. The balances are integrated from the results, separately from the solver.\n\n"
        + table(["Largest imbalance", "Mass", "Energy", "Momentum"], rows)
    )


def _convergence() -> str:
    steps, errors = exact.step_convergence()
    orders = ["", *(f"{order:.1f}" for order in -np.diff(np.log(errors)) / np.diff(np.log(steps)))]
    nodes = (16, 24, 32, Resolution().vapor_nodes)
    _, across = exact.convergence([Resolution(vapor_nodes=n) for n in nodes], Resolution(12, 88))
    by_steps = zip((f"{n:.0f}" for n in steps), (f"{e:.0e}" for e in errors), orders, strict=True)
    return (
        "### Convergence\n\n"
        "The tables give the error in the condensate at the end of annular flow, against a much\n"
        "finer solution, for the case of Narain 2015, Fig. 7. The steps are of third order by\n"
        "design. The defaults are the first row of steps and the last row of nodes.\n\n"
        + table(["Steps", "Error", "Order"], by_steps)
        + "\n\n"
        + table(
            ["Nodes across the vapor", "Error"],
            ([str(n), f"{error:.0e}"] for n, error in zip(nodes, across, strict=True)),
        )
    )


def _trials() -> str:
    rows = []
    for trial in fits.TRIALS:
        ours = fits.solved_trial(trial)
        rows.append(
            [
                ", ".join(f"{group:g}" for group in trial.groups),
                *(f"{each.least_ratio:.2f} to {each.most_ratio:.2f}" for each in (trial, ours)),
                *(f"{each.end_quality:.2f}" for each in (trial, ours)),
                f"{100 * np.abs(floats(ours[1:]) / trial[1:] - 1).max():.1f} %",
            ]
        )
    headings = ["Re, Ja/Pr, ρ ratio, μ ratio", "Nu / Eq. 23: trial", "solver", "X: trial", "solver"]
    return (
        "### A separate solution\n\n"
        "The trial figures come from a marching program that is separate from this solver, and\n"
        "does not come with condxl. Nu is taken from 0.2 to 0.95 of the annular length (Narain\n"
        "2015, Eq. 26), with both a uniform and a developed inlet. X is the quality at that\n"
        "length.\n\n" + table([*headings, "Largest difference"], rows)
    )


def _map() -> str:
    reynolds, *others = ([f.low, (f.low * f.high) ** 0.5, f.high] for f in narain.FITTED)
    ja_prs, rho_ratios, mu_ratios = others

    def cells(rho_ratio: float, mu_ratio: float, ja_pr: float) -> tuple[str, str]:
        groups = narain.Groups(floats(reynolds)[:, None], *floats([ja_pr, rho_ratio, mu_ratio]))
        ratios, quality = fits.annular_flow(groups)
        fitted = narain.CONDENSED_FIT(narain.ANNULAR_LENGTH_0G(*groups), *groups)
        return _span(1 / ratios), _span(fitted / (1 - quality))

    rows = []
    for ratios in itertools.product(rho_ratios, mu_ratios):
        eq_23, eq_31 = zip(*(cells(*ratios, ja_pr) for ja_pr in ja_prs), strict=True)
        rows.append([*(f"{ratio:.3g}" for ratio in ratios), *eq_23, *eq_31])
    headings = [f"Eq. {eq}, Ja/Pr {ja_pr:.2g}" for eq in (23, 31) for ja_pr in ja_prs]
    return (
        "### Narain's Eqs. 23 and 31 over Table 2\n\n"
        "Each cell is the correlation's value divided by the solver's, so 1 means agreement. For\n"
        "Eq. 23 the value is Nu, from 0.2 to 0.95 of the annular length. For Eq. 31 it is the\n"
        "condensate, 1 − X, at that length. Each span covers Re from 800 to 23,000.\n\n"
        + table(["ρ ratio", "μ ratio", *headings], rows)
    )


def _span(values: FloatArray) -> str:
    return f"{values.min():.2f}–{values.max():.2f}"


def _fast_form() -> str:
    samples = {"Table 2, one-plate": fits.fast_errors_in_table_2(_UNSEEN_CASES)} | {
        f"Whole range, {geometry.value}": fits.fast_errors_in_whole_table(geometry, _UNSEEN_BEYOND)
        for geometry in Geometry
    }
    rows = (
        [label, str(len(errors)), *map(percent, errors.max(axis=0))]
        for label, errors in samples.items()
    )
    return (
        "### The tabulated solution\n\n"
        "The tables behind `NU_LAMINAR` and `QUALITY_LAMINAR` are compared with the solver on\n"
        "seeded random cases, none of which is a node of a table. Every step of the solver\n"
        "counts, from a thousandth of the length onward. For cases in Narain's Table 2, that\n"
        "length is the longer of Eqs. 26 and 27. The other cases run to the lowest tabulated\n"
        "quality.\n\n"
        + table(["Largest error", "Cases", "`NU_LAMINAR`", "1 − X", "Nu from the quality"], rows)
    )
