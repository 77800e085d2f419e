"""A condenser's figures, its orientations, the correlations' spread, and their sources."""

from collections.abc import Mapping

from condxl.condenser import Case, Result
from condxl.condenser.diagnosis.stretches import REGIMES
from condxl.condenser.figures import FIGURES, NOTES, VARIANT_FIGURES
from condxl.condenser.inside.model_choice import LAMINAR, LIANG
from condxl.condenser.reporting.band import BANDED
from condxl.functions.reports.condenser.shown_units import ShownUnits
from condxl.functions.reports.fluid import write_sources
from condxl.functions.reports.report import Report
from condxl.models.correlations.heat_transfer import HTC_MODELS
from condxl.models.correlations.pressure_gradient import FRICTION_MODELS

_KINDS = {
    "length": "length",
    "heat_duty": "power",
    "outlet_quality": "",
    "outlet_subcooling": "difference",
    "mean_htc": "htc",
    "mass_flux": "mass_flux",
    **{f"{of}_temperature": "temperature" for of in ("outlet", "coolant_outlet", "saturation")},
    **{f"{end}_pressure": "pressure" for end in ("inlet", "outlet")},
    **{
        f"{by}_drop": "drop" for by in ("pressure", "friction", "acceleration", "gravity", "plenum")
    },
    **{f"{regime}_length": "length" for regime in REGIMES},
    "annular_end": "length",
}
_BAND_KINDS = {f"{name}_{end}": _KINDS[name] for name in BANDED for end in ("low", "high")}
_HTC_SOURCES = {name: model.source for name, model in HTC_MODELS.items()} | {
    LIANG: "Liang 2017, Eqs. 26 to 28 and 34 to 38",
    LAMINAR: "condxl's laminar solution of the problem of Narain 2015",
}
_FRICTION_SOURCES = {name: model.source for name, model in FRICTION_MODELS.items()}


def write_results(report: Report, case: Case, result: Result, units: ShownUnits) -> None:
    figures = FIGURES | VARIANT_FIGURES | NOTES
    for name, kind in (_KINDS | _BAND_KINDS).items():
        report.figure(
            f"result_{name}", units.value(figures[name].of(result), kind), units.unit(kind)
        )
    for name in ("htc_models", "htc_weights", "friction_models", "friction_weights"):
        report.sentence(f"result_{name}", figures[name].of(result))
    report.figure("sought", "Duty" if case.length else "Length")
    _orientations(report, result, units, kind=_KINDS[case.sought])
    _spread(report, result, units, kind=_KINDS[case.sought])
    report.sentence("htc_sources", _cited(_HTC_SOURCES, result.htc_weights))
    report.sentence("friction_sources", _cited(_FRICTION_SOURCES, result.friction_weights))
    write_sources(report, case.fluid, ("rho_l", "mu_l", "mu_g", "k_l", "k_g", "sigma"))
    coolant = f"{case.coolant}, from the fluid tables or CoolProp." if case.coolant else "None."
    report.sentence("coolant_source", coolant)


def _orientations(report: Report, result: Result, units: ShownUnits, *, kind: str) -> None:
    entries = result.orientations
    report.column("orientations.name", (entry.name.capitalize() for entry in entries))
    values = (units.value(entry.value, kind) for entry in entries)
    report.column("orientations.value", values, units.unit(kind))
    changes = (entry.change and round(entry.change, 3) for entry in entries)
    report.column("orientations.change", changes)
    report.column("orientations.note", (entry.note for entry in entries))


def _spread(report: Report, result: Result, units: ShownUnits, *, kind: str) -> None:
    entries = result.spread.alternatives
    report.column("spread.model", (entry.model for entry in entries))
    values = (units.value(entry.value, kind) for entry in entries)
    report.column("spread.value", values, units.unit(kind))
    report.column("spread.standing", (entry.standing for entry in entries))
    report.column("spread.note", (entry.note for entry in entries))


def _cited(sources: Mapping[str, str], weights: Mapping[str, float]) -> str:
    used = (sources[name].partition(", through")[0] for name in weights)
    return " ".join(f"{source}." for source in used) or "There is no two-phase flow."
