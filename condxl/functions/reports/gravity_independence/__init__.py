"""The report of whether gravity matters in one round tube, after O'Neill et al. 2017."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import write_sources
from condxl.functions.reports.gravity_independence.angles import write_angles
from condxl.functions.reports.gravity_independence.brief import write_brief
from condxl.functions.reports.gravity_independence.criteria import write_criteria
from condxl.functions.reports.gravity_independence.forces import write_forces
from condxl.functions.reports.gravity_independence.form import FORM, MULTIPLES
from condxl.functions.reports.gravity_independence.tube import read_the_tube
from condxl.functions.reports.gravity_independence.verdicts import write_answer
from condxl.functions.reports.report import Report

__all__ = ["FORM", "write"]


def write(entries: Entries, report: Report) -> None:
    tube = read_the_tube(entries)
    write_brief(report, entries, tube)
    write_angles(report, tube)
    write_answer(report, tube)
    write_criteria(report, tube, multiples=[entries[name] for name in MULTIPLES])
    write_forces(report, tube)
    write_sources(report, tube.fluid.fluid, ("rho_l", "mu_l", "mu_g", "k_l", "sigma"))
