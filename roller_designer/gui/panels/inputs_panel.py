"""The left of the window: a form for the selected machine, and one for the soil, the job and the ground."""

from functools import partial
from itertools import pairwise

from PySide6.QtCore import Qt, QTimer
from PySide6.QtWidgets import QFrame, QScrollArea, QTabWidget, QWidget

from ...machines.common_inputs import ABOUT, COST, TRAVEL
from ...site.job import RATES, SITE
from ...site.layered_ground import LIFT_KEYS, LayeredGround
from ...site.soil import LAWS, STRIP
from ..controls.forms import Fields
from ..controls.number_field import MARKS, NumberField
from ..controls.tab_styles import style_tabs
from ..controls.widgets import fill, plain_label, scrolled
from ..document import Document
from ..pages import MACHINE_FORM, SITE_FORM
from .bearing_rows import BearingRows
from .job_form import JobForm
from .lineage_note import LineageNote
from .table_form import TableForm, ground_chooser

_FORMS = {MACHINE_FORM: ("Machine", ("machine",)), SITE_FORM: ("Soil, job and ground", ("soil", "job", "ground"))}
_TITLES = {"machine": "", "ground": "More on the ground", "soil": "More on the soil", "job": "More on the job"}


class SiteStrip(QFrame):
    """The site's main inputs, which stay in sight under the machine's."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.setStyleSheet("SiteStrip { border-top: 1px solid palette(mid) }")
        self.fields = {
            "soil": Fields.of_table(document, "soil", ("preset",)),
            "job": Fields.of_table(document, "job", ("lift", "passes")),
        }
        self._rows = fill(self, *(each.row(key) for each in self.fields.values() for key in each.widgets), margin=6)
        self._rows.setSpacing(2)
        self.refresh()

    def refresh(self) -> None:
        ground, old = self._document.design.ground, self.fields.get("ground")
        if old is None or old.model is not type(ground):
            for widget in old.widgets.values() if old else ():
                widget.hide()
                widget.deleteLater()
            stiffness = ground.stiffness_key
            self.fields["ground"] = Fields.of_table(self._document, "ground", (stiffness,))
            if isinstance(field := self.fields["ground"].row(stiffness), NumberField):
                field.label.setText("Ground stiffness")
            self._rows.insertWidget(1, field)
        for fields in self.fields.values():
            fields.refresh()


class InputsPanel(QTabWidget):
    def __init__(self, document: Document) -> None:
        super().__init__(documentMode=True)
        style_tabs(self.tabBar())
        self._document, self._selected = document, document.selected
        folded = {TRAVEL, ABOUT, COST, LAWS, STRIP, SITE, RATES, *filter(None, _TITLES.values())}
        self.forms = {table: TableForm(document, table, title, folded) for table, title in _TITLES.items()}
        self.forms["ground"].add_extra(ground_chooser(document), _TITLES["ground"], first=True)
        self.job_form = JobForm(document)
        self._lift: BearingRows | None = None
        self._lift_holder = fill(holder := QWidget())
        self.forms["ground"].add_extra(holder, _TITLES["ground"])
        for table, form in self.forms.items():
            form.elsewhere = partial(self._shown_apart, table)
        self.lineage = LineageNote(document, self)
        self.forms["machine"].add_extra(self.lineage.summary, _TITLES["machine"])
        self.forms["machine"].add_extra(self.lineage.details, ABOUT)
        self.lineage.refresh()
        self.strip = SiteStrip(document)
        self._scrollers = {form: self._scroller(tables) for form, (_, tables) in _FORMS.items()}
        machine_tab = QWidget()
        fill(machine_tab, self._scrollers[MACHINE_FORM], self.strip).setSpacing(0)
        self.addTab(machine_tab, _FORMS[MACHINE_FORM][0])
        self.addTab(self._scrollers[SITE_FORM], _FORMS[SITE_FORM][0])
        document.changed.connect(self.refresh)
        document.restyled.connect(self.refresh)
        document.opened.connect(self.revert)
        for form in self.forms.values():
            form.rebuilt.connect(self._set_tab_order)
        self.refresh()
        self._set_tab_order()
        row = self.field("job", "lift").minimumSizeHint().width()
        self.setMinimumWidth(row + 14 + self._scrollers[SITE_FORM].verticalScrollBar().sizeHint().width())

    def _scroller(self, tables: tuple[str, ...]) -> QScrollArea:
        page = QWidget()
        marks = f"{MARKS['assumed']} assumed   {MARKS['fitted']} fitted   {MARKS['driven']} from parts"
        key = plain_label(f"{marks}\nitalic: not typed", faint=True)
        first = [self.job_form] if "job" in tables else []
        fill(page, *first, *(self.forms[table] for table in tables), key, margin=6).addStretch()
        scroller = scrolled(page, sideways=False)
        scroller.setFocusPolicy(Qt.FocusPolicy.NoFocus)
        return scroller

    @property
    def fields(self) -> dict[str, Fields]:
        return {table: form.fields for table, form in self.forms.items()}

    def show_form(self, form: str) -> None:
        self.setCurrentIndex(list(_FORMS).index(form))

    def holds(self, table: str, key: str) -> bool:
        return table in self.forms and key in self.forms[table].fields.widgets

    def _in_strip(self, table: str, key: str) -> bool:
        return self.strip.isVisibleTo(self) and table in self.strip.fields and key in self.strip.fields[table].widgets

    def field(self, table: str, key: str) -> QWidget:
        """Of an input that is in two places, the one in sight."""
        in_strip = [self.strip.fields[table]] if self._in_strip(table, key) else []
        return next(
            each.widgets[key] for each in (*in_strip, *self._apart(table), self.fields[table]) if key in each.widgets
        )

    def _apart(self, table: str) -> list[Fields]:
        """The fields that stand in for rows of a table's own form."""
        return self.job_form.fields_of(table) + ([self._lift.fields] if self._lift and table == "ground" else [])

    def _shown_apart(self, table: str) -> list[str]:
        return [key for fields in self._apart(table) for key in fields.widgets]

    def _follow_ground(self) -> None:
        if isinstance(self._document.design.ground, LayeredGround):
            if self._lift is None:
                self._lift = BearingRows(self._document, "Lift by", LIFT_KEYS)
                self._lift_holder.addWidget(self._lift)
            self._lift.refresh()
        elif self._lift:
            self._lift.hide()
            self._lift.deleteLater()
            self._lift = None

    def revert(self) -> None:
        apart = (fields for table in self.forms for fields in self._apart(table))
        for fields in (*self.fields.values(), *self.strip.fields.values(), *apart):
            fields.revert()

    def refresh(self) -> None:
        if self._document.selected != self._selected:
            self._selected = self._document.selected
            self.fields["machine"].revert()
        self.job_form.refresh()
        self._follow_ground()
        for form in self.forms.values():
            form.refresh()
        self.lineage.refresh()
        self.strip.refresh()

    def focus(self, table: str, key: str) -> None:
        if not self._in_strip(table, key):
            form = next(form for form, (_, tables) in _FORMS.items() if table in tables)
            self.show_form(form)
            if key in self.job_form.keys_of(table):
                self.job_form.reveal(key)
            else:
                self.forms[table].unfold(key)
            if self._lift and key in LIFT_KEYS.values():
                self._lift.reveal(key)
            widget, scroller = self.field(table, key), self._scrollers[form]
            QTimer.singleShot(20, widget, lambda: scroller.ensureWidgetVisible(widget, 0, 60))  # once it is laid out
        self.field(table, key).setFocus(Qt.FocusReason.TabFocusReason)

    def _set_tab_order(self) -> None:
        """A rebuilt form would otherwise come last for the Tab key."""
        stops = [
            child
            for holder in (
                self.forms["machine"],
                self.strip,
                self.job_form,
                *(self.forms[table] for table in _FORMS[SITE_FORM][1]),
            )
            for child in holder.findChildren(QWidget)
            if child.focusPolicy() & Qt.FocusPolicy.TabFocus and child.window() is holder.window()
        ]
        for first, second in pairwise(stops):
            QWidget.setTabOrder(first, second)
