"""A workbook with much of what openpyxl can write, whether or not a template uses it."""

from helpers import workbook_of
from openpyxl import chart as charts
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.chart.axis import ChartLines
from openpyxl.chart.data_source import NumData, NumDataSource, NumRef, NumVal
from openpyxl.chart.error_bar import ErrorBars
from openpyxl.chart.label import DataLabel, DataLabelList
from openpyxl.chart.layout import Layout, ManualLayout
from openpyxl.chart.legend import LegendEntry
from openpyxl.chart.marker import DataPoint, Marker
from openpyxl.chart.shapes import GraphicalProperties
from openpyxl.chart.text import RichText
from openpyxl.chart.trendline import Trendline
from openpyxl.comments import Comment
from openpyxl.drawing.line import LineEndProperties, LineProperties
from openpyxl.drawing.text import (
    CharacterProperties,
    Paragraph,
    ParagraphProperties,
    RichTextProperties,
)
from openpyxl.formatting.rule import ColorScaleRule, DataBarRule, IconSetRule, Rule
from openpyxl.styles import Alignment, Border, Font, PatternFill, Protection, Side
from openpyxl.styles.differential import DifferentialStyle
from openpyxl.styles.numbers import NumberFormat
from openpyxl.worksheet.datavalidation import DataValidation
from openpyxl.worksheet.pagebreak import Break
from openpyxl.worksheet.table import Table

OTHER_CHARTS = (
    "AreaChart",
    "AreaChart3D",
    "BarChart",
    "BarChart3D",
    "DoughnutChart",
    "LineChart",
    "LineChart3D",
    "PieChart",
    "ProjectedPieChart",
    "RadarChart",
)


def workbook_of_features():
    workbook = workbook_of({"A1": "x", "B1": "y", "A2": 1, "B2": 2, "A3": 2, "B3": "=A3*2"})
    sheet = workbook.active
    add_styles(sheet)
    add_page_setup(sheet)
    sheet.add_chart(scatter_chart(sheet))
    for kind in OTHER_CHARTS:
        chart = getattr(charts, kind)()
        chart.add_data(charts.Reference(sheet, range_string="Main!B1:B3"), titles_from_data=True)
        chart.set_categories(charts.Reference(sheet, range_string="Main!A2:A3"))
        chart.series[0].errBars, chart.series[0].trendline = error_bars(), Trendline()
        if kind.endswith("3D"):
            chart.gapDepth = 100
        if kind == "ProjectedPieChart":
            chart.splitType = "pos"  # the SDK lacks the standard's "auto"
        sheet.add_chart(chart)
    return workbook


def add_styles(sheet):
    side = Side("thin", color="FF0000")
    style = {
        "font": Font("Arial", 9, b=True, i=True, u="single", color="FF0000", family=2, charset=1),
        "fill": PatternFill("solid", fgColor="00FF00", bgColor="00FF00"),
        "border": Border(left=side, right=side, top=side, bottom=side),
        "alignment": Alignment(horizontal="right", wrap_text=True),
        "protection": Protection(locked=False),
    }
    for name, value in style.items():
        setattr(sheet["A2"], name, value)
    sheet["D1"] = CellRichText("T", TextBlock(InlineFont("Arial", vertAlign="subscript"), "sat"))
    sheet["D2"].hyperlink, sheet["D2"].comment = "#Main!A1", Comment("A note.", "condxl")
    sheet.merge_cells("D3:E3")
    dxf = DifferentialStyle(numFmt=NumberFormat(numFmtId=200, formatCode="0.00"), **style)
    scale = ColorScaleRule("min", start_color="FFFFFF", end_type="max", end_color="FF0000")
    scale.formula = ["A2>0"]
    for rule in (
        Rule("expression", formula=["A2>0"], dxf=dxf),
        scale,
        DataBarRule(start_type="min", end_type="max", color="0000FF"),
        IconSetRule("3Arrows", "percent", [0, 33, 67]),
    ):
        sheet.conditional_formatting.add("A2:B3", rule)
    sheet.add_data_validation(DataValidation("list", formula1='"1,2"', sqref="A2"))
    sheet.add_table(Table(displayName="Points", ref="A1:B3"))


def add_page_setup(sheet):
    sheet.print_area, sheet.print_title_rows, sheet.freeze_panes = "A1:E9", "1:1", "B2"
    sheet.oddHeader.left.text, sheet.oddFooter.right.text = "&A", "Page &P of &N"
    sheet.firstFooter.center.text = "&F"
    sheet.page_setup.orientation, sheet.print_options.horizontalCentered = "landscape", True
    sheet.row_breaks.append(Break(2))
    sheet.col_breaks.append(Break(2))
    sheet.column_dimensions.group("G", "H", hidden=True)
    sheet.protection.sheet = True


def scatter_chart(sheet):
    chart = charts.ScatterChart(scatterStyle="lineMarker")
    x, y = (charts.Reference(sheet, column, 2, column, 3) for column in (1, 2))
    labelled, bare, styled = (charts.Series(y, x) for _ in range(3))
    chart.series = [labelled, bare, styled]
    line = LineProperties(solidFill="FF0000", prstDash="dash", tailEnd=LineEndProperties("arrow"))
    paint = GraphicalProperties(solidFill="FF0000", ln=line)
    shown = {
        "numFmt": "0.0",
        "spPr": paint,
        "txPr": text_style(),
        "dLblPos": "r",
        "showSerName": True,
        "showVal": False,
        "showLeaderLines": False,
        "separator": ", ",
    }
    labelled.dLbls = DataLabelList(dLbl=[DataLabel(idx=1, **shown)], delete=False, **shown)
    bare.dLbls = DataLabelList(dLbl=[DataLabel(idx=1, **shown)], delete=True, **shown)
    styled.dPt = [DataPoint(idx=0, marker=Marker("circle", size=5, spPr=paint), spPr=paint)]
    styled.errBars, styled.trendline = error_bars(), Trendline(dispEq=True)
    styled.yVal.numRef.numCache = NumData(ptCount=2, pt=[NumVal(0, formatCode="0.0", v=2)])
    chart.legend.legendEntry = [
        LegendEntry(idx=0, delete=True),
        LegendEntry(idx=1, delete=True, txPr=text_style()),
        LegendEntry(idx=2, txPr=text_style()),
    ]
    chart.title, chart.layout = "Title", Layout(ManualLayout("inner", x=0.1, y=0.1, w=0.8, h=0.8))
    axis = chart.y_axis
    axis.title, axis.txPr, axis.spPr, axis.minorGridlines = "y", text_style(), paint, ChartLines()
    axis.scaling.logBase, axis.scaling.min, axis.scaling.max, axis.majorUnit = 10, 1, 100, 10
    return chart


def error_bars():
    size = NumDataSource(NumRef("Main!$A$2:$A$3"))
    return ErrorBars(errDir="y", errValType="cust", plus=size, minus=size)


def text_style():
    font = CharacterProperties(sz=900, b=True, solidFill="FF0000")
    paragraph = Paragraph(pPr=ParagraphProperties(defRPr=font), endParaRPr=font)
    return RichText(bodyPr=RichTextProperties(rot=0, wrap="none"), p=[paragraph])
