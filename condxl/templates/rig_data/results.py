"""The Results sheet: a row for each row of Readings."""

from condxl.functions.reports.rig_data.form import MODEL_INPUTS, READINGS
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.parts import Column, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook, Table
from condxl.templates.rig_data.inputs import NAME_AS_SUBTITLE

_REDUCED = (
    Column("Base flux", "base_flux", "0.0"),
    Column("Wall", "wall_temperature", "0.00"),
    Column("Fluid", "fluid_temperature", "0.00"),
    Column("Equilibrium quality", "equilibrium_quality", "0.000"),
    Column("True quality", "true_quality", "0.000"),
    Column("Measured h", "htc", "#,##0"),
)
_MEASURED = (
    Column("Position", "position", "0.0"),
    *(each for c in _REDUCED for each in (c, Column("±", f"u_{c.name}", c.digits))),
)


def results_table(book: ReportBook) -> Table:
    """With the two planes' temperatures, which only a chart shows."""
    names = (*(column.name for column in _MEASURED), *MODEL_INPUTS, "t_upper", "t_lower")
    return book.table("results", names, rows=READINGS.rows)


def lay_out_results(book: ReportBook, table: Table) -> None:
    page = book.page("Results", (11, *(13, 8) * len(_REDUCED), 16, 16, 16))
    start_sheet(book, page, title="Results", subtitle=NAME_AS_SUBTITLE)
    models = (
        Column(Formula(f"={book.figure(f'{model}_name')}"), model, "#,##0")
        for model in MODEL_INPUTS
    )
    put_table(page, table, (*_MEASURED, *models), row=4, name="results_table", heading_lines=2)
    page.sheet.freeze_panes = "B6"
