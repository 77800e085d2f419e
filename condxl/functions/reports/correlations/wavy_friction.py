"""The friction factor of a wavy interface, by each correlation (Mascarenhas 2015, Fig. 15)."""

from collections.abc import Mapping

from condxl.functions.reports.asking import warnings_of
from condxl.functions.reports.correlations.columns import Values, as_column, values_of
from condxl.functions.reports.correlations.form import WAVY_INPUTS
from condxl.functions.reports.correlations.warning_lines import warn_briefly, write_in_full
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report
from condxl.models.wavy.mascarenhas import FRICTIONS, TESTED_GAS, TRANSITION

_LAMINAR = (TESTED_GAS.low, 500.0, 700.0, 1000.0, 1400.0, TRANSITION - 1)
_TURBULENT_STEPS = 15
ROWS = len(_LAMINAR) + _TURBULENT_STEPS + 1


def write_wavy_friction(report: Report, entries: Entries, faults: Mapping[str, str]) -> str:
    """Returns its warning, if it has one."""
    film, steepness, water, highest = (entries[entry.name] for entry in WAVY_INPUTS)
    turbulent: Values = [
        highest and TRANSITION * (highest / TRANSITION) ** (step / _TURBULENT_STEPS)
        for step in range(_TURBULENT_STEPS + 1)
    ]
    reynolds = [*_LAMINAR, *turbulent]
    report.column("wavy.re_g", reynolds)
    for name, model in FRICTIONS.items():
        factors: Values = [None] * ROWS
        if None not in (film, steepness, water):  # one that is at fault must not take its default
            factors = values_of("WAVY_FRICTION", as_column(reynolds), film, name, steepness, water)
        report.column(f"wavy.{name}", factors, model.equation.replace(" and", ","))

    text = " ".join(faults[entry.name] for entry in WAVY_INPUTS if entry.name in faults)
    # At the highest Re the sublayer is thinnest, so a film inside it there is inside it everywhere.
    text = text or warnings_of("WAVY_FRICTION", highest, film, "mascarenhas", steepness, water)
    write_in_full(report, "wavy_warnings", text, if_none="No warnings.")
    warn_briefly(report, text, subject="the wavy interface", sheet="Wavy interface")
    return text and f"Wavy interface: {text}"
