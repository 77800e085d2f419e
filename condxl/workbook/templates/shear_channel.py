"""shear_channel.xlsx: Narain's channel, with its annular length, profile and recirculation."""

from typing import NamedTuple

from openpyxl import Workbook
from openpyxl.chart import Reference
from openpyxl.worksheet.formula import ArrayFormula

from condxl import __version__
from condxl.models import narain
from condxl.models.shear_channel import LEAST_WIDTH_IN_GAPS, TOO_NARROW
from condxl.properties import PROPERTIES, shipped_fluids
from condxl.workbook.charts import line_chart
from condxl.workbook.layout import Formula, Page
from condxl.workbook.templates import input_sheet
from condxl.workbook.templates.input_sheet import Input, put_inputs

_STATIONS = 40
_WALL_ROWS = 12
_STATE = "working_fluid,inlet_pressure_si"
_CHANNEL = f"{_STATE},mass_flux_si,gap_si,length_si,wall"
_PROFILE = f"{_CHANNEL},acceleration,wave_factor,{_STATIONS}"
_DESIGN = f"{_STATE},design_duty_si,design_length_si,gap_si,width_si"

_ALL_WELL = 'LEFT(warnings,6)="Inside"'

_CHANNEL_INPUTS = (
    Input(
        "Fluid",
        "fluid",
        "FC-72",
        'Any CoolProp fluid may be typed; "custom" uses the table below',
        choices=Formula("=fluid_names"),
    ),
    Input(
        "Inlet pressure",
        "inlet_pressure",
        100,
        "Or type a saturation temperature with its unit: 56 °C",
        input_sheet.PRESSURE_UNITS,
        si_formula="=IF(ISTEXT({0}),IFERROR(TO_SI({0},{0}_unit),{0}),TO_SI({0},{0}_unit))",
    ),
    Input(
        "Mass flux", "mass_flux", 26, "Saturated vapor at the inlet", input_sheet.MASS_FLUX_UNITS
    ),
    Input("Gap", "gap", 2, "Height of the channel, h", input_sheet.LENGTH_UNITS),
    Input(
        "Width",
        "width",
        15,
        "Of the cooled lower wall; many gaps",
        input_sheet.LENGTH_UNITS,
        si_formula="=IF(TO_SI({0},{0}_unit)>0,TO_SI({0},{0}_unit),#NUM!)",
    ),
    Input("Length", "length", 400, "Cooled length", input_sheet.LENGTH_UNITS),
    Input(
        "Wall",
        "wall_mode",
        "uniform",
        '"table" uses the wall temperatures below',
        choices=("uniform", "table"),
        only_choices=True,
    ),
    Input("Wall temperature", "wall_temperature", 44, "If uniform", input_sheet.TEMPERATURE_UNITS),
    Input(
        "Acceleration",
        "acceleration",
        "earth",
        "Across the channel. Between 0 g and 1 g the shorter annular length is used",
        choices=("earth", "0 g", "moon", "mars"),
    ),
    Input("Wave factor", "wave_factor", 1, "1 for a smooth film, up to 1.2 with waves"),
)
_DESIGN_INPUTS = (
    Input("Duty", "design_duty", 20, "Heat to reject", input_sheet.POWER_UNITS),
    Input("Length to keep annular", "design_length", 400, "", input_sheet.LENGTH_UNITS),
)
_WALL_TABLE = ((0, 48), (100, 45), (200, 43.5), (300, 42.5), (400, 42))
# FC-72 at 100 kPa as Narain 2015 states it (section 3.1, set A).
_SET_A = {
    "rho_l": 1603,
    "rho_g": 13.06,
    "mu_l": 4.94e-4,
    "mu_g": 1.16e-5,
    "k_l": 0.07041,
    "h_fg": 83540,
    "sigma": 0.008329,
    "T_sat": 329.09,
}


class _Column(NamedTuple):
    heading: str
    unit: str
    from_si: str
    digits: str


