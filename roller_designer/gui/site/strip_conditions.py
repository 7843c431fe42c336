"""The conditions under which a trial strip is fitted."""

from dataclasses import replace

from PySide6.QtCore import Signal
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QHBoxLayout, QPushButton, QWidget

from ...core import units as u
from ...core.errors import InputError
from ...files.readings.calibrating import strip_case
from ...machines.case import Case
from ...machines.machine import Machine
from ...machines.setting_edits import short_setting_names
from ...studies.planning.gears import Gear, gears_with_static
from ..controls.widgets import Chooser, configured, fill, plain_label
from ..document import Document


def conditions_text(case: Case, units: u.UnitSystem) -> str:
    machine = case.machine
    setting = f" on {short_setting_names(machine, units)[0]}" if len(machine.settings) > 1 else ""
    if machine.is_static and machine.traits.has_drum:
        setting = " without vibration"
    lift, speed = u.DEPTH.text(case.job.lift, units), u.SPEED.text(case.speed, units)
    water = u.PERCENT.text(case.soil.value("water_content"))
    return f"Rolled by {(machine.name or machine.title)[:60]}{setting}: {lift}, {speed}, {water} water."


class StripConditions(QWidget):
    """A calibrated strip keeps its own. The button drops them for today's, as for a new strip."""

    setting_chosen = Signal()

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document, self.label = document, plain_label(wrap=True, faint=True)
        self._chosen: tuple[Machine, Machine] | None = None  # the strip's machine then, and the one to fit with
        self._gears: tuple[Gear, ...] = ()
        self.setting = Chooser((), "Strip's setting", "The setting at which the whole strip was rolled")
        self.setting.setSizeAdjustPolicy(Chooser.SizeAdjustPolicy.AdjustToContents)
        help = "The readings are of a new strip, rolled under the conditions that the job has now"
        self.renew = configured(QPushButton("Use today's conditions"), toolTip=help)
        row = QHBoxLayout()
        row.addWidget(self.label, 1)
        row.addWidget(self.setting)
        fill(self, self.renew).insertLayout(0, row)
        self.setting.activated.connect(self._choose)
        self.renew.clicked.connect(lambda: document.apply(replace(document.design, strip=None)))
        document.changed.connect(self._follow)
        document.restyled.connect(self._follow)

    def case(self) -> Case:
        """To fit the readings in."""
        saved = self._saved()
        if self._chosen and self._chosen[0] == saved.machine:
            return replace(saved, machine=self._chosen[1])
        self._chosen = None
        return saved

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _saved(self) -> Case:
        return strip_case(self._document.design, self._document.selected)

    def _choose(self, index: int) -> None:
        self._chosen = self._saved().machine, self._gears[index].machine
        self._follow()
        self.setting_chosen.emit()

    def _follow(self) -> None:
        if not self.isVisible():
            return
        today, units = self._document.case, self._document.units
        try:
            case = self.case()
        except InputError as error:
            self.label.setText(f"The strip's conditions no longer suit this soil: {error}.")
            self.setting.hide()
            self.renew.show()
            return
        is_todays = any(gear.machine == case.machine for gear in gears_with_static(today.machine))
        self._list_settings(today.machine if is_todays else self._saved().machine, case.machine)
        self.label.setText(text := conditions_text(case, units))
        self.renew.setVisible(not is_todays or text != conditions_text(replace(today, machine=case.machine), units))

    def _list_settings(self, typed: Machine, chosen: Machine) -> None:
        self._gears = gears_with_static(typed)
        self.setting.clear()
        self.setting.addItems([gear.name(typed, self._document.units) for gear in self._gears])
        self.setting.setCurrentIndex(next((at for at, gear in enumerate(self._gears) if gear.machine == chosen), -1))
        self.setting.setVisible(len(self._gears) > 1)
