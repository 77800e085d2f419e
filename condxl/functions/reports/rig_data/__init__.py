"""The report of a test: from two planes of thermocouples to measured h, beside the models."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import write_sources
from condxl.functions.reports.report import Report
from condxl.functions.reports.rig_data.answer import write_answer
from condxl.functions.reports.rig_data.brief import write_brief
from condxl.functions.reports.rig_data.form import FORM, MODEL_INPUTS
from condxl.functions.reports.rig_data.reading import read_the_rig
from condxl.functions.reports.rig_data.scores import score_models, write_labels, write_scores
from condxl.functions.reports.rig_data.stations import reduce_readings, write_stations

__all__ = ["FORM", "write"]


def write(entries: Entries, report: Report) -> None:
    write_labels(report, entries)
    report.keep()
    # Measured h owes nothing to the models, or to the angle that they are given.
    entries.serve_side_results("angle", *MODEL_INPUTS)
    rig = read_the_rig(entries)
    reduction = reduce_readings(entries, rig)
    scores = score_models(entries, rig, reduction.with_htc)
    write_answer(report, entries, rig, reduction, scores)
    write_scores(report, scores, stations=len(reduction.with_htc))
    write_stations(report, entries, reduction, [score.htcs for score in scores])
    write_brief(report, entries, rig)
    write_sources(
        report, rig.fluid.fluid, ("h_fg", "cp_l", "rho_l", "mu_l", "mu_g", "k_l", "sigma")
    )