_COLUMNS = (  # in SHEAR_PROFILE's order
    _Column("Position", "mm", "*1000", "0.0"),
    _Column("Wall temperature", "°C", "-273.15", "0.00"),
    _Column("Nusselt number", "on the gap", "", "0.00"),
    _Column("Heat transfer coefficient", "W/m²K", "", "#,##0"),
    _Column("Film thickness", "mm", "*1000", "0.0000"),
    _Column("Quality", "-", "", "0.000"),
    _Column("Heat flux", "kW/m²", "/1000", "0.00"),
)
_NOTES = (
    (
        "Model",
        "Narain, Naik, Ravikumar and Bhasme 2015, J. Thermal Engineering 1(4). Saturated vapor "
        "condenses on the lower wall of a wide horizontal channel, as a laminar film driven by "
        "shear. The correlations are fits to simulations, with properties at the inlet pressure.",
    ),
    (
        "Axial table",
        "Nu is Eq. 23 times the wave factor, and the film thickness is Eq. 30. Quality integrates "
        "the energy balance, Eq. 12. The table and the duty stop where annular flow ends, because "
        "the paper does not model the plug and slug flow beyond.",
    ),
    (
        "Tabulated wall",
        "Temperature is linear between the rows. Nu and the end of annular flow follow "
        "the amount condensed so far. Past the channel's end the wall is taken at its mean.",
    ),
    (
        "Annular length",
        "Eq. 26 at 0 g and Eq. 27 at 1 g, each with a mean error of about 6 % against the "
        "simulations.",
    ),
    (
        "Recirculation",
        "The duty fixes the condensate. The rest of the inlet flow leaves as vapor and is fed back "
        "(the paper's Fig. 9). The answer is the least flow, with the uniform wall temperature "
        "that delivers the duty, at which annular flow ends exactly at the exit: add a margin. "
        "It uses the fluid, pressure, gap, width and wave factor from Inputs.",
    ),
    (
        "Changing inputs",
        "With condxl's functions in Excel the sheets follow at once. Without them, save your "
        "inputs and run: condxl fill shear_channel.xlsx -o report.xlsx",
    ),
    ("Made with", f"condxl {__version__}"),
)


def lay_out(workbook: Workbook) -> None:
    _summary(Page(workbook, "Summary", (36, 13, 13, 10, 3, 25, 13, 13, 13, 11)))
    _inputs(Page(workbook, "Inputs", (25, 14, 13, 13, 66)))
    axial = Page(workbook, "Axial", (12, 19, 18, 26, 17, 11, 13))
    _axial(axial)
    _charts(Page(workbook, "Charts", (70, 70)), axial)
    _notes(Page(workbook, "Notes", (20, 110)))
    _calculation(Page(workbook, "Calculation", (14,) * 9))


def _result(name: str) -> str:
    return f'SHEAR_RESULT({_CHANNEL},"{name}",acceleration,wave_factor)'


def _message(page: Page, address: str, words: str, name: str, prefix: str = "") -> None:
    """A formula's warnings, in amber; green if it gives no words."""
    fine = f"{prefix}Inside the correlations' ranges."
    formula = Formula(f'=IF({words}="","{fine}","{prefix}"&{words})')
    page.put(address, formula, align="left", wrap=True, name=name)
    page.traffic_light(address, f'{name}="{fine}"')


def _warnings_of(function: str, arguments: str) -> str:
    return f'SUBSTITUTE(CONDXL_WHY("{function}",{arguments}),"OK","")'


