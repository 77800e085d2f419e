"""Whether gravity matters to the case itself, the mass flux that ends that, and flooding."""

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, value_of, warnings_of
from condxl.functions.reports.gravity_independence.tube import FLOODED, MARGINS, Tube, load_of
from condxl.functions.reports.report import Report
from condxl.functions.reports.wording import rounded

_MARGINAL = 0.05  # the thresholds come from one tube, so nearer than this decides nothing
_UNSAFE = (
    "The printed threshold for gravity along the flow passes upflow well below the mass flux that "
    "the paper measured. Do not size hardware by it."
)
_TRUST = (
    "There is no error band. The thresholds rest on two measured points, for FC-72 in one 11.89 mm "
    "tube on Earth, and are checked against no others. For another fluid, bore or gravity the "
    "answer is a prediction. Flooding is compared with no measurement."
)


def write_answer(report: Report, tube: Tube) -> None:
    cells = tube.least_flux_cells(angle=tube.angle, acceleration=tube.acceleration)
    least = value_of("GRAV_GMIN", *cells)
    margins = _write_loads(report, tube)
    is_independent = len(margins) == len(MARGINS) and min(margins) >= 0
    report.figure("least_mass_flux", least, "kg/m²s")
    report.figure("is_independent", is_independent)
    report.figure("independent", "yes" if is_independent else "no")
    report.remark("Accuracy", _TRUST)

    floods = _write_flooding(report, tube)
    _warn_of_the_criteria(report, tube, margins)
    words = _answer(tube, least=least, is_independent=is_independent)
    report.verdict(words + " The film model floods." * floods, is_good=is_independent)


def _write_loads(report: Report, tube: Tube) -> list[float]:
    """Returns the margins of those criteria whose film does not flood."""
    margins, cells = [], tube.criteria_cells(angle=tube.angle)
    for direction, function in MARGINS.items():
        margin = attempt(function, *cells)
        if load_of(margin) != FLOODED:  # that is an answer, but no other refusal is
            margins.append(value_of(function, *cells) if isinstance(margin, CellError) else margin)
        report.figure(f"margin_{direction}", margin)
        report.figure(f"load_{direction}", load_of(margin), "× its limit")
    return margins


def _answer(tube: Tube, *, least: float, is_independent: bool) -> str:
    """Rounded toward the safe side."""
    where = "in every orientation" if tube.angle is None else "at this angle"
    needed, given = rounded(least, "up"), rounded(tube.mass_flux, "down")
    if not is_independent:
        return (
            f"Gravity affects heat transfer. To be free of it {where}, the flow needs "
            f"{needed} kg/m²s; it has {given}."
        )
    # Not "down to": just below the friction factor's jump, a flow under the least can pass.
    others = f"any from {needed} up" if least else "any other"
    return (
        f"Heat transfer is independent of gravity {where}. The flow has {given} kg/m²s, and "
        f"{others} would do."
    )


def _write_flooding(report: Report, tube: Tube) -> bool:
    """Without an angle, the case includes upflow."""
    state = attempt(
        "FILM_FLOODING", *tube.film_cells(angle=90.0 if tube.angle is None else tube.angle)
    )
    floods = bool(state.startswith(FLOODED))
    where = "In upflow" if tube.angle is None else "At this angle"
    words = (
        f"{where}, with the {tube.interface} interface: {state}. The film is not carried on from "
        "there."
    )
    report.warn(words * floods, name="flooding_warnings")
    return floods


def _warn_of_the_criteria(report: Report, tube: Tube, margins: list[float]) -> None:
    is_flooded = len(margins) < len(MARGINS)
    is_marginal = not is_flooded and 0 <= min(margins) < _MARGINAL
    report.warn(
        _UNSAFE * (tube.method == "printed"),
        "The film that they rest on floods." * is_flooded,
        f"It passes by under {_MARGINAL:.0%}, on thresholds from one FC-72 tube." * is_marginal,
        warnings_of("GRAV_INDEP", *tube.criteria_cells(angle=tube.angle)),
        subject="The criteria",
        name="warnings",
    )
