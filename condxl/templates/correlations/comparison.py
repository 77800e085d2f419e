"""The sheet of every model of each quantity, at the case's own quality."""

from openpyxl.worksheet.pagebreak import Break

from condxl.functions.reports.correlations.comparison import FAMILIES, IN_RANGE, NOTE_PIECES
from condxl.functions.reports.report import BLANK
from condxl.models.correlations.correlation import Correlation
from condxl.templates.kit.layout import DOUBTFUL, GOOD, SIGNIFICANT, Formula, Page
from condxl.templates.kit.parts import put_sentence, start_sheet
from condxl.templates.kit.report_book import ReportBook, Table

# The heading and the digits of each quantity.
_LOOKS = {
    "htc": ("Heat transfer coefficient", SIGNIFICANT),
    "regime": ("Flow regime", "General"),
    "friction": ("Frictional pressure gradient", SIGNIFICANT),
    "void": ("Void fraction", "0.0000"),
}
_OF_AUTO = {"auto_htc_model": "Its members for h", "auto_friction_model": "… and for friction"}
_SPARE_ROWS = 2  # for the models of a later release
# Lines for a note, where one check gives many warnings; otherwise each limit may take a line.
_LINES = {"narain": 5, "auto": 3, "by-diameter": 2, "film": 3, "film-wavy": 3, "nusselt": 2}


def lay_out_comparison(book: ReportBook) -> None:
    page = book.page("Side by side", (31, 18, 16, 100), is_portrait=True)
    page.sheet.page_setup.fitToHeight = 0
    start_sheet(book, page, "The models side by side", "At the quality on Inputs.")
    parts = ("model", "value", "standing", *NOTE_PIECES)
    table = book.table(
        "models",
        [f"{quantity}_{part}" for quantity in FAMILIES for part in parts],
        rows=max(len(family.compared) for family in FAMILIES.values()) + _SPARE_ROWS,
    )
    row = 5
    for quantity in FAMILIES:
        if quantity in ("friction", "void"):
            page.sheet.row_breaks.append(Break(row - 1))
        if quantity == "regime":
            page.name("auto_regime", f"B{row + 1}")
        row = _put_models(page, table, quantity, row=row)
    page.headings(row, ("About auto", "", "", ""), "llll")
    for at, (name, label) in enumerate(_OF_AUTO.items(), start=row + 1):
        put_sentence(book, page, label, name, row=at)


def _put_models(page: Page, table: Table, quantity: str, *, row: int) -> int:
    """Returns the row after the last."""
    heading, digits = _LOOKS[quantity]
    unit = Formula(f"={table.unit(f'{quantity}_value')}")
    page.headings(row, (heading, unit, "Standing", "Source, or why not"), "lrll")
    lines = [_lines_for(model) for model in FAMILIES[quantity].compared.values()]
    first, last = row + 1, row + len(lines) + _SPARE_ROWS
    for index, at in enumerate(range(first, last + 1)):
        model, value, standing, *note = (
            table.cell(f"{quantity}_{part}", index)
            for part in ("model", "value", "standing", *NOTE_PIECES)
        )
        style = "plain" if index else "strong"  # auto is first
        page.put(f"A{at}", Formula(f"={model}"), style, align="left", wrap=True)
        page.put(f"B{at}", Formula(f"={value}"), style, digits=digits, align="right", wrap=True)
        page.put(f"C{at}", Formula(f"={standing}"), style, align="left", wrap=True)
        # Never empty text, which LibreOffice without the add-in would show as #NAME?.
        joined = f'=IF(TRIM({note[0]})="","{BLANK}",TRIM({"&".join(note)}))'
        page.put(f"D{at}", Formula(joined), "note", align="left", wrap=True)
        page.set_lines(at, lines[index] if index < len(lines) else 1)
        if index < len(lines):
            page.rule_below(f"A{at}:D{at}")
    page.name(f"{quantity}_table", f"A{first}:D{last}")
    if digits == SIGNIFICANT:
        page.three_digits(f"B{first}:B{last}", size=f"ABS(B{first})")
    standings, said = f"C{first}:C{last}", f'C{first}&""'
    page.tint(standings, GOOD, where=f'{said}="{IN_RANGE}"')
    page.tint(standings, DOUBTFUL, where=f'OR({said}="out of range",{said}="no value")')
    return last + 1


def _lines_for(model: Correlation) -> int:
    """Three lines hold about four warnings."""
    return _LINES.get(model.name, min(max(1, len(model.fitted) + len(model.checks)), 3))
