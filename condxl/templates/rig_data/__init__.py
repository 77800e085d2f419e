"""rig_data.xlsx: from two planes of thermocouples to measured h, beside the models."""

from openpyxl import Workbook

from condxl.functions.reports.rig_data.form import FORM, MODEL_INPUTS
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.notes_sheet import lay_out_notes
from condxl.templates.kit.parts import Figure
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.summary_sheet import lay_out_summary
from condxl.templates.rig_data.charts import Charts
from condxl.templates.rig_data.details import BIAS_DIGITS, lay_out_details
from condxl.templates.rig_data.inputs import NAME, lay_out_test
from condxl.templates.rig_data.notes import NOTES
from condxl.templates.rig_data.results import lay_out_results, results_table

_MEASURED = (
    Figure("Mean h", "mean_htc"),
    Figure("Mean uncertainty of h", "mean_uncertainty", '"±"0.0%'),
    Figure("Stations with an h", "stations", "0"),
    Figure("Inlet quality", "inlet_quality", "0.000"),
)
_BRIEF = ("readings", "fluid", "flow", "preheater", "channels", "block")


def lay_out(workbook: Workbook) -> None:
    book = ReportBook(workbook, "rig_data", FORM)
    results = results_table(book)
    charts = Charts(book, results)
    scores = [
        Figure(Formula(f"={book.figure(f'{model}_{score}_label')}"), f"{model}_{score}", digits)
        for model in MODEL_INPUTS
        for score, digits in (("mean_error", "0%"), ("bias", BIAS_DIGITS))
    ]
    lay_out_summary(
        book,
        title="Rig data",
        name_input=NAME.name,
        source="Reduced after Liang et al. 2017, section 3.2. A bias above 0 means that the model "
        "gives too high an h.",
        figures=(*_MEASURED, *scores),
        brief=_BRIEF,
        chart=charts.htc_along(),
    )
    lay_out_test(book)
    lay_out_results(book, results)
    lay_out_details(book)
    charts.lay_out()
    lay_out_notes(book, NOTES)
    book.finish()
