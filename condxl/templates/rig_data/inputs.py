"""The Inputs and Readings sheets."""

from condxl.functions.reports.rig_data.form import READINGS
from condxl.templates.kit.inputs_sheet import NameInput, lay_out_inputs, put_input_table
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.parts import start_sheet
from condxl.templates.kit.report_book import ReportBook

NAME = NameInput(label="Name of the test", name="test_name", value="Synthetic example")
NAME_AS_SUBTITLE = Formula(f'={NAME.name}&""')


def lay_out_test(book: ReportBook) -> None:
    lay_out_inputs(book, name_input=NAME)
    page = book.page("Readings", (14, 16, 16, 40, 14, 14, 14), is_portrait=True)
    start_sheet(
        book,
        page,
        title="Readings",
        subtitle="A row for each pair of thermocouples, from the inlet. The readings that come "
        "with the template are synthetic, not measured.",
    )
    _, first, last = put_input_table(book, page, row=4)
    for column, given, in_si in zip(READINGS.columns, "ABC", "EFG", strict=True):
        page.name(f"{column.name}_unit", f"{given}{first - 1}")
        page.name(f"{column.name}_si", f"{in_si}{first}:{in_si}{last}")
        page.put(f"{in_si}{first - 1}", column.argument.unit, "note", align="right")
    for row in page.sheet[f"A{first}:G{last}"]:
        for cell in (*row[1:3], *row[4:]):
            cell.number_format = "0.000"
    page.sheet.freeze_panes = f"A{first}"
