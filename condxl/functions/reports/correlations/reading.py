"""From the Inputs sheet to the case, as the arguments that the functions take."""

from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, NamedTuple

from condxl.errors import CondxlError
from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt, value_of
from condxl.functions.reports.correlations.form import MODEL_INPUTS, WAVY_INPUTS, WIDEST_DIFFERENCE
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import WorkingFluid, read_fluid
from condxl.functions.reports.form import Input


class Setting(NamedTuple):
    """The last arguments of HTC_COND and its kin."""

    angle: float
    acceleration: float
    aspect_ratio: float | None = None
    cooled_sides: float | None = None


class Groups(NamedTuple):
    """Narain's, with Re on the gap. As cells: each is a number, a column or a CellError."""

    re_in: Any
    ja_pr: Any
    rho_ratio: Any
    mu_ratio: Any


class Case(NamedTuple):
    """In SI."""

    fluid: WorkingFluid
    mass_flux: float
    quality: float
    diameter: float
    delta_t: float
    setting: Setting
    gap: float  # of the wide channel that has this hydraulic diameter on its one cooled plate
    groups: Groups
    htc: float  # by auto

    def point(self, quality: Any = None) -> tuple[Any, ...]:
        """The first arguments of HTC_COND and its kin, at the case's quality or at others."""
        quality = self.quality if quality is None else quality
        return (*self.fluid.cells, self.mass_flux, quality, self.diameter)

    @property
    def conditions(self) -> tuple[Any, ...]:
        """The arguments that follow the model."""
        return (self.delta_t, *self.setting)


def read_the_case(entries: Entries) -> Case:
    _mark_sides(entries)
    _refuse_a_temperature(entries)
    fluid = _read_fluid(entries)
    mass_flux, quality = entries["mass_flux"], entries["quality"]
    diameter, delta_t = entries["diameter"], entries["delta_t"]
    setting = Setting(*(entries[name] for name in Setting._fields))
    htc = value_of("HTC_COND", *fluid.cells, mass_flux, quality, diameter, None, delta_t, *setting)
    gap = diameter / 4
    groups = Groups(
        re_in=value_of("GROUP_RE_IN", *fluid.cells, mass_flux, gap),
        ja_pr=value_of("GROUP_JA_PR", *fluid.cells, delta_t),
        rho_ratio=attempt("GROUP_RHO_RATIO", *fluid.cells),
        mu_ratio=attempt("GROUP_MU_RATIO", *fluid.cells),
    )
    return Case(
        fluid=fluid,
        mass_flux=mass_flux,
        quality=quality,
        diameter=diameter,
        delta_t=delta_t,
        setting=setting,
        gap=gap,
        groups=groups,
        htc=htc,
    )


def _mark_sides(entries: Entries) -> None:
    if entries.is_given("aspect_ratio"):
        return
    if entries["cooled_sides"] == 3:
        entries.refuse(
            "aspect_ratio",
            "cooled_sides",
            mark="Conflict: 3 sides need a rectangle",
            cause="cooled_sides is 3, so aspect_ratio must be given.",
        )
    else:
        entries.unused("cooled_sides", because="the tube is round")


def _refuse_a_temperature(entries: Entries) -> None:
    """In °C or °F, delta_t may well be the wall's own temperature."""
    if entries["delta_t"] is None:
        return
    as_temperature = attempt("TO_SI", entries.in_words("delta_t"))
    if isinstance(as_temperature, float) and as_temperature > WIDEST_DIFFERENCE:
        cause = "delta_t is a difference: write it in K or Δ°F."
        entries.refuse("delta_t", mark="Write it in K or Δ°F", cause=cause)


def _read_fluid(entries: Entries) -> WorkingFluid:
    """A custom fluid's own p_sat prevails over the input, so that is what the brief must give."""
    fluid = read_fluid(entries, pressure="pressure")
    if stated := entries["custom_p_sat"]:
        return fluid._replace(in_words=f"A custom fluid, as stated for {stated / 1000:.5g} kPa")
    return fluid


@contextmanager
def side_faults_set_aside(entries: Entries) -> Iterator[dict[str, str]]:
    """A bad input that only a side sheet uses is marked, but does not stop the answer.

    Gives the cause for each such input.
    """
    at_fault = [entry for entry in (*MODEL_INPUTS, *WAVY_INPUTS) if entries.mark_of(entry.name)]
    marks = {entry.name: entries.mark_of(entry.name) for entry in at_fault}
    causes = {entry.name: _cause(entries, entry) for entry in at_fault}
    for name in marks:
        entries.replace(name, None)
    try:
        yield causes
    except CondxlError as refusal:
        entries.mark_those_named_in(str(refusal))  # it would do nothing once the marks are back
        raise
    finally:
        for name, mark in marks.items():
            entries.refuse(name, mark=mark, cause=causes[name])


def _cause(entries: Entries, entry: Input) -> str:
    name, cell = entry.name, entries.cell(entry.name)
    cause = f"its cell holds {cell}."
    if not isinstance(cell, CellError):
        try:
            entry.argument.value_of(cell)
        except CondxlError as refusal:
            cause = str(refusal)
    return cause if cause.startswith(name) else f"{name}: {cause}"
