"""The criteria against angle, and the least mass flux against acceleration (Figs. 7 and 8)."""

from collections.abc import Sequence
from typing import Any

from condxl.functions.reports.gravity_independence.criteria import ACCELERATIONS, ANGLES, PLACES
from condxl.functions.reports.gravity_independence.form import MULTIPLES
from condxl.functions.reports.gravity_independence.tube import MARGINS
from condxl.templates.kit.charts import Curve, curves_chart, make_logarithmic
from condxl.templates.kit.parts import Column, lay_out_charts, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook

_FLUXES = range(1 + len(MULTIPLES))
_LOADS = (
    Column("Angle", "angle", "0"),
    *(
        Column(f"{direction.capitalize()} the flow", f"{direction}_{at}")
        for direction in MARGINS
        for at in _FLUXES
    ),
)
_LEAST = (
    Column("Acceleration", "acceleration", "0.00"),
    Column("Along the flow", "along", "#,##0.0"),
    Column("Across the flow", "across", "#,##0.0"),
    Column("In every orientation", "both", "#,##0.0"),
    Column("Place", "place", is_text=True),
)


def angle_chart(title: str, curves: Sequence[Curve]) -> Any:
    chart = curves_chart(
        title, "Angle [°]: −90 downflow, 90 upflow", "Group over its limit", curves
    )
    chart.x_axis.scaling.min, chart.x_axis.scaling.max = ANGLES[0], ANGLES[-1]
    chart.x_axis.majorUnit, chart.y_axis.crosses = 30, "min"
    chart.y_axis.scaling.min = 0
    return chart


class Criteria:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        loads, least = ([column.name for column in columns] for columns in (_LOADS, _LEAST))
        self._loads = book.table("criteria", (*loads, "limit"), rows=len(ANGLES))
        self._least = book.table("least", (*least, "case"), rows=len(ACCELERATIONS))

    def lay_out_tables(self) -> None:
        page = self._book.page("Criteria", (15,) + (12,) * (len(_LOADS) - 1), is_portrait=True)
        start_sheet(
            self._book,
            page,
            title="The criteria",
            subtitle="Each criterion's group over its limit, at the exit. Above 1, gravity "
            "matters. G is the mass flux in kg/m²s; the first is the case's.",
        )
        row = put_table(page, self._loads, _LOADS, row=4, name="criteria_table", heading_lines=2)
        caption = "Least mass flux that meets each criterion, at its worst angle"
        page.put(f"A{row + 1}", caption, "strong")
        put_table(
            page, self._least, _LEAST, row=row + 2, name="least_mass_flux_table", heading_lines=2
        )

    def lay_out_charts(self) -> None:
        lay_out_charts(
            self._book,
            name="Criteria charts",
            subtitle="After O'Neill 2017, Figs. 7 and 8. G is in kg/m²s. A curve ends where it "
            "floods.",
            charts=(*map(self._load_chart, MARGINS), self._least_chart()),
        )

    def _load_chart(self, direction: str) -> Any:
        book, table, angles = self._book, self._loads, self._loads.series("angle")
        curves = [
            Curve(book.label(book.figure(f"curve_{at}")), angles, table.series(f"{direction}_{at}"))
            for at in _FLUXES
        ]
        limit = Curve("Limit", angles, table.series("limit"), style="dashed", color="000000")
        title = f"Gravity {direction} the flow: it matters above the limit"
        return angle_chart(title, [*curves, limit])

    def _least_chart(self) -> Any:
        table, accelerations = self._least, self._least.series("acceleration")
        curves = [
            Curve(f"{direction.capitalize()} the flow", accelerations, table.series(direction))
            for direction in MARGINS
        ]
        for place, acceleration in PLACES.items():
            at = ACCELERATIONS.index(acceleration)
            x, y = (table.series(column, range(at, at + 1)) for column in ("acceleration", "both"))
            curves.append(Curve(place.capitalize(), x, y, style="points"))
        curves.append(
            Curve("The case", accelerations, table.series("case"), style="dashed", color="000000")
        )
        chart = curves_chart(
            "Least mass flux for independence", "Acceleration [m/s²]", "Mass flux [kg/m²s]", curves
        )
        make_logarithmic(chart.x_axis)
        chart.y_axis.crosses = "min"
        for series in chart.series[len(MARGINS) : -1]:
            series.marker.size = 9
        return chart
