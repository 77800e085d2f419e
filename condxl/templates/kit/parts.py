"""What the sheets of a report are made of: the verdict, figures, sentences, tables and charts."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from openpyxl.drawing.spreadsheet_drawing import AnchorMarker, TwoCellAnchor
from openpyxl.utils import column_index_from_string, get_column_letter, range_boundaries

from condxl.functions.reports.report import Tone
from condxl.templates.kit.layout import DOUBTFUL, FAILED, GOOD, SIGNIFICANT, Formula, Page
from condxl.templates.kit.report_book import ReportBook, Table

_NO_ANSWER = (
    "No result: a call of condxl has failed. Is the add-in installed, and up to date? Without "
    "it, save your inputs and run condxl fill on this workbook."
)


class Figure(NamedTuple):
    """`name` is the report's item, and becomes the cell's name too."""

    label: str
    name: str
    digits: str = SIGNIFICANT
    has_band: bool = False  # the items NAME_low and NAME_high; only Summary shows them


class Column(NamedTuple):
    heading: str  # or a Formula
    name: str
    digits: str = SIGNIFICANT
    is_text: bool = False


def put_verdict(book: ReportBook, page: Page, *, is_first: bool = False) -> None:
    """Row 3 of every sheet. The first one holds it, and the others repeat that."""
    area = f"A3:{page.last_column}3"
    term = f'IF(failed_calls=0,{book.sentence("verdict")},"{_NO_ANSWER}")'
    page.put(
        area,
        Formula(f"={term if is_first else 'verdict'}"),
        "lead" if is_first else "strong",
        align="left",
        wrap=True,
        vertical="center",
        name="verdict" if is_first else "",
    )
    page.tint(area, FAILED, where='LEFT($A$3,9)="No result"')
    page.tint(area, GOOD, where=f'{book.tone("verdict")}="{Tone.GOOD}"')
    page.tint(area, DOUBTFUL, where="TRUE")
    page.sheet.row_dimensions[3].height = 36 if is_first else 32


def start_sheet(book: ReportBook, page: Page, title: str, subtitle: str) -> None:
    """Rows 1 to 3."""
    page.title(title, subtitle)
    put_verdict(book, page)


def put_value(
    book: ReportBook, page: Page, address: str, name: str, *, digits: str, style: str = "strong"
) -> None:
    value = Formula(f"={book.figure(name)}")
    page.put(address, value, style, digits=digits, align="right", name=name, shrink=True)
    if digits == SIGNIFICANT:
        page.three_digits(address, size=f"ABS({address})")


def put_figures(
    book: ReportBook,
    page: Page,
    heading: str,
    figures: Sequence[Figure],
    *,
    row: int,
    column: int = 1,
) -> int:
    """Labels, values and units, in three columns. Returns the row after the last."""
    page.headings(row, (heading, "", ""), "lrl", column)
    labels, values, units = (get_column_letter(column + at) for at in range(3))
    for at, figure in enumerate(figures, start=row + 1):
        page.put(f"{labels}{at}", figure.label, align="left")
        put_value(book, page, f"{values}{at}", figure.name, digits=figure.digits)
        page.put(f"{units}{at}", Formula(f"={book.unit(figure.name)}"), align="left")
    return row + len(figures) + 1


def put_sentence(
    book: ReportBook, page: Page, label: str, name: str, *, row: int, lines: int = 1
) -> None:
    """A label in column A, and the sentence across the rest. It is amber if it is doubtful."""
    area = f"B{row}:{page.last_column}{row}"
    page.put(f"A{row}", label, "label", align="left", wrap=True)
    page.put(area, Formula(f"={book.sentence(name)}"), "small", align="left", wrap=True, name=name)
    page.tint(area, DOUBTFUL, where=f'{book.tone(name)}="{Tone.DOUBTFUL}"')
    page.sheet.row_dimensions[row].height = 13.5 * lines + 2


def put_lines(book: ReportBook, page: Page, name: str, *, row: int, lines: int) -> None:
    """Remarks or warnings. Only the rows that hold one are colored, so none leaves no box."""
    table, last = book.table(name, ("label", "text", "tone"), rows=lines), page.last_column
    tones = get_column_letter(column_index_from_string(last) + 1)
    page.sheet.column_dimensions[tones].hidden = True
    for line, at in enumerate(range(row, row + lines)):
        label, text, tone = (Formula(f"={table.cell(column, line)}") for column in table.columns)
        page.put(f"A{at}", label, "label", align="left")
        page.put(f"B{at}:{last}{at}", text, "small", align="left", shrink=True)
        page.put(f"{tones}{at}", tone)
        page.sheet.row_dimensions[at].height = 14
    is_doubtful = f'${tones}{row}&""="{Tone.DOUBTFUL}"'
    page.tint(f"A{row}:{last}{row + lines - 1}", DOUBTFUL, where=is_doubtful)


def put_table(
    page: Page,
    table: Table,
    columns: Sequence[Column],
    *,
    row: int,
    name: str = "",
    first_column: int = 1,
    heading_lines: int = 1,
) -> int:
    """A row of headings, a row of units and the values. Returns the row after the last."""
    top, bottom = row + 2, row + 1 + table.rows
    letters = [get_column_letter(first_column + at) for at in range(len(columns))]
    for letter, column in zip(letters, columns, strict=True):
        side = "left" if column.is_text else "right"
        page.put(
            f"{letter}{row}", column.heading, "heading", align=side, wrap=True, vertical="bottom"
        )
        unit = Formula(f"={table.unit(column.name)}")
        page.put(f"{letter}{row + 1}", unit, "heading", align=side, shrink=True)
        digits = "General" if column.is_text else column.digits
        for at in range(table.rows):
            value = Formula(f"={table.cell(column.name, at)}")
            page.put(f"{letter}{top + at}", value, digits=digits, align=side, shrink=column.is_text)
        # A column has the decimals that give its largest number four digits.
        if digits == SIGNIFICANT:
            cells = f"{letter}${top}:{letter}${bottom}"
            page.three_digits(cells.replace("$", ""), size=f"MAX(MAX({cells}),-MIN({cells}))/10")
    page.set_lines(row, heading_lines)
    if name:
        page.name(name, f"{letters[0]}{top}:{letters[-1]}{bottom}")
    return bottom + 1


def put_chart(page: Page, chart: Any, area: str) -> None:
    """It fills these cells exactly, whatever font the columns' widths are reckoned in."""
    left, top, right, bottom = range_boundaries(area)
    corners = AnchorMarker(col=left - 1, row=top - 1), AnchorMarker(col=right, row=bottom)
    page.sheet.add_chart(chart, TwoCellAnchor("twoCell", *corners))


def lay_out_charts(book: ReportBook, name: str, subtitle: str, charts: Sequence[Any]) -> None:
    """A sheet of charts, two abreast."""
    page, rows = book.page(name, (74, 2, 74)), 17
    start_sheet(book, page, name, subtitle)
    for index, chart in enumerate(charts):
        top, column = 5 + index // 2 * (rows + 1), "AC"[index % 2]
        put_chart(page, chart, f"{column}{top}:{column}{top + rows - 1}")
