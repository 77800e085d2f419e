"""condenser.xlsx: the report of a whole condenser."""

from openpyxl import Workbook

from condxl.functions.reports.condenser import FORM
from condxl.templates.condenser.axial import Along
from condxl.templates.condenser.details import lay_out_details, lay_out_sources
from condxl.templates.condenser.inputs import inputs_for, lay_out_case
from condxl.templates.kit.parts import Figure
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.summary_sheet import lay_out_summary

__all__ = ["inputs_for", "lay_out"]

_ANSWER = (
    Figure("Length", "result_length", has_band=True),
    Figure("Heat rejected", "result_heat_duty", has_band=True),
    Figure("Pressure drop", "result_pressure_drop", has_band=True),
    Figure("Outlet quality", "result_outlet_quality", "0.000"),
    Figure("Outlet temperature", "result_outlet_temperature", "0.0"),
    Figure("Outlet subcooling", "result_outlet_subcooling", "0.0"),
    Figure("Coolant outlet temperature", "result_coolant_outlet_temperature", "0.0"),
    Figure("Mean h", "result_mean_htc"),
    Figure("Mass flux", "result_mass_flux"),
)
_BRIEF = ("fluid", "channels", "flow", "cooling", "wall", "gravity", "models")


def lay_out(workbook: Workbook) -> None:
    book = ReportBook(workbook, "condenser", FORM)
    along = Along(book)
    lay_out_summary(
        book,
        title="Condenser report",
        name_input="case_name",
        source="The band is the correlations' error; the inputs are taken as exact.",
        figures=_ANSWER,
        brief=_BRIEF,
        chart=along.temperature_chart(),
    )
    lay_out_case(book)
    lay_out_details(book)
    along.lay_out_table()
    along.lay_out_charts()
    lay_out_sources(book)
    book.finish()
