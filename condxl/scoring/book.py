"""The workbook that `condxl score` writes."""

import math
from collections.abc import Iterator, Sequence

import numpy as np
from openpyxl import Workbook
from openpyxl.styles import Alignment

from condxl import __version__
from condxl.analysis.scoring import Score
from condxl.fill import fill
from condxl.fill.saving import workbook_bytes
from condxl.scoring.parity import put_parity
from condxl.scoring.points import NO_VALUE, lay_out_points, place_of
from condxl.scoring.ranking import Ranking
from condxl.scoring.table import Measurements
from condxl.templates.kit.layout import Page

_WIDTHS = (7, 32, 13, 13, 10, 10, 10, 10, 11, 13, 2, 17, 31, 15)
_METHOD = (
    "The error of a point is predicted over measured, less 1. The mean absolute error and the "
    "bias are over the points at which the model has a value.",
    "Models are ranked first by how many points they have a value at, and then by mean absolute "
    "error. In the share within ±30 %, a point without a value is a miss.",
    "A point is in range if the model has no warning for it. Where condxl does not hold the range "
    "that a model was fitted to, it reads unknown.",
    "auto's band runs from its 5th to its 95th percentile, so it should hold nine points in ten. "
    "If it holds far fewer, carry a wider margin than a condenser's report gives.",
    "A score holds for the conditions of these points only, and flatters a model that was fitted "
    "to them.",
    f"Made with condxl {__version__}. The scores are stored numbers: after changing the "
    "measurements, run condxl score again.",
)


def build_scores(measurements: Measurements, rankings: Sequence[Ranking]) -> bytes:
    workbook = Workbook()
    workbook.remove(workbook.active)
    pages = [Page(workbook, ranking.quantity.title, _WIDTHS) for ranking in rankings]
    _lay_out_notes(Page(workbook, "Notes", (18, 120), is_one_page=False), measurements, rankings)
    _lay_out_models(Page(workbook, "Models", (16, 32, 40, 90), is_one_page=False), rankings)
    for ranking in rankings:
        lay_out_points(workbook, ranking, measurements.extra_headers)
    for page, ranking in zip(pages, rankings, strict=True):
        row = _put_opening(page, measurements, ranking)
        _put_table(page, row, ranking)
        data = Page(workbook, f"{ranking.quantity.title} chart", ())
        put_parity(page, data, ranking, row, f"$B${row + 1}:$B${row + len(ranking.scores)}")
    workbook.properties.creator = "condxl"
    filled = fill(workbook_bytes(workbook))
    if filled.failures:
        raise RuntimeError(f"The scores do not evaluate: {filled.failures[0]}")
    return filled.content


def _put_opening(page: Page, measurements: Measurements, ranking: Ranking) -> int:
    """Returns the first row that is free."""
    title, field = ranking.quantity.title, ranking.quantity.field
    page.title(f"{title}: the models ranked", f"On the measurements in {measurements.source}.")
    left_out, notes = len(measurements.left_out), len(_notes(measurements, [ranking]))
    verdict = ranking.verdict
    if left_out:
        verdict += f" Rows left out: {left_out:,}; Notes says why."
    page.put("A3:N3", verdict, "strong", align="left", wrap=True, name=f"{field}_verdict")
    page.traffic_light("A3:N3", "FALSE" if left_out or ranking.is_doubtful else "TRUE")
    page.set_lines(3, 1 + len(verdict) // 170)
    assumed = [*ranking.assumptions(), *[f"Notes has {notes} more to check."] * bool(notes)]
    page.put("A4:N4", " ".join(assumed) or None, align="left", wrap=True)
    page.set_lines(4, 1 + len(" ".join(assumed)) // 170)
    return 6


def _put_table(page: Page, row: int, ranking: Ranking) -> None:
    doubled = f"Error if ΔT were {2 * ranking.assumed_delta_t:g} K"
    headings = (
        "Rank",
        "Model",
        "Mean absolute error",
        "Bias",
        "Within ±30 %",
        "Points with a value",
        "Points in range",
        "Error in range",
        doubled * bool(ranking.errors_if_doubled),
        "",
    )
    page.headings(row, headings, "rl" + "r" * 8)
    for cell in page.sheet[row][2:10]:
        cell.alignment = Alignment("right", "center", wrap_text=True, indent=1)
    page.set_lines(row, 3)
    for at, (name, score) in enumerate(ranking.scores.items(), start=row + 1):
        is_whole = score.has_value.all()
        cells = (
            (ranking.rank_of(score) if score.has_value.any() else math.nan, "0"),
            (name, "General"),
            (score.mean_absolute_error, "0.0%"),
            (score.bias, "+0.0%;-0.0%;0.0%"),
            (score.share_in_band, "0%"),
            (int(score.has_value.sum()), "#,##0"),
            (int(score.is_in_range.sum()) if score.has_range else "unknown", "#,##0"),
            (score.error_in_range, "0.0%"),
            (ranking.errors_if_doubled.get(name), "0.0%"),
            (None if is_whole else "incomplete", "General"),
        )
        style = "note" if not is_whole else "strong" if name == "auto" else "plain"
        for letter, (value, digits) in zip("ABCDEFGHIJ", cells, strict=True):
            shown = NO_VALUE if isinstance(value, float) and math.isnan(value) else value
            side = "left" if letter == "B" else "right"
            page.put(f"{letter}{at}", shown, style, digits=digits, align=side)
    page.name(f"{ranking.quantity.field}_scores", f"A{row + 1}:J{row + len(ranking.scores)}")


def _notes(measurements: Measurements, rankings: Sequence[Ranking]) -> list[tuple[str, str]]:
    doubts = dict.fromkeys(doubt for ranking in rankings for doubt in ranking.property_doubts)
    return [
        *(("Reading", note) for note in measurements.notes),
        *(("Properties", words) for words in (*measurements.property_sources, *doubts)),
    ]


def _lay_out_notes(page: Page, measurements: Measurements, rankings: Sequence[Ranking]) -> None:
    page.title("Notes", "What was assumed, how the scores are made, and which rows are left out.")
    rows = [
        *(
            ("Assumed", f"{r.quantity.title}: {words}")
            for r in rankings
            for words in r.assumptions()
        ),
        *_notes(measurements, rankings),
        *(("Method", words) for words in _METHOD),
        *(("Left out", cause) for cause in measurements.left_out or ["No row."]),
    ]
    for row, texts in enumerate(rows, start=4):
        page.text_row(row, texts)


def _lay_out_models(page: Page, rankings: Sequence[Ranking]) -> None:
    page.title("Models", "Their sources, and why they have no value or are out of range.")
    page.headings(4, ("Quantity", "Model", "Source", "Warnings"), "llll")
    rows = (
        (ranking.quantity.title, name, score.model.source, "\n".join(_warnings(ranking, score)))
        for ranking in rankings
        for name, score in ranking.scores.items()
    )
    for row, texts in enumerate(rows, start=5):
        page.text_row(row, texts)


def _warnings(ranking: Ranking, score: Score) -> Iterator[str]:
    has_remark = np.array([bool(remark) for remark in score.remarks])
    kinds = {"No value": ~score.has_value, "Out of range": has_remark & score.has_value}
    for kind, is_so in kinds.items():
        if is_so.any():
            first = int(np.argmax(is_so))
            where = f"{is_so.sum():,} of {is_so.size:,}, first {place_of(ranking.points[first])}"
            yield f"{kind} at {where}: {score.remarks[first]}"
    if not has_remark.any():
        yield "None." if score.has_range else "None, but its range is unknown."
