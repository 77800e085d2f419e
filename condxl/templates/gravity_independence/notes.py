"""What the Notes sheet says."""

NOTES = (
    (
        "Source",
        "O'Neill, Park, Kharangate, Devahdhanush, Ganesan and Mudawar 2017, Int. J. Heat Mass "
        "Transfer. Its thresholds come from FC-72 in one 11.89 mm tube on Earth, and are for "
        "annular flow. For another fluid, size or acceleration they are a prediction.",
    ),
    (
        "The criteria",
        "Gravity along the flow must be weak beside interfacial shear (Eq. 26), and gravity across "
        "it weak beside inertia (Eq. 27). Each is shown as its group over its limit, which is 1 "
        "less the margin of GRAV_MARGIN_AXIAL or GRAV_MARGIN_NORMAL. Angles beyond ±90° mirror "
        "those within.",
    ),
    (
        "Method",
        "corrected: Table 2, with the first threshold set at the paper's measured onset. printed: "
        "Table 2 with the printed threshold, which passes upflow too early. film: Table 3 on the "
        "film model with Wallis's interface, and thresholds at the measured onset. film-printed: "
        "Table 3 with a smooth interface and the printed thresholds.",
    ),
    (
        "Heat flux",
        "It is uniform, and follows from the two qualities and the length. The other mass fluxes "
        "keep the exit quality. The least mass flux keeps the case's exit quality and heat flux; "
        "only the film methods depend on heat flux. All properties are at the one pressure.",
    ),
    (
        "Forces",
        "The separated flow model of Table 1, with the interface chosen on Inputs; the criteria's "
        "method does not change them. The film is taken as even round the tube, also in "
        "horizontal flow. Its h shows trends: with a smooth interface it was about half of that "
        "measured for R134a. Size hardware with HTC_COND or condenser.xlsx.",
    ),
    (
        "Flooding",
        "Where the wall shear falls to zero, no co-current film exists, and the model has no "
        "numbers from there on. In upflow the film's weight does that; in slow horizontal flow, "
        "the rising pressure can. The place depends strongly on the interface: try both smooth "
        "and wallis.",
    ),
)
