"""The Inputs sheet, the case_block that other programs read, and how a case is put in."""

from collections.abc import Mapping
from typing import Any

from condxl.functions.case_fields import FIELDS
from condxl.functions.reports.condenser import FORM
from condxl.functions.reports.condenser.reading import TABULATED, input_name, profile_as_text
from condxl.functions.units import parse_unit
from condxl.numerics.profile import Profile
from condxl.templates.kit.inputs_sheet import NameInput, TablePlace, lay_out_inputs
from condxl.templates.kit.layout import Formula
from condxl.templates.kit.report_book import ReportBook

_NAME = NameInput(label="Name", name="case_name", value="Heat pump, propane")
_SHOWN_UNITS = {entry.name: entry.units[0] for entry in FORM.inputs if entry.units}


def lay_out_case(book: ReportBook) -> None:
    table = lay_out_inputs(book, name_input=_NAME, has_table=True)
    assert table
    _name_the_table(table)
    book.name_unseen(sentences=["profile_text"])
    book.block("case_block", [(field, Formula(f"={_in_block(book, field)}")) for field in FIELDS])


def inputs_for(values: Mapping[str, Any]) -> dict[str, str]:
    """What `fill` must set to make the template a case, from fields that are text or SI."""
    inputs = {}
    for field in FIELDS:
        name, value = _NAME.name if field == "name" else input_name(field), values.get(field)
        if isinstance(value, Profile):
            value = profile_as_text(value) if len(value.values) > 1 else value.values[0]
        if isinstance(value, float) and name in _SHOWN_UNITS:
            unit = parse_unit(_SHOWN_UNITS[name])
            value = (value - unit.offset) / unit.scale
        inputs[name] = f"{value:.13g}" if isinstance(value, float) else str(value or "")
    return inputs


def _name_the_table(table: TablePlace) -> None:
    page, units = table.page, table.first - 1
    page.name("table_position_unit", f"A{units}")
    unit = Formula('=IF(heat_flux="table",heat_flux_unit,wall_temperature_unit)')
    page.put(f"B{units}", unit, "note", align="right", name="table_value_unit")
    page.put(
        f"F{units}", "Straight lines join the rows; past the ends it is level", "note", align="left"
    )
    for number, row in enumerate(range(table.first, table.last + 1), start=1):
        page.name(f"table_position_{number}", f"A{row}")
        page.name(f"table_value_{number}", f"B{row}")


def _in_block(book: ReportBook, field: str) -> str:
    if field == "name":
        return f'IF({_NAME.name}="","",{_NAME.name})'
    in_si = book.figure(f"case.{field}")
    if field not in TABULATED:
        return in_si
    # A table is too long for a figure. It is on the sheet, or else is text in the input's own cell.
    return f'IF({field}="table",profile_text,IF(ISNUMBER(FIND(":",{field}&"")),{field},{in_si}))'
