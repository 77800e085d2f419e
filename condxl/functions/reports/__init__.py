"""What each template says: its inputs' checks, figures, sentences and tables.

A template's package has a `FORM`, which declares its inputs, and `write(entries, report)`, which
reads them and fills in the report. The workbook only lays that out. docs/architecture.md has more.
"""

from functools import lru_cache
from importlib import import_module

from condxl.errors import CondxlError
from condxl.functions.catalog.report import Rows
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report


@lru_cache(maxsize=32)
def report_of(template: str, inputs: Rows, table: Rows) -> Report:
    """Worked out once for all the calls of a recalculation."""
    package = import_module(f"{__name__}.{template}")
    entries, report = Entries(package.FORM, inputs, table), Report()
    try:
        package.write(entries, report)
    except CondxlError as refusal:
        entries.mark_those_named_in(str(refusal))
        report.fail(refusal)
    report.finish(entries)
    return report
