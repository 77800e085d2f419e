"""gravity_independence.xlsx: O'Neill's forces, criteria and least mass flux, for one tube."""

from openpyxl import Workbook

from condxl.functions.reports.gravity_independence import FORM
from condxl.templates.gravity_independence.criteria import Criteria
from condxl.templates.gravity_independence.forces import Forces
from condxl.templates.gravity_independence.notes import NOTES
from condxl.templates.gravity_independence.summary import lay_out_answer
from condxl.templates.kit.inputs_sheet import lay_out_inputs
from condxl.templates.kit.notes_sheet import lay_out_notes
from condxl.templates.kit.report_book import ReportBook


def lay_out(workbook: Workbook) -> None:
    book = ReportBook(workbook, "gravity_independence", FORM)
    forces, criteria = Forces(book), Criteria(book)
    lay_out_answer(book)
    lay_out_inputs(book)
    forces.lay_out_charts()
    criteria.lay_out_charts()
    forces.lay_out_tables()
    criteria.lay_out_tables()
    lay_out_notes(book, NOTES)
    book.finish()
