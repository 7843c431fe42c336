"""The left of the Optimise page, which edits the design's [optimiser] table: goal, limits and free inputs."""

from collections.abc import Callable
from functools import partial

from PySide6.QtCore import Qt
from PySide6.QtGui import QShowEvent
from PySide6.QtWidgets import QCheckBox, QFrame, QGridLayout, QScrollArea, QWidget

from ...design.optimiser_settings import GOAL, OptimiserSettings
from ...studies.exploring import design_problem as problems
from ...studies.exploring.design_problem import LIMITS
from ...studies.exploring.set_up import Chosen, chosen_input, forbids_jumping, free_inputs, ground_range, requested
from ...studies.response.variables import Variable, ground_stiffness
from ..controls.study_fields import RangeFields, SettingField
from ..controls.widgets import Chooser, heading, plain_label, tooltip
from ..document import Document
from ..tasks import Runner

_COLUMNS = 4


class OptimiseForm(QScrollArea):
    def __init__(self, document: Document) -> None:
        super().__init__(widgetResizable=True)
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self._document = document
        self._subject: object = None
        self.runner = Runner(self)
        self.runner.finished.connect(self._show_limits)
        document.changed.connect(self._follow)
        self._show()

    def showEvent(self, event: QShowEvent) -> None:
        self._follow()

    def _follow(self) -> None:
        if self.isVisible():
            self._show()
            problem = requested(self._document.design, self._document.selected).problem
            self.runner.start(lambda progress: problems.default_limits(problem.case, problem.sizing, problem.goal))

    def _show_limits(self, present: dict[str, float]) -> None:
        for name, (_, field) in self.limits.items():
            field.show_default(present.get(name))

    def _show(self) -> None:
        case, settings = self._document.case, self._document.design.optimiser
        known = problems.design_variables(case)
        subject = [(each, each.spec(case)) for each in (*known, ground_stiffness(case))]
        if subject != self._subject:
            self._subject = subject
            self._build()
        self.goal.show_choice(settings.goal)
        self.no_jump.setEnabled(case.machine.is_driven)
        _tick(self.no_jump, forbids_jumping(case, settings), *self.grounds.widgets)
        self.grounds.show_range(ground_range(case, settings), problems.default_grounds(case))
        meaningful = problems.limit_names(case, settings.goal)
        for name, (box, field) in self.limits.items():
            box.setVisible(name in meaningful)
            field.setVisible(name in meaningful)
            _tick(box, LIMITS[name].setting not in settings.without, field)
            field.show_typed(getattr(settings, LIMITS[name].setting))
        chosen = {each.variable: each for each in free_inputs(case, settings)}
        for variable, (box, fields) in self.free.items():
            _tick(box, variable in chosen, *fields.widgets)
            fields.show_range(chosen.get(variable, Chosen(variable)), problems.default_bounds(case, variable))
        self.seed.show_typed(settings.seed or None)

    def _build(self) -> None:
        document, case, page = self._document, self._document.case, QWidget()
        grid = QGridLayout(page)
        grid.setContentsMargins(6, 4, 6, 4)
        grid.setSpacing(2)
        grid.setColumnStretch(0, 1)

        def add(first: QWidget, *others: QWidget) -> None:
            row = grid.rowCount()
            grid.addWidget(first, row, 0, 1, _COLUMNS - len(others))
            for column, widget in enumerate(others, _COLUMNS - len(others)):
                grid.addWidget(widget, row, column)

        def switch(text: str, help: str, toggle: Callable[[bool], None], *widgets: QWidget) -> QCheckBox:
            box = QCheckBox(text)
            box.setToolTip(tooltip(help))
            box.clicked.connect(lambda: toggle(box.isChecked()))
            add(box, *widgets)
            return box

        self.goal = Chooser(GOAL.options, GOAL.label, GOAL.help)
        self.goal.activated.connect(lambda: self._edit(goal=self.goal.currentData()))
        grid.addWidget(heading(GOAL.label), 0, 0)
        grid.addWidget(self.goal, 0, 1, 1, _COLUMNS - 1)
        add(heading("Within these limits"))
        self.grounds = RangeFields(document, ground_stiffness(case), page)
        self.grounds.edited.connect(self._take_grounds)
        jump = f"The motion must repeat every cycle over this range of {self.grounds.variable.label(case).lower()}."
        self.no_jump = switch("No jumping on", jump, lambda on: self._edit(no_jumping=on), *self.grounds.widgets)
        self.limits: dict[str, tuple[QCheckBox, SettingField]] = {}
        for name, limit in LIMITS.items():
            field = self._field(limit.setting)
            text = f"{limit.spec.label}, at {'least' if limit.is_floor else 'most'}"
            self.limits[name] = switch(text, limit.spec.help, partial(self._use_limit, limit.setting), field), field
        add(heading("By changing"))
        usual = problems.default_free(case, "output")
        self.free: dict[Variable, tuple[QCheckBox, RangeFields]] = {}
        for variable in sorted(problems.design_variables(case), key=lambda each: each not in usual):
            fields, help = RangeFields(document, variable, page), variable.spec(case).help
            fields.edited.connect(partial(self._free, fields, True))
            box = switch(variable.label(case), help, partial(self._free, fields), *fields.widgets)
            self.free[variable] = box, fields
        self.seed = self._field("seed")
        self.seed.show_default(0)
        add(plain_label("Seed of the search"), self.seed)
        grid.setRowStretch(grid.rowCount(), 1)
        self._replace_page(page)

    def _replace_page(self, page: QWidget) -> None:
        if old := self.takeWidget():
            old.setParent(self)  # or Python would delete it at once, in the middle of a signal to it
            for field in old.findChildren(SettingField):
                field.revert()
            old.deleteLater()
        self.setWidget(page)
        self.setFixedWidth(page.minimumSizeHint().width() + self.verticalScrollBar().sizeHint().width() + 4)

    def _field(self, key: str) -> SettingField:
        field = SettingField(OptimiserSettings.quantities()[key], self._document)
        field.edited.connect(lambda: self._edit(field.gesture, **{key: field.typed}))
        return field

    def _edit(self, gesture: object = None, **changes: object) -> None:
        self._document.edit("optimiser", gesture, **changes)

    def _take_grounds(self) -> None:
        typed = self.grounds.typed
        self._edit(self.grounds.gesture, grounds=typed.text().partition("=")[2] or None)

    def _use_limit(self, key: str, is_used: bool) -> None:
        others = [other for other in self._document.design.optimiser.without if other != key]
        self._edit(without=(others if is_used else [*others, key]) or None)

    def _free(self, fields: RangeFields, is_free: bool) -> None:
        """Entries for inputs that only another machine has are kept."""
        case, settings = self._document.case, self._document.design.optimiser
        foreign = [text for text in settings.free or () if chosen_input(case, text) is None]
        ticked = [each for box, each in self.free.values() if (is_free if each is fields else box.isChecked())]
        texts = [each.typed.text() for each in ticked]
        self._edit(fields.gesture if is_free else None, free=[*texts, *foreign] if texts else [])


def _tick(box: QCheckBox, is_on: bool, *widgets: QWidget) -> None:
    box.setChecked(is_on)
    for widget in widgets:
        if isinstance(widget, SettingField) and not is_on:
            widget.revert()
        widget.setEnabled(is_on)
