"""The two tables along the channel, and their charts."""

from typing import Any

from condxl.functions.reports.shear_channel.solutions import STATIONS
from condxl.templates.kit.charts import Curve, curves_chart
from condxl.templates.kit.parts import Column, lay_out_charts, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.stretch_marks import mark_stretches, stretch_table

_NARAIN = (
    Column("Position", "position"),
    Column("Wall temperature", "wall_temperature", "0.00"),
    Column("Nusselt number", "nusselt"),
    Column("h", "htc"),
    Column("Film thickness", "film_thickness"),
    Column("Quality", "quality", "0.000"),
    Column("Heat flux", "heat_flux"),
)
_LAMINAR = (
    *_NARAIN,
    Column("Interfacial shear", "interfacial_shear"),
    Column("Pressure drop", "pressure_drop"),
)


class Along:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        self._narain = book.table("axial", [column.name for column in _NARAIN], rows=STATIONS)
        names = [*(column.name for column in _LAMINAR), "chart_position"]
        self._laminar = book.table("laminar", names, rows=STATIONS)

    def lay_out_tables(self) -> None:
        page = self._book.page("Axial", (18,) * len(_NARAIN), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="Along the channel, by Narain's correlations",
            subtitle="The table stops at the exit, or where annular flow ends.",
        )
        put_table(page, self._narain, _NARAIN, row=4, name="axial_table")
        page.sheet.freeze_panes = "A6"

        page = self._book.page("Laminar", (17,) * len(_LAMINAR), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="Along the channel, by the laminar solution",
            subtitle="A negative pressure drop is recovery, as the vapor slows. The warnings are "
            "on Summary.",
        )
        put_table(page, self._laminar, _LAMINAR, row=4, name="laminar_table", heading_lines=2)
        page.sheet.freeze_panes = "A6"

    def htc_chart(self) -> Any:
        chart = self._chart("h, and the end of annular flow", "h [W/m²K]", "htc")
        mark_stretches(self._book, chart, stretch_table(self._book, "regimes"))
        return chart

    def lay_out_charts(self) -> None:
        quality = self._chart("Quality", "Quality", "quality")
        quality.y_axis.scaling.max = 1
        charts = (
            self._chart("Heat transfer coefficient", "h [W/m²K]", "htc"),
            quality,
            self._chart("Film thickness", "Film thickness [mm]", "film_thickness"),
            self._chart("Heat flux", "Heat flux [kW/m²]", "heat_flux"),
        )
        lay_out_charts(self._book, "Charts", "Along the annular part of the channel.", charts)

    def _chart(self, title: str, y_title: str, column: str) -> Any:
        narain, laminar = self._narain, self._laminar
        curves = (
            Curve("Narain 2015", narain.series("position"), narain.series(column)),
            Curve("Laminar solution", laminar.series("chart_position"), laminar.series(column)),
        )
        chart = curves_chart(title, "Position [mm]", y_title, curves)
        chart.y_axis.scaling.min = 0
        return chart
