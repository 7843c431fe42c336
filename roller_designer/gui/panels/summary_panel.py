"""The right of the window: the drawing, the key figures and the findings at the working frequency."""

from collections.abc import Sequence

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QHeaderView, QToolButton, QWidget

from ...core import units as u
from ...core.progress import Progress
from ...files.tables.writer import Cell
from ...machines.case import Case
from ...studies.findings.across_settings import findings_across_settings, setting_cases
from ...studies.response.points import Point, working_point
from ...studies.response.results import RESULTS, Result, key_figures, with_typicals
from ...studies.response.site_values import has_meter
from ..controls.table import Table
from ..controls.widgets import Section, configured, fill, heading
from ..document import Document
from ..drawing.scene import Scene
from ..icons import icon
from ..live_view import LiveView
from .finding_list import FindingList
from .machine_drawing import MachineDrawing
from .margin_list import MarginList

_DENSITY = ("dry_density_kg_m3", "relative_compaction")


def _brief(spec: Result, value: object, units: u.UnitSystem) -> str:
    """Only the ends of a list that is too long for the column."""
    return (
        spec.text([value[0], value[-1]], units).replace(", ", " … ")
        if isinstance(value, list) and len(value) > 3
        else ""
    )


class SummaryPanel(LiveView):
    offers_cancel = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.drawing = MachineDrawing(document)
        self.enlarge = configured(QToolButton(), autoRaise=True, toolTip="Show the drawing large", text="Enlarge")
        self.enlarge.clicked.connect(lambda: document.page_requested.emit("drawing"))
        corner = Qt.AlignmentFlag.AlignBottom | Qt.AlignmentFlag.AlignRight
        fill(self.drawing).addWidget(self.enlarge, alignment=corner)
        self.figures = Table("Key figures")
        self.figures.horizontalHeader().hide()
        self.figures.setVerticalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.findings = FindingList(document, "None about motion or soil.")
        self.key_figures = Section("Key figures")
        self.key_figures.rows.addWidget(self.figures)
        self.margins = MarginList(document)
        self.findings_title = heading("Findings")
        parts: list[QWidget] = [self.drawing, self.key_figures, self.margins, self.findings_title, self.findings]
        column = fill(self.content, *parts, margin=6)
        column.setStretchFactor(self.drawing, 1)
        column.setStretchFactor(self.findings, 1)
        self.setMinimumWidth(self.fontMetrics().horizontalAdvance("Natural frequencies 1234, 12345 cpm") + 64)
        document.restyled.connect(self._tint)
        self._tint()

    def _tint(self) -> None:
        self.enlarge.setIcon(icon("enlarge", self.document.theme.ink))

    def inputs(self) -> Case:
        return self.document.case

    def compute(self, inputs: Case, progress: Progress) -> tuple[Point, Scene]:
        point, *_ = map(working_point, setting_cases(inputs))  # the others are remembered for their findings
        return point, Scene(point)

    def present(self, result: tuple[Point, Scene]) -> None:
        point, units = result[0], self.document.units
        machine = point.case.machine
        self.drawing.show_scene(result[1])
        self.key_figures.header.setText(
            "At rest" if machine.is_static else f"At {u.FREQUENCY.text(point.system.frequency, units)}"
        )
        keys = (
            *with_typicals(key_figures(machine), point),
            "vibration_power_w",
            "natural_frequencies_hz",
            *_DENSITY,
            *(["bottom_relative_compaction"] if point.case.job.bottom else []),
            *(["cmv"] if has_meter(machine) else []),
        )
        specs = [RESULTS[key] for key in keys]
        values = [spec.of(point) for spec in specs]
        texts = [spec.text(value, units) for spec, value in zip(specs, values, strict=True)]
        rows = [
            (spec.label, _brief(spec, value, units) or text)
            for spec, value, text in zip(specs, values, texts, strict=True)
        ]
        data: list[Sequence[Cell]] = [
            (spec.label, value / spec.kind.factor(units), spec.kind.symbol(units))
            if spec.kind and isinstance(value, float)
            else (spec.label, text, "")
            for spec, value, text in zip(specs, values, texts, strict=True)
        ]
        tips = [f"{text}. {spec.help}" for spec, text in zip(specs, texts, strict=True)]
        self.figures.show_rows(("Figure", "Value", "Unit"), rows, data, tips)
        self.figures.horizontalHeader().setSectionResizeMode(1, QHeaderView.ResizeMode.Stretch)
        self.figures.fit_height()
        found = findings_across_settings(point.case, units)
        self.findings_title.setText(f"Findings: {len(found)}" if found else "Findings")  # some may be out of sight
        self.findings.show_findings(found)
