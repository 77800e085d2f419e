"""A test's figures, its answer in words, and the warnings about its measurements."""

import math
from collections.abc import Iterator, Sequence

from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report, Tone
from condxl.functions.reports.rig_data.reading import Rig
from condxl.functions.reports.rig_data.scores import Score, mean
from condxl.functions.reports.rig_data.stations import Reduction
from condxl.functions.reports.wording import rounded

_LEAST_FIN_EFFICIENCY = 0.95  # our choice
_SYNTHETIC = (
    "These readings came with the template, so their agreement with a model "
    "means nothing. Enter your own, and rename the test."
)


def write_answer(
    report: Report, entries: Entries, rig: Rig, reduction: Reduction, scores: Sequence[Score]
) -> None:
    stations = reduction.with_htc.values()
    mean_htc = mean([station.values["htc"] for station in stations])
    uncertainty = mean([each.uncertainties["htc"] / each.values["htc"] for each in stations])
    fin_efficiency = _fin_efficiency(entries, mean_htc)
    report.figure("stations", len(stations))
    report.figure("mean_htc", mean_htc, "W/m²K")
    report.figure("mean_uncertainty", uncertainty)
    report.figure("inlet_quality", reduction.inlet_quality)
    report.figure("fin_efficiency", fin_efficiency)
    report.figure("shown_mass_flux", rig.mass_flux, "kg/m²s")
    report.figure("shown_diameter", rig.diameter * 1e3, "mm")
    report.figure("mass_flux", rig.mass_flux, "kg/m²s")
    report.figure("diameter", rig.diameter, "m")
    report.figure("perimeter", rig.perimeter, "m")
    origin = "Synthetic" if rig.is_synthetic else "Partly synthetic" if rig.synthetic_rows else ""
    report.figure("measured_curve", origin or "Measured")

    where = f"{len(stations)} stations, each" if len(stations) > 1 else "one station,"
    report.verdict(
        (f"{origin} readings, not measured. " if origin else "")
        + f"Mean h is {rounded(mean_htc)} W/m²K at {where} uncertain by about "
        + f"±{100 * uncertainty:.0f} %.{_closest(scores, stations=len(stations))}",
        is_good=not origin,
    )
    if rig.is_synthetic:
        report.remark("Synthetic", _SYNTHETIC, Tone.DOUBTFUL)
    warnings = list(_warnings(entries, rig, reduction, fin_efficiency))
    report.warn(*warnings)
    tone = Tone.DOUBTFUL if warnings else Tone.PLAIN
    report.sentence("warnings", " ".join(warnings) or "No warnings.", tone)


def _fin_efficiency(entries: Entries, htc: float) -> float | None:
    """Of the walls between the channels, as straight fins with an insulated tip."""
    thickness = entries["block_width"] / entries["channels"] - entries["width"]
    conductance = entries["conductivity"] * thickness
    if conductance <= 0:
        return None
    fin = entries["height"] * math.sqrt(2 * htc / conductance)
    return math.tanh(fin) / fin if fin else 1.0


def _closest(scores: Sequence[Score], *, stations: int) -> str:
    """Only models that have a value at every station can be ranked fairly."""
    ranked = [score for score in scores if len(score.htcs) == stations]
    if not ranked:
        return ""
    best = min(ranked, key=lambda score: score.mean_error or 0.0)
    percent = 100 * (best.mean_error or 0.0)
    doubt = ", but it is out of its range" if best.doubts else ""
    return f" The closest model is {best.name}, off by {percent:.0f} % on average{doubt}."


def _warnings(
    entries: Entries, rig: Rig, reduction: Reduction, fin_efficiency: float | None
) -> Iterator[str]:
    """None of them stops the result, but each marks the cells that it is about."""
    if not rig.is_synthetic and rig.synthetic_rows:
        for row in rig.synthetic_rows:
            entries.row_marks[row] = entries.row_marks[row] or "Synthetic: left from the example"
        yield (
            f"Readings still has the example's synthetic temperatures in {len(rig.synthetic_rows)} "
            "of its rows. Clear or replace them."
        )
    if entries["block_width"] <= entries["channels"] * entries["width"]:
        yield (words := "The channels do not fit in the block's width.")
        mark = "Conflict: the channels do not fit"
        entries.refuse("channels", "width", "block_width", mark=mark, cause=words)
    positions = enumerate(position or 0.0 for position, *_ in entries.rows_in_si)
    if beyond := [row for row, position in positions if position > entries["length"]]:
        yield (words := "A station lies beyond the channels' length.")
        entries.refuse("length", mark="Conflict: a station lies beyond it", cause=words)
        for row in beyond:
            entries.row_marks[row] = "Conflict: beyond the channels' end"
    if fin_efficiency is not None and fin_efficiency < _LEAST_FIN_EFFICIENCY:
        yield "The side walls are poor fins, so h reads low."
    if reduction.warnings:
        yield reduction.warnings
    if len(reduction.with_htc) < len(reduction.stations):
        yield "A row without an h still counts in the heat balance, and so in the quality."
