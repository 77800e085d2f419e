"""Where each regime ends, in quality and in distance (Narain 2015, Figs. 7 and 10)."""

from condxl.functions.reports.correlations.regime_map import KIM_MUDAWAR, NARAIN, ROWS
from condxl.templates.kit.charts import Curve, curves_chart, make_logarithmic
from condxl.templates.kit.layout import Formula, Page
from condxl.templates.kit.parts import (
    Column,
    Figure,
    lay_out_charts,
    put_sentence,
    put_table,
    put_value,
    start_sheet,
)
from condxl.templates.kit.report_book import ReportBook

_NAMES = KIM_MUDAWAR | NARAIN
_DIGITS = {"quality": "0.000", "distance": "#,##0.0", "distance_by_cooling": "#,##0.0"}
_FLOW = (Column("Mass flux", "mass_flux", "#,##0.0"), Column("Re", "re_in", "#,##0"))
_COOLING = (Column("ΔT", "delta_t", "0.00"), Column("Ja / Pr", "ja_pr", "0.00000"))
_OF_THE_CASE = (
    Figure("Slugs begin at quality", "slug_onset_quality", "0.000"),
    Figure("… which is reached at", "slug_onset_distance"),
    Figure("Re on the gap", "re_in"),
    Figure("Ja / Pr", "ja_pr"),
    Figure("Density ratio", "rho_ratio"),
    Figure("Viscosity ratio", "mu_ratio"),
)
_REYNOLDS = "Inlet Reynolds number on the gap, G·D/(4μ_g)"
_DISTANCE = "Distance from the inlet [mm]"


class RegimeMap:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        columns = [
            *(column.name for column in (*_FLOW, *_COOLING)),
            *(f"{key}_{part}" for part in _DIGITS for key in _NAMES),
            "case_re_in",
            "case_quality",
        ]
        self._table = book.table("regimes", columns, rows=ROWS)
        self._legends = {key: book.label(book.figure(f"{key}_legend")) for key in _NAMES}

    def lay_out_charts(self) -> None:
        x, y = (self._table.series(name, range(1)) for name in ("case_re_in", "case_quality"))
        qualities = [*self._curves("re_in", "quality"), Curve("The case", x, y, "points", "000000")]
        in_quality = curves_chart("In quality", _REYNOLDS, "Quality", qualities)
        by_flow = curves_chart(
            "In distance, by flow", _REYNOLDS, _DISTANCE, self._curves("re_in", "distance")
        )
        by_cooling = curves_chart(
            "In distance, by cooling",
            "Saturation minus wall [K]",
            _DISTANCE,
            self._curves("delta_t", "distance_by_cooling"),
        )
        in_quality.y_axis.scaling.min, in_quality.y_axis.scaling.max = 0, 1
        by_flow.x_axis.crosses = by_cooling.x_axis.crosses = "min"
        for axis in (in_quality.x_axis, by_flow.x_axis, by_flow.y_axis, by_cooling.y_axis):
            make_logarithmic(axis)
        lay_out_charts(
            self._book,
            name="Regime charts",
            subtitle="Where each regime ends, after Narain 2015, Figs. 7 and 10. Solid lines are "
            "Kim and Mudawar's. A * marks a curve that is out of its range at the case itself.",
            charts=(in_quality, by_flow, by_cooling),
        )

    def lay_out_tables(self) -> None:
        page = self._book.page("Regimes", (16, *[13] * 11), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="Where each regime ends",
            subtitle="The first three are Kim and Mudawar's, and slug flow follows their "
            "transition. Narain's two are the end of annular flow on one cooled plate.",
        )
        columns = (*_FLOW, *_columns("quality"), *_columns("distance"))
        row = put_table(page, self._table, columns, row=5, name="regime_map_table", heading_lines=2)
        self._put_the_case(page, row=row + 1)
        columns = (*_COOLING, *_columns("distance_by_cooling"))
        row = put_table(
            page, self._table, columns, row=row + 1, name="regime_wall_table", heading_lines=2
        )
        page.headings(row + 1, ("Warnings", *[""] * 11), "l" * 12)
        put_sentence(self._book, page, "Kim and Mudawar", "map_warnings", row=row + 2, lines=4)
        put_sentence(self._book, page, "Narain", "narain_warnings", row=row + 3, lines=4)

    def _put_the_case(self, page: Page, *, row: int) -> None:
        """Beside the second table, with each label across two columns."""
        page.put(f"I{row}:L{row + 1}", "The case itself", "heading", align="left")
        for at, figure in enumerate(_OF_THE_CASE, start=row + 2):
            page.put(f"I{at}:J{at}", figure.label, align="left")
            put_value(self._book, page, f"K{at}", figure.name, digits=figure.digits)
            page.put(f"L{at}", Formula(f"={self._book.unit(figure.name)}"), align="left")

    def _curves(self, x: str, part: str) -> list[Curve]:
        series = self._table.series
        return [
            Curve(legend, series(x), series(f"{key}_{part}"), "dashed" if key in NARAIN else "line")
            for key, legend in self._legends.items()
        ]


def _columns(part: str) -> list[Column]:
    return [Column(name, f"{key}_{part}", _DIGITS[part]) for key, name in _NAMES.items()]