def _summary(page: Page) -> None:
    page.title("Shear-driven annular condenser", "Narain et al. 2015. Change the case on Inputs.")
    verdict = (
        'IF(modeled_length>=length_si*1000*0.999999,"Annular over the whole length",'
        '"Annular for only the first "&TEXT(modeled_length,"0")&" mm")'
        '&": "&ROUND(heat_duty,1)&" W from "&fluid&", ending at quality "&ROUND(end_quality,2)'
        f'&IF({_ALL_WELL},"",". See the warnings")'
    )
    no_result = '"No result: see the warnings on Summary"'
    page.put(
        "A3:J3", Formula(f"=IFERROR({verdict},{no_result})"), "strong", align="left", name="verdict"
    )
    page.traffic_light("A3:J3", _ALL_WELL)
    page.set_lines(3, 1)
    _results(page, 5)
    _groups(page, 5)
    page.headings(15, ("Warnings", *[""] * 9), "l" * 10)
    # The profile is per unit width, so the width is checked here.
    narrow = f'IF(width_si<{LEAST_WIDTH_IN_GAPS}*gap_si,"{TOO_NARROW} ","")'
    unusable = 'IF(ISNUMBER(width_si),"","The width must be a length above 0. ")'
    width = f"IFERROR({narrow},{unusable})"
    profile = _warnings_of("SHEAR_PROFILE", _PROFILE)
    _message(page, "A16:J16", f"{width}&{profile}", "warnings")
    page.set_lines(16, 5)
    _recirculation(page, 18)


def _results(page: Page, row: int) -> None:
    page.headings(row, ("Results", "Value", "Unit", ""), "lrll")
    rows = (
        (
            "Heat rejected in annular flow",
            "heat_duty",
            f"{_result('duty_per_width')}*width_si",
            "W",
        ),
        ("… over a length of", "modeled_length", f"{_result('modeled_length')}*1000", "mm"),
        ("… down to a quality of", "end_quality", _result("end_quality"), "-"),
        (
            "Annular length at 0 g",
            "annular_length_0g",
            f"{_result('annular_length_0g')}*1000",
            "mm",
        ),
        (
            "Annular length at 1 g",
            "annular_length_1g",
            f"{_result('annular_length_1g')}*1000",
            "mm",
        ),
        ("Saturation temperature", "t_sat", f'SAT_PROP({_STATE},"T_sat")-273.15', "°C"),
        ("Saturation minus mean wall", "mean_delta_t", _result("mean_delta_t"), "K"),
        ("Inlet flow", "inlet_flow", "mass_flux_si*gap_si*width_si*1000", "g/s"),
    )
    for at, (label, name, formula, unit) in enumerate(rows, start=row + 1):
        digits = {"mm": "#,##0", "-": "0.000", "g/s": "0.000"}.get(unit, "#,##0.0")
        page.put(f"A{at}", label, align="left")
        page.put(
            f"B{at}", Formula(f"={formula}"), "strong", digits=digits, align="right", name=name
        )
        page.put(f"C{at}", unit, align="left")


def _groups(page: Page, row: int) -> None:
    page.headings(row, ("Groups, on the gap", "Value", "Fitted from", "to", ""), "lrrrl", 6)
    rows = (
        ("Inlet Reynolds number", f"GROUP_RE_IN({_STATE},mass_flux_si,gap_si)", "#,##0"),
        ("Ja / Pr", f"GROUP_JA_PR({_STATE},mean_delta_t)", "0.0000"),
        ("Density ratio", f"GROUP_RHO_RATIO({_STATE})", "0.0000"),
        ("Viscosity ratio", f"GROUP_MU_RATIO({_STATE})", "0.0000"),
        ("Suratman number", f"GROUP_SU({_STATE},gap_si)", "#,##0"),
        ("Gravity number", f"GROUP_G_ND({_STATE},gap_si,acceleration)", "#,##0"),
    )
    ranges = (*narain.FITTED, narain.FITTED_SURATMAN, narain.FITTED_GRAVITY_NUMBER)
    for at, ((label, formula, digits), fitted) in enumerate(
        zip(rows, ranges, strict=True), row + 1
    ):
        name = fitted.quantity.lower()
        page.put(f"F{at}", label, align="left")
        page.put(
            f"G{at}", Formula(f"={formula}"), "strong", digits=digits, align="right", name=name
        )
        page.put(f"H{at}", fitted.low, "note", digits=digits, align="right")
        page.put(f"I{at}", fitted.high, "note", digits=digits, align="right")
        standing = f'=IF(G{at}<H{at},"below",IF(G{at}>I{at},"above","inside"))'
        page.put(f"J{at}", Formula(standing), align="left")
    page.traffic_light(f"J{row + 1}:J{row + len(rows)}", f'J{row + 1}="inside"')


