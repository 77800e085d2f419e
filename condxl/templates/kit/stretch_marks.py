"""Named stretches of a channel, such as its regimes, marked above a chart's curves."""

from typing import Any

from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from condxl.functions.reports.stretches import MOST_STRETCHES, POINTS_OF_A_STRETCH
from condxl.templates.kit.charts import Curve, series_of
from condxl.templates.kit.layout import INK
from condxl.templates.kit.report_book import ReportBook, Table

_BAR_COLORS = ("8FA9C4", "D3DDE8")
_NOTHING_SHOWN = dict.fromkeys(
    ("showLegendKey", "showVal", "showCatName", "showSerName", "showPercent", "showBubbleSize"),
    False,
)


def stretch_table(book: ReportBook, name: str) -> Table:
    """Of what `write_stretches` puts in the report."""
    columns = ("x", "y", "name", "edge_x", "edge_y", "room")
    return book.table(name, columns, rows=MOST_STRETCHES * POINTS_OF_A_STRETCH)


def mark_stretches(book: ReportBook, chart: Any, table: Table) -> None:
    curves = len(chart.series)
    edges = Curve("Boundaries", table.series("edge_x"), table.series("edge_y"))
    _add(chart, edges, LineProperties(solidFill="9AA3AC", w=6350))
    room = Curve("Room", table.series("x", range(1)), table.series("room", range(1)))
    _add(chart, room, LineProperties(noFill=True))
    for number in range(MOST_STRETCHES):
        rows = range(number * POINTS_OF_A_STRETCH, (number + 1) * POINTS_OF_A_STRETCH)
        name = book.label(table.cell("name", rows.start))
        bar = Curve(name, table.series("x", rows), table.series("y", rows))
        series = _add(
            chart, bar, LineProperties(solidFill=_BAR_COLORS[number % 2], w=63500, cap="flat")
        )
        # Above and below in turn, so that the names of short neighbors do not collide.
        series.dLbls = _name_at_the_middle(position="tb"[number % 2])
    if chart.legend:
        unlisted = range(curves, len(chart.series))
        chart.legend.legendEntry = [LegendEntry(idx=index, delete=True) for index in unlisted]


def _add(chart: Any, curve: Curve, line: Any) -> Any:
    series = series_of(curve, INK)
    series.graphicalProperties.line = line
    chart.series.append(series)
    return series


def _name_at_the_middle(*, position: str) -> Any:
    font = CharacterProperties(sz=900, solidFill=INK)
    text = RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)])
    shown = _NOTHING_SHOWN | {"showSerName": True}
    return DataLabelList([DataLabel(idx=1, dLblPos=position, txPr=text, **shown)], **_NOTHING_SHOWN)
