"""What auto gives, with its bands and its warnings, and the case in a few lines."""

from collections.abc import Mapping
from typing import Any

from condxl.errors import listed
from condxl.functions.reports.asking import attempt, warnings_of
from condxl.functions.reports.correlations.comparison import UNITS, Row
from condxl.functions.reports.correlations.reading import Case
from condxl.functions.reports.correlations.warning_lines import write_in_full
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.report import NO_VALUE, Report
from condxl.functions.reports.wording import (
    gravity_in_words,
    orientation_in_words,
    rounded,
)

BAND = {"low": 0.05, "high": 0.95}
_PERCENTILES = {"htc": "HTC_PERCENTILE", "friction": "DPDZ_PERCENTILE"}
_MIXES = "Mixes "  # as COMPARE_MODELS opens auto's note


def write_answer(report: Report, case: Case, by_auto: Mapping[str, Row]) -> None:
    htc = _write_banded(report, case, "htc", case.htc)
    friction = _write_banded(report, case, "friction", by_auto["friction"].value)
    for suffix, value in zip(("", "_low", "_high"), htc, strict=True):
        flux = value * case.delta_t / 1000 if isinstance(value, float) else None
        report.figure(f"auto_heat_flux{suffix}", flux, "kW/m²")
    report.figure("auto_void", by_auto["void"].value)
    regime = by_auto["regime"].value
    report.figure("auto_regime", regime)
    report.brief(regime=regime and f"{regime.capitalize()}, by auto")
    _write_members(report, by_auto)

    is_in_range = not _write_warnings(report, case)
    report.verdict(
        f"At quality {case.quality:.6g}, auto gives h = {_in_words(*htc, unit=UNITS['htc'])} and a "
        f"frictional gradient of {_in_words(*friction, unit=UNITS['friction'])}."
        + (" Both are in auto's range." if is_in_range else "")
    )


def write_brief(report: Report, entries: Entries, case: Case) -> None:
    setting, size = case.setting, entries.in_words("diameter")
    channel = f"Round tube of {size} bore"
    if setting.aspect_ratio:
        shape = f"aspect ratio {setting.aspect_ratio:.4g}, {setting.cooled_sides:g} sides cooled"
        channel = f"Rectangle, hydraulic diameter {size}, {shape}"
    report.brief(
        fluid=case.fluid.in_words,
        channel=channel,
        flow=f"{entries.in_words('mass_flux')}, at quality {case.quality:.6g}",
        wall=f"{entries.in_words('delta_t')} below saturation",
        gravity=f"{orientation_in_words(setting.angle)}, " + gravity_in_words(setting.acceleration),
    )


def _write_banded(report: Report, case: Case, quantity: str, value: Any) -> list[Any]:
    """Returns the value and the ends of its band."""
    report.figure(f"auto_{quantity}", value, UNITS[quantity])
    values = [value]
    for end, probability in BAND.items():
        values.append(attempt(_PERCENTILES[quantity], *case.point(), probability, *case.conditions))
        report.figure(f"auto_{quantity}_{end}", values[-1], UNITS[quantity])
    return values


def _in_words(value: Any, low: Any, high: Any, *, unit: str) -> str:
    if not isinstance(value, float):
        return "unknown size"
    if not (isinstance(low, float) and isinstance(high, float)):
        return f"{rounded(value)} {unit}"
    return f"{rounded(value)} {unit} (90 % band {rounded(low)} to {rounded(high)})"


def _write_members(report: Report, by_auto: Mapping[str, Row]) -> None:
    for quantity, label in (("htc", "h by"), ("friction", "Friction by")):
        note = by_auto[quantity].note
        members = note.removeprefix(_MIXES).partition(".")[0] if note.startswith(_MIXES) else ""
        report.sentence(f"auto_{quantity}_model", members or NO_VALUE)
        if members:
            report.remark(label, f"A mix of {members}." if "," in members else f"{members}.")


def _write_warnings(report: Report, case: Case) -> bool:
    """Returns whether h or friction has any."""
    # A percentile has the warnings of auto's value, and then those of its band.
    htc, friction = (
        warnings_of(function, *case.point(), BAND["low"], *case.conditions)
        for function in _PERCENTILES.values()
    )
    setting = case.setting
    regime = warnings_of("FLOW_REGIME", *case.point(), None, setting.angle, setting.acceleration)
    subjects_of: dict[str, list[str]] = {}  # so that what they share is said once
    for subject, name, text in (
        ("h", "warnings", htc),
        ("friction", "friction_warnings", friction),
        ("the regime", "regime_warnings", regime),
    ):
        write_in_full(report, name, text)
        subjects_of.setdefault(text, []).append(subject)
    for text, subjects in subjects_of.items():
        report.warn(text, subject=f"For {listed(subjects)}")
    return bool(htc or friction)
