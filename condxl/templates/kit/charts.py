"""Charts for templates."""

import itertools
from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.chart import Reference, ScatterChart, Series
from openpyxl.chart.data_source import NumDataSource, NumRef, StrRef
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.legend import Legend
from openpyxl.chart.marker import Marker
from openpyxl.chart.series import SeriesLabel
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText, Text
from openpyxl.chart.title import Title
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RegularTextRun,
)

from condxl.templates.kit.layout import ACCENT, INK

# Told apart in the common kinds of color blindness (after Okabe and Ito).
PALETTE = (ACCENT, "D55E00", "009E73", "CC79A7", "E69F00", "56B4E9", "7F7F7F", "000000")


class Curve(NamedTuple):
    """`name` is text, or the cell that holds it. A style is line, dashed, points or crosses."""

    name: str | Reference
    x: Reference
    y: Reference
    style: str = "line"
    color: str = ""
    uncertainty: Reference | None = None  # ± on y, as error bars


def curves_chart(
    title: str | Reference,
    x_title: str | Reference,
    y_title: str | Reference,
    curves: Sequence[Curve],
    digits: str = "General",
) -> ScatterChart:
    """With a legend if there are several curves. A cell that holds #N/A is left out."""
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.roundedCorners = _title(title, 12, bold=True), False
    chart.width, chart.height = 12.5, 7.5  # cm
    chart.legend = Legend(legendPos="b", overlay=False) if len(curves) > 1 else None
    for curve, color in zip(curves, itertools.cycle(PALETTE)):
        chart.series.append(series_of(curve, curve.color or color))
    for axis, label, pattern in (
        (chart.x_axis, x_title, "General"),
        (chart.y_axis, y_title, digits),
    ):
        axis.delete = False  # openpyxl's default hides the axis in Excel
        axis.title, axis.number_format = _title(label, 10, bold=False), pattern
        axis.numFmt.sourceLinked, axis.tickLblPos = False, "low"
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E1E5EA"))
    chart.x_axis.axPos, chart.x_axis.scaling.min = "b", 0
    return chart


def make_logarithmic(axis: Any) -> None:
    axis.scaling.logBase, axis.scaling.min = 10, None


def column_of(sheet: Any, column: int, first_row: int, rows: int) -> Reference:
    return Reference(sheet, column, first_row, column, first_row + rows - 1)


def series_of(curve: Curve, color: str) -> Any:
    series = Series(curve.y, curve.x)
    is_text = isinstance(curve.name, str)
    series.tx = SeriesLabel(v=curve.name) if is_text else SeriesLabel(StrRef(str(curve.name)))
    series.marker.symbol, series.smooth = "none", False
    series.graphicalProperties.line = LineProperties(solidFill=color, w=22225)
    if curve.style == "dashed":
        series.graphicalProperties.line = LineProperties(solidFill=color, w=15875, prstDash="dash")
    elif curve.style in ("points", "crosses"):
        # LibreOffice colors a marker by the line, and Excel by the marker's own fill.
        series.graphicalProperties = GraphicalProperties(solidFill=color)
        series.graphicalProperties.line = LineProperties(noFill=True)
        paint = GraphicalProperties(solidFill=color, ln=LineProperties(solidFill=color))
        series.marker = Marker("circle", size=5, spPr=paint)
        if curve.style == "crosses":  # Excel would draw a filled cross as a square
            outline = GraphicalProperties(noFill=True, ln=LineProperties(solidFill=color))
            series.marker = Marker("x", size=5, spPr=outline)
    if curve.uncertainty:
        plus, minus = (NumDataSource(NumRef(str(curve.uncertainty))) for _ in range(2))
        series.errBars = ErrorBars("y", "both", "cust", noEndCap=False, plus=plus, minus=minus)
    return series


def _title(text: str | Reference, points: int, *, bold: bool) -> Any:
    font = CharacterProperties(sz=points * 100, b=bold, solidFill=INK)
    if not isinstance(text, str):  # it follows a cell
        style = RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)])
        return Title(tx=Text(strRef=StrRef(str(text))), txPr=style, overlay=False)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, text)])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)
