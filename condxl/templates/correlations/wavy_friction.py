"""The friction factor of a wavy interface, by each correlation (Mascarenhas 2015, Fig. 15)."""

from condxl.functions.reports.correlations.wavy_friction import ROWS
from condxl.models.wavy.mascarenhas import FRICTIONS
from condxl.templates.kit.charts import Curve, curves_chart, make_logarithmic
from condxl.templates.kit.parts import Column, put_chart, put_sentence, put_table, start_sheet
from condxl.templates.kit.report_book import ReportBook


def lay_out_wavy(book: ReportBook) -> None:
    page = book.page("Wavy interface", (11, *[13] * 7, 2, 66))
    start_sheet(
        book,
        page,
        title="Friction of a wavy interface",
        subtitle="Fanning's factor in a square duct, after Mascarenhas 2015, Fig. 15. The last "
        "four are as that paper restates them. Only its own four inputs change it.",
    )
    put_sentence(book, page, "Warnings", "wavy_warnings", row=4, lines=2)
    table = book.table("wavy", ("re_g", *FRICTIONS), rows=ROWS)
    columns = [
        Column("Re of the gas", "re_g", "#,##0"),
        *(Column(name, name, "0.00000") for name in FRICTIONS),
    ]
    after = put_table(page, table, columns, row=5, name="wavy_table", heading_lines=2)
    curves = [Curve(name, table.series("re_g"), table.series(name)) for name in FRICTIONS]
    chart = curves_chart(
        "Interfacial friction factor", "Reynolds number of the gas", "Fanning factor", curves
    )
    make_logarithmic(chart.y_axis)
    chart.x_axis.crosses = "min"
    put_chart(page, chart, f"J5:J{after - 1}")
