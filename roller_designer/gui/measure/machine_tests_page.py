"""The Machine tests page: fit the ground to a frequency response, and read a drum's accelerometer record."""

from PySide6.QtWidgets import QComboBox, QPushButton, QTabWidget, QWidget

from ...core.errors import InputError
from ...core.progress import Progress
from ...design.design import Design
from ...design.measurements import Measurements
from ...files.readings.channels import signal_of, stated_sample_rate
from ...files.readings.kept_measurements import (
    changes_since_test,
    measured_machine,
    measured_on,
    record_changes,
    response_changes,
    tested_case,
)
from ...files.readings.machine_tests import RECORD, RESPONSE, read_drum_record, read_response
from ...files.tables.layout import Layout
from ...machines.case import Case
from ...studies.calibration.ground_fit import SpringFit, fit_spring
from ..controls.forms import Fields
from ..controls.measured_table import MeasuredView
from ..controls.table_intake import Taken
from ..controls.widgets import Chooser, configured, plain_label
from ..document import Document
from ..plotting.figure import Figure
from ..tasks import publish
from .measurement_results import (
    Analysis,
    Overlay,
    analysed,
    overlay_as_typed,
    overlay_fitted,
    shown_record,
    shown_response,
)
from .site_reading_view import SiteReadingView

_ResponseInputs = tuple[Measurements, Case, str, str, tuple[str, ...]]
_CORRECTED = 'If that change is a correction, choose the machine again under "Measured on".'


class MachineChooser(Chooser):
    """Which of the design's machines was measured."""

    def __init__(self, document: Document) -> None:
        super().__init__((), "Measured on", "The machine whose model is set beside the measurements.")
        self._document = document
        self.setSizeAdjustPolicy(QComboBox.SizeAdjustPolicy.AdjustToMinimumContentsLengthWithIcon)
        self.setMinimumContentsLength(16)
        self.activated.connect(lambda index: document.apply(measured_on(document.design, index)))
        document.changed.connect(self._follow_design)
        self._follow_design()

    def _follow_design(self) -> None:
        design = self._document.design
        names = [design.name(index) for index in range(len(design.machines))]
        if names != [self.itemText(index) for index in range(self.count())]:
            self.clear()
            self.addItems(names)
        self.setCurrentIndex(measured_machine(design, self._document.selected))


def _measured(document: Document) -> tuple[Case, str]:
    index = measured_machine(document.design, document.selected)
    return document.design.case(index), document.design.name(index)


class ResponseView(MeasuredView):
    key = "response"
    invitation = (
        'Open, paste or drop a table of "Frequency (Hz)" and "Amplitude (mm)" or "Acceleration (g)", in any units.\n'
        "The ground's stiffness and damping are fitted to it, and it is saved with the design."
    )

    def __init__(self, document: Document) -> None:
        hold = Fields.of_table(document, "sweep", ("hold",))
        controls = (plain_label("Measured on"), MachineChooser(document), plain_label("In the test"))
        super().__init__(document, RESPONSE, Figure("Measured response"), *controls, hold.widgets["hold"])
        self._hold = hold
        self._known: tuple[object, SpringFit] | None = None  # editing the ground needs no new fit
        self.use = configured(QPushButton("Use the fitted ground"), enabled=False, toolTip="One undo step")
        self.use.clicked.connect(self._use_fit)
        self.side.insertWidget(1, self.use)
        document.changed.connect(self._show_hold)

    def _show_hold(self) -> None:
        self._hold.refresh()

    def convert(self, layout: Layout, name: str) -> Taken:
        notes = read_response(layout).notes
        return Taken(response_changes(layout, name), notes)

    def with_subject(self, design: Design) -> Design:
        return measured_on(design, measured_machine(design, self.document.selected))

    def inputs(self) -> _ResponseInputs:
        design = self.document.design
        if not design.measurements.response:
            raise InputError(self.invitation)
        index = measured_machine(design, self.document.selected)
        changes = changes_since_test(design, index, self.document.units)
        return design.measurements, tested_case(design, index), design.name(index), design.sweep.hold, tuple(changes)

    def compute(self, inputs: _ResponseInputs, progress: Progress) -> Overlay:
        kept, case, name, hold, _ = inputs
        text = kept.response
        overlay = overlay_as_typed(text, case, hold, name, progress)
        subject = (text, case.machine, case.ground.added_mass, hold)
        if self._known is None or self._known[0] != subject:
            publish(progress, overlay)
            self._known = subject, fit_spring(case, overlay.readings, hold, progress)
        return overlay_fitted(overlay, case, hold, self._known[1], progress)

    def present(self, result: Overlay) -> None:
        design, units = self.document.design, self.document.units
        changes = changes_since_test(design, measured_machine(design, self.document.selected), units)
        self.show_result(*shown_response(result, units, [f"{text} {_CORRECTED}" for text in changes]))
        self.use.setEnabled(bool(result.fit and result.fit.ground != result.fit.case.ground))

    def _use_fit(self) -> None:
        if self.is_current and self.result.fit:
            self.document.apply(self.document.design.with_table("ground", self.result.fit.ground))


class RecordView(MeasuredView):
    key = "record"
    invitation = (
        'Open, paste or drop a record of the drum\'s acceleration: a table of "Time (s)" and "Acceleration (g)",\n'
        "a phone's export, or a LabVIEW, UFF or WAV file. It is saved with the design."
    )

    def __init__(self, document: Document) -> None:
        settings = Fields.of_table(document, "measurements", ("exciter_frequency", "sample_rate"), compact=True)
        controls: list[QWidget] = [plain_label("Measured on"), MachineChooser(document), *settings.widgets.values()]
        super().__init__(document, RECORD, Figure("Drum record", (3,)), *controls)
        self.settings = settings
        document.changed.connect(self._show_settings)
        document.restyled.connect(self._show_settings)

    def _show_settings(self) -> None:
        self.settings.refresh()

    def convert(self, layout: Layout, name: str) -> Taken:
        if not layout.places_of("time") and not stated_sample_rate(layout):
            notes = signal_of(layout, timed=False).readings.notes
            return Taken(record_changes(layout, name, None), [*notes, "It has no times, so it needs the sample rate."])
        record = read_drum_record(layout)
        return Taken(record_changes(layout, name, record), record.notes)

    def inputs(self) -> tuple[str, float | None, float | None, Case, str]:
        kept = self.document.design.measurements
        if not kept.record:
            raise InputError(self.invitation)
        return kept.record, kept.exciter_frequency, kept.sample_rate, *_measured(self.document)

    def compute(self, inputs: tuple[str, float | None, float | None, Case, str], progress: Progress) -> Analysis:
        try:
            return analysed(*inputs)
        except InputError as error:
            raise error.within("The record") from None

    def present(self, result: Analysis) -> None:
        self.show_result(*shown_record(result, self.document.units))


class MachineTestsPage(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        self.response, self.record = ResponseView(document), RecordView(document)
        self.addTab(self.response, "Frequency response")
        self.addTab(self.record, "Accelerometer record")
        self.reading = SiteReadingView(document)
        self.addTab(self.reading, "Plate test or meter")
