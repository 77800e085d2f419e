"""The models at each station, and how far they are from measured h."""

from collections.abc import Mapping, Sequence
from typing import Any, NamedTuple

from condxl.functions.reports.asking import attempt, warnings_of
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import Report, Tone
from condxl.functions.reports.rig_data.form import MODEL_INPUTS
from condxl.functions.reports.rig_data.reading import Rig
from condxl.functions.reports.rig_data.stations import Station

_LONGEST_NAME = 19  # that leaves room for the whole label on Summary


class Score(NamedTuple):
    name: str
    htcs: dict[int, float]  # by row, where the model has a value
    deviations: list[float]  # model/measured − 1
    doubts: list[str]  # of each station where it is out of range or has no value

    @property
    def bias(self) -> float | None:
        return mean(self.deviations) if self.deviations else None

    @property
    def mean_error(self) -> float | None:
        return mean([abs(each) for each in self.deviations]) if self.deviations else None


def mean(values: Sequence[float]) -> float:
    return sum(values) / len(values)


def write_labels(report: Report, entries: Entries) -> None:
    for model in MODEL_INPUTS:
        name = _name_of(entries, model)
        report.figure(f"{model}_name", name)
        error = "mean error" if len(name) <= _LONGEST_NAME else "error"
        report.figure(f"{model}_mean_error_label", f"{name}: {error}")
        report.figure(f"{model}_bias_label", f"{name}: bias")


def score_models(entries: Entries, rig: Rig, stations: Mapping[int, Station]) -> list[Score]:
    """`stations` are those that have an h."""
    measured = {row: station.values for row, station in stations.items()}
    qualities = [[at["true_quality"]] for at in measured.values()]
    delta_ts = [[at["fluid_temperature"] - at["wall_temperature"]] for at in measured.values()]
    scores = []
    for model in MODEL_INPUTS:
        # The model and the angle go as they were typed, so that HTC_COND says what is wrong.
        cells = (
            *rig.fluid.cells,
            rig.mass_flux,
            qualities,
            rig.diameter,
            entries.cell(model),
            delta_ts,
            entries.cell("angle"),
            "earth",
            entries["width"] / entries["height"],
            entries["cooled_sides"],
        )
        answers = zip(measured, _column(attempt("HTC_COND", *cells)), strict=True)
        htcs = {row: htc for row, htc in answers if isinstance(htc, float)}
        scores.append(
            Score(
                name=_name_of(entries, model),
                htcs=htcs,
                deviations=[htc / measured[row]["htc"] - 1 for row, htc in htcs.items()],
                doubts=[said for said in _column(warnings_of("HTC_COND", *cells)) if said],
            )
        )
    return scores


def write_scores(report: Report, scores: Sequence[Score], *, stations: int) -> None:
    for model, score in zip(MODEL_INPUTS, scores, strict=True):
        report.figure(f"{model}_stations", len(score.htcs))
        report.figure(f"{model}_bias", score.bias)
        report.figure(f"{model}_mean_error", score.mean_error)
        report.figure(f"{model}_largest_error", max(map(abs, score.deviations), default=None))
        report.figure(f"{model}_out_of_range", len(score.doubts))
        if not score.doubts:
            report.sentence(f"{model}_why", "")
            continue
        report.sentence(f"{model}_why", score.doubts[0], Tone.DOUBTFUL)
        extent = f"{score.name}, at {len(score.doubts)} of {stations} stations"
        if not score.htcs:
            extent = f"{score.name} has no value"
        elif len(score.htcs) < stations:
            extent += f" (no value at {stations - len(score.htcs)})"
        report.warn(score.doubts[0], subject=extent)


def _name_of(entries: Entries, model: str) -> str:
    return entries[model].name if entries[model] else entries.inputs[model].label


def _column(answer: Any) -> list[Any]:
    """For a single station, a function gives a bare value."""
    return [cell for (cell,) in answer] if isinstance(answer, list) else [answer]
