"""The models' scores on published measurements, as `condxl score` gives them."""

from functools import cache
from typing import NamedTuple

import numpy as np

from condxl.analysis.scoring import score_models
from condxl.models.correlations.families import FRICTION as FRICTION_FAMILY
from condxl.models.correlations.families import HTC as HTC_FAMILY
from condxl.scoring.table import flows_of, read_measurements
from validation.markdown import table

HTC, FRICTION = "dobson-chato-1998-htc.csv", "keniar-garimella-2021-friction.csv"
BLENDS = "barraza-2016-friction.csv"
_read = cache(read_measurements)


class Measured(NamedTuple):
    file: str
    field: str
    millimetres: float


SETS = {
    "h, Dobson and Chato": Measured(HTC, "htc", 7.0),
    "Friction, Keniar": Measured(FRICTION, "friction_gradient", 1.55),
    **{
        f"Friction, Barraza {bore} mm": Measured(BLENDS, "friction_gradient", bore)
        for bore in (0.5, 1.5, 2.9)
    },
}


def score_of(folder, measured, names):
    points = [
        point
        for point in _read(folder / measured.file).points
        if abs(1e3 * point.values["diameter"] - measured.millimetres) < 0.1
    ]
    flows, order = flows_of(points, 5)
    values = [points[at].values[measured.field] for at in order]
    return score_models(measured.field, flows, values, names)


def _percent(fraction, form=".1f"):
    return f"{100 * fraction:{form}} %" if np.isfinite(fraction) else "–"


def _auto(scores):
    rows = [
        [
            *(name, len(auto.measured), _percent(auto.mean_absolute_error)),
            *(_percent(auto.bias, "+.1f"), _percent(auto.is_in_error_band.mean(), ".0f")),
            f"{np.median(auto.band) ** 2:.2f}; {auto.band.max() ** 2:.2f}",
        ]
        for name, of in scores.items()
        for auto in [of["auto"]]
    ]
    headings = ["Points", "Mean absolute error", "Bias", "In the 90 % band"]
    return table(["Set", *headings, "Band's top ÷ bottom: median; largest"], rows)


def _htc(scores):
    rows = [
        [
            f"**{name}**" if name == "auto" else name,
            *(_percent(score.mean_absolute_error), _percent(score.bias, "+.1f")),
            _percent(score.share_in_band, ".0f"),
            score.is_in_range.sum() if score.has_range else "unknown",
        ]
        for name, score in scores.items()
        if score.has_value.any()
    ]
    return table(["Model", "Mean absolute error", "Bias", "Within ±30 %", "In range"], rows)


def _friction(scores):
    def cell(score):
        figures = _percent(score.mean_absolute_error), _percent(score.bias, "+.0f")
        return "{} ({})".format(*figures) if score.has_value.all() else "–"

    rows = [
        [f"**{name}**" if name == "auto" else name, *(cell(of[name]) for of in scores.values())]
        for name in next(iter(scores.values()))
    ]
    return table(["Model", *(name.removeprefix("Friction, ") for name in scores)], rows)


def section(folder):
    scores = {
        name: score_of(folder, of, (HTC_FAMILY if of.file == HTC else FRICTION_FAMILY).compared)
        for name, of in SETS.items()
    }
    htc, *_ = scores.values()
    return f"""## Measurements

This table gives the errors of the default model, `auto`. The points were read off published plots,
and do not come with condxl. No constant was fitted to them, but `auto`'s members and ranges were
[chosen with them in view](auto.md#how-the-members-were-picked), so expect larger errors on other
points. A model that needs a wall temperature was given one 5 K below saturation, and walls are
taken as smooth.

{_auto(scores)}

### Heat transfer

The points are from Dobson and Chato, *J. Heat Transfer* 120 (1998), for R134a in a horizontal
7.04 mm tube. They were model-digitised from re-plots in the FluidDissipation library. They are not
independent of Dobson and Chato's or Shah's fits, and the tube is too wide for Kim and Mudawar's
correlation. The last column counts the points that are inside each model's range.

{_htc(htc)}

### Friction

The first set is from Keniar and Garimella, *Int. J. Heat Mass Transfer* 176 (2021), Fig. 7, as read
off in the repository alejomonbar/CoINN. It is for R134a, R245fa and R1234ze(E) condensing in a
horizontal 1.55 mm tube.

The others are from Barraza, Nellis, Klein and Reindl, *Int. J. Heat Mass Transfer* 98 (2016), as
published by J. A. Montañez-Barrera. They are for **boiling** blends of methane, ethane, propane and
nitrogen in horizontal tubes. The points are means over bins of quality from only 23 runs, and their
properties are calculated.

Each cell gives the mean absolute error, with the bias in brackets. A dash means that the model has
no value at some of the points.

{_friction({name: of for name, of in scores.items() if of is not htc})}
"""
