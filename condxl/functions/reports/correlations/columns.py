"""Columns of cells, to give to a function and to take from it."""

from collections.abc import Iterable
from typing import Any

from condxl.functions.reports.asking import attempt

Values = list[float | None]  # None where there is no value


def as_column(values: Iterable[Any]) -> list[list[Any]]:
    return [[value] for value in values]


def values_of(function: str, *cells: Any) -> Values:
    """For a call that has a column among its arguments."""
    return [cell if isinstance(cell, float) else None for (cell,) in attempt(function, *cells)]


def scaled(values: Values, factor: float) -> Values:
    return [None if value is None else value * factor for value in values]
