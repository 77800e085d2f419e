"""The five forces on the film along the tube, in three orientations (O'Neill 2017, Fig. 3)."""

from typing import Any

from openpyxl.worksheet.pagebreak import Break

from condxl.functions.reports.gravity_independence.forces import FORCES, ORIENTATIONS, ROWS
from condxl.templates.kit.charts import Curve, curves_chart
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.parts import (
    Column,
    Figure,
    lay_out_charts,
    put_figures,
    put_table,
    start_sheet,
)
from condxl.templates.kit.report_book import ReportBook

_NAMES = ("Momentum transfer", "Pressure gradient", "Interfacial shear", "Wall shear", "Body force")
_FORCES = dict(zip(FORCES, _NAMES, strict=True))
_COLUMNS = (
    Column("Position", "position"),
    Column("Quality", "quality", "0.000"),
    *(Column(words, force) for force, words in _FORCES.items()),
    Column("Film thickness", "thickness"),
    Column("Vapor speed", "vapor_speed"),
    Column("h", "htc"),
)
_ONLY_PLOTTED = (*(f"{force}_size" for force in FORCES), "flooding_x", "flooding_y")
_POSITION = "Position [mm]"


class Forces:
    def __init__(self, book: ReportBook) -> None:
        self._book = book
        fields = (*(column.name for column in _COLUMNS), *_ONLY_PLOTTED)
        columns = [f"{name}_{field}" for name in ORIENTATIONS for field in fields]
        self._table = book.table("forces", columns, rows=ROWS)

    def lay_out_tables(self) -> None:
        book = self._book
        page = book.page("Forces", (15,) + (13,) * (len(_COLUMNS) - 1), is_portrait=True)
        page.sheet.page_setup.fitToHeight = 0  # a page for each orientation
        start_sheet(
            book,
            page,
            title="Forces on the film",
            subtitle="On each metre of film, positive along the flow. The five add up to zero. "
            "The film's h shows trends, and is not for sizing.",
        )
        at_exit = [Figure(name.capitalize(), f"htc_{name}") for name in ORIENTATIONS]
        row = put_figures(book, page, "h at the exit", at_exit, row=5)
        for at, name in enumerate(ORIENTATIONS):
            if at:
                page.sheet.row_breaks.append(Break(row))
            heading = Formula(f"={book.figure(f'{name}_heading')}")
            page.put(f"A{row + 1}:{page.last_column}{row + 1}", heading, "strong")
            columns = [column._replace(name=f"{name}_{column.name}") for column in _COLUMNS]
            row = put_table(
                page, self._table, columns, row=row + 2, name=f"{name}_forces", heading_lines=2
            )
        book.name_unseen(figures=[f"{name}_state" for name in ORIENTATIONS])

    def lay_out_charts(self) -> None:
        curves = [self._curve(name.capitalize(), name, "htc") for name in ORIENTATIONS]
        htc = curves_chart("Heat transfer coefficient", _POSITION, "h [W/m²K]", curves, "#,##0")
        lay_out_charts(
            self._book,
            name="Force charts",
            subtitle="After O'Neill 2017, Fig. 3. The curves end where the film floods.",
            charts=(*map(self._force_chart, ORIENTATIONS), htc),
        )

    def _force_chart(self, name: str) -> Any:
        curves = [self._curve(words, name, f"{force}_size") for force, words in _FORCES.items()]
        x, y = (self._table.series(f"{name}_flooding_{axis}", range(2)) for axis in "xy")
        curves.append(Curve("Flooding", x, y, style="dashed", color="000000"))
        title = self._book.label(self._book.figure(f"{name}_heading"))
        return curves_chart(title, _POSITION, "Magnitude of force [mN/m]", curves)

    def _curve(self, label: str, orientation: str, field: str) -> Curve:
        x, y = (self._table.series(f"{orientation}_{column}") for column in ("position", field))
        return Curve(label, x, y)