def _recirculation(page: Page, row: int) -> None:
    asked = (
        '=IFERROR("To keep "&ROUND(design_length_si*1000,0)&" mm annular at "'
        '&ROUND(design_duty_si,1)&" W","Recirculation")'
    )
    page.headings(row, (Formula(asked), "At 0 g", "At 1 g", "Unit"), "lrrl")
    rows = (
        ("Vapor to recirculate, at least", "recirculated_flow", "{}*1000", "g/s", "0.000"),
        ("Inlet mass flux", "mass_flux", "{}", "kg/m²s", "0.0"),
        ("Exit quality", "exit_quality", "{}", "-", "0.000"),
        ("Uniform wall temperature", "delta_t", "t_sat-{}", "°C", "0.0"),
    )
    for at, (label, _, _, unit, _) in enumerate(rows, start=row + 1):
        page.put(f"A{at}", label, align="left")
        page.put(f"D{at}", unit, align="left")
    for gravities, column in enumerate("BC"):
        case = f'{_DESIGN},"{{}}","{gravities} g",wave_factor'
        for at, (_, result, shown, _, digits) in enumerate(rows, start=row + 1):
            # Where the correlations have no answer, the message below says why.
            figure = shown.format(f"SHEAR_RECIRC({case.format(result)})")
            formula = Formula(f'=IFERROR({figure},"see below")')
            page.put(f"{column}{at}", formula, "strong", digits=digits, align="right")
        page.name(f"recirculation_{gravities}g", f"{column}{row + 1}")
        why = _warnings_of("SHEAR_RECIRC", case.format("recirculated_flow"))
        below, name = row + len(rows) + 1 + gravities, f"recirculation_warnings_{gravities}g"
        _message(page, f"A{below}:J{below}", why, name, f"At {gravities} g: ")
        page.set_lines(below, 4)


def _inputs(page: Page) -> None:
    page.title("Inputs", 'Change the yellow cells. A value may carry its own unit, as in "0.1 in".')
    page.put("A3:E3", Formula("=verdict"), "strong", align="left")
    page.traffic_light("A3:E3", _ALL_WELL)
    put_inputs(page, 5, "Channel", _CHANNEL_INPUTS)
    put_inputs(page, 17, "Recirculation design", _DESIGN_INPUTS)
    _wall_table(page, 21)
    _custom_fluid(page, 24 + _WALL_ROWS)
    page.sheet.page_setup.orientation = "portrait"


def _wall_table(page: Page, row: int) -> None:
    page.headings(row, ("Wall table: position", "Temperature", "In m", "In K", ""), "rrrrl")
    page.put(
        f"E{row + 1}",
        "Units of the two columns. Positions rise from the inlet",
        "note",
        align="left",
    )
    first, last = row + 2, row + 1 + _WALL_ROWS
    columns = (("A", "C", input_sheet.LENGTH_UNITS), ("B", "D", input_sheet.TEMPERATURE_UNITS))
    for index, (given, in_si, units) in enumerate(columns):
        page.put(f"{given}{row + 1}", units[0], "input", align="right")
        page.drop_down(f"{given}{row + 1}", units)
        values = [point[index] for point in _WALL_TABLE] + [None] * (_WALL_ROWS - len(_WALL_TABLE))
        for at, value in enumerate(values, start=first):
            page.put(f"{given}{at}", value, "input", align="right")
            converted = f'=IF({given}{at}="","",TO_SI({given}{at},{given}${row + 1}))'
            page.put(f"{in_si}{at}", Formula(converted), "note", align="right")
    page.name("wall_table_si", f"C{first}:D{last}")
    # A misspelt mode must not pass for "uniform": the function refuses the word instead.
    uniform = 'IF(wall_mode="uniform",wall_temperature_si,wall_mode)'
    page.define("wall", f'IF(wall_mode="table",wall_table_si,{uniform})')


