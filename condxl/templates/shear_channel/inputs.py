"""The Inputs sheet, and the names of its wall table."""

from condxl.templates.kit.inputs_sheet import lay_out_inputs
from condxl.templates.kit.report_book import ReportBook


def lay_out_case(book: ReportBook) -> None:
    table = lay_out_inputs(book, has_table=True)
    assert table
    page, units = table.page, table.first - 1
    page.put(f"E{units}", "m", "note", align="right")
    page.put(f"F{units}", "K", "note", align="left")
    for letter, column in (("A", "position"), ("B", "temperature")):
        page.name(f"table_{column}_unit", f"{letter}{units}")
        for number, row in enumerate(range(table.first, table.last + 1), start=1):
            page.name(f"table_{column}_{number}", f"{letter}{row}")
    page.name("wall_table_si", f"E{table.first}:F{table.last}")
    # For formulas of the user's own. A misspelt mode must not pass for "uniform".
    uniform = 'IF(wall_mode="uniform",wall_temperature_si,wall_mode)'
    page.define("wall", f'IF(wall_mode="table",wall_table_si,{uniform})')
