"""Where the selected machine stands among the others: ranked bars, its class as a scatter, or the datasheets."""

import time
from dataclasses import replace
from functools import partial
from pathlib import Path

from PySide6.QtWidgets import QMenu, QPushButton, QTabBar

from ...core.progress import Progress
from ...design.design import Design
from ...design.presentation import View
from ...files.tables.writer import save_table
from ...site.soil import presets
from ...studies.comparing.class_figures import AMPLITUDE, AXES, LOAD, Member, members_of
from ...studies.comparing.compare import spreadsheet_rows
from ...studies.comparing.ranking_text import ranking_rows
from ...studies.comparing.standing import MERITS
from ..controls.tab_styles import style_tabs
from ..controls.widgets import Chooser, ask_where_to_save, attempt, configured, fill, row_of, scrolled, tell
from ..document import Document
from ..live_view import LiveView
from ..tasks import publish
from .class_scatter import ClassScatter
from .datasheet_table import DatasheetTable
from .ranked_bars import RankedBars
from .rivals_button import RivalsButton
from .slide import Slide
from .slide_view import SlideView

BARS, SCATTER, SHEETS = range(3)
_FILL_EVERY = 0.4  # seconds


class RankingPage(LiveView):
    paces_drags = False
    working_text = "Ranking…"

    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.tabs = configured(QTabBar(), accessibleName="Picture", usesScrollButtons=False)
        style_tabs(self.tabs, nested=True)
        for title in ("Bars", "Scatter", "Datasheets"):
            self.tabs.addTab(title)
        self.merit = Chooser([(key, each.label) for key, each in MERITS.items()], "Rank by")
        self.axes = [Chooser([(key, label) for key, (label, _) in AXES.items()], name) for name in ("Across", "Up")]
        for chooser, key in zip(self.axes, (LOAD, AMPLITUDE), strict=True):
            chooser.show_choice(key)
            chooser.setMaximumWidth(25 * self.fontMetrics().averageCharWidth())
        self.soils = configured(QPushButton("Soils"), toolTip="Also rank on these, against the same specification")
        self.soils.setMenu(QMenu(self.soils))
        self.soils.menu().aboutToShow.connect(self._list_soils)
        self.rivals, self.view, self.save = RivalsButton(document), SlideView(document), QPushButton("Save")
        self.save.setMenu(QMenu(self.save))
        self.save.menu().addActions(self.view.actions())
        self.save.menu().addSeparator()
        self.save.menu().addAction("Comparison as PDF…", lambda: self._save("Comparison", ".pdf"))
        self.save.menu().addAction("Spreadsheet…", lambda: self._save("Ranking", ".xlsx"))
        fill(self.content, scrolled(self.view))
        self.column.insertLayout(0, row_of(self.tabs, self.merit, *self.axes, self.soils, None, self.rivals, self.save))
        self.tabs.currentChanged.connect(self._turn)
        for chooser in (self.merit, *self.axes):
            chooser.activated.connect(self.redraw)
        self.view.picked.connect(self._pick)
        document.changed.connect(self._follow)
        self._turn()

    def inputs(self) -> Design:
        design = self.document.design
        return replace(design, view=View(soils=design.view.soils))

    def compute(self, inputs: Design, progress: Progress) -> list[Member]:
        members, shown = [], time.monotonic()
        for member in members_of(inputs, progress):
            members.append(member)
            if time.monotonic() - shown > _FILL_EVERY and len(members) < len(inputs.machines):
                publish(progress, list(members))
                shown = time.monotonic()
        return members

    @property
    def _axes(self) -> tuple[str, str]:
        return self.axes[0].currentData(), self.axes[1].currentData()

    def _slide(self, members: list[Member]) -> Slide:
        own, units = self.document.selected, self.document.units
        if self.tabs.currentIndex() == SCATTER:
            return ClassScatter(members, self._axes, own, units)
        if self.tabs.currentIndex() == SHEETS:
            return DatasheetTable(members, own, units)
        bars = RankedBars([each.entrant for each in members], MERITS[self.merit.currentData()], own, units)
        if len(self.document.design.machines) == 1:
            bars.verdict = "To rank it, add its nearest rivals, or machines from the library or from datasheets."
        return bars

    def present(self, result: list[Member]) -> None:
        self.view.show_slide(self._slide(result))
        self.save.setEnabled(self.is_current)

    def _follow(self) -> None:
        """Selecting a machine computes nothing, so nothing else would move the highlight."""
        self.save.setEnabled(self.is_current)
        if self.isVisible() and self.is_current:
            self.redraw()

    def _turn(self) -> None:
        self.merit.setVisible(self.tabs.currentIndex() == BARS)
        for chooser in self.axes:
            chooser.setVisible(self.tabs.currentIndex() == SCATTER)
        self.redraw()

    def _pick(self, number: int) -> None:
        if number < len(self.document.design.machines):
            self.document.select(number)

    def _list_soils(self) -> None:
        menu, design = self.soils.menu(), self.document.design
        menu.clear()
        for key, preset in presets().items():
            action = menu.addAction(preset["title"], partial(self._toggle_soil, key))
            action.setCheckable(True)
            action.setChecked(key == design.soil.preset or key in design.view.soils)
            action.setEnabled(key != design.soil.preset)

    def _toggle_soil(self, preset: str) -> None:
        chosen = set(self.document.design.view.soils) ^ {preset}
        self.document.edit("view", soils=[key for key in presets() if key in chosen] or None)

    def write(self, path: Path) -> None:
        """The comparison as a PDF, or else the spreadsheet."""
        from ..report.comparison import write_comparison

        document, members, units = self.document, self.result, self.document.units
        if path.suffix.lower() == ".pdf":
            origin = document.path.name if document.path else ""
            booklet = write_comparison(document.design, members, document.selected, path, units, self._axes, origin)
            if booklet.warning:
                tell(self, "Comparison", booklet.warning)
            return
        rows, readable = [each.compared for each in members], ranking_rows([each.entrant for each in members], units)
        save_table(path, "Comparison", spreadsheet_rows(rows, rows[0], units), ".xlsx", {"Ranking": readable})

    def _save(self, what: str, suffix: str) -> None:
        if path := ask_where_to_save(self, what, Path(what.lower() + suffix), what):
            attempt(self, what, lambda: self.write(path))
