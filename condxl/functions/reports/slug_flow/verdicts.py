"""The answer in a sentence, how far it can be trusted, and the warnings."""

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, value_of, warnings_of
from condxl.functions.reports.report import Report
from condxl.functions.reports.slug_flow.along import Slugs
from condxl.functions.reports.slug_flow.channel import Channel
from condxl.functions.reports.wording import rounded

_LARGE_DROP = 0.1  # of the inlet's pressure
_TRUST = (
    "There is no error band. Only the first bubble and slug are compared with measurements, for "
    "FC-72 in 1 mm channels, and they depend strongly on the quality at the onset. The later "
    "cells, h and this channel's pressure drop are compared with none."
)
_VAPOR_MASS = (
    "The cell equations do not conserve vapor mass, so slug flow can outlast an equilibrium "
    "quality of 0. They give the lengths and h; quality and duty come from the energy balance."
)
_NOT_SQUARE = "The bubbles may be round; the model takes them as square."
_LATE = "The flow enters below the onset's quality, so the first cell is put at the inlet."
_TOO_COLD = (
    "This heat flux needs a wall colder than the coolant, so it cannot last to the outlet. Lower "
    "it, or rate the channel with condenser.xlsx."
)
_COLLAPSED = (
    "True quality reaches 0 while the cell equations still have bubbles: from there on, do not "
    "trust their lengths or h."
)
_PROPERTIES_HELD = (
    f"It is over {_LARGE_DROP:.0%} of the pressure, but properties are held at the inlet's."
)


def write_verdicts(
    report: Report, channel: Channel, slugs: Slugs | None, *, pressure_drop: float
) -> None:
    report.remark("Accuracy", _TRUST)
    if slugs:
        report.remark("Vapor", _VAPOR_MASS)
    is_too_cold = _warn_of_the_cooling(report, channel, slugs)
    report.warn(
        *(_of_the_cells(channel) if slugs else ()), subject="The cells and h", name="warnings"
    )
    _warn_of_the_drop(report, channel, pressure_drop=pressure_drop)

    impossible = "The coolant cannot take this heat flux. If it could: " * is_too_cold
    change = "drop" if pressure_drop >= 0 else "rise"
    report.verdict(
        f"{impossible}{_extent(channel, slugs)} The pressure {change} is "
        f"{rounded(abs(pressure_drop))} Pa.",
        is_good=slugs is not None,
    )


def _extent(channel: Channel, slugs: Slugs | None) -> str:
    start = f"{rounded(1000 * channel.onset_distance)} mm"
    if slugs is None:
        return f"No slug flow: it would begin at {start}."
    end = f"{rounded(1000 * (channel.onset_distance + slugs.length))} mm"
    return (
        f"Slug flow from {start if channel.onset_distance else 'the inlet'} to "
        f"{'the outlet' if slugs.reaches_outlet else end}, with a mean h of "
        f"{rounded(slugs.mean_htc)} W/m²K."
    )


def _of_the_cells(channel: Channel) -> tuple[str, ...]:
    return (
        _NOT_SQUARE * (value_of("SLUG_SHAPE", *channel.first_cell_cells) != "square"),
        _LATE * (channel.inlet_quality < channel.wanted_quality),
        # Of the first row alone: true quality tells better than the function where vapor ends.
        warnings_of("SLUG_PROFILE", *channel.train_cells, channel.second_length, 1.0),
    )


def _warn_of_the_cooling(report: Report, channel: Channel, slugs: Slugs | None) -> bool:
    """Returns whether the wall would have to be colder than the coolant."""
    coldest, has_collapsed = channel.temperature_at(channel.outlet_quality), False
    if slugs:
        coldest = min(coldest, float(slugs.wall_temperature[-1]))
        subcooling = channel.subcooling_at(float(slugs.quality[-1]))
        has_collapsed = subcooling > channel.collapse_subcooling
    is_too_cold = coldest < channel.coolant_temperature
    report.figure("is_too_cold", is_too_cold)
    report.warn(_TOO_COLD * is_too_cold, _COLLAPSED * has_collapsed, name="cooling_warnings")
    return is_too_cold


def _warn_of_the_drop(report: Report, channel: Channel, *, pressure_drop: float) -> None:
    pressure = attempt("SAT_PROP", *channel.fluid.cells, "p_sat")  # a custom fluid may have none
    is_large = not isinstance(pressure, CellError) and pressure_drop > _LARGE_DROP * pressure
    report.warn(
        _PROPERTIES_HELD * is_large,
        warnings_of("SLUG_DP", *channel.stretch_cells[0]),
        subject="The pressure drop",
        name="pressure_warnings",
    )
