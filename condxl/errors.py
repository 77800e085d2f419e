"""One family of exceptions, and findings that single out elements of an array."""

import difflib
from collections.abc import Iterable
from dataclasses import dataclass
from typing import Any

import numpy as np

from condxl.arrays import BoolArray


@dataclass(frozen=True)
class Finding:
    """Something to say about the elements that `where` marks.

    `template` is formatted with each element's own `values`, and only when someone asks.
    """

    where: BoolArray
    template: str
    values: tuple[Any, ...] = ()
    is_remark: bool = False  # worth knowing, but it does not put a model out of its range

    def describe(self, index: int | None = None) -> str:
        """The message for one element of the flattened array; by default the first marked."""
        if index is None:
            index = int(np.argmax(self.where))
        return self.template.format(
            *(np.ravel(value)[index] if np.ndim(value) else value for value in self.values)
        )


class CondxlError(ValueError):
    """Base of all errors that condxl raises on purpose. The message names the cause."""

    def __init__(self, cause: str | Finding) -> None:
        self.finding = cause if isinstance(cause, Finding) else None
        super().__init__(cause.describe() if isinstance(cause, Finding) else cause)


class UnreadableInputError(CondxlError):
    """The input cannot be understood, or something required is absent: #VALUE! in a cell."""


class ImpossibleInputError(CondxlError):
    """The input is understood, but has no physical answer: #NUM! in a cell."""


class FileError(CondxlError):
    """A file cannot be read or written."""


def require(holds: Any, template: str, *values: Any) -> None:
    """Raise ImpossibleInputError for the elements where `holds` is false."""
    if holds is not np.True_ and not np.all(holds):
        where, *spread = np.broadcast_arrays(np.logical_not(holds), *values)
        raise ImpossibleInputError(Finding(where, template, tuple(spread)))


def listed(words: Iterable[str], conjunction: str = "and") -> str:
    """As in "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def suggestion(word: str, known: Iterable[str]) -> str:
    """' Did you mean …?' with the nearest known words, or nothing if none is near."""
    spellings = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(word.casefold(), spellings, n=3, cutoff=0.6)
    return f" Did you mean {' or '.join(spellings[name] for name in nearest)}?" if nearest else ""
