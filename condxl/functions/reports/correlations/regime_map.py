"""Where each regime ends, in quality and in distance (Narain 2015, Figs. 7 and 10)."""

from typing import Any

from condxl.functions.reports.asking import warnings_of
from condxl.functions.reports.correlations.columns import Values, as_column, scaled, values_of
from condxl.functions.reports.correlations.reading import Case, Groups
from condxl.functions.reports.correlations.warning_lines import warn_briefly, write_in_full
from condxl.functions.reports.report import Report
from condxl.models.correlations.kim_mudawar import BOUNDARIES

# Multiples of the case's own mass flux and ΔT.
_FLUXES = [round(2 ** (step / 3), 6) for step in range(-6, 10)]
_DIFFERENCES = [round(2 ** (step / 4), 6) for step in range(-11, 5)]
_OWN = _FLUXES.index(1)
ROWS = len(_FLUXES)
_NARAIN_LENGTHS = {"narain_0g": "XA_0G", "narain_1g": "XA_1G"}
# The name of each curve, by its key in the items regimes.KEY_quality and the like.
KIM_MUDAWAR = {regime: regime.capitalize() for regime in BOUNDARIES}
NARAIN = {"narain_0g": "Narain, 0 g", "narain_1g": "Narain, 1 g"}


def write_regime_map(report: Report, case: Case) -> None:
    own_ends = _write_by_flow(report, case)
    _write_by_cooling(report, case, own_ends)
    for name, value in case.groups._asdict().items():
        report.figure(name, value)
    report.figure("narain_gap", case.gap, "m")
    report.column("regimes.case_re_in", [case.groups.re_in])
    report.column("regimes.case_quality", [case.quality])

    of_map = warnings_of("REGIME_QUALITY", *case.fluid.cells, case.mass_flux, case.diameter)
    of_narain = warnings_of("XA_1G", *case.groups)
    for name, subject, text, curves in (
        ("map_warnings", "the regime map", of_map, KIM_MUDAWAR),
        ("narain_warnings", "Narain's curves", of_narain, NARAIN),
    ):
        write_in_full(report, name, text)
        warn_briefly(report, text, subject=subject, sheet="Regimes")
        for key, label in curves.items():
            report.figure(f"{key}_legend", f"{label} *" if text else label)


def _write_by_flow(report: Report, case: Case) -> dict[str, float | None]:
    """Returns the quality at which each of Kim and Mudawar's regimes ends in the case itself."""
    fluxes = [case.mass_flux * factor for factor in _FLUXES]
    reynolds = [case.groups.re_in * factor for factor in _FLUXES]
    report.column("regimes.mass_flux", fluxes, "kg/m²s")
    report.column("regimes.re_in", reynolds, "on the gap")
    flux, groups = as_column(fluxes), case.groups._replace(re_in=as_column(reynolds))

    qualities, distances = {}, _narain_distances(case, groups)
    for regime in BOUNDARIES:
        ends = values_of("REGIME_QUALITY", *case.fluid.cells, flux, case.diameter, regime)
        qualities[regime] = ends
        distances[regime] = _distances(case, flux, as_column(ends), delta_t=case.delta_t)
    # Eq. 32 is for 0 g alone; Eq. 31 at the length of Eq. 27 is its counterpart.
    qualities["narain_0g"] = values_of("QUALITY_XA", *groups)
    on_earth = as_column(values_of("XA_1G", *groups))
    qualities["narain_1g"] = values_of("QUALITY_NARAIN_FIT", on_earth, *groups)
    for key in qualities:
        report.column(f"regimes.{key}_quality", qualities[key], "quality")
        report.column(f"regimes.{key}_distance", distances[key], "mm")
    report.figure("slug_onset_quality", qualities["transition"][_OWN])
    report.figure("slug_onset_distance", distances["transition"][_OWN], "mm")
    return {regime: qualities[regime][_OWN] for regime in BOUNDARIES}


def _write_by_cooling(report: Report, case: Case, own_ends: dict[str, float | None]) -> None:
    differences = [case.delta_t * factor for factor in _DIFFERENCES]
    jakob = [case.groups.ja_pr * factor for factor in _DIFFERENCES]
    report.column("regimes.delta_t", differences, "K")
    report.column("regimes.ja_pr", jakob)
    distances = _narain_distances(case, case.groups._replace(ja_pr=as_column(jakob)))
    for regime, end in own_ends.items():
        distances[regime] = _distances(case, case.mass_flux, end, delta_t=as_column(differences))
    for key, values in distances.items():
        report.column(f"regimes.{key}_distance_by_cooling", values, "mm")


def _distances(case: Case, mass_flux: Any, quality: Any, *, delta_t: Any) -> Values:
    """In mm, by Kim and Mudawar's own h."""
    point = (*case.fluid.cells, mass_flux, quality, case.diameter)
    return scaled(values_of("COND_LENGTH", *point, delta_t, "kim-mudawar", *case.setting), 1000)


def _narain_distances(case: Case, groups: Groups) -> dict[str, Values]:
    """In mm."""
    return {
        key: scaled(values_of(function, *groups), 1000 * case.gap)
        for key, function in _NARAIN_LENGTHS.items()
    }
