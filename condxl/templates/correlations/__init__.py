"""correlations.xlsx: the models side by side, the regime map, and wavy interfacial friction."""

from openpyxl import Workbook

from condxl.functions.reports.correlations import FORM
from condxl.templates.correlations.comparison import lay_out_comparison
from condxl.templates.correlations.curves import Curves
from condxl.templates.correlations.notes import NOTES
from condxl.templates.correlations.regime_map import RegimeMap
from condxl.templates.correlations.wavy_friction import lay_out_wavy
from condxl.templates.kit.inputs_sheet import lay_out_inputs
from condxl.templates.kit.notes_sheet import lay_out_notes
from condxl.templates.kit.parts import Figure
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.kit.summary_sheet import lay_out_summary

_ANSWER = (
    Figure("Heat transfer coefficient, h", "auto_htc", has_band=True),
    Figure("Heat flux", "auto_heat_flux", has_band=True),
    Figure("Frictional gradient", "auto_friction", has_band=True),
    Figure("Void fraction", "auto_void", "0.000"),
    Figure("Models of h in range", "htc_models_in_range", "0"),
    Figure("… the lowest", "lowest_htc"),
    Figure("… the highest", "highest_htc"),
    Figure("Models of friction in range", "friction_models_in_range", "0"),
    Figure("… the lowest", "lowest_friction"),
    Figure("… the highest", "highest_friction"),
)
_WARNINGS = ("warnings", "friction_warnings", "regime_warnings", "chart_warnings")
_BRIEF = ("fluid", "channel", "flow", "wall", "gravity", "regime")


def lay_out(workbook: Workbook) -> None:
    book = ReportBook(workbook, "correlations", FORM)
    curves, regimes = Curves(book), RegimeMap(book)
    lay_out_summary(
        book,
        title="The correlations compared",
        source="auto is condxl's default. Its band is the correlations' error; the inputs are "
        "taken as exact.",
        figures=_ANSWER,
        brief=_BRIEF,
        chart=curves.band_chart(),
    )
    lay_out_inputs(book)
    lay_out_comparison(book)
    curves.lay_out_charts()
    regimes.lay_out_charts()
    curves.lay_out_tables()
    regimes.lay_out_tables()
    lay_out_wavy(book)
    lay_out_notes(book, NOTES)
    book.name_unseen(figures=["narain_gap"], sentences=_WARNINGS)
    book.finish()
