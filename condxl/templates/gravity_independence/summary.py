"""The Summary sheet: whether gravity matters, at which angles, and the mass flux that ends it."""

from typing import Any

from condxl.functions.reports.gravity_independence.angles import ROWS
from condxl.templates.gravity_independence.criteria import angle_chart
from condxl.templates.kit.charts import Curve
from condxl.templates.kit.parts import Figure
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.summary_sheet import lay_out_summary

_FLUX = "#,##0.0"  # a digit more than the verdict, which rounds up
_ANSWER = (
    Figure("Independent of gravity", "independent", "General"),
    Figure("Least mass flux for that", "least_mass_flux", _FLUX),
    Figure("Gravity along the flow", "load_along"),
    Figure("Gravity across the flow", "load_across"),
    Figure("Least for all angles, on Earth", "least_mass_flux_earth", _FLUX),
    Figure("… on Mars", "least_mass_flux_mars", _FLUX),
    Figure("… on the Moon", "least_mass_flux_moon", _FLUX),
    Figure("Heat rejected", "heat_duty"),
    Figure("Heat flux", "heat_flux"),
    Figure("Saturation temperature", "t_sat", "0.0"),
)
_BRIEF = ("fluid", "tube", "flow", "gravity", "criteria", "interface")


def lay_out_answer(book: ReportBook) -> None:
    lay_out_summary(
        book,
        title="Gravity independence",
        source="By the criteria of O'Neill et al. 2017, at the exit. Change the case on Inputs.",
        figures=_ANSWER,
        brief=_BRIEF,
        chart=_chart(book),
    )
    book.name_unseen(
        figures=("is_independent", "margin_along", "margin_across", "wall_flux"),
        sentences=("free_angles", "flooding_warnings", "warnings", "film_warnings"),
    )


def _chart(book: ReportBook) -> Any:
    columns = ("angle", "along", "across", "limit", "matters", "case_angle", "case_load")
    table = book.table("angles", columns, rows=ROWS)
    angles = table.series("angle")
    x, y = (table.series(column, range(1)) for column in ("case_angle", "case_load"))
    curves = (
        Curve("Along the flow", angles, table.series("along")),
        Curve("Across the flow", angles, table.series("across"), color="56B4E9"),
        Curve("Limit", angles, table.series("limit"), style="dashed", color="000000"),
        # Points, because Excel would draw a line straight across the angles that pass.
        Curve("Gravity matters", angles, table.series("matters"), style="points", color="D55E00"),
        Curve(book.label(book.figure("case_point")), x, y, style="points", color="000000"),
    )
    chart = angle_chart("Gravity matters where a curve is above the limit", curves)
    chart.series[-1].marker.symbol, chart.series[-1].marker.size = "diamond", 10
    return chart
