"""summary.xlsx: the table of summary.csv to read and filter, and the charts of a sweep."""

import contextlib
import math
from collections.abc import Sequence

from lxml.etree import LxmlError
from openpyxl import Workbook
from openpyxl.formatting.rule import CellIsRule
from openpyxl.styles import Font, PatternFill
from openpyxl.utils import get_column_letter

from condxl import __version__
from condxl.batch.cases import Plan
from condxl.batch.outcomes import ERROR, OK, WARNING, Outcome
from condxl.batch.streamed_sheet import StreamedSheet
from condxl.batch.summary import LAST_MAIN_FIGURE, Column
from condxl.batch.sweep_charts import add_sweep_charts
from condxl.errors import FileError
from condxl.fill.saving import workbook_bytes
from condxl.templates.kit.layout import DOUBTFUL, FAILED, GOOD, wrapped_lines

_COLORS = {OK: GOOD, WARNING: DOUBTFUL, ERROR: FAILED}
_WIDEST, _MOST_LINES = 50, 25
_WRAPPED = ("name", "message")


def summary_book(plan: Plan, outcomes: Sequence[Outcome], columns: Sequence[Column]) -> bytes:
    """Undated, so that the same results are the same bytes."""
    workbook = Workbook(write_only=True)
    workbook.properties.creator = f"condxl {__version__}"
    try:
        _add_table(workbook, columns)
        add_sweep_charts(workbook, plan, outcomes)
        return workbook_bytes(workbook)
    except (OSError, LxmlError) as error:  # openpyxl keeps the rows in a temporary file
        for sheet in workbook.worksheets:
            with contextlib.suppress(Exception):  # else it fails again when it is collected
                sheet.close()
        raise FileError(f"Cannot write to the folder for temporary files: {error}.") from error


def _add_table(workbook: Workbook, columns: Sequence[Column]) -> None:
    widths = [_width(column) for column in columns]
    page = StreamedSheet(workbook, "Summary", widths)
    sheet, last_row = page.sheet, len(columns[0].values) + 1
    sheet.sheet_view.showGridLines = True
    sheet.freeze_panes, sheet.print_title_rows = "C2", "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(columns))}{last_row}"
    # All the columns on one page's width would be too small to read.
    printed = [column.name for column in columns].index(LAST_MAIN_FIGURE) + 1
    sheet.print_area = f"A1:{get_column_letter(printed)}{last_row}"
    for status, (ink, paper) in _COLORS.items():
        fill = PatternFill("solid", bgColor=paper)
        rule = CellIsRule("equal", [f'"{status}"'], font=Font(color=ink), fill=fill)
        sheet.conditional_formatting.add(f"B2:B{last_row}", rule)
    aligns = ["left" if _longest_text(column) else "right" for column in columns]
    headings = [column.heading for column in columns]
    page.append(headings, list(map(page.heading_style, aligns)), lines=3)  # one for the filter
    wrapped = [at for at, column in enumerate(columns) if column.name in _WRAPPED]
    styles = [
        page.style(align, _digits(column), wrap=column.name in _WRAPPED)
        for column, align in zip(columns, aligns, strict=True)
    ]
    for row in zip(*(column.values for column in columns), strict=True):
        lines = max(wrapped_lines(str(row[at]), widths[at]) for at in wrapped)
        page.append(row, styles, min(lines, _MOST_LINES))


def _longest_text(column: Column) -> int:
    return max((len(value) for value in column.values if isinstance(value, str)), default=0)


def _width(column: Column) -> float:
    longest_word = max(map(len, column.heading.split()), default=0)
    return min(max(_longest_text(column), longest_word * 1.05, 8) + 4, _WIDEST)


def _digits(column: Column) -> str:
    """Four digits of the largest result, and three of the smallest that is more than noise."""
    sizes = [abs(value) for value in column.values if isinstance(value, float) and value]
    if not column.is_result or not sizes:
        return "General"
    largest = max(sizes)
    smallest = min(size for size in sizes if size >= 1e-5 * largest)
    needed = max(3 - math.floor(math.log10(largest)), 2 - math.floor(math.log10(smallest)))
    decimals = {"K": 2, "-": 3}.get(column.unit, min(needed, 7))
    return f"#,##0.{'0' * decimals}" if decimals > 0 else "#,##0"
