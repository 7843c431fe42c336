"""The controls of the Map page, each bound to a key of the design's [map] table."""

from collections.abc import Callable, Mapping

from PySide6.QtCore import QObject

from ...machines.case import Case
from ...studies.exploring.mappable_results import saved_result
from ...studies.exploring.set_up import Chosen, chosen_input
from ...studies.response.results import Result
from ...studies.response.variables import Span, Variable, variables
from ..controls.study_fields import RangeFields, narrow_chooser, offer
from ..controls.widgets import plain_label
from ..document import Document


class AxisPicker(QObject):
    """Any input, with its range. Until the user chooses, both follow the design."""

    def __init__(self, document: Document, key: str, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._key = document, key
        self._subject: object = None
        self._automatic: Span | None = None
        label = document.design.map.inputs()[key].label
        self.chooser = narrow_chooser(label, "The input to vary")
        self.range = RangeFields(document, variables(document.case)[0], self)
        self.widgets = (plain_label(label), self.chooser, *self.range.widgets)
        self.chooser.activated.connect(self._choose)
        self.range.edited.connect(self._take_range)
        document.opened.connect(self._forget)

    def _choose(self) -> None:
        if self.chooser.currentData() != self.range.variable.name:
            self._document.edit("map", **{self._key: self.chooser.currentData()})

    def _take_range(self) -> None:
        self._document.edit("map", self.range.gesture, **{self._key: self.range.typed.text()})

    def _forget(self) -> None:
        self._subject = None

    def chosen(self, case: Case) -> Chosen | None:
        return chosen_input(case, getattr(self._document.design.map, self._key))

    def span(self, case: Case, usual: Variable, default: Callable[[Variable], Span]) -> Span:
        """Brings the fields up to date too. The range holds still while the design's value stays inside it."""
        chosen = self.chosen(case) or Chosen(usual)
        variable = chosen.variable
        offer(self.chooser, [(each.name, each.label(case)) for each in variables(case)], variable.name)
        if (subject := (variable, variable.spec(case), self._document.selected)) != self._subject:
            self.range.reset(variable)
            self._subject, self._automatic = subject, None
        held = self._automatic
        if held is None or not held.low <= variable.value(case) <= held.high:
            held = self._automatic = default(variable)
        self.range.show_range(chosen, held)
        return chosen.span(held)


class ResultPicker(QObject):
    def __init__(self, document: Document, key: str, parent: QObject) -> None:
        super().__init__(parent)
        self._document, self._key = document, key
        self.chooser = narrow_chooser(document.design.map.inputs()[key].label, "The result to show")
        self.chooser.activated.connect(lambda: document.edit("map", **{key: self.chooser.currentData()}))

    def key(self, results: Mapping[str, Result], usual: str) -> str:
        """The user's choice, if it is among these."""
        options = sorted(((each.key, each.label) for each in results.values()), key=lambda option: option[1])
        offer(self.chooser, options, usual)  # so that a misspelt key in the file can be replaced
        key = saved_result(results, getattr(self._document.design.map, self._key), usual).key
        self.chooser.show_choice(key)
        return key
