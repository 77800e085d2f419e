"""What the Notes sheet says."""

NOTES = (
    (
        "90 % band",
        "From the published errors of auto's members, and how far they disagree. Your inputs are "
        "taken as exact. The heat flux is h times the saturation minus wall temperature.",
    ),
    (
        "Side by side",
        "A model is in range if it has no warning for the case, which does not make it right. "
        "Where condxl does not hold a model's range it says so, and leaves it out of the spread on "
        "Summary. To choose a model on your own measurements, run condxl score.",
    ),
    (
        "Curves",
        "Saturated vapor condenses on a uniform wall at one pressure. The distance sums the energy "
        "balance (Narain et al. 2015, Eq. 17), as COND_LENGTH does. The case as shipped is that of "
        "the paper's section 3.1, with condxl's properties of FC-72.",
    ),
    (
        "Narain and laminar",
        "Narain's Eqs. 23 and 29 are for a wide channel cooled on one plate, whose gap is a "
        "quarter of the diameter. The laminar solution is condxl's, for that channel and for a "
        "tube. These three are driven by shear alone: they ignore the angle, acceleration, aspect "
        "ratio and cooled sides, and are drawn on past the end of annular flow.",
    ),
    (
        "Regime map",
        "Kim and Mudawar's boundaries (2013) are turned into distances with their own h. They know "
        "no stratified flow, which auto finds in slow, level flow. Narain's transition is Eq. 32 "
        "at 0 g and Eq. 31 at the length of Eq. 27 at 1 g; its distances are Eqs. 26 and 27. The "
        "curves span a quarter to eight times the mass flux, and so pass beyond the fitted ranges: "
        "Narain's is Re 800 to 23,000, and Kim and Mudawar's 53 to 1403 kg/m²s.",
    ),
    (
        "Wavy interface",
        "Mascarenhas, Lee and Mudawar 2015, Eqs. 19 to 23. Eq. 22 is fitted to one channel of "
        "water and nitrogen. The film's thickness as shipped is an example, and the steepness is "
        "held constant, where the paper's changes with the flow. A film inside the gas's viscous "
        "sublayer is taken as smooth, and no factor is less than the smooth one.",
    ),
)
