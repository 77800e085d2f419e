"""A worker's job: from the values of some cases to their figures and reports."""

import math
from collections.abc import Sequence
from typing import Any

import numpy as np

from condxl.batch.fields import Values
from condxl.batch.outcomes import ERROR, OK, RUN_FIGURES, WARNING, Answer, Outcome, Report, Value
from condxl.batch.reports import ReportTemplate
from condxl.condenser import Case, Result, solve_cases, solve_variants
from condxl.errors import CondxlError
from condxl.functions.case_fields import read_case

_ESSENTIAL = ("length", "heat_duty", "outlet_quality", "outlet_pressure", "pressure_drop")


def answer_cases(chunk: Sequence[Values], template: ReportTemplate | None) -> list[Answer]:
    """Whatever goes wrong costs only the case that caused it."""
    try:
        return _answers(chunk, template)
    except Exception as error:
        if len(chunk) > 1:
            return [answer for values in chunk for answer in answer_cases([values], template)]
        return [accident(_fault(error))]


def accident(message: str) -> Answer:
    return Answer(Outcome(ERROR, message), is_lasting=False)


def _answers(chunk: Sequence[Values], template: ReportTemplate | None) -> list[Answer]:
    answers: dict[int, Answer] = {}
    cases: dict[int, Case] = {}
    for at, values in enumerate(chunk):
        try:
            cases[at] = read_case(values.items())
        except CondxlError as refusal:
            answers[at] = Answer(Outcome(ERROR, str(refusal)))
    results = solve_cases([*cases.values()])
    solved = [result for result in results if isinstance(result, Result)]
    # Our own report shows the spread. A user's workbook that does too has it solved on demand.
    solve_variants(solved, with_spread=template is not None and template.path is None)
    for (at, case), result in zip(cases.items(), results, strict=True):
        if isinstance(result, CondxlError):
            answers[at] = Answer(Outcome(ERROR, str(result)))
        else:
            outcome = _outcome(result)
            report = _report(template, chunk[at], case, result) if template else None
            answers[at] = Answer(outcome, report)
    return [answers[at] for at in range(len(chunk))]


def _outcome(result: Result) -> Outcome:
    figures = tuple(_plain(figure.of(result)) for figure in RUN_FIGURES.values())
    outcome = Outcome(WARNING if result.warnings else OK, " ".join(result.warnings), figures)
    for name in _ESSENTIAL:
        if outcome.figure(name) is None:
            raise ArithmeticError(f"{name} is not a finite number")
    return outcome


def _report(template: ReportTemplate, values: Values, case: Case, result: Result) -> Report:
    try:
        return template.report(values, case, result)
    except Exception as error:
        return Report(b"", _fault(error))


def _plain(figure: Any) -> Value:
    if figure is None or isinstance(figure, str):
        return figure
    if isinstance(figure, bool | np.bool_):
        return bool(figure)
    return float(figure) if math.isfinite(figure) else None


def _fault(error: Exception) -> str:
    if isinstance(error, CondxlError):
        return str(error)
    return f"condxl failed on this case ({type(error).__name__}: {error})."
