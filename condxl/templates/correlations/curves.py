"""h against quality, and quality against distance, by model (Narain 2015, Fig. 8)."""

from typing import Any

from openpyxl.chart.legend import LegendEntry

from condxl.functions.reports.correlations.curves import CHOSEN, LAMINAR, NARAIN, QUALITIES
from condxl.templates.kit.charts import Curve, curves_chart, make_logarithmic
from condxl.templates.kit.layout import ACCENT, SIGNIFICANT, Formula, Page
from condxl.templates.kit.parts import Column, put_chart, put_sentence, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook

_KEYS = (*CHOSEN, NARAIN, *LAMINAR)
_PARTS = ("quality", "htc", "distance", "chart_x", "chart_y")
_AUTO = (
    Column("Quality", "auto_quality", "0.000"),
    Column("h by auto", "auto_htc", "#,##0"),
    Column("5 %", "auto_htc_low", "#,##0"),
    Column("95 %", "auto_htc_high", "#,##0"),
)
_DIGITS = {"quality": "0.000", "htc": "#,##0", "distance": SIGNIFICANT}
_HTC_AXIS = "h [W/m²K]"


class Curves:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        columns = [
            "quality",
            *(f"{key}_{part}" for key in _KEYS for part in _PARTS),
            *(column.name for column in _AUTO),
            "case_quality",
            "case_htc",
        ]
        self._table = book.table("curves", columns, rows=len(QUALITIES))

    def band_chart(self) -> Any:
        series, one = self._table.series, range(1)
        quality = series("auto_quality")
        curves = (
            Curve("auto", quality, series("auto_htc"), color=ACCENT),
            Curve("90 % band", quality, series("auto_htc_high"), "dashed", "7F93A8"),
            Curve("5 %", quality, series("auto_htc_low"), "dashed", "7F93A8"),
            Curve(
                "The case", series("case_quality", one), series("case_htc", one), "points", "D55E00"
            ),
        )
        chart = curves_chart("Heat transfer coefficient", "Quality", _HTC_AXIS, curves, "#,##0")
        chart.legend.legendEntry = [LegendEntry(idx=2, delete=True)]  # the band is listed once
        chart.series[-1].marker.size = 9
        chart.x_axis.scaling.max, chart.y_axis.scaling.min = 1, 0
        return chart

    def lay_out_charts(self) -> None:
        series, by_quality, by_distance = self._table.series, [], []
        for key in _KEYS:
            name = self._book.label(self._book.figure(f"{key}_legend"))
            style = "line" if key in CHOSEN else "dashed"
            by_quality.append(Curve(name, series(f"{key}_quality"), series(f"{key}_htc"), style))
            by_distance.append(
                Curve(name, series(f"{key}_chart_x"), series(f"{key}_chart_y"), style)
            )
        htc = curves_chart("Heat transfer coefficient", "Quality", _HTC_AXIS, by_quality, "#,##0")
        make_logarithmic(htc.y_axis)
        quality = curves_chart("Quality", "Distance from the inlet [mm]", "Quality", by_distance)
        htc.x_axis.scaling.max = quality.y_axis.scaling.max = 1

        page = self._book.page("Charts", (74, 2, 74))
        start_sheet(
            self._book,
            page,
            title="The models along the channel",
            subtitle="After Narain 2015, Fig. 8. A * marks a model that is out of its range at "
            "some or all qualities; Curves says why.",
        )
        # Taller than the kit's, for their long legends.
        put_chart(page, htc, "A5:A30")
        put_chart(page, quality, "C5:C30")

    def lay_out_tables(self) -> None:
        page = self._book.page("Curves", (19, *[14] * 10), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="The models along the channel",
            subtitle="From saturated vapor, on a uniform wall and at one pressure.",
        )
        columns = [
            Column("Quality", "quality", "0.00"),
            *(self._column(key, part) for part in ("htc", "distance") for key in (*CHOSEN, NARAIN)),
        ]
        row = put_table(page, self._table, columns, row=5, name="curves_table", heading_lines=2)
        row = self._put_warnings(page, row=row + 1) + 1
        parts = ("distance", "quality", "htc")
        columns = [self._column(key, part) for key in LAMINAR for part in parts]
        put_table(page, self._table, columns, row=row, name="laminar_table", heading_lines=2)
        put_table(
            page, self._table, _AUTO, row=row, name="auto_table", first_column=8, heading_lines=2
        )

    def _put_warnings(self, page: Page, *, row: int) -> int:
        """Returns the row after the last."""
        page.headings(row, ("Model", *[""] * 10), "l" * 11)
        page.put(f"B{row}:K{row}", "The first warning along the channel", "heading", align="left")
        for at, key in enumerate(_KEYS, start=row + 1):
            put_sentence(self._book, page, self._name(key), f"{key}_warning", row=at, lines=3)
        page.name("curve_warnings", f"B{row + 1}:B{at}")
        return at + 1

    def _column(self, key: str, part: str) -> Column:
        return Column(self._name(key), f"{key}_{part}", _DIGITS[part])

    def _name(self, key: str) -> Formula:
        return Formula(f"={self._book.figure(f'{key}_name')}")
