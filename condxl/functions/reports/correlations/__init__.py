"""The report that sets the correlations side by side, at one point and along a channel."""

from condxl.functions.reports.correlations.answer import write_answer, write_brief
from condxl.functions.reports.correlations.comparison import write_comparison
from condxl.functions.reports.correlations.curves import write_band, write_curves
from condxl.functions.reports.correlations.form import FORM
from condxl.functions.reports.correlations.reading import read_the_case
from condxl.functions.reports.correlations.regime_map import write_regime_map
from condxl.functions.reports.correlations.wavy_friction import write_wavy_friction
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import write_sources
from condxl.functions.reports.report import Report

__all__ = ["FORM", "write"]


def write(entries: Entries, report: Report) -> None:
    case = read_the_case(entries)
    faults = {name: str(fault) for name, fault in entries.side_faults.items()}
    write_brief(report, entries, case)
    # Warnings are listed in the order of writing, so the answer's come first.
    write_answer(report, case, write_comparison(report, case))
    write_band(report, case)
    no_curves = write_curves(report, entries, case, faults)
    wavy = write_wavy_friction(report, entries, faults)
    write_regime_map(report, case)
    report.sentence("chart_warnings", " ".join(filter(None, (no_curves, wavy))) or "None.")
    write_sources(report, case.fluid.fluid, ("rho_l", "mu_l", "mu_g", "k_l", "sigma"))
