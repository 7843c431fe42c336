"""The body of the window: the bar of workspaces, and the open page between the inputs and the results."""

from functools import partial

from PySide6.QtCore import QEvent, QSize, Qt, Signal
from PySide6.QtGui import QResizeEvent
from PySide6.QtWidgets import QHBoxLayout, QScrollArea, QSplitter, QStackedWidget, QTabWidget, QWidget

from .controls.tab_styles import style_tabs
from .controls.widgets import commit_typing, fill, scrolled
from .document import Document
from .pages import INPUTS, PAGES, RESULTS, WORKSPACES, Page, Workspace, workspace_of
from .panels.inputs_panel import InputsPanel
from .panels.machine_list import MachineList
from .panels.summary_panel import SummaryPanel
from .panels.workspace_bar import WorkspaceBar

_WIDE_WINDOW = 1366  # pixels; the side columns share in whatever there is beyond it
_SHARE_OF_EXTRA = {INPUTS: 0.12, RESULTS: 0.25}


class _Sheet(QWidget):
    """Holds a page at any size down to its least. In a layout, wrapped text would make it scroll far sooner."""

    def __init__(self, view: QWidget) -> None:
        super().__init__()
        self._view = view
        view.setParent(self)

    def minimumSizeHint(self) -> QSize:
        return self._view.minimumSizeHint()

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._view.setGeometry(self.rect())

    def event(self, event: QEvent) -> bool:
        if event.type() == QEvent.Type.LayoutRequest:
            self.updateGeometry()
        return super().event(event)


class _Indent(QWidget):
    _width = 0

    def set_width(self, width: int) -> None:
        self._width = width
        self.updateGeometry()

    def sizeHint(self) -> QSize:
        return QSize(self._width, 0)


