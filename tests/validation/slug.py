"""Liang's first cell against the ranges that the paper measured."""

from helpers import LIANG, as_range

from condxl import udfs
from validation.markdown import table

# Table 3's mass flux and films in mm, with the quality at which Ca is the paper's 0.04.
NINE_TESTS = [
    (mass_flux, quality, film)
    for mass_flux, quality, films in (
        (61.63, 0.310, (0.083, 0.083)),
        (46.25, 0.427, (0.052, 0.063, 0.073)),
        (31.25, 0.653, (0.029, 0.023, 0.026, 0.032)),
    )
    for film in films
]


def section():
    rows = []
    for number, (mass_flux, quality, film) in enumerate(NINE_TESTS, start=1):
        case = as_range(LIANG), None, mass_flux, quality, 1e-3, film * 1e-3
        lengths = (f"{1e3 * function(*case):.2f}" for function in (udfs.SLUG_LB1, udfs.SLUG_LS1))
        rows.append([number, mass_flux, quality, *lengths])
    return f"""## Slug flow

Liang (2017) measured first bubbles of 4.5 to 4.9 mm, and first slugs of 1 to 3 mm. The table gives
`SLUG_LB1` and `SLUG_LS1` with that paper's properties and film thicknesses. The onset quality is
the one at which the capillary number has the paper's value of 0.04.

{table(["Test", "G, kg/m²s", "Onset quality", "Bubble, mm", "Slug, mm"], rows)}
"""
