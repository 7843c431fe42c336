"""The Details page: what lies behind the plan."""

from collections.abc import Callable, Sequence

from PySide6.QtWidgets import QTabWidget

from ...core.progress import Progress
from ...core.units import UnitSystem
from ...machines.case import Case
from ...studies.response.points import Point, working_point
from ..controls.widgets import Chooser, fill, plain_label, row_of
from ..document import Document
from ..live_view import LiveView
from ..plotting.chart import Chart
from ..plotting.figure import Figure
from . import compaction_charts as charts
from .history_view import HistoryView
from .neighbour_charts import neighbour_charts
from .output_view import OutputView
from .soil_law_charts import soil_law_charts


class ChartsView(LiveView):
    """Charts of the working point. `make` also takes the chooser's choice, and the units."""

    def __init__(
        self,
        document: Document,
        figure: Figure,
        make: Callable[[Point, str, UnitSystem], Sequence[Chart]],
        chooser: Chooser | None = None,
    ) -> None:
        super().__init__(document)
        self.figure, self.chooser, self._make = figure, chooser, make
        fill(self.content, figure)
        document.restyled.connect(self.refresh)
        if chooser:
            self.column.insertLayout(0, row_of(None, plain_label(chooser.accessibleName()), chooser))
            chooser.currentIndexChanged.connect(self.refresh)

    def inputs(self) -> tuple[Case, str, UnitSystem]:
        return self.document.case, self.chooser.currentData() if self.chooser else "", self.document.units

    def compute(self, inputs: tuple[Case, str, UnitSystem], progress: Progress) -> Sequence[Chart]:
        return self._make(working_point(inputs[0]), *inputs[1:])

    def present(self, result: Sequence[Chart]) -> None:
        self.figure.draw(result, self.document.units, self.document.theme)


class CompactionPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True, tabPosition=QTabWidget.TabPosition.South)
        moment = Chooser(charts.SECTIONS, "Density section", "A still press uses Tanimoto's stress-strain law alone.")
        self.views: dict[str, LiveView] = {
            "Passes": ChartsView(document, Figure("Passes", (3,), linked=3), lambda p, *_: charts.pass_charts(p.case)),
            "Depth": ChartsView(
                document,
                Figure("Depth", (1, 2)),
                lambda p, at, _: [charts.depth_chart(p), *charts.section_charts(p, at)],
                moment,
            ),
            "Water, lift and speed": ChartsView(
                document,
                Figure("Water, lift and speed", (1, 2)),
                lambda p, *_: [charts.water_chart(p), *charts.lift_and_speed_charts(p)],
            ),
            "Output and cost": OutputView(document),
            "Neighbours": ChartsView(
                document, Figure("Neighbours", (2,), linked=2), lambda p, _, units: neighbour_charts(p.case, units)
            ),
            "Soil laws": ChartsView(document, Figure("Soil laws", (2, 2)), lambda p, *_: soil_law_charts(p)),
            "1950s": HistoryView(document),
        }
        for title, view in self.views.items():
            self.addTab(view, title)
