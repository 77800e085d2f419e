"""The kinds of argument that a function can declare, and how each reads its cells.

A cell is read into a tag and a number. Cells with the same tags (the same fluid, the same
method, the same argument left blank) are then computed together, as arrays of their numbers.
"""

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from condxl.arrays import FloatArray, floats
from condxl.errors import UnreadableInputError, listed, require, suggestion
from condxl.functions.cells import Cell, Grid, plain, shown
from condxl.functions.units import parse_quantity, to_si
from condxl.properties.library import spelling_key

REQUIRED: Any = object()
NUMBER = "number"
_LONGEST_LIST = 150
_MOST_REMEMBERED = 256


class Reading(NamedTuple):
    tag: Hashable
    number: float = 1.0


@dataclass(frozen=True)
class Argument:
    """A `default` of None lets the function see that the argument was left out."""

    name: str
    description: str
    unit: str = ""
    default: Any = REQUIRED

    def takes_whole(self, grid: Grid) -> bool:
        """Whether this range is one value, rather than a value for each result."""
        return False

    def read_whole(self, grid: Grid) -> Reading:
        raise NotImplementedError

    def read(self, cell: Cell) -> Reading:
        if cell is None:
            if self.default is REQUIRED:
                raise UnreadableInputError("it is blank, but required.")
            return Reading(None) if self.default is None else self.read(self.default)
        try:
            if isinstance(cell, bool):
                raise UnreadableInputError("TRUE and FALSE have no meaning here.")
            if isinstance(cell, str):
                return self.read_text(cell)
            return self.read_number(cell)
        except UnreadableInputError as error:
            raise UnreadableInputError(f"cannot read {shown(cell)}: {error}") from None

    def read_text(self, text: str) -> Reading:
        raise NotImplementedError

    def read_number(self, number: float) -> Reading:
        raise UnreadableInputError("text is expected.")

    def bind(self, tag: Any, numbers: FloatArray) -> Any:
        """The value that the function receives for cells that share `tag`."""
        return tag

    def value_of(self, cell: Any) -> Any:
        """Read and bound at once. Text is remembered, as a sheet repeats it in every row."""
        if type(cell) is float:
            if self.is_usual(cell):
                return np.float64(cell)
        elif cell in self._remembered:
            return self._remembered[cell]
        tag, number = self.read(plain(cell))
        value = self.bind(tag, floats(number))
        if type(cell) is not float and len(self._remembered) < _MOST_REMEMBERED:
            self._remembered[cell] = value
        return value

    def is_usual(self, number: float) -> bool:
        """Whether `bind` would pass it as it is."""
        low, high = self._usual_numbers
        return low <= number <= high

    @cached_property
    def _remembered(self) -> dict[Any, Any]:
        return {}

    @cached_property
    def _usual_numbers(self) -> tuple[float, float]:
        """Those that `bind` would pass as they are."""
        return math.inf, -math.inf

    @property
    def accepts(self) -> str:
        """The hard limits or the choices, in words."""
        return ""

    @property
    def is_long(self) -> bool:
        return False


@dataclass(frozen=True)
class Number(Argument):
    """A quantity in SI, or text with a unit. The limits are hard: beyond them lies #NUM!."""

    unit: str = "-"
    above: float | None = None
    at_least: float | None = None
    below: float | None = None
    at_most: float | None = None
    is_difference: bool = False
    words: Mapping[str, float] = field(default_factory=dict)

    def read_text(self, text: str) -> Reading:
        if (word := text.casefold()) in self.words:
            return Reading(NUMBER, self.words[word])
        try:
            return Reading(NUMBER, to_si(text, self.unit, is_difference=self.is_difference))
        except UnreadableInputError as error:
            words = f" These words serve too: {', '.join(self.words)}." if self.words else ""
            raise UnreadableInputError(f"{error}{words}") from None

    def read_number(self, number: float) -> Reading:
        return Reading(NUMBER, number)

    @cached_property
    def _closed_limits(self) -> tuple[float, float]:
        low, high = self.at_least, self.at_most
        if low is None:
            low = math.nextafter(-math.inf if self.above is None else self.above, math.inf)
        if high is None:
            high = math.nextafter(math.inf if self.below is None else self.below, -math.inf)
        return low, high

    @cached_property
    def _usual_numbers(self) -> tuple[float, float]:
        return self._closed_limits if type(self).bind is Number.bind else super()._usual_numbers

    @cached_property
    def _refusal(self) -> str:
        unit = "" if self.unit == "-" else f" {self.unit}"
        return f"{self.name} is {{:.6g}}{unit}; it must be {self.accepts or 'finite'}."

    def bind(self, tag: Any, numbers: FloatArray) -> Any:
        if tag is None:
            return None
        low, high = self._closed_limits
        require((numbers >= low) & (numbers <= high), self._refusal, numbers)
        return numbers

    @property
    def accepts(self) -> str:
        limits = {
            "above": self.above,
            "at least": self.at_least,
            "below": self.below,
            "at most": self.at_most,
        }
        return " and ".join(f"{key} {at:g}" for key, at in limits.items() if at is not None)


@dataclass(frozen=True)
class Text(Argument):
    def read_text(self, text: str) -> Reading:
        return Reading(text)


@dataclass(frozen=True)
class AnyQuantity(Argument):
    """A bare number, or text in SI and tagged with the dimension of its unit."""

    def read_text(self, text: str) -> Reading:
        number, unit = parse_quantity(text)
        if unit is None:
            return Reading(NUMBER, number)
        return Reading(unit.dimension, number * unit.scale + unit.offset)

    def read_number(self, number: float) -> Reading:
        return Reading(NUMBER, number)


@dataclass(frozen=True)
class Choice(Argument):
    """One of some names, in any case and with any spaces or hyphens."""

    options: Mapping[str, Any] = field(default_factory=dict)

    @cached_property
    def _by_key(self) -> dict[str, str]:
        return {spelling_key(option): option for option in self.options}

    def read_text(self, text: str) -> Reading:
        if option := self._by_key.get(spelling_key(text)):
            return Reading(option)
        nearest = suggestion(text, self.options)
        if nearest and self.is_long:
            raise UnreadableInputError(f"it is none of the choices.{nearest}")
        raise UnreadableInputError(f"it must be {self.accepts}.{nearest}")

    def read_number(self, number: float) -> Reading:
        raise UnreadableInputError(f"it must be {self.accepts}.")

    def bind(self, tag: Any, numbers: FloatArray) -> Any:
        return self.options[tag]

    @property
    def accepts(self) -> str:
        return listed(self.options, "or")

    @property
    def is_long(self) -> bool:
        """Whether the choices would overflow Excel's help, and so are listed apart."""
        return len(self.accepts) > _LONGEST_LIST
