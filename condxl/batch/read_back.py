"""Checking that a filled report holds the case that the summary has under its name."""

from collections.abc import Collection

from condxl.batch.named_cells import area_of, value_at
from condxl.condenser import Case
from condxl.errors import CondxlError
from condxl.fill.book import Book
from condxl.functions.case_fields import read_case
from condxl.functions.solved_cases import differing_fields
from condxl.tables.workbooks import CASE_BLOCK

_REMEDY = "Each input of the template must be a named cell without a formula."


def other_case_in(book: Book, case: Case, restated: Collection[str]) -> str:
    """How a filled report's case_block differs, apart from the fields `restated`; or nothing."""
    if not (place := area_of(book, book.find_name(CASE_BLOCK, None))):
        return ""
    sheet, area = place
    last_row = min(area.bottom, (sheet.used_area or area).bottom)
    rows = (
        tuple(value_at(sheet, row, column) for column in range(area.left, area.right + 1)[:3])
        for row in range(area.top, last_row + 1)
    )
    try:
        held = read_case(row for row in rows if len(row) > 1 and row[1] not in (None, ""))
    except CondxlError as refusal:
        return f"Its {CASE_BLOCK} would not hold this case: {refusal} {_REMEDY}"
    differing = [name for name in differing_fields(case, held) if name not in restated]
    if differing:
        return f"Its {CASE_BLOCK} would hold another {', '.join(differing)}. {_REMEDY}"
    return ""
