"""slug_flow.xlsx: Liang's bubbles and slugs along a square channel, with h and pressure drop."""

from openpyxl import Workbook

from condxl.functions.reports.slug_flow import FORM
from condxl.templates.kit.inputs_sheet import lay_out_inputs
from condxl.templates.kit.notes_sheet import lay_out_notes
from condxl.templates.kit.parts import Figure
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.summary_sheet import lay_out_summary
from condxl.templates.slug_flow.axial import Along
from condxl.templates.slug_flow.details import lay_out_details
from condxl.templates.slug_flow.notes import NOTES

_ANSWER = (
    Figure("Slug flow begins at", "onset_position"),
    Figure("… and covers", "slug_flow_length"),
    Figure("… with a mean h of", "mean_htc"),
    Figure("First bubble", "first_bubble"),
    Figure("First slug", "first_slug"),
    Figure("Capillary number", "capillary_number"),
    Figure("Heat rejected, each channel", "heat_duty"),
    Figure("Pressure drop", "pressure_drop"),
    Figure("Outlet equilibrium quality", "outlet_quality", "0.000"),
    Figure("Outlet true quality", "outlet_true_quality", "0.000"),
    Figure("Outlet at equilibrium", "outlet_temperature", "0.0"),
)
_BRIEF = ("fluid", "channel", "flow", "cooling", "onset")


def lay_out(workbook: Workbook) -> None:
    book = ReportBook(workbook, "slug_flow", FORM)
    along = Along(book)
    lay_out_summary(
        book,
        title="Slug flow in a square channel",
        source="By the model of Liang et al. 2017, for horizontal flow. Change the case on Inputs.",
        figures=_ANSWER,
        brief=_BRIEF,
        chart=along.channel_chart(),
    )
    lay_out_inputs(book)
    lay_out_details(book)
    along.lay_out_table()
    along.lay_out_charts()
    lay_out_notes(book, NOTES)
    book.finish()
