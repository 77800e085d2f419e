"""The profile along the channel: its calculation, its table and its charts."""

from typing import NamedTuple

from openpyxl.chart import Reference
from openpyxl.worksheet.formula import ArrayFormula

from condxl.properties import shipped_fluids
from condxl.workbook.charts import line_chart
from condxl.workbook.layout import Formula, Page
from condxl.workbook.templates.shear_channel.formulas import (
    PROFILE,
    STATIONS,
)


class _Column(NamedTuple):
    heading: str
    unit: str
    from_si: str
    digits: str


_COLUMNS = (  # in SHEAR_PROFILE's order
    _Column("Position", "mm", "*1000", "0.0"),
    _Column("Wall temperature", "°C", "-273.15", "0.00"),
    _Column("Nusselt number", "on the gap", "", "0.00"),
    _Column("Heat transfer coefficient", "W/m²K", "", "#,##0"),
    _Column("Film thickness", "mm", "*1000", "0.0000"),
    _Column("Quality", "-", "", "0.000"),
    _Column("Heat flux", "kW/m²", "/1000", "0.00"),
)


def lay_out_axial(page: Page) -> None:
    page.title("Along the channel", Formula("=verdict"))
    page.headings(4, (column.heading for column in _COLUMNS), "r" * len(_COLUMNS))
    page.headings(5, (column.unit for column in _COLUMNS), "r" * len(_COLUMNS))
    for letter, column in zip("ABCDEFG", _COLUMNS, strict=True):
        for station in range(1, STATIONS + 1):
            shown = Formula(f"=Calculation!{letter}{station}{column.from_si}")
            page.put(f"{letter}{5 + station}", shown, digits=column.digits, align="right")
    page.name("axial_table", f"A6:G{5 + STATIONS}")
    page.sheet.freeze_panes = "A6"
    page.sheet.page_setup.orientation = "portrait"


def lay_out_charts(page: Page, axial: Page) -> None:
    def axis(column: int) -> tuple[str, Reference]:
        heading, unit = _COLUMNS[column - 1][:2]
        label = f"{'h' if column == 4 else heading} [{unit}]"
        return label, Reference(axial.sheet, column, 6, column, 5 + STATIONS)

    page.title("Charts", Formula("=verdict"))
    for anchor, column, digits in (
        ("A4", 4, "#,##0"),
        ("B4", 6, "0.00"),
        ("A20", 5, "General"),
        ("B20", 7, "General"),
    ):
        chart = line_chart(_COLUMNS[column - 1][0], axis(1), axis(column), digits)
        if column == 6:
            chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, 1
        page.sheet.add_chart(chart, anchor)


def lay_out_calculation(page: Page) -> None:
    """Hidden, because LibreOffice without the add-in shows an array formula as #NAME?.

    It does keep the stored values of the plain cells that read one.
    """
    page.sheet["A1"] = ArrayFormula(f"A1:G{STATIONS}", f"=SHEAR_PROFILE({PROFILE})")
    names = [*shipped_fluids(), "custom"]
    for row, name in enumerate(names, start=1):
        page.put(f"I{row}", name)
    page.name("fluid_names", f"I1:I{len(names)}")
    page.sheet.sheet_state = "hidden"
