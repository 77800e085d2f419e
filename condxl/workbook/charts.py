"""Charts for templates."""

from typing import Any

from openpyxl.chart import Reference, ScatterChart, Series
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

from condxl.workbook.layout import ACCENT, INK


def line_chart(
    title: str, x: tuple[str, Reference], y: tuple[str, Reference], digits: str
) -> ScatterChart:
    """One curve. `x` and `y` are each an axis title, with its unit, and the cells."""
    chart = ScatterChart(scatterStyle="lineMarker", varyColors=False)
    chart.title, chart.legend, chart.roundedCorners = _title(title, 12, bold=True), None, False
    chart.width, chart.height = 12.5, 7.5  # cm
    series = Series(y[1], x[1], title=title)
    series.marker.symbol, series.smooth = "none", False
    series.graphicalProperties.line = LineProperties(solidFill=ACCENT, w=22225)
    chart.series.append(series)
    for axis, label, pattern in ((chart.x_axis, x[0], "General"), (chart.y_axis, y[0], digits)):
        axis.delete = False  # openpyxl's default hides the axis in Excel
        axis.title, axis.number_format = _title(label, 10, bold=False), pattern
        axis.numFmt.sourceLinked = False
        axis.majorGridlines.spPr = GraphicalProperties(ln=LineProperties(solidFill="E1E5EA"))
    chart.x_axis.axPos, chart.x_axis.scaling.min, chart.x_axis.tickLblPos = "b", 0, "low"
    return chart


def _title(text: str, points: int, *, bold: bool) -> Any:
    font = CharacterProperties(sz=points * 100, b=bold, solidFill=INK)
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), r=[RegularTextRun(font, text)])
    return Title(tx=Text(rich=RichText(p=[paragraph])), overlay=False)
