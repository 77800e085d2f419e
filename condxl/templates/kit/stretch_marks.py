"""Named stretches of a channel, such as its regimes, marked above a chart's curves."""

from typing import Any

from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.text import RichText
from openpyxl.drawing.line import LineProperties
from openpyxl.drawing.text import CharacterProperties, Paragraph, ParagraphProperties

from condxl.functions.reports.stretches import MARK_ROWS, MOST_STRETCHES
from condxl.templates.kit.charts import Curve, series_of
from condxl.templates.kit.layout import INK
from condxl.templates.kit.report_book import ReportBook, Table

_NOTHING_SHOWN = dict.fromkeys(
    ("showLegendKey", "showVal", "showCatName", "showSerName", "showPercent", "showBubbleSize"),
    False,
)


def stretch_table(book: ReportBook, name: str) -> Table:
    """Of what `write_stretches` puts in the report."""
    columns = ("name", "name_x", "name_y", "edge_x", "edge_y", "bar_x", "bar_y")
    return book.table(name, columns, rows=MARK_ROWS)


def mark_stretches(book: ReportBook, chart: Any, table: Table) -> None:
    def points(name: Any, part: str, rows: range | None = None) -> Curve:
        return Curve(name, table.series(f"{part}_x", rows), table.series(f"{part}_y", rows))

    curves, unseen = len(chart.series), LineProperties(noFill=True)
    chart.x_axis.majorGridlines = None  # they would pass for boundaries
    _add(chart, points("Boundaries", "edge"), LineProperties(solidFill="7F93A8", w=9525))
    _add(chart, points("Bar", "bar", range(2)), LineProperties(solidFill="7F93A8", w=28575))
    _add(chart, points("Room", "bar", range(2, 3)), unseen)
    for number in range(MOST_STRETCHES):
        name = book.label(table.cell("name", number))
        series = _add(chart, points(name, "name", range(number, number + 1)), unseen)
        series.dLbls = _its_name(position="tb"[number % 2])
    if chart.legend:
        unlisted = range(curves, len(chart.series))
        chart.legend.legendEntry = [LegendEntry(idx=index, delete=True) for index in unlisted]


def _add(chart: Any, curve: Curve, line: Any) -> Any:
    series = series_of(curve, INK)
    series.graphicalProperties.line = line
    chart.series.append(series)
    return series


def _its_name(*, position: str) -> Any:
    font = CharacterProperties(sz=900, solidFill=INK)
    text = RichText(p=[Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)])
    shown = _NOTHING_SHOWN | {"showSerName": True}
    return DataLabelList([DataLabel(idx=0, dLblPos=position, txPr=text, **shown)], **_NOTHING_SHOWN)
