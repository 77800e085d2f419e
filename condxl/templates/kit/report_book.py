"""A template's workbook, and the hidden sheet on which it calls CONDXL_REPORT.

A layout asks for an item of the report by name, and gets a formula's term for it. `finish` then
writes one call for the inputs, one for all figures, one for all sentences and one for each table.

LibreOffice without the add-in shows an array formula as #NAME?, but keeps the stored values of the
plain cells that read one. So charts and colors read the calls only through plain cells.
"""

from collections.abc import Sequence

from openpyxl import Workbook
from openpyxl.chart import Reference
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.formula import ArrayFormula

from condxl.functions.reports.form import Form
from condxl.templates.kit.charts import column_of
from condxl.templates.kit.layout import Formula, Page

_SHEET = "Calculation"
_TOP = 3  # below a caption and a row of headings
_PIECES = 6  # of a sentence, as Excel takes 255 characters in a cell of a function's array
# The first columns of the blocks that every report has.
_INPUTS, _FIGURES, _SENTENCES = 1, 7, 11
_LABELS = _SENTENCES + _PIECES + 5


class Table:
    """Columns of the report that have the same number of rows, and share one call."""

    def __init__(
        self, book: "ReportBook", name: str, columns: Sequence[str], rows: int, first_column: int
    ) -> None:
        self.name, self.columns, self.rows = name, tuple(columns), rows
        self._book, self._first_column = book, first_column
        self._plotted: dict[str, Reference] = {}

    def unit(self, column: str) -> str:
        return f"{_SHEET}!{self._letter(column)}{_TOP}"

    def cell(self, column: str, row: int) -> str:
        """`row` counts from 0."""
        return f"{_SHEET}!{self._letter(column)}{_TOP + 1 + row}"

    def series(self, column: str, rows: range | None = None) -> Reference:
        """For a chart, which would draw text as 0: all but numbers become gaps."""
        if column not in self._plotted:
            cells = (self.cell(column, row).partition("!")[2] for row in range(self.rows))
            terms = [Formula(f"=IF(ISNUMBER({cell}),{cell},NA())") for cell in cells]
            self._plotted[column] = self._book.cells(f"{self.name}.{column}, to plot", terms)
        whole, rows = self._plotted[column], rows or range(self.rows)
        return column_of(whole.worksheet, whole.min_col, whole.min_row + rows.start, len(rows))

    def _letter(self, column: str) -> str:
        return str(get_column_letter(self._first_column + self.columns.index(column)))


