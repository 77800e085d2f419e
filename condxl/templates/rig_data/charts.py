"""The charts of a test."""

from typing import Any

from condxl.functions.reports.rig_data.form import MODEL_INPUTS
from condxl.templates.kit.charts import Curve, curves_chart
from condxl.templates.kit.parts import lay_out_charts
from condxl.templates.kit.report_book import ReportBook, Table
from condxl.templates.rig_data.inputs import NAME_AS_SUBTITLE

_POSITION = "Position [mm]"


class Charts:
    def __init__(self, book: ReportBook, results: Table) -> None:
        self._book, self._results = book, results
        self._measured = book.label(book.figure("measured_curve"))
        self._models = {model: book.label(book.figure(f"{model}_name")) for model in MODEL_INPUTS}

    def htc_along(self) -> Any:
        return self._htc_chart("h along the channel", _POSITION, x="position")

    def lay_out(self) -> None:
        temperatures = (
            self._curve("Wall", "wall_temperature", style="points"),
            self._curve("Upper plane", "t_upper", style="points"),
            self._curve("Lower plane", "t_lower", style="points"),
            self._curve("Fluid", "fluid_temperature"),
        )
        qualities = (
            self._with_bars("Equilibrium", "equilibrium_quality"),
            self._curve("True", "true_quality"),
        )
        base = self._with_bars("Base", "base_flux")
        flux = curves_chart("Base heat flux", _POSITION, "Heat flux [kW/m²]", [base])
        flux.y_axis.scaling.min = 0
        charts = (
            self._htc_chart("h against quality", "True quality", x="true_quality"),
            curves_chart("Temperatures", _POSITION, "Temperature [°C]", temperatures),
            flux,
            curves_chart("Quality", _POSITION, "Quality", qualities, "0.0"),
        )
        lay_out_charts(self._book, "Charts", NAME_AS_SUBTITLE, charts)

    def _htc_chart(self, title: str, x_title: str, *, x: str) -> Any:
        curves = (
            self._with_bars(self._measured, "htc", x=x),
            *(self._curve(name, model, x=x) for model, name in self._models.items()),
        )
        chart = curves_chart(title, x_title, "h [W/m²K]", curves, "#,##0")
        chart.y_axis.scaling.min = 0
        return chart

    def _curve(self, name: Any, column: str, *, x: str = "position", style: str = "line") -> Curve:
        return Curve(name, self._results.series(x), self._results.series(column), style=style)

    def _with_bars(self, name: Any, column: str, *, x: str = "position") -> Curve:
        points = self._curve(name, column, x=x, style="points")
        return points._replace(uncertainty=self._results.series(f"u_{column}"))
