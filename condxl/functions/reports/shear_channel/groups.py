"""The channel's dimensionless groups, beside the ranges that the correlations were fitted to."""

from condxl.functions.cells import CellError
from condxl.functions.reports.asking import attempt
from condxl.functions.reports.report import Report, Tone
from condxl.functions.reports.shear_channel.reading import Channel
from condxl.models.shear import narain

FITTED = {
    fitted.quantity.lower(): fitted
    for fitted in (*narain.FITTED, narain.FITTED_SURATMAN, narain.FITTED_GRAVITY_NUMBER)
}


def write_groups(report: Report, channel: Channel, *, mean_delta_t: float) -> list[str]:
    """Returns a warning for each group that has no value, as Su has none without sigma."""
    arguments = {
        "re_in": (channel.mass_flux, channel.gap),
        "ja_pr": (mean_delta_t,),
        "su": (channel.gap,),
        "g_nd": (channel.gap, channel.acceleration),
    }
    unchecked = []
    for name, fitted in FITTED.items():
        value = attempt(f"GROUP_{name.upper()}", *channel.fluid.cells, *arguments.get(name, ()))
        if isinstance(value, CellError):
            standing = "unknown"
            unchecked.append(f"The range of {fitted.quantity} is not checked: {value.cause}")
        else:
            standing = (
                "below" if value < fitted.low else "above" if value > fitted.high else "inside"
            )
        report.figure(name, value)
        tone = Tone.PLAIN if standing == "inside" else Tone.DOUBTFUL
        report.sentence(f"{name}_standing", standing, tone)
    return unchecked
