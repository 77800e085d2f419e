"""The table along slug flow, and its charts (Liang 2017, Figs. 5, 11 and 14)."""

from typing import Any

from condxl.functions.reports.slug_flow.along import ROWS
from condxl.templates.kit.charts import Curve, curves_chart
from condxl.templates.kit.parts import Column, lay_out_charts, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.stretch_marks import mark_stretches, stretch_table

_POSITION = "Position from the inlet [mm]"
_LENGTHS = ("bubble", "slug", "cell")
_COLUMNS = (
    Column("Position", "position"),
    *(Column(f"{name.capitalize()} length", name) for name in _LENGTHS),
    Column("h", "htc"),
    Column("Equilibrium quality", "quality", "0.000"),
    Column("True quality", "true_quality", "0.000"),
    Column("Wall that the heat flux needs", "wall", "0.0"),
)
_ONLY_PLOTTED = ("x", "coolant", "ends", "width")


class Along:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        columns = (*(column.name for column in _COLUMNS), *_ONLY_PLOTTED)
        self._table = book.table("axial", columns, rows=ROWS)

    def lay_out_table(self) -> None:
        page = self._book.page("Axial", (15,) * (len(_COLUMNS) - 1) + (18,), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="Along slug flow",
            subtitle="From its onset to its end, or to the channel's if that is first.",
        )
        put_table(page, self._table, _COLUMNS, row=4, name="axial_table", heading_lines=2)
        page.sheet.freeze_panes = "A6"

    def channel_chart(self) -> Any:
        """The whole channel. Slug flow ends where the bubble is as short as the width."""
        x, y = (self._table.series(column, range(2)) for column in ("ends", "width"))
        width = Curve("Channel's width", x, y, style="dashed", color="7F7F7F")
        curves = (*self._lengths(), width)
        chart = curves_chart(
            "Bubbles and slugs along the channel", _POSITION, "Length [mm]", curves
        )
        mark_stretches(self._book, chart, stretch_table(self._book, "stretches"))
        chart.y_axis.scaling.min = 0
        return chart

    def lay_out_charts(self) -> None:
        htc = [self._curve("h", "htc")]
        qualities = self._curve("Equilibrium", "quality"), self._curve("True", "true_quality")
        temperatures = self._curve("Wall", "wall"), self._curve("Coolant", "coolant", "dashed")
        charts = (
            curves_chart("Bubbles, slugs and cells", _POSITION, "Length [mm]", self._lengths()),
            curves_chart("Heat transfer coefficient", _POSITION, "h [W/m²K]", htc, "#,##0"),
            curves_chart("Quality", _POSITION, "Quality", qualities),
            curves_chart(
                "Wall that the heat flux needs", _POSITION, "Temperature [°C]", temperatures
            ),
        )
        charts[1].y_axis.scaling.min = 0
        lay_out_charts(self._book, "Charts", "After Liang 2017, Figs. 11, 14 and 5.", charts)

    def _lengths(self) -> list[Curve]:
        return [self._curve(name.capitalize(), name) for name in _LENGTHS]

    def _curve(self, name: str, column: str, style: str = "line") -> Curve:
        return Curve(name, self._table.series("x"), self._table.series(column), style=style)
