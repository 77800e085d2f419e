"""The shipped cases, which a new condenser workbook can start from."""

import csv
from functools import cache
from importlib import resources
from typing import Any

from condxl.errors import UnreadableInputError
from condxl.functions.case_fields import field_of, read_field

_TABLES = ("designs.csv", "rigs.csv")


@cache
def examples() -> dict[str, dict[str, Any]]:
    """Each case's fields in SI, by its name."""
    cases = {}
    for table in _TABLES:
        text = (resources.files("condxl") / "examples" / table).read_text(encoding="utf-8")
        for row in csv.DictReader(text.splitlines()):
            given = ((*field_of(label), cell) for label, cell in row.items() if cell)
            cases[row["name"]] = {name: read_field(name, cell, unit) for name, unit, cell in given}
    return cases


def find_example(spelling: str) -> dict[str, Any]:
    """By its name, or by any part of it that no other has. Only letters and digits count."""
    wanted = _letters(spelling)
    found = [name for name in examples() if wanted == _letters(name)]
    found = found or [name for name in examples() if wanted and wanted in _letters(name)]
    if len(found) == 1:
        return examples()[found[0]]
    problem = (
        f'"{spelling}" fits several examples' if found else f'There is no example "{spelling}"'
    )
    choices = "".join(f"\n  {name}" for name in found or examples())
    raise UnreadableInputError(f"{problem}. Choose one of these:{choices}")


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text.casefold()))
