"""The conditions under which a trial strip is fitted."""

from dataclasses import replace

from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QPushButton, QWidget

from ...core import units as u
from ...core.errors import InputError
from ...files.readings.calibrating import strip_case
from ...machines.case import Case
from ...machines.setting_edits import short_setting_names
from ..controls.widgets import configured, fill, plain_label
from ..document import Document


def conditions_text(case: Case, units: u.UnitSystem) -> str:
    machine = case.machine
    setting = f" on {short_setting_names(machine, units)[0]}" if len(machine.settings) > 1 else ""
    lift, speed = u.DEPTH.text(case.job.lift, units), u.SPEED.text(case.speed, units)
    water = u.PERCENT.text(case.soil.value("water_content"))
    return f"Rolled by {(machine.name or machine.title)[:60]}{setting}: {lift}, {speed}, {water} water."


class StripConditions(QWidget):
    """A calibrated strip keeps its own. The button drops them for today's, as for a new strip."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.label = document, plain_label(wrap=True, faint=True)
        help = "The readings are of a new strip, rolled under the conditions that the job has now"
        self.renew = configured(QPushButton("Use today's conditions"), toolTip=help)
        fill(self, self.label, self.renew)
        self.renew.clicked.connect(lambda: document.apply(replace(document.design, strip=None)))
        document.changed.connect(self._follow)
        document.restyled.connect(self._follow)

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _follow(self) -> None:
        document = self._document
        if not self.isVisible():
            return
        try:
            saved = conditions_text(strip_case(document.design, document.selected), document.units)
        except InputError as error:
            saved = f"The strip's conditions no longer suit this soil: {error}."
        self.label.setText(saved)
        self.renew.setVisible(saved != conditions_text(document.case, document.units))
