"""What the Notes sheet says."""

NOTES = (
    (
        "Source",
        "Liang, Mascarenhas and Mudawar 2017, Int. J. Heat Mass Transfer: FC-72 in 1 mm square "
        "channels cooled on three sides, in nine tests. The case as shipped has the flow and size "
        "of its Test 1; the heat fluxes and the subcooling at collapse are examples. The "
        "custom fluid as shipped is its Table 1, with mu_g and the last three rows from condxl's "
        "table.",
    ),
    (
        "Two stretches",
        "The heat flux is uniform before the onset of slug flow and after it, and the energy "
        "balance places the onset. On a real wall the flux falls as the liquid subcools; "
        "condenser.xlsx works that out from a wall temperature or a coolant.",
    ),
    (
        "Onset",
        "The paper does not predict it. Kim and Mudawar's map puts it at a higher quality than the "
        "paper's tests suggest, which gives shorter first bubbles: state it if you know it.",
    ),
    (
        "Cells and h",
        "The first cell is Eqs. 16 to 25, the later ones Eqs. 26 to 28, and h Eqs. 34 to 38. Slug "
        "flow ends where a bubble is shorter than the channel is wide, or at the outlet. The mean "
        "h is over its length.",
    ),
    (
        "Capillary number",
        "The model takes a bubble's section as square, which holds up to about 0.04. It may be "
        "round above that, and is so above 0.1 (section 5.1).",
    ),
    (
        "True quality",
        "Eq. 3, with the sign in its exponent as Levy has it. It reaches 0 at the subcooling given "
        "on Inputs, and changes no other result.",
    ),
    (
        "Pressure drop",
        "Eqs. 29 to 33 and Table 4, for a horizontal channel, on equilibrium quality. Below a "
        "quality of 0 the flow counts as liquid, so the friction of bubbles that last beyond is "
        "left out. A negative part is recovery.",
    ),
)
