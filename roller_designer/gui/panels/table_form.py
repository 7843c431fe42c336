"""One table of the design as a form, in sections that fold."""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from PySide6.QtCore import Signal
from PySide6.QtWidgets import QWidget

from ...machines.common_inputs import ABOUT, BODY, COST, EXCITER, TRAVEL
from ...machines.equivalent_ground import equivalent_ground
from ...site.ground_models import GROUND_MODELS
from ..controls.forms import Fields, labelled
from ..controls.widgets import Chooser, Section, attempt, fill
from ..document import Document

_ORDER = {"": -3, BODY: -2, EXCITER: -1, TRAVEL: 1, COST: 2, ABOUT: 3}
_SHOWN_UNDER = {"operating_mass": BODY}  # beside the masses that are checked against it
_LAST_KEYS = ("contact_length", "added_mass")


class _Extra(NamedTuple):
    widget: QWidget
    group: str
    first: bool


class TableForm(QWidget):
    rebuilt = Signal()

    def __init__(self, document: Document, table: str, title: str, folded: set[str]) -> None:
        """`title` heads the inputs that belong to no group. `folded` holds groups, and is kept up to date."""
        super().__init__()
        self._document, self._table, self._title, self._folded = document, table, title, folded
        self._column = fill(self)
        self._shelf = fill(shelf := QWidget(self))  # holds the extras whose group this table lacks
        shelf.hide()
        self._extras: list[_Extra] = []
        self.elsewhere: Callable[[], Iterable[str]] = tuple  # the keys that another form shows
        self._build()

    def add_extra(self, widget: QWidget, group: str, first: bool = False) -> None:
        """A widget that is not one input's, at the start or the end of a group, wherever that group is shown."""
        self._extras.append(_Extra(widget, group, first))
        self._shelf.addWidget(widget)
        self._place(self._extras[-1])

    def refresh(self) -> None:
        if self.fields.model is type(self._document.design.table(self._table, self._document.selected)):
            self.fields.refresh()
            self._hide_idle()
            return
        self.fields.revert()
        for extra in self._extras:
            self._shelf.addWidget(extra.widget)
        while (item := self._column.takeAt(0)) and (old := item.widget()):
            old.hide()
            old.setParent(None)
            old.deleteLater()
        self._build()
        self.rebuilt.emit()

    def unfold(self, key: str) -> None:
        for group, keys in self._groups.items():
            if key in keys and group:
                self._sections[group].set_expanded(True)

    def _build(self) -> None:
        self.fields = Fields.of_table(self._document, self._table)
        self._rows = {key: self.fields.row(key) for key in self.fields.widgets}
        self._idle: frozenset[str] = frozenset()
        self._groups: dict[str, list[str]] = {}
        for key in sorted(self._rows, key=lambda key: (key in _LAST_KEYS, key not in _SHOWN_UNDER)):
            group = _SHOWN_UNDER.get(key, self.fields.model.inputs()[key].group)
            self._groups.setdefault(group or self._title, []).append(key)
        self._sections: dict[str, Section] = {}
        for group in sorted(self._groups, key=lambda group: _ORDER.get(group, 0)):
            section = self._sections[group] = self._section(group)
            self._column.addWidget(section)
            for key in self._groups[group]:
                section.rows.addWidget(self._rows[key])
        for extra in self._extras:
            self._place(extra)
        self._hide_idle()

    def _place(self, extra: _Extra) -> None:
        if section := self._sections.get(extra.group):
            section.rows.insertWidget(0 if extra.first else -1, extra.widget)

    def _section(self, group: str) -> Section:
        section, folded = Section(group, group not in self._folded), self._folded
        section.header.setHidden(not group)
        section.header.toggled.connect(lambda shown: (folded.discard if shown else folded.add)(group))
        return section

    def _hide_idle(self) -> None:
        idle = self._document.design.table(self._table, self._document.selected).idle_keys().union(self.elsewhere())
        if idle != self._idle:
            self._idle = idle
            for key, row in self._rows.items():
                row.setHidden(key in idle)
            for group, section in self._sections.items():
                section.setHidden(idle.issuperset(self._groups[group]))


def ground_chooser(document: Document) -> QWidget:
    """Switches to the ground of another model that moves the machine alike."""
    chooser = Chooser([(name, model.title) for name, model in GROUND_MODELS.items()], "Ground model")

    def follow() -> None:
        chooser.show_choice(document.design.ground.model)

    def switch() -> None:
        if chooser.currentData() != document.design.ground.model:
            model = GROUND_MODELS[chooser.currentData()]
            ground = equivalent_ground(document.case, model)
            document.apply(document.design.with_table("ground", ground))

    chooser.activated.connect(lambda: attempt(chooser, "Ground model", switch))
    chooser.activated.connect(follow)
    document.changed.connect(follow)
    follow()
    return labelled("Model", chooser)
