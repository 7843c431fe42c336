"""What a field engineer types: the course, its specification, the ground under it and the neighbours."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QPushButton, QToolButton, QWidget

from ...compaction.specifications import SPECIFICATIONS, specification_of
from ...design import course_edits
from ...design.courses import MAX_COURSES
from ...design.design import Design
from ...machines.equivalent_ground import equivalent_ground
from ...site.layered_ground import SUBGRADE_KEYS, LayeredGround
from ..controls.forms import Fields, labelled
from ..controls.widgets import Chooser, attempt, commit_typing, configured, fill, heading, row_of, tooltip
from ..document import Document
from .bearing_rows import BearingRows

_SOIL_KEYS = ("preset", "water_content", "reference")
_JOB_KEYS = (
    "lift", "lift_state", "lifts", "speed", "target", "bottom_target", "target_ev2", "building_distance", "building",
    "daily_volume",
)  # fmt: skip


class CourseRow(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.chooser = Chooser((), "Course", "Courses count from the bottom. Each is the ground for the next.")
        self.chooser.setMinimumWidth(12 * self.fontMetrics().averageCharWidth())
        self.add, self.remove = (
            configured(QToolButton(), text=text, toolTip=help, accessibleName=help)
            for text, help in (("+", "Add a course on top"), ("−", "Remove this course"))
        )
        row = row_of(heading("Course"), self.chooser, self.add, self.remove)
        row.setContentsMargins(0, 0, 0, 0)
        row.setStretch(1, 1)
        self.setLayout(row)
        self.chooser.activated.connect(lambda index: self._edit(course_edits.with_course_open, index))
        self.add.clicked.connect(lambda: self._edit(course_edits.with_course_added))
        self.remove.clicked.connect(lambda: self._edit(course_edits.without_open_course))

    def _edit(self, change: Callable[..., Design], *arguments: int) -> None:
        commit_typing()
        attempt(self, "Course", lambda: self._document.apply(change(self._document.design, *arguments)))

    def refresh(self) -> None:
        design = self._document.design
        opened = design.job.name or design.soil.title
        titles = [*(each.title for each in design.courses_below), opened, *(c.title for c in design.courses_above)]
        texts = [f"{number}. {' '.join(title.split())}" for number, title in enumerate(titles, 1)]
        if texts != [self.chooser.itemText(index) for index in range(self.chooser.count())]:
            self.chooser.clear()
            self.chooser.addItems(texts)
        self.chooser.setCurrentIndex(course_edits.open_index(design))
        self.add.setEnabled(len(titles) < MAX_COURSES)
        self.remove.setEnabled(len(titles) > 1)


class GroundRows(QWidget):
    """The subgrade and the layers. A ground of another model shows its one stiffness, and offers to become layers."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        ground = document.design.ground
        self.model, has_layers = type(ground), isinstance(ground, LayeredGround)
        self.subgrade = BearingRows(document, "Subgrade by", SUBGRADE_KEYS) if has_layers else None
        self.fields = Fields.of_table(document, "ground", ("layers" if has_layers else ground.stiffness_key,))
        rows = [self.fields.row(key) for key in self.fields.widgets]
        self.convert = configured(
            QPushButton("Convert to layers"), toolTip="As stiff under this machine. One undo step"
        )
        fill(self, *filter(None, [self.subgrade]), *rows, self.convert).setSpacing(2)
        self.convert.setHidden(has_layers)

        def convert() -> None:
            document.apply(document.design.with_table("ground", equivalent_ground(document.case, LayeredGround)))

        self.convert.clicked.connect(lambda: attempt(self.window(), "Ground model", convert))

    @property
    def all_fields(self) -> list[Fields]:
        return [self.fields, self.subgrade.fields] if self.subgrade else [self.fields]

    def refresh(self) -> None:
        self.fields.refresh()
        if self.subgrade:
            self.subgrade.refresh()


class JobForm(QWidget):
    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.soil, self.job = Fields.of_table(document, "soil", _SOIL_KEYS), Fields.of_table(document, "job", _JOB_KEYS)
        self.courses, self.ground = CourseRow(document), GroundRows(document)
        options = [("", "Your own"), *((key, each.title) for key, each in SPECIFICATIONS.items())]
        self.specification = Chooser(options, "Specification")
        self.specification.setMinimumWidth(12 * self.fontMetrics().averageCharWidth())
        self.specification.setMaxVisibleItems(len(options))
        for index, each in enumerate(SPECIFICATIONS.values(), 1):
            self.specification.setItemData(index, tooltip(each.source), Qt.ItemDataRole.ToolTipRole)
        self.specification.activated.connect(lambda: attempt(self, "Specification", self._specify))
        self.specification.activated.connect(self._show_specification)
        soil, job = self.soil.row, self.job.row
        self._building = job("building")
        self._specified: object = None
        self._rows = fill(
            self,
            self.courses,
            *(soil("preset"), job("lift"), job("lift_state"), job("lifts"), job("speed"), soil("water_content")),
            labelled("Specification", self.specification),
            *(soil("reference"), job("target"), job("bottom_target"), job("target_ev2")),
            heading("Ground and neighbours"),
            self.ground,
            *(job("building_distance"), self._building, job("daily_volume")),
        )
        self._rows.setSpacing(2)
        self.refresh()

    def _specify(self) -> None:
        design = self._document.design
        if key := self.specification.currentData():
            soil, job = SPECIFICATIONS[key].applied(design.soil, design.job)
            self._document.apply(replace(design, soil=soil, job=job))

    def _show_specification(self) -> None:
        design = self._document.design
        key = specification_of(design.soil, design.job)
        self.specification.show_choice(key)
        self.specification.setToolTip(tooltip(SPECIFICATIONS[key].source if key else "The figures below."))

    def fields_of(self, table: str) -> list[Fields]:
        return {"soil": [self.soil], "job": [self.job], "ground": self.ground.all_fields}.get(table, [])

    def keys_of(self, table: str) -> list[str]:
        return [key for fields in self.fields_of(table) for key in fields.widgets]

    def reveal(self, key: str) -> None:
        self._building.setVisible(key == "building" or self._building.isVisibleTo(self))
        if self.ground.subgrade and key in SUBGRADE_KEYS.values():
            self.ground.subgrade.reveal(key)

    def refresh(self) -> None:
        design = self._document.design
        if self.ground.model is not type(design.ground):
            old, self.ground = self.ground, GroundRows(self._document)
            self._rows.replaceWidget(old, self.ground)
            old.hide()
            old.deleteLater()
        for part in (self.soil, self.job, self.ground):
            part.refresh()
        if self._specified != (site := (design.soil, design.job, design.courses_below, design.courses_above)):
            self._specified = site
            self.courses.refresh()
            self._show_specification()
            self._building.setVisible(design.job.building_distance is not None)
