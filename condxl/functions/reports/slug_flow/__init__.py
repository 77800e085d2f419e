"""The report of slug flow in one square channel, after Liang, Mascarenhas and Mudawar 2017."""

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import write_sources
from condxl.functions.reports.report import Report
from condxl.functions.reports.slug_flow.along import slugs_in, write_along
from condxl.functions.reports.slug_flow.brief import write_brief
from condxl.functions.reports.slug_flow.form import FORM
from condxl.functions.reports.slug_flow.reading import read_the_channel
from condxl.functions.reports.slug_flow.results import write_pressure_drop, write_results
from condxl.functions.reports.slug_flow.verdicts import write_verdicts

__all__ = ["FORM", "write"]


def write(entries: Entries, report: Report) -> None:
    channel = read_the_channel(entries)
    slugs = slugs_in(channel)
    write_brief(report, entries, channel)
    write_results(report, channel, slugs)
    pressure_drop = write_pressure_drop(report, channel)
    write_along(report, channel, slugs)
    write_verdicts(report, channel, slugs, pressure_drop=pressure_drop)
    write_sources(report, channel.fluid.fluid, ("rho_l", "mu_l", "mu_g", "k_l", "sigma", "h_fg"))