class ReportBook:
    def __init__(self, workbook: Workbook, template: str, form: Form) -> None:
        self.template, self.form, self._workbook = template, form, workbook
        self._page = Page(workbook, _SHEET, ())
        self._page.sheet.sheet_state = "hidden"
        self._figures: list[str] = ["status"]
        self._sentences: list[str] = []
        self._label_count = 0
        self._free_column = _LABELS + 2
        self._first_cells: dict[str, str] = {}  # of each call, by what it is for

    def page(self, title: str, widths: Sequence[float], *, is_portrait: bool = False) -> Page:
        """The next sheet."""
        page = Page(self._workbook, title, widths)
        if is_portrait:
            page.sheet.page_setup.orientation = "portrait"
        return page

    def figure(self, name: str) -> str:
        return self._looked_up(name, self._figures, "report_figures", column=3)

    def unit(self, name: str) -> str:
        return self._looked_up(name, self._figures, "report_figures", column=2)

    def sentence(self, name: str) -> str:
        return self._looked_up(name, self._sentences, "report_sentences", column=2)

    def tone(self, name: str) -> str:
        return self._looked_up(name, self._sentences, "report_sentences", column=3)

    def mark(self, input_name: str) -> str:
        return f'VLOOKUP("{input_name}",report_checks,4,FALSE)'

    def in_si(self, input_name: str) -> str:
        return f'VLOOKUP("{input_name}",report_checks,5,FALSE)'

    def table(self, name: str, columns: Sequence[str], *, rows: int) -> Table:
        """The report's columns NAME.COLUMN. Each table is a call, so ask for each only once."""
        first = self._take(len(columns))
        self._put(1, first, f"The table {name}: a row of units, and then the values")
        for at, column in enumerate(columns, start=first):
            self._put(2, at, f"{name}.{column}")
        last = first + len(columns) - 1
        area = _area(_TOP, first, _TOP + rows, last)
        self._call(name, area, items=_area(2, first, 2, last), size=rows + 1)
        return Table(self, name, columns, rows, first)

    def label(self, term: str) -> Reference:
        """A cell for a chart's title, or a curve's name, to follow."""
        row = _TOP + self._label_count
        self._label_count += 1
        self._put(row, _LABELS, Formula(f"={term}"))
        return column_of(self._page.sheet, _LABELS, row, 1)

    def cells(self, caption: str, values: Sequence[float | str], *, name: str = "") -> Reference:
        """A column of constants or Formulas, such as a limit to draw or a list to choose from."""
        column = self._take(1)
        self._put(2, column, caption)
        for row, value in enumerate(values, start=_TOP + 1):
            self._put(row, column, value)
        if name:
            self._page.name(name, _area(_TOP + 1, column, _TOP + len(values), column))
        return column_of(self._page.sheet, column, _TOP + 1, len(values))

    def block(self, name: str, rows: Sequence[Sequence[float | str]]) -> None:
        """A named range of constants or Formulas."""
        first = self._take(len(rows[0]))
        self._put(1, first, name)
        for row, values in enumerate(rows, start=_TOP):
            for column, value in enumerate(values, start=first):
                self._put(row, column, value)
        self._page.name(name, _area(_TOP, first, _TOP + len(rows) - 1, first + len(rows[0]) - 1))

    def name_unseen(self, *, figures: Sequence[str] = (), sentences: Sequence[str] = ()) -> None:
        """Give their own names to items that no sheet shows, for other programs to read."""
        terms = {name: self.figure(name) for name in figures}
        for name, term in (terms | {name: self.sentence(name) for name in sentences}).items():
            self._page.name(name, _address(self.label(term).min_row, _LABELS))

    def finish(self) -> None:
        self.name_unseen(figures=("is_solved", "is_clean", "has_warnings"))
        self._put(1, _LABELS, "Titles, and named results")
        self._write_inputs()
        self._write_figures()
        self._write_sentences()
        failed = [Formula(f"=IF(ISERROR({cell}),1,0)") for cell in self._first_cells.values()]
        counted = self.cells("1 if a call has failed", failed)
        total = self.label(f"SUM({str(counted).partition('!')[2]})")
        self._page.name("failed_calls", _address(total.min_row, _LABELS))
        self._workbook.move_sheet(_SHEET, len(self._workbook.sheetnames) - 1)

    def _write_inputs(self) -> None:
        self._headings(_INPUTS, "The inputs", ("Name", "Value", "Unit", "Check", "In SI"))
        for row, entry in enumerate(self.form.inputs, start=_TOP):
            self._put(row, _INPUTS, entry.name)
            self._put(row, _INPUTS + 1, _as_typed(entry.name))
            # Not left empty, because Calc hands an empty cell to an add-in as 0.
            unit = _as_typed(f"{entry.name}_unit") if entry.units else Formula('=""')
            self._put(row, _INPUTS + 2, unit)
        self._page.name("report_inputs", _area(_TOP, _INPUTS, row, _INPUTS + 2))
        self._page.name("report_checks", _area(_TOP, _INPUTS, row, _INPUTS + 4))
        area = _area(_TOP, _INPUTS + 3, row, _INPUTS + 4)
        self._call("inputs", area, items=_area(_TOP, _INPUTS, row, _INPUTS), size=2)

    def _write_figures(self) -> None:
        self._headings(_FIGURES, "The figures", ("Name", "Unit", "Value"))
        for row, name in enumerate(self._figures, start=_TOP):
            self._put(row, _FIGURES, name)
        self._page.name("report_figures", _area(_TOP, _FIGURES, row, _FIGURES + 2))
        area = _area(_TOP, _FIGURES + 1, row, _FIGURES + 2)
        self._call("figures", area, items=_area(_TOP, _FIGURES, row, _FIGURES), size=2)

    def _write_sentences(self) -> None:
        self._headings(_SENTENCES, "The sentences", ("Name", "Text", "Tone", "Tone", "Pieces"))
        tone, last = _SENTENCES + 3, _SENTENCES + 3 + _PIECES
        for row, name in enumerate(self._sentences, start=_TOP):
            pieces = (_address(row, column) for column in range(tone + 1, last + 1))
            self._put(row, _SENTENCES, name)
            self._put(row, _SENTENCES + 1, Formula(f"=TRIM({'&'.join(pieces)})"))
            # Calc finds text from an add-in's array equal to no other, until it is joined to some.
            self._put(row, _SENTENCES + 2, Formula(f'={_address(row, tone)}&""'))
        self._page.name("report_sentences", _area(_TOP, _SENTENCES, row, _SENTENCES + 2))
        items = _area(_TOP, _SENTENCES, row, _SENTENCES)
        self._call("sentences", _area(_TOP, tone, row, last), items=items, size=_PIECES + 1)

    def _call(self, purpose: str, area: str, *, items: str, size: int) -> None:
        table = ",report_table" if self.form.table else ""
        formula = f'=CONDXL_REPORT("{self.template}",report_inputs,{items},{size}{table})'
        first = self._first_cells[purpose] = area.partition(":")[0]
        self._page.sheet[first] = ArrayFormula(area, formula)

    def _looked_up(self, name: str, names: list[str], block: str, *, column: int) -> str:
        if name not in names:
            names.append(name)
        return f'VLOOKUP("{name}",{block},{column},FALSE)'

    def _take(self, columns: int) -> int:
        first = self._free_column
        self._free_column += columns + 1
        return first

    def _headings(self, first: int, caption: str, headings: Sequence[str]) -> None:
        self._put(1, first, caption)
        for column, heading in enumerate(headings, start=first):
            self._put(2, column, heading)

    def _put(self, row: int, column: int, value: float | str) -> None:
        self._page.put(_address(row, column), value, "strong" if row < _TOP else "plain")


def _as_typed(name: str) -> Formula:
    """A plain reference would turn a blank into 0."""
    return Formula(f'=IF({name}="","",{name})')


def _address(row: int, column: int) -> str:
    return f"{get_column_letter(column)}{row}"


def _area(top: int, left: int, bottom: int, right: int) -> str:
    return f"{_address(top, left)}:{_address(bottom, right)}"