def _custom_fluid(page: Page, row: int) -> None:
    page.headings(row, ("Custom fluid", "Value", "Unit", "", "Note"), "lrlrl")
    for at, (label, value) in enumerate(_SET_A.items(), start=row + 1):
        page.put(f"A{at}", label, align="left")
        page.put(f"B{at}", value, "input", align="right", name=f"custom_{label}")
        page.put(f"C{at}", PROPERTIES[label].unit, align="left")
        page.put(f"E{at}", PROPERTIES[label].meaning.capitalize(), "note", align="left")
    after = row + len(_SET_A) + 1
    page.put(
        f"A{after}:E{after}",
        "As shipped: FC-72 at 100 kPa as the paper states it (set A).",
        "note",
        align="left",
    )
    page.name("custom_fluid", f"A{row + 1}:B{after - 1}")
    page.define("working_fluid", 'IF(fluid="custom",custom_fluid,fluid)')


def _axial(page: Page) -> None:
    page.title("Along the channel", Formula("=verdict"))
    page.headings(4, (column.heading for column in _COLUMNS), "r" * len(_COLUMNS))
    page.headings(5, (column.unit for column in _COLUMNS), "r" * len(_COLUMNS))
    for letter, column in zip("ABCDEFG", _COLUMNS, strict=True):
        for station in range(1, _STATIONS + 1):
            shown = Formula(f"=Calculation!{letter}{station}{column.from_si}")
            page.put(f"{letter}{5 + station}", shown, digits=column.digits, align="right")
    page.name("axial_table", f"A6:G{5 + _STATIONS}")
    page.sheet.freeze_panes = "A6"
    page.sheet.page_setup.orientation = "portrait"


def _charts(page: Page, axial: Page) -> None:
    def axis(column: int) -> tuple[str, Reference]:
        heading, unit = _COLUMNS[column - 1][:2]
        label = f"{'h' if column == 4 else heading} [{unit}]"
        return label, Reference(axial.sheet, column, 6, column, 5 + _STATIONS)

    page.title("Charts", Formula("=verdict"))
    for anchor, column, digits in (
        ("A4", 4, "#,##0"),
        ("B4", 6, "0.00"),
        ("A20", 5, "General"),
        ("B20", 7, "General"),
    ):
        chart = line_chart(_COLUMNS[column - 1][0], axis(1), axis(column), digits)
        if column == 6:
            chart.y_axis.scaling.min, chart.y_axis.scaling.max = 0, 1
        page.sheet.add_chart(chart, anchor)


def _notes(page: Page) -> None:
    page.title("Notes", "What the numbers rest on.")
    for row, note in enumerate(_NOTES, start=4):
        page.text_row(row, note)
    row = 4 + len(_NOTES)
    for at, label in enumerate(("rho_l", "mu_l", "mu_g", "k_l", "sigma"), start=row):
        page.text_row(at, (f"Source of {label}", Formula(f'=SAT_SOURCE(working_fluid,"{label}")')))


def _calculation(page: Page) -> None:
    """Hidden, because LibreOffice without the add-in shows an array formula as #NAME?.

    It does keep the stored values of the plain cells that read one.
    """
    page.sheet["A1"] = ArrayFormula(f"A1:G{_STATIONS}", f"=SHEAR_PROFILE({_PROFILE})")
    names = [*shipped_fluids(), "custom"]
    for row, name in enumerate(names, start=1):
        page.put(f"I{row}", name)
    page.name("fluid_names", f"I1:I{len(names)}")
    page.sheet.sheet_state = "hidden"
