"""Inputs on which only a side result depends, so that a fault in one spares the main answer."""

from collections.abc import Iterator
from contextlib import contextmanager

from condxl.errors import CondxlError
from condxl.functions.reports.entries import Entries


@contextmanager
def faults_set_aside(entries: Entries, *names: str) -> Iterator[None]:
    """Within it, `entries.check` passes over these inputs. After it they have their marks again."""
    marks = {name: entries.mark_of(name) for name in names if entries.mark_of(name)}
    for name in marks:
        entries.replace(name, None)
    try:
        yield
    except CondxlError as refusal:
        entries.mark_those_named_in(str(refusal))  # which does nothing once another has a mark
        raise
    finally:
        for name, mark in marks.items():
            entries.refuse(name, mark=mark, cause=f"{name}: {mark}.")
