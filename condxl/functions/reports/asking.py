"""Calling a spreadsheet function from a report, which then shows just what a user's cell would."""

from typing import Any

from condxl.errors import ImpossibleInputError, UnreadableInputError
from condxl.functions.calling import call, explain
from condxl.functions.catalog import FUNCTIONS
from condxl.functions.cells import CellError


def attempt(function: str, *cells: Any) -> Any:
    """Its value or its rows. Where it is refused there is a CellError, which has the `cause`."""
    return call(FUNCTIONS[function], cells)


def value_of(function: str, *cells: Any) -> Any:
    """For what a report cannot do without: a refusal is the whole report's."""
    answer = attempt(function, *cells)
    if isinstance(answer, CellError):
        raise (ImpossibleInputError if answer == "#NUM!" else UnreadableInputError)(answer.cause)
    return answer


def warnings_of(function: str, *cells: Any) -> Any:
    """As CONDXL_WHY, but with nothing in place of OK, and no error's code before its cause."""
    said = explain(FUNCTIONS[function], cells)
    return [list(map(_bare, row)) for row in said] if isinstance(said, list) else _bare(said)


def _bare(words: str) -> str:
    return "" if words == "OK" else words.partition(" ")[2] if words.startswith("#") else words
