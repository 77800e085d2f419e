"""What the user has typed into a template: its values in SI, and a mark for each input."""

import re
from typing import Any, NamedTuple

from condxl.arrays import floats
from condxl.errors import CondxlError, UnreadableInputError, listed
from condxl.functions.arguments import REQUIRED, AnyQuantity, Argument, Number
from condxl.functions.case_fields import with_stated_unit
from condxl.functions.catalog.report import Rows
from condxl.functions.cells import Cell, CellError
from condxl.functions.reports.form import Form, InputTable

UNUSED = "Not used"  # the sheet greys out an input whose mark starts so, and reddens any other


class _Fault(NamedTuple):
    mark: str  # a few words, for beside the cell
    refusal: CondxlError  # the whole cause, for the verdict


class Entries:
    """Say which inputs are `unused` and which are needed, then `check`, and then read them."""

    def __init__(self, form: Form, inputs: Rows, table: Rows) -> None:
        self._form, self._table = form, table
        self.inputs = {entry.name: entry for entry in form.inputs}
        self._typed = self._typed_in(inputs)
        self._values: dict[str, Any] = {}
        self._faults: dict[str, _Fault] = {}
        self._unused: dict[str, str] = {}
        self._side_inputs: tuple[str, ...] = ()
        # Of the table, once it has been read: a mark and the values in SI for each row.
        self.row_marks: list[str] = []
        self.rows_in_si: list[list[Any]] = []
        for name, entry in self.inputs.items():
            if self.is_given(name) or (
                entry.is_optional and entry.argument.default is not REQUIRED
            ):
                self._values[name] = self._read(name, entry.argument, *self._typed[name])
            elif not entry.is_optional:
                self.refuse(name, mark="Missing", cause=f"Give {name}.")

    def __getitem__(self, name: str) -> Any:
        """In SI. None if it is blank and has no default, is unused, or is at fault."""
        return None if name in self._unused else self.in_si(name)

    def in_si(self, name: str) -> Any:
        """Whether it is used or not."""
        return self._values.get(self.inputs[name].name)  # a misspelt name raises

    def is_given(self, name: str) -> bool:
        return self._typed[name][0] is not None and name not in self._unused

    def cell(self, name: str) -> Cell:
        """As it was typed, and without the unit beside it."""
        return self._typed[name][0]

    def in_words(self, name: str) -> str:
        """As it was typed, with its unit: "4 mm"."""
        cell, unit = self._typed[name]
        text = f"{cell:.5g}" if isinstance(cell, float) else cell or ""
        si_unit = self.inputs[name].argument.unit if self.inputs[name].units else ""
        return str(with_stated_unit(text, unit or si_unit)) if text else ""

    def mark_of(self, name: str) -> str:
        return self._faults[name].mark if name in self._faults else self._unused.get(name, "")

    def unused(self, *names: str, because: str) -> None:
        """Whatever these hold is passed over."""
        for name in names:
            self._unused.setdefault(self.inputs[name].name, f"{UNUSED}: {because}")
            self._faults.pop(name, None)

    def is_unused(self, name: str) -> bool:
        return name in self._unused

    def replace(self, name: str, value: Any) -> None:
        """For a cell whose word stands for a value, as "table" does."""
        self._values[name] = value
        self._faults.pop(name, None)

    def need(self, *names: str, because: str) -> None:
        for name in names:
            if not self.is_given(name):
                self.refuse(name, mark="Missing", cause=f"Give {name}, which {because} needs.")

    def need_one(self, *names: str) -> None:
        """Of alternatives. Once one is given, the blank ones are unused."""
        given = [name for name in names if self.is_given(name)]
        ask = f"Give one of {listed(names, 'or')}"
        if not given:
            self.refuse(*names, mark="Missing: give one of these", cause=f"{ask}.")
            return
        if len(given) > 1:
            cause = f"{ask}, not {' and '.join(given)} together."
            self.refuse(*given, mark="Conflict: clear all but one", cause=cause)
        self.unused(*(name for name in names if name not in given), because="another is given")

    def refuse(self, *names: str, mark: str, cause: str) -> None:
        """An input keeps the first fault that is found in it."""
        for name in names:
            self._faults.setdefault(name, _Fault(mark, UnreadableInputError(cause)))

    def refuse_rows(self, *rows: int, mark: str, cause: str) -> None:
        """Of the table, counted from 0."""
        for row in rows:
            self.row_marks[row] = mark
        self.refuse("the table", mark=mark, cause=cause)

    def serve_side_results(self, *names: str) -> None:
        """A fault in one of these is marked, but does not stop the main answer."""
        self._side_inputs += names

    @property
    def side_faults(self) -> dict[str, CondxlError]:
        return {
            name: self._faults[name].refusal for name in self._side_inputs if name in self._faults
        }

    def check(self) -> None:
        """Raise the fault that is highest on the sheet, if there is any."""
        for name in (*self.inputs, *self._faults):
            if name in self._faults and name not in self._side_inputs:
                raise self._faults[name].refusal

    def mark_those_named_in(self, cause: str) -> None:
        """For a refusal that came from a model, and so has marked no input yet."""
        if self._faults.keys() - set(self._side_inputs):
            return
        for name in (name for name in self.inputs if name not in self._unused):
            word = name.removeprefix("custom_")
            # A plain word such as "length" is in many a sentence that is not about that input.
            pattern = rf"\b{word}\b" if "_" in name else rf"^{word}( is|:)"
            if re.search(pattern, cause):
                mark = "See the message above" if self.is_given(name) else "Missing"
                self.refuse(name, mark=mark, cause=cause)

    @property
    def table_columns(self) -> list[str]:
        return [column.name for column in self._form.table.columns] if self._form.table else []

    def table_rows(self, table: InputTable, *, may_have_blanks: bool = False) -> list[list[Any]]:
        """The table's rows in SI, with None in each blank cell. Call it before `check`."""
        columns = [column.argument for column in table.columns]
        units, *rows = self._table or [(None,) * len(columns)]
        if len(units) != len(columns):
            raise UnreadableInputError(f"The table must have {len(columns)} columns.")
        for number, row in enumerate(rows, start=1):
            place = f"row {number} of the table"
            self.rows_in_si.append(
                [
                    None if cell is None else self._read(place, column, cell, str(unit or ""))
                    for column, cell, unit in zip(columns, row, units, strict=True)
                ]
            )
            if 0 < row.count(None) < len(row) and not may_have_blanks:
                self.refuse(place, mark="Missing a cell", cause=f"A cell is blank in {place}.")
            self.row_marks.append(self.mark_of(place))
        return self.rows_in_si

    def table_is_unused(self, *, because: str) -> None:
        assert self._form.table
        faults = dict(self._faults)
        self.table_rows(self._form.table)  # only for the sheet to show it in SI
        self._faults = faults
        self.row_marks = [f"{UNUSED}: {because}"] + [UNUSED] * (len(self._table) - 2)

    def _typed_in(self, rows: Rows) -> dict[str, tuple[Cell, str]]:
        """Each input's cell and unit. A workbook from before an input existed has it blank."""
        if len(rows[0]) not in (2, 3):
            raise UnreadableInputError("inputs must be columns of names, values and perhaps units.")
        typed: dict[str, tuple[Cell, str]] = dict.fromkeys(self.inputs, (None, ""))
        for name, cell, *unit in rows:
            if name in typed:
                typed[str(name)] = cell, str(unit[0] or "") if unit else ""
            elif cell is not None:
                raise UnreadableInputError(
                    f"This report has no input {name}. Its workbook may be from a newer condxl."
                )
        return typed

    def _read(self, place: str, argument: Argument, cell: Cell, unit: str) -> Any:
        where = place if place == argument.name else f"In {place}, {argument.name}"
        try:
            if isinstance(cell, CellError):
                raise UnreadableInputError(f"its cell holds {cell}.")
            # The positions and values of a table in one cell are SI, unless they say otherwise.
            if isinstance(argument, Number | AnyQuantity) and ":" not in str(cell):
                cell = with_stated_unit(cell, unit)
            tag, number = argument.read(cell)
            value = None if tag is None else argument.bind(tag, floats(number))
        except UnreadableInputError as error:
            self.refuse(place, mark="Cannot be read", cause=f"{where}: {error}")
        except CondxlError as error:
            cause = str(error) if place == argument.name else f"In {place}, {error}"
            self._faults.setdefault(place, _Fault("Outside its limits", type(error)(cause)))
        else:
            return float(value) if isinstance(value, float) else value
        return None
