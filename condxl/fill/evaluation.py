"""Loading a workbook into the engine, with our functions registered, and reading the results."""

import itertools
import weakref
from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial
from operator import itemgetter
from typing import Any, NamedTuple

import formualizer

from condxl.errors import FileError
from condxl.fill.areas import LAST_COLUMN, LAST_ROW, Area
from condxl.fill.book import Book
from condxl.fill.engine import (
    CIRCULAR,
    MOST_SPILLED_CELLS,
    from_engine,
    new_engine,
    read_area,
    to_engine,
    value_of,
)
from condxl.fill.repeats import LEAST_RUN, Repeat, runs, translated_pattern
from condxl.fill.sheet import Formula, Kind, Sheet
from condxl.fill.shims import SHIMS
from condxl.fill.syntax import UnsupportedFormulaError
from condxl.fill.translation import Translation
from condxl.fill.what_if import what_if_values
from condxl.functions import FUNCTIONS, CellError, Function, call, explain
from condxl.functions.cells import as_grid

_ENGINE_ERRORS = (RuntimeError, formualizer.ExcelEvaluationError, formualizer.FormualizerHostError)
_SCRATCH = "scratch"


class Result(NamedTuple):
    formula: Formula
    area: Area
    values: list[list[Any]]


class Evaluation:
    def __init__(self, book: Book, *, gathers_warnings: bool = False) -> None:
        self.book = book
        self.warnings: dict[str, None] = {}  # an ordered set
        self._gathers_warnings = gathers_warnings
        self.translations: dict[Formula, Translation] = {}
        # Errors that arose in a formula itself, each with its cause.
        self.refusals: dict[Formula, list[Any]] = defaultdict(list)
        # By the number that our functions are called with, which runs down each column.
        self._formulas = [
            sheet.formulas[position]
            for sheet in book.sheets.values()
            for position in sorted(sheet.formulas, key=itemgetter(1, 0))
        ]
        self._engine = new_engine(is_1904=book.is_1904)
        # The engine has its own names for the sheets, so that none needs quoting.
        sheets = [*book.sheets.values(), *book.linked_sheets.values()]
        self._sheet_names = {sheet: f"sheet_{number}" for number, sheet in enumerate(sheets)}
        self._register_functions()
        self._engine.add_sheet(_SCRATCH)
        for sheet, name in self._sheet_names.items():
            self._engine.add_sheet(name)
            for (row, column), values in _column_runs(sheet):
                self._engine.set_values_batch(name, row, column, to_engine(values))
        for numbers in runs(self._formulas):
            if len(numbers) < LEAST_RUN or not self._load_run(numbers):
                for number in numbers:
                    if self._formulas[number].kind is not Kind.WHAT_IF:
                        self._load(self._formulas[number], number)
        self._arrays = [
            formula
            for formula, translation in self.translations.items()
            if translation.term.may_be_array or formula.area.size > 1
        ]
        self._oversized: dict[Formula, Result] = {}

    def run(self) -> list[Result]:
        formulas = [f for sheet in self.book.sheets.values() for f in sheet.formulas.values()]
        self.calculate()
        for table in (formula for formula in formulas if formula.kind is Kind.WHAT_IF):
            try:
                self.write(table.sheet, table.area, what_if_values(table, self))
            except UnsupportedFormulaError as error:
                self._refuse(table, CellError(error.code, str(error)))
            self.calculate()
        return [self._result(formula) for formula in formulas]

    def calculate(self) -> None:
        # Each pass settles at least one more oversized array in a chain of them.
        for _ in range(len(self._arrays) + 2):
            try:
                self._engine.evaluate_all()
                changed = [formula for formula in self._arrays if self._place_oversized(formula)]
            except _ENGINE_ERRORS as error:
                raise FileError(f"The formula engine fails on this workbook: {error}") from None
            if not changed:
                return
        raise FileError(f"The array formula in {changed[0].area} depends on its own result.")

    def _place_oversized(self, formula: Formula) -> bool:
        """Write a result too large for the engine to spill as constants; whether that is news."""
        sheet, anchor, placed = formula.sheet, formula.area[:2], self._oversized.get(formula)
        if placed is None and self.read(sheet, Area.at(*anchor)) != [["#SPILL!"]]:
            return False
        self.refusals.pop(formula, None)
        text = self.translations[formula].text.removeprefix("=")
        values = as_grid(from_engine(value_of(self._engine, _SCRATCH, text)))
        area = Area.at(*anchor, len(values), len(values[0]))
        if placed is None and area.size <= MOST_SPILLED_CELLS:
            return False
        if not self._has_room(sheet, area, placed.area if placed else Area.at(*anchor)):
            area, values = Area.at(*anchor), [[CellError("#SPILL!")]]
        if placed and placed.values == values:
            return False
        if placed:
            self.write(sheet, placed.area, [[None] * placed.area.width] * placed.area.height)
        self.write(sheet, area, _blanks_as_zero(values))
        self._oversized[formula] = Result(formula, area, values)
        return True

    def _has_room(self, sheet: Sheet, area: Area, own: Area) -> bool:
        """Asked of the engine, which also knows where other formulas have spilled."""
        if area.bottom > LAST_ROW or area.right > LAST_COLUMN:
            return False
        cells = zip(area.positions(), _flat(self.read(sheet, area)), strict=True)
        return all(value is None or own.holds(*position) for position, value in cells)

    def read(self, sheet: Sheet, area: Area) -> list[list[Any]]:
        return read_area(self._engine, self._sheet_names[sheet], area)

    def write(self, sheet: Sheet, area: Area, values: list[list[Any]]) -> None:
        name = self._sheet_names[sheet]
        self._engine.set_values_batch(name, area.top, area.left, to_engine(values))

    def value_of(self, text: str, sheet: Sheet) -> list[list[Any]]:
        """The value of a formula that stands in no cell, such as a chart's reference."""
        formula = Formula(sheet, Area.at(1, 1), text, Kind.DYNAMIC)
        self._formulas.append(formula)
        translation = self._translate(formula, len(self._formulas) - 1)
        if len(translation.term.places) == 1:
            source, area = translation.term.places[0]
            if area.size > MOST_SPILLED_CELLS:  # such as a whole column: leave off the unused end
                _, _, bottom, right = source.used_area or Area.at(1, 1)
                area = area._replace(
                    bottom=max(area.top, min(area.bottom, bottom)),
                    right=max(area.left, min(area.right, right)),
                )
            return self.read(source, area)
        try:
            return as_grid(from_engine(value_of(self._engine, _SCRATCH, translation.term.text)))
        except _ENGINE_ERRORS as error:
            raise UnsupportedFormulaError(f"The formula cannot be read: {error}.") from None

    def _register_functions(self) -> None:
        # The garbage collector cannot see into the engine, so a strong reference would never go.
        weak_self = weakref.proxy(self)
        callbacks = {
            name: partial(type(self)._call, weak_self, function)
            for name, function in FUNCTIONS.items()
        }
        callbacks["CONDXL.REFERENCE"] = partial(type(self)._address, weak_self)
        for name, callback in {**SHIMS, **callbacks}.items():
            self._engine.register_function(name, callback)

    def _call(self, function: Function, number: float, *cells: Any) -> Any:
        arguments = from_engine(list(cells))
        result = call(function, arguments)
        errors = (v for v in _flat(result) if isinstance(v, CellError) and not v.is_incoming)
        if refusals := [error for error in errors if not (function.has_gaps and error == "#N/A")]:
            self.refusals[self._formulas[int(number)]] += [
                CellError(refusal, f"{function.name}: {refusal.cause}") for refusal in refusals
            ]
        if self._gathers_warnings and not function.takes_cells:
            for words in _flat(explain(function, arguments)):
                if words != "OK" and not words.startswith("#"):
                    self.warnings[f"{function.name}: {words}"] = None
        return to_engine(result)

    def _address(self, number: float, text: Any) -> Any:
        """INDIRECT's text in the engine's terms, for it knows neither our names nor our sheets."""
        if not isinstance(text, str):
            return text
        caller = self._formulas[int(number)]
        try:
            term = self._translate(Formula(caller.sheet, caller.area, text, Kind.DYNAMIC), 0).term
        except UnsupportedFormulaError:
            return to_engine(CellError("#REF!"))
        return term.text if len(term.places) == 1 else to_engine(CellError("#REF!"))

    def _translate(self, formula: Formula, number: int) -> Translation:
        try:
            return Translation(self.book, formula, number, self._sheet_names.__getitem__)
        except RecursionError:
            raise UnsupportedFormulaError("The formula is nested too deeply.") from None

    def _load_run(self, numbers: range) -> bool:
        """Whether these copies of one formula could be loaded together."""
        formulas = self._formulas[numbers.start : numbers.stop]
        try:
            first, second, last = (self._translate(formulas[at], numbers[at]) for at in (0, 1, -1))
            if not (pattern := translated_pattern(first, second, last, len(numbers))):
                return False
            sheet, texts = self._sheet_names[formulas[0].sheet], map(pattern, range(len(numbers)))
            self._engine.set_formulas_batch(
                sheet, *formulas[0].area[:2], [[text] for text in texts]
            )
        except (UnsupportedFormulaError, *_ENGINE_ERRORS):
            return False
        for formula, number in zip(formulas, numbers, strict=True):
            self.translations[formula] = Repeat(first, partial(self._translate, formula, number))
        return True

    def _load(self, formula: Formula, number: int) -> None:
        try:
            translation = self._translate(formula, number)
            sheet = self._sheet_names[formula.sheet]
            self._engine.set_formula(sheet, *formula.area[:2], translation.text)
            self.translations[formula] = translation
        except UnsupportedFormulaError as error:
            self._refuse(formula, CellError(error.code, str(error)))
        except _ENGINE_ERRORS as error:
            unreadable = CellError("#NAME?", f"The formula cannot be read ({error}).")
            self._refuse(formula, CellError(CIRCULAR) if "#CIRC" in str(error) else unreadable)

    def _refuse(self, formula: Formula, error: CellError) -> None:
        area = Area.at(*formula.area[:2]) if formula.kind is Kind.DYNAMIC else formula.area
        self.refusals[formula].append(error)
        self.write(formula.sheet, area, [[error] * area.width] * area.height)

    def _result(self, formula: Formula) -> Result:
        area = formula.area
        if type(self.translations.get(formula)) is Repeat:
            value = from_engine(self._engine.get_value(self._sheet_names[formula.sheet], *area[:2]))
            return Result(formula, area, [[0.0 if value is None else value]])
        if formula in self._oversized:
            area = self._oversized[formula].area
        elif formula.kind in (Kind.TYPED, Kind.DYNAMIC):
            area = Area.at(*area[:2])
            if formula in self.translations and self.translations[formula].term.may_be_array:
                anchor = f"{self._sheet_names[formula.sheet]}!{area}"
                spill = self._engine.inspect_cell(anchor).cell.spill
                if spill and spill.extent:
                    area = Area.parse(str(spill.extent).rpartition("!")[2]) or area
        values = self.read(formula.sheet, area)
        if formula.kind is Kind.FIXED and values[0][0] in ("#SPILL!", CIRCULAR):
            values = [[values[0][0]] * area.width] * area.height
        return Result(formula, area, _blanks_as_zero(values))


def _blanks_as_zero(values: list[list[Any]]) -> list[list[Any]]:
    """A formula that points at a blank shows 0."""
    return [[0.0 if value is None else value for value in row] for row in values]


def _flat(result: Any) -> Iterable[Any]:
    return itertools.chain(*result) if isinstance(result, list) else [result]


def _column_runs(sheet: Sheet) -> Iterator[tuple[tuple[int, int], list[list[Any]]]]:
    """The constants as unbroken runs down each column: the engine takes single cells slowly."""
    positions = sorted(sheet.constants, key=lambda position: position[::-1])
    for _, run in itertools.groupby(enumerate(positions), lambda at: (at[1][0] - at[0], at[1][1])):
        cells = [position for _, position in run]
        yield cells[0], [[sheet.constants[position]] for position in cells]
