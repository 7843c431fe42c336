"""Findings as cards, each with its icon. Clicking one focuses the field to change."""

from collections.abc import Sequence

from PySide6.QtCore import QModelIndex, QPersistentModelIndex, QRect, QSize, Qt
from PySide6.QtGui import QPainter, QResizeEvent
from PySide6.QtWidgets import QFrame, QListWidget, QListWidgetItem, QStyle, QStyledItemDelegate, QStyleOptionViewItem

from ...core.finding import WARNING, Finding
from ..controls.widgets import configured, unbroken
from ..document import Document
from ..icons import icon

_LEVEL = Qt.ItemDataRole.UserRole
_PADDING, _ICON, _GAP = 5, 16, 4  # pixels
_WRAPPED = Qt.AlignmentFlag.AlignLeft | Qt.AlignmentFlag.AlignTop | Qt.TextFlag.TextWordWrap


class _Card(QStyledItemDelegate):
    """Measures and paints its text in one way, so that no font loses a last line."""

    def __init__(self, view: QListWidget, document: Document) -> None:
        super().__init__(view)
        self._view, self._document = view, document

    def _text_box(self, text: str) -> QRect:
        left = _ICON + 2 * _PADDING
        width = max(self._view.viewport().width() - left - _PADDING, _ICON)
        needed = self._view.fontMetrics().boundingRect(QRect(0, 0, width, 0), _WRAPPED, text)
        return QRect(left, _PADDING, width, max(needed.height(), _ICON))

    def sizeHint(self, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex) -> QSize:
        return QSize(1, self._text_box(unbroken(index.data())).height() + 2 * _PADDING + _GAP)

    def paint(
        self, painter: QPainter, option: QStyleOptionViewItem, index: QModelIndex | QPersistentModelIndex
    ) -> None:
        theme, level, top = self._document.theme, index.data(_LEVEL), option.rect.top()
        card = QRect(0, top, self._view.viewport().width() - 1, option.rect.height() - _GAP - 1)
        pointed_at = option.state & (QStyle.StateFlag.State_MouseOver | QStyle.StateFlag.State_HasFocus)
        painter.save()
        painter.setPen(theme.colour(0 if level and pointed_at else "line"))
        painter.setBrush(theme.colour("caution", 150) if level == WARNING else theme.colour("paper"))
        painter.drawRect(card)
        if level:
            mark = icon("warning", theme.series[1]) if level == WARNING else icon("note", theme.series[0])
            mark.paint(painter, QRect(_PADDING, top + _PADDING, _ICON, _ICON))
        painter.setFont(self._view.font())
        painter.setPen(theme.colour("ink" if level else "faint"))
        text = unbroken(index.data())
        painter.drawText(self._text_box(text).translated(0, top), _WRAPPED, text)
        painter.restore()


class FindingList(QListWidget):
    def __init__(self, document: Document, if_none: str = "Nothing to flag.") -> None:
        super().__init__()
        configured(self, accessibleName="Findings", mouseTracking=True, minimumHeight=4 * self.fontMetrics().height())
        self._document, self._if_none = document, if_none
        self.findings: Sequence[Finding] | None = None
        self.setItemDelegate(_Card(self, document))
        self.setFrameShape(QFrame.Shape.NoFrame)
        self.viewport().setAutoFillBackground(False)
        self.setVerticalScrollMode(QListWidget.ScrollMode.ScrollPerPixel)
        self.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.viewport().setCursor(Qt.CursorShape.PointingHandCursor)
        self.itemClicked.connect(self._focus)
        self.itemActivated.connect(self._focus)

    def show_findings(self, found: Sequence[Finding]) -> None:
        if found == self.findings:
            return
        self.findings = found
        self.clear()
        for finding in found:
            item = QListWidgetItem(finding.message, self)
            item.setData(_LEVEL, finding.level)
            item.setToolTip("Click to go to the input")
        if not found:
            QListWidgetItem(self._if_none, self).setFlags(Qt.ItemFlag.NoItemFlags)

    def resizeEvent(self, event: QResizeEvent) -> None:
        super().resizeEvent(event)
        if event.size().width() != event.oldSize().width():
            self.scheduleDelayedItemsLayout()

    def _focus(self, item: QListWidgetItem) -> None:
        if self.findings:
            finding = self.findings[self.row(item)]
            self.clearSelection()
            self._document.focus_requested.emit(finding.table, finding.key)
