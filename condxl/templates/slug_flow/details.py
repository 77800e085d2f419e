"""The figures that Summary has no room for."""

from condxl.templates.kit.parts import Figure, put_figures, start_sheet
from condxl.templates.kit.report_book import ReportBook

_ONSET = (
    Figure("Quality, as used", "used_onset_quality", "0.000"),
    Figure("Quality by the regime map", "mapped_onset_quality", "0.000"),
    Figure("Bubble speed", "bubble_speed"),
    Figure("Bubbles' section", "bubble_shape", "General"),
)
_DROPS = (
    Figure("By friction", "friction_drop"),
    Figure("By acceleration", "acceleration_drop"),
    Figure("At the inlet", "contraction_drop"),
    Figure("At the outlet", "expansion_drop"),
)
_END = (
    Figure("Equilibrium quality", "slug_end_quality", "0.000"),
    Figure("Wall that the heat flux needs", "coldest_wall", "0.0"),
)


def lay_out_details(book: ReportBook) -> None:
    page = book.page("Details", (27, 18, 8, 2, 20, 12, 8, 2, 30, 10, 8))
    subtitle = (
        "The two ends of slug flow, and the pressure drop's parts. A negative part is recovery."
    )
    start_sheet(book, page, "Details", subtitle)
    put_figures(book, page, "At the onset", _ONSET, row=5)
    put_figures(book, page, "Pressure drop", _DROPS, row=5, column=5)
    put_figures(book, page, "At the end of slug flow", _END, row=5, column=9)
    book.name_unseen(
        figures=("has_slugs", "is_too_cold", "onset_distance", "natural_length"),
        sentences=("warnings", "cooling_warnings", "pressure_warnings"),
    )
