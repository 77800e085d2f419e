"""The two tables along the channel, and where the chart marks the end of annular flow."""

from condxl.functions.reports.report import Report
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.functions.reports.shear_channel.solutions import STATIONS, Solutions
from condxl.functions.reports.stretches import write_stretches
from condxl.functions.reports.wording import ShownUnit, rounded
from condxl.properties.state import ZERO_CELSIUS

# In the order of LAMINAR_PROFILE. SHEAR_PROFILE lacks the last two.
_COLUMNS = {
    "position": ShownUnit("mm", factor=1e3),
    "wall_temperature": ShownUnit("°C", zero=ZERO_CELSIUS),
    "nusselt": ShownUnit("on the gap"),
    "htc": ShownUnit("W/m²K"),
    "film_thickness": ShownUnit("mm", factor=1e3),
    "quality": ShownUnit(""),
    "heat_flux": ShownUnit("kW/m²", factor=1e-3),
    "interfacial_shear": ShownUnit("Pa"),
    "pressure_drop": ShownUnit("Pa"),
}


def write_along(report: Report, channel: Channel, solutions: Solutions) -> None:
    narain = _write_table(report, "axial", solutions.narain)
    if solutions.laminar:
        laminar = _write_table(report, "laminar", solutions.laminar)
    else:
        laminar = {"position": narain["position"], "htc": []}
        for name, shown in _COLUMNS.items():
            report.column(f"laminar.{name}", [None] * STATIONS, shown.unit)
    # A curve needs its x even where it has no y, or LibreOffice stretches the axis.
    report.column("laminar.chart_position", laminar["position"], "mm")
    htcs = [0.0, *narain["htc"], *laminar["htc"]]
    write_stretches(report, "regimes", _stretches(channel, solutions), values=htcs)


def _write_table(report: Report, table: str, rows: list[list[float]]) -> dict[str, list[float]]:
    columns = {}
    for (name, shown), values in zip(_COLUMNS.items(), zip(*rows, strict=True), strict=False):
        columns[name] = [shown.of(value) for value in values]
        report.column(f"{table}.{name}", columns[name], shown.unit)
    return columns


def _stretches(channel: Channel, solutions: Solutions) -> list[tuple[str, float, float]]:
    length, end = channel.length * 1e3, solutions.annular_length * 1e3
    at_end = f"{rounded(end, 'down')} mm"
    if solutions.is_annular_over(channel.length):
        return [(f"annular; it would end at {at_end}", 0.0, length)]
    return [(f"annular to {at_end}", 0.0, end), ("not modeled", end, length)]