class Workspaces(QWidget):
    arranged = Signal()  # another page is open, or a side column came or went

    def __init__(self, document: Document) -> None:
        super().__init__()
        self._document = document
        self.page = WORKSPACES[0].pages[0]
        self._views: dict[str, QWidget] = {}
        self._chosen_columns: dict[tuple[str, str], bool] = {}  # by the user, for a page and a column
        self.dragged_widths: dict[str, int] = {}
        self.bar = WorkspaceBar(document)
        self.machines, self.inputs, self.summary = MachineList(document), InputsPanel(document), SummaryPanel(document)
        self.columns = {INPUTS: QWidget(), RESULTS: self.summary}
        fill(self.columns[INPUTS], self.machines, self.inputs).setStretch(1, 1)
        self._stack = QStackedWidget()
        self._tabs = {workspace.key: self._tabs_for(workspace) for workspace in WORKSPACES}
        self._splitter = QSplitter(Qt.Orientation.Horizontal, childrenCollapsible=False)
        for widget in (self.columns[INPUTS], self._stack, self.summary):
            self._splitter.addWidget(widget)
        self._splitter.setStretchFactor(1, 1)
        row = QHBoxLayout(self)
        row.setContentsMargins(0, 0, 0, 0)
        row.setSpacing(0)
        row.addWidget(self.bar)
        row.addWidget(self._splitter, 1)
        self.setMinimumSize(720, 440)  # less than the columns need: they give way, and a page scrolls
        self.bar.chosen.connect(self.show_workspace)
        self._splitter.splitterMoved.connect(self._note_widths)
        document.page_requested.connect(self.show_page)
        document.focus_requested.connect(self._reveal)
        self.show_page(self.page.key)

    def _tabs_for(self, workspace: Workspace) -> QTabWidget:
        tabs = QTabWidget(documentMode=True, tabBarAutoHide=True)
        style_tabs(tabs.tabBar())
        tabs.setCornerWidget(_Indent(), Qt.Corner.TopLeftCorner)
        for page in workspace.pages:
            holder = scrolled()
            holder.setFocusPolicy(Qt.FocusPolicy.NoFocus)
            tabs.addTab(holder, page.title)
        tabs.currentChanged.connect(partial(self._show_tab, workspace))
        self._stack.addWidget(tabs)
        return tabs

    def _show_tab(self, workspace: Workspace, index: int) -> None:
        if workspace.pages[index] != self.page:
            self.show_page(workspace.pages[index].key)

    def show_workspace(self, key: str) -> None:
        """On the page where it was left."""
        workspace = next(workspace for workspace in WORKSPACES if workspace.key == key)
        self.show_page(workspace.pages[self._tabs[key].currentIndex()].key)

    def show_page(self, key: str) -> QWidget:
        commit_typing()
        page, workspace = PAGES[key], workspace_of(PAGES[key])
        tabs, index = self._tabs[workspace.key], workspace.pages.index(page)
        if key not in self._views and isinstance(holder := tabs.widget(index), QScrollArea):
            holder.setWidget(_Sheet(self._build(page)))
        if workspace != workspace_of(self.page):
            self.inputs.show_form(workspace.form)
        self.page = page
        tabs.setCurrentIndex(index)
        self._stack.setCurrentWidget(tabs)
        self.bar.mark(workspace.key)
        self._arrange()
        return self._views[key]

    def _build(self, page: Page) -> QWidget:
        view = self._views[page.key] = page.build(self._document)
        if isinstance(view, QTabWidget):
            view.setTabPosition(QTabWidget.TabPosition.North)
            style_tabs(view.tabBar(), nested=len(workspace_of(page).pages) > 1)
        return view

    def shows_column(self, column: str) -> bool:
        return not self.columns[column].isHidden()

    def show_column(self, column: str, shown: bool) -> None:
        """The choice holds for the open page."""
        self._chosen_columns[self.page.key, column] = shown
        self._arrange()

    def _width_of(self, column: str) -> int:
        widget = self.columns[column]
        least = max(widget.minimumWidth(), widget.minimumSizeHint().width())
        usual = least + round(_SHARE_OF_EXTRA[column] * max(0, self.width() - _WIDE_WINDOW))
        return max(least, min(self.dragged_widths.get(column, usual), self.width() // 3))

    def _arrange(self) -> None:
        """Show the page's side columns, as far as they leave it room."""
        page, room = self.page, self.width() - self.bar.width()
        widths = {}
        for column in dict.fromkeys((*page.columns, *self.columns)):
            fits = column in page.columns and room - self._width_of(column) >= page.least_width
            shown = self._chosen_columns.get((page.key, column), fits)
            self.columns[column].setVisible(shown)
            widths[column] = self._width_of(column) if shown else 0
            room -= widths[column] + self._splitter.handleWidth() if shown else 0
        self._splitter.setSizes([widths[INPUTS], max(room, 1), widths[RESULTS]])
        self._hold_tabs_in_place(room)
        self.arranged.emit()

    def _hold_tabs_in_place(self, room: int) -> None:
        """Where a page hides the inputs, its tabs would otherwise slide away from under the pointer."""
        tabs = self._tabs[workspace_of(self.page).key]
        indent = self._width_of(INPUTS) + self._splitter.handleWidth()
        is_shifted = INPUTS in self.page.columns and not self.shows_column(INPUTS)
        has_room = indent + tabs.tabBar().sizeHint().width() <= room
        if (corner := tabs.cornerWidget(Qt.Corner.TopLeftCorner)) and isinstance(corner, _Indent):
            corner.set_width(indent if is_shifted and has_room else 0)

    def _note_widths(self) -> None:
        self.dragged_widths |= {key: widget.width() for key, widget in self.columns.items() if widget.isVisible()}

    def resizeEvent(self, event: QResizeEvent) -> None:
        self._arrange()

    def _reveal(self, table: str, key: str) -> None:
        """Bring up wherever an input is edited."""
        if self.inputs.holds(table, key):
            if not self.shows_column(INPUTS):
                self.show_column(INPUTS, True)
            self.inputs.focus(table, key)
        elif (page := next((page for page in PAGES.values() if table in page.tables), self.page)) != self.page:
            self.show_page(page.key)
            self._document.focus_requested.emit(table, key)  # again, for a page that has only just been built
