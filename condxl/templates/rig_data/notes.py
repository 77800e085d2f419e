"""What the Notes sheet says."""

from condxl.functions.reports.rig_data import example

NOTES = (
    (
        "Synthetic example",
        "The readings that come with the template were not measured. They were computed from an "
        f"arbitrary h, falling in a line from {example.known_htc(0):,.0f} W/m²K at the inlet to "
        f"{example.known_htc(example.LENGTH):,.0f} at the exit, with random thermocouple errors. "
        "Their agreement with a model means nothing.",
    ),
    (
        "Method",
        "Liang, Mascarenhas and Mudawar 2017, Int. J. Heat Mass Transfer, section 3.2. Heat flows "
        "straight down through the block, which gives the base flux and, by extrapolation, the "
        "wall temperature. Conduction along the block and heat losses are left out.",
    ),
    (
        "Quality",
        "The preheater's balance gives the inlet's equilibrium quality (Eq. 1), and the base flux "
        "its fall (Eq. 2). True quality is Eq. 3, with the exponent that decays toward the inlet.",
    ),
    (
        "Measured h",
        "The flux on the cooled perimeter (Eq. 13), over fluid minus wall temperature. The fluid "
        "is at saturation for the local pressure, or where its equilibrium quality is below 0, at "
        "its equilibrium temperature. The side walls are taken to be as cold as the base.",
    ),
    (
        "Uncertainty",
        "The stated uncertainties are taken as independent and propagated to first order. Errors "
        "of the fluid's latent and specific heats, and of the channels' size, are not included.",
    ),
    (
        "Models",
        "HTC_COND at each station's true quality and measured ΔT, with properties at the inlet "
        "pressure and Earth's gravity. Bias is the mean of model/measured − 1.",
    ),
)
