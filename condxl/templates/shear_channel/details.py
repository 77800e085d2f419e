"""What Summary has no room for: the groups and the recirculation design."""

from condxl.functions.reports.report import Tone
from condxl.functions.reports.shear_channel.groups import FITTED
from condxl.functions.reports.shear_channel.recirculation import GRAVITIES
from condxl.templates.kit.layout import DOUBTFUL, SIGNIFICANT, Formula, Page
from condxl.templates.kit.parts import Figure, put_figures, put_value, start_sheet
from condxl.templates.kit.report_book import ReportBook

_GROUPS = {
    "re_in": "Inlet Reynolds number",
    "ja_pr": "Ja / Pr",
    "rho_ratio": "Density ratio",
    "mu_ratio": "Viscosity ratio",
    "su": "Suratman number",
    "g_nd": "Gravity number",
}
_DESIGN = (
    Figure("Inlet mass flux", "design_mass_flux"),
    Figure("Exit quality", "design_exit_quality", "0.000"),
    Figure("Uniform wall temperature", "design_wall_temperature", "0.0"),
)
_WARNINGS = ("warnings", "laminar_warnings", *(f"recirculation_warnings_{g}g" for g in GRAVITIES))


def lay_out_details(book: ReportBook) -> None:
    page = book.page("Details", (27, 13, 24, 11, 2, 29, 12, 12, 10))
    start_sheet(book, page, "Details", "The groups, the recirculation design, and their ranges.")
    _groups(book, page, row=5)
    after = _design(book, page, row=5)
    saturation = [Figure("Saturation temperature", "t_sat", "0.0")]
    put_figures(book, page, "At the inlet", saturation, row=after, column=6)
    page.headings(after, ["", ""], "ll", first_column=8)
    book.name_unseen(sentences=_WARNINGS)


def _groups(book: ReportBook, page: Page, *, row: int) -> None:
    page.headings(row, ("Groups, on the gap", "Value", "Fitted range", "Standing"), "lrrl")
    for at, (name, label) in enumerate(_GROUPS.items(), start=row + 1):
        fitted, standing = FITTED[name], f"{name}_standing"
        page.put(f"A{at}", label, align="left")
        put_value(book, page, f"B{at}", name, digits=SIGNIFICANT)
        page.put(f"C{at}", f"{fitted.low:,.7g} to {fitted.high:,.7g}", "note", align="right")
        page.put(f"D{at}", Formula(f"={book.sentence(standing)}"), align="left")
        page.tint(f"D{at}", DOUBTFUL, where=f'{book.tone(standing)}="{Tone.DOUBTFUL}"')


def _design(book: ReportBook, page: Page, *, row: int) -> int:
    page.headings(row, ("Recirculation design", "At 0 g", "At 1 g", ""), "lrrl", first_column=6)
    page.put(f"F{row + 1}", "Vapor to recirculate, at least", align="left")
    page.put(f"I{row + 1}", Formula(f"={book.unit('recirculation_0g')}"), align="left")
    for letter, gravities in zip("GH", GRAVITIES, strict=True):
        flow = f"{letter}{row + 1}"  # its name is on Summary
        value = Formula(f"=recirculation_{gravities}g")
        page.put(flow, value, "strong", digits=SIGNIFICANT, align="right")
        page.three_digits(flow, size=f"ABS({flow})")
        for at, figure in enumerate(_DESIGN, start=row + 2):
            name = f"{figure.name}_{gravities}g"
            put_value(book, page, f"{letter}{at}", name, digits=figure.digits)
    for at, figure in enumerate(_DESIGN, start=row + 2):
        page.put(f"F{at}", figure.label, align="left")
        page.put(f"I{at}", Formula(f"={book.unit(f'{figure.name}_0g')}"), align="left")
    return at + 1
