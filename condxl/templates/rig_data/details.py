"""What Summary has no room for: the models' scores in full, and the rig's own figures."""

from condxl.functions.reports.report import Tone
from condxl.functions.reports.rig_data.form import MODEL_INPUTS
from condxl.templates.kit.layout import DOUBTFUL, Formula, Page
from condxl.templates.kit.parts import Column, Figure, put_figures, put_sentence, start_sheet
from condxl.templates.kit.report_book import ReportBook
from condxl.templates.rig_data.inputs import NAME_AS_SUBTITLE

BIAS_DIGITS = "+0%;-0%;0%"
_SCORES = (
    Column("Stations", "stations", "0"),
    Column("Bias", "bias", BIAS_DIGITS),
    Column("Mean error", "mean_error", "0%"),
    Column("Largest", "largest_error", "0%"),
    Column("Out of range", "out_of_range", "0"),
)
_RIG = (
    Figure("Mass flux", "shown_mass_flux"),
    Figure("Hydraulic diameter", "shown_diameter"),
    Figure("Side walls' fin efficiency", "fin_efficiency", "0.000"),
)


def lay_out_details(book: ReportBook) -> None:
    page = book.page("Details", (28, 11, 11, 13, 11, 14, 70))
    start_sheet(book, page, title="Details", subtitle=NAME_AS_SUBTITLE)
    row = _scores(book, page, row=5)
    row = put_figures(book, page, "The rig", _RIG, row=row + 1)
    put_sentence(book, page, "About the measurements", "warnings", row=row + 1, lines=7)
    book.name_unseen(figures=("perimeter", "mass_flux", "diameter"))


def _scores(book: ReportBook, page: Page, *, row: int) -> int:
    headings = (column.heading for column in _SCORES)
    page.headings(
        row, ("Model against measured h", *headings, "Why, at the first such station"), "lrrrrrl"
    )
    for at, model in enumerate(MODEL_INPUTS, start=row + 1):
        name, why = Formula(f"={book.figure(f'{model}_name')}"), f"{model}_why"
        page.put(f"A{at}", name, "strong", align="left", vertical="top")
        for letter, column in zip("BCDEF", _SCORES, strict=True):
            score = Formula(f"={book.figure(f'{model}_{column.name}')}")
            page.put(f"{letter}{at}", score, digits=column.digits, align="right", vertical="top")
        page.put(f"G{at}", Formula(f"={book.sentence(why)}"), "small", align="left", wrap=True)
        page.tint(f"G{at}", DOUBTFUL, where=f'{book.tone(why)}="{Tone.DOUBTFUL}"')
        page.rule_below(f"A{at}:G{at}")
        page.set_lines(at, 4)
    page.name("model_scores", f"A{row + 1}:G{at}")
    return at + 1
