"""The channel by Narain's correlations, and by the laminar solution over the same length."""

from typing import NamedTuple

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, value_of, warnings_of
from condxl.functions.reports.shear_channel.reading import Channel

STATIONS = 40
_SAME_LENGTH = 1 - 1e-6


class Solutions(NamedTuple):
    """In SI. The tables have the rows of SHEAR_PROFILE and of LAMINAR_PROFILE."""

    narain: list[list[float]]
    narain_warnings: str
    laminar: list[list[float]]  # empty if there is no such solution
    laminar_warnings: str
    annular_length: float  # at the channel's own acceleration
    annular_length_0g: float
    annular_length_1g: float
    modeled_length: float
    end_quality: float
    duty_per_width: float
    mean_delta_t: float

    def is_annular_over(self, length: float) -> bool:
        return self.modeled_length >= length * _SAME_LENGTH

    @property
    def laminar_end_quality(self) -> float | None:
        """None if it stops short, as a duty over a shorter length would mislead."""
        if not self.laminar:
            return None
        position, _, _, _, _, quality, *_ = self.laminar[-1]
        return quality if position >= self.modeled_length * _SAME_LENGTH else None


def solve(channel: Channel) -> Solutions:
    inlet = (*channel.fluid.cells, channel.mass_flux, channel.gap)
    case = (*inlet, channel.length, channel.wall)
    setting = (channel.acceleration, channel.wave_factor)

    def result(name: str) -> float:
        return float(value_of("SHEAR_RESULT", *case, name, *setting))

    narain = value_of("SHEAR_PROFILE", *case, *setting, STATIONS)
    modeled_length = result("modeled_length")
    # Five arguments keep their defaults: one cooled plate, horizontal, with a uniform inlet.
    laminar_case = (*inlet, modeled_length, channel.wall, *[None] * 5, STATIONS)
    laminar = attempt("LAMINAR_PROFILE", *laminar_case)
    has_failed = isinstance(laminar, CellError)
    return Solutions(
        narain=narain,
        narain_warnings=warnings_of("SHEAR_PROFILE", *case, *setting, STATIONS),
        laminar=[] if has_failed else laminar,
        laminar_warnings=(
            laminar.cause if has_failed else warnings_of("LAMINAR_PROFILE", *laminar_case)
        ),
        annular_length=result("annular_length"),
        annular_length_0g=result("annular_length_0g"),
        annular_length_1g=result("annular_length_1g"),
        modeled_length=modeled_length,
        end_quality=result("end_quality"),
        duty_per_width=result("duty_per_width"),
        mean_delta_t=result("mean_delta_t"),
    )
