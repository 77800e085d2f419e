"""The last sheet: what the numbers rest on, and every warning."""

from collections.abc import Iterable
from typing import NamedTuple

from condxl import __version__
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.parts import put_lines
from condxl.templates.kit.report_book import ReportBook

_WIDTHS = (20, 124)
_LINES_OF_WARNINGS = 36


class Said(NamedTuple):
    """A note whose text is a sentence of the report, and the lines to leave for it."""

    name: str
    lines: int = 1


def lay_out_notes(
    book: ReportBook, notes: Iterable[tuple[str, str | Said]], *, title: str = "Notes"
) -> None:
    page = book.page(title, _WIDTHS)
    page.title(title, f"What the numbers rest on. Made with condxl {__version__}.")
    changing = (
        "With condxl's add-in, the sheets follow the inputs at once. Without it, save your inputs "
        f"and run: condxl fill {book.template}.xlsx -o report.xlsx"
    )
    last_notes = (("Fluid properties", Said("property_sources", 4)), ("Changing inputs", changing))
    for row, (label, text) in enumerate((*notes, *last_notes), start=4):
        if isinstance(text, Said):
            page.text_row(row, (label, Formula(f"={book.sentence(text.name)}")))
            page.set_lines(row, text.lines)
        else:
            page.text_row(row, (label, text))
    put_lines(book, page, "warnings", row=row + 2, lines=_LINES_OF_WARNINGS)
    page.sheet.page_setup.orientation = "portrait"
