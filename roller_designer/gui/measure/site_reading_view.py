"""Fit the ground to one reading on top of the lift: a plate test, or the roller's meter."""

from PySide6.QtWidgets import QFormLayout, QPushButton, QWidget

from ...core.errors import InputError
from ...core.progress import Progress
from ...machines.case import Case
from ...studies.calibration.site_reading import READINGS, ReadingFit, fit_reading, fittable_keys
from ..controls.number_field import read_typed
from ..controls.widgets import Chooser, LineEdit, configured, fill, heading, plain_label, row_of
from ..document import Document
from ..live_view import LiveView

_HELP = (
    "Type a reading taken on top of the finished lift. The chosen input is fitted to it, and the rest of the ground "
    "stays as typed. Evib and CMV are those of the selected roller, at its working setting. Makers scale CMV in their "
    "own ways, so a plate test is the surer reading."
)


class SiteReadingView(LiveView):
    paces_drags = False

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.kind = Chooser([(key, spec.label) for key, spec in READINGS.items()], "Test")
        self.entry = configured(LineEdit(), accessibleName="Reading", maxLength=40)
        self.unknown = Chooser((), "Fit")
        self.answer, self.use = heading(""), QPushButton("Use the fitted ground")
        self.answer.setWordWrap(True)
        form = QFormLayout(controls := QWidget())
        for widget in (self.kind, self.entry, self.unknown):
            widget.setMaximumWidth(30 * self.fontMetrics().averageCharWidth())
            form.addRow(widget.accessibleName(), widget)
        form.addRow(plain_label(_HELP, wrap=True, faint=True))
        self.column.insertWidget(0, controls)
        column = fill(self.content, self.answer, margin=10)
        column.addLayout(row_of(self.use, None))
        column.addStretch()
        for signal in (self.kind.activated, self.unknown.activated, self.entry.editingFinished, document.restyled):
            signal.connect(self.refresh)
        self.use.clicked.connect(self._use)
        self.present(None)

    def inputs(self) -> tuple[Case, str, float, str] | None:
        case, spec = self.document.case, READINGS[self.kind.currentData()]
        options = [(key, case.ground.quantities()[key].label) for key in fittable_keys(case.ground)]
        if options != [(self.unknown.itemData(n), self.unknown.itemText(n)) for n in range(self.unknown.count())]:
            self.unknown.clear()
            for key, label in options:
                self.unknown.addItem(label, key)
        self.entry.setPlaceholderText(spec.kind.symbol(self.document.units))
        if not self.entry.text().strip():
            return None
        try:
            reading = spec.checked(read_typed(spec, self.entry.text(), self.document.units), self.document.units)
        except InputError as error:
            raise error.within("Reading") from None
        return case, self.kind.currentData(), reading, self.unknown.currentData()

    def compute(self, inputs: tuple[Case, str, float, str] | None, progress: Progress) -> ReadingFit | None:
        return fit_reading(*inputs) if inputs else None

    def present(self, result: ReadingFit | None) -> None:
        self.answer.setText(result.sentence(self.document.units) if result else "")
        self.use.setEnabled(bool(result and result.ground != self.document.design.ground))

    def _use(self) -> None:
        if self.is_current and self.result:
            self.document.apply(self.document.design.with_table("ground", self.result.ground))
