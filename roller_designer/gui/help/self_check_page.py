"""The self-check: published examples, expected beside computed."""

from PySide6.QtWidgets import QHeaderView

from ...core.progress import Progress
from ...verification.self_check import HEADER, Check, run_checks
from ..controls.table import Table
from ..controls.widgets import fill, heading
from ..document import Document
from ..live_view import LiveView


class SelfCheckPage(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.summary, self.table = heading(""), Table("Self-check")
        fill(self.content, self.summary, self.table, margin=8)

    def inputs(self) -> None:
        return None

    def compute(self, inputs: None, progress: Progress) -> list[Check]:
        return run_checks()

    def present(self, result: list[Check]) -> None:
        self.summary.setText(f"{sum(check.passed for check in result)} of {len(result)} checks passed.")
        self.table.show_rows(HEADER, [check.texts() for check in sorted(result, key=lambda check: check.passed)])
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
