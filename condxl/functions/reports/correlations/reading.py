"""From the Inputs sheet to the case, as the arguments that the functions take."""

from typing import Any, NamedTuple

from condxl.functions.reports.asking import attempt, value_of
from condxl.functions.reports.correlations.form import MODEL_INPUTS, WAVY_INPUTS, WIDEST_DIFFERENCE
from condxl.functions.reports.entries import Entries
from condxl.functions.reports.fluid import WorkingFluid, read_fluid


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
    entries.serve_side_results(*(entry.name for entry in (*MODEL_INPUTS, *WAVY_INPUTS)))
    _mark_sides(entries)
    _refuse_a_temperature(entries)
    fluid = read_fluid(entries, pressure="pressure")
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
