"""The look that all templates share, and the pieces that they are laid out with."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from copy import copy
from typing import Any

from openpyxl import Workbook
from openpyxl.formatting.rule import FormulaRule, Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.utils import absolute_coordinate, get_column_letter, quote_sheetname
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.datavalidation import DataValidation

INK, ACCENT, MUTED = "1F2933", "1F4E79", "5F6B76"
_AMBER = "8A4B00"
GOOD, DOUBTFUL = ("1E6B34", "E3F3E6"), (_AMBER, "FFE9C7")  # ink and paper
FAILED, GREYED = ("9C1C1C", "FBD9D9"), ("7D8791", "F1F3F5")
SIGNIFICANT = "[>=100]#,##0;[>=10]0.0;0.00"  # with Page.three_digits, which refines it
# A number format has room for only two conditions, so the rest are conditional formats.
_DIGITS_BELOW = {
    1e-12: "0",
    0.001: "0.00E+00",
    0.01: "0.00000",
    0.1: "0.0000",
    1: "0.000",
    10: "0.00",
    100: "0.0",
    1e99: "#,##0",
}
_FIRST_OWN_FORMAT = 900  # an id that no cell's own number format will reach
_NOT_IN_XML = re.compile(r"[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_LINE = Side(style="thin", color="C9D1D9")
_LINE_HEIGHT = 14.5  # points
_STYLES: dict[str, dict[str, Any]] = {
    "plain": {"font": Font(name="Calibri", size=11, color=INK)},
    "title": {"font": Font(name="Calibri", size=16, bold=True, color=ACCENT)},
    "note": {"font": Font(name="Calibri", size=10, color=MUTED)},
    "small": {"font": Font(name="Calibri", size=10, color=INK)},
    "label": {"font": Font(name="Calibri", size=10, bold=True, color=MUTED)},
    "lead": {"font": Font(name="Calibri", size=12, bold=True, color=INK)},
    "strong": {"font": Font(name="Calibri", size=11, bold=True, color=INK)},
    "doubtful": {"font": Font(name="Calibri", size=11, italic=True, color=_AMBER)},
    "heading": {
        "font": Font(name="Calibri", size=11, bold=True, color="FFFFFF"),
        "fill": PatternFill("solid", fgColor=ACCENT),
    },
    "input": {
        "font": Font(name="Calibri", size=11, color="0000CC"),
        "fill": PatternFill("solid", fgColor="FFF8DC"),
        "border": Border(left=_LINE, right=_LINE, top=_LINE, bottom=_LINE),
    },
}


def wrapped_lines(text: str, column_width: float) -> int:
    return len(textwrap.wrap(text, int(column_width * 1.08) - 2))


class Formula(str):
    """A formula. Any other text is written as text, even if it starts with =."""


class Page:
    """A worksheet that prints one page wide."""

    def __init__(
        self, workbook: Workbook, title: str, widths: Sequence[float], *, is_one_page: bool = True
    ) -> None:
        self.sheet = workbook.create_sheet(title)
        self._workbook, self._widths = workbook, widths
        self._looks: dict[tuple[Any, ...], Any] = {}
        for column, width in enumerate(widths, start=1):
            self.sheet.column_dimensions[get_column_letter(column)].width = width
        self.sheet.sheet_view.showGridLines = False
        self.sheet.sheet_properties.pageSetUpPr.fitToPage = True
        self.sheet.page_setup.fitToHeight = int(is_one_page)
        self.sheet.page_setup.orientation = "landscape"
        margins = self.sheet.page_margins
        margins.left = margins.right = margins.top = margins.bottom = 0.5

    def put(
        self,
        address: str,
        value: Any,
        style: str = "plain",
        *,
        digits: str = "General",
        align: str | None = None,
        wrap: bool = False,
        name: str = "",
        vertical: str = "",
        shrink: bool = False,
    ) -> None:
        """Write one cell; a range is merged into one."""
        first = address.partition(":")[0]
        cell = self.sheet[first]
        cell.value = _NOT_IN_XML.sub("\ufffd", value) if isinstance(value, str) else value
        is_text = isinstance(value, str) and not isinstance(value, Formula)
        if is_text:
            cell.data_type = "s"
        # openpyxl looks each part of a style up anew, which takes minutes for a large table.
        look = (style, digits, align, wrap, vertical, shrink, tuple(cell._style or ()))
        if look not in self._looks:
            for attribute, setting in _STYLES[style].items():
                setattr(cell, attribute, setting)
            cell.number_format = digits
            cell.alignment = Alignment(
                horizontal=align,
                vertical=vertical or ("top" if wrap else "center"),
                wrap_text=wrap,
                shrink_to_fit=shrink or None,
                indent=int(align == "left"),
            )
            self._looks[look] = copy(cell._style)
        cell._style = copy(self._looks[look])
        if is_text:
            cell.quotePrefix = value.startswith("=")
        if first != address:
            self.sheet.merge_cells(address)
        if name:
            self.name(name, first)

    @property
    def last_column(self) -> str:
        return str(get_column_letter(len(self._widths)))

    def title(self, text: str, subtitle: str) -> None:
        self.put("A1", text, "title")
        self.sheet.row_dimensions[1].height = 26
        self.put(f"A2:{self.last_column}2", subtitle, "note")

    def headings(self, row: int, texts: Iterable[str], aligns: str, first_column: int = 1) -> None:
        """`aligns` has l or r for each column."""
        for column, (text, align) in enumerate(zip(texts, aligns, strict=True), start=first_column):
            side = "left" if align == "l" else "right"
            self.put(f"{get_column_letter(column)}{row}", text or None, "heading", align=side)

    def text_row(self, row: int, values: Sequence[Any], formula_length: int = 1) -> None:
        """A ruled row of wrapped text, tall enough for the longest."""
        for column, value in enumerate(values, start=1):
            address = f"{get_column_letter(column)}{row}"
            self.put(address, value, "strong" if column == 1 else "plain", align="left", wrap=True)
            self.sheet[address].border = Border(bottom=_LINE)
        texts = ("x" * formula_length if isinstance(v, Formula) else str(v) for v in values)
        lines = (
            sum(wrapped_lines(line, width) for line in text.split("\n"))
            for text, width in zip(texts, self._widths, strict=True)
        )
        self.set_lines(row, max(lines))

    def set_lines(self, row: int, lines: int) -> None:
        self.sheet.row_dimensions[row].height = _LINE_HEIGHT * lines + 3

    def name(self, name: str, address: str) -> None:
        self.define(name, f"{quote_sheetname(self.sheet.title)}!{absolute_coordinate(address)}")

    def define(self, name: str, formula: str) -> None:
        self._workbook.defined_names[name] = DefinedName(name, attr_text=formula)

    def drop_down(
        self, address: str, choices: Sequence[str] | Formula, *, only: bool = False
    ) -> None:
        """Offer choices; unless `only`, anything else may be typed too."""
        source = choices[1:] if isinstance(choices, Formula) else f'"{",".join(choices)}"'
        validation = DataValidation("list", formula1=source, allowBlank=True, showErrorMessage=only)
        validation.add(address)
        self.sheet.add_data_validation(validation)

    def tint(self, address: str, colors: tuple[str, str], where: str) -> None:
        """Ink and paper where a formula holds, written as for the range's first cell."""
        ink, paper = colors
        fill = PatternFill("solid", bgColor=paper)
        rule = FormulaRule([where], stopIfTrue=True, font=Font(color=ink), fill=fill)
        self.sheet.conditional_formatting.add(address, rule)

    def traffic_light(self, address: str, is_good: str) -> None:
        """Green where the formula `is_good` holds, and amber otherwise, errors included."""
        self.tint(address, GOOD, where=is_good)
        self.tint(address, DOUBTFUL, where="TRUE")

    def three_digits(self, address: str, size: str) -> None:
        """Show as many decimals as give three digits to a number of `size`, which is a formula."""
        for number, (limit, pattern) in enumerate(_DIGITS_BELOW.items(), start=_FIRST_OWN_FORMAT):
            look = DifferentialStyle(numFmt=NumberFormat(number, pattern))
            rule = Rule("expression", formula=[f"{size}<{limit:G}"], dxf=look, stopIfTrue=True)
            self.sheet.conditional_formatting.add(address, rule)

    def rule_below(self, address: str) -> None:
        for cell in self.sheet[address][-1]:
            cell.border = Border(bottom=_LINE)
