"""Opening, saving and recovering designs, without ever losing an edit."""

import os
from contextlib import suppress
from pathlib import Path

from PySide6.QtWidgets import QDialog, QMessageBox, QWidget

from ..core.errors import InputError
from ..core.user_folder import user_folder
from ..files.design_reader import parse_design, read_design_text
from .controls.folders import working_folder
from .controls.widgets import ask_for_file, ask_where_to_save, attempt, commit_typing, message_box, tell
from .document import Document
from .preferences import Preferences
from .recovery import Recovery

_Button = QMessageBox.StandardButton
_Role = QMessageBox.ButtonRole
_MAX_RECENT = 8
_LONGEST_NAME = 60


class FileActions:
    def __init__(self, window: QWidget, document: Document, preferences: Preferences) -> None:
        self._window, self._document, self._preferences = window, document, preferences
        self.recovery = Recovery(document, user_folder() / "recovery")
        working_folder.note(next(iter(self.recent), None))

    @property
    def recent(self) -> list[Path]:
        stored: list[object] = self._preferences.get("recent", [])
        return [Path(item) for item in stored if isinstance(item, str)]

    def _remember(self, path: Path) -> None:
        working_folder.note(path)
        paths = dict.fromkeys([path.absolute(), *self.recent])
        self._preferences.set(recent=[str(each) for each in paths][:_MAX_RECENT])

    def new(self) -> QDialog:
        """Opens the dialog that draws up a first design."""
        from ..datasheets.first_design import Brief, first_design
        from .new_dialog import NewDialog

        def start(brief: Brief) -> bool:
            design = first_design(brief)
            if not self.may_discard():
                return False
            self._document.open(design)
            self._document.page_requested.emit("response")
            return True

        commit_typing()
        dialog = NewDialog(self._window, self._document, "New design", start)
        dialog.open()
        return dialog

    def ask_and_open(self) -> None:
        if path := ask_for_file(self._window, "Open", "Designs (*.roller *.toml)"):
            self.open(path)

    def open(self, path: Path, as_example: bool = False) -> bool:
        """A file that cannot be read leaves the open design untouched."""
        try:
            parse_design(read_design_text(path), str(path))
            if not self.may_discard():
                return False
            text = read_design_text(path)  # again: the user may just have saved over it
            self._document.open(parse_design(text, str(path)), None if as_example else path.absolute(), text)
        except InputError as error:
            tell(self._window, "Cannot open the design", str(error))
            return False
        if not as_example:
            self._remember(path)
        return True

    def save(self) -> bool:
        path = self._document.path
        if path is None:
            return self.save_as()
        if self._has_changed_on_disk(path):
            answer = self._ask_about_overwriting(path)
            if answer != _Role.DestructiveRole:
                return answer == _Role.AcceptRole and self.save_as()
        return self.save_to(path)

    def _has_changed_on_disk(self, path: Path) -> bool:
        """By its text, since a sync program or a copy touches the date alone."""
        try:
            return read_design_text(path) != self._document.text
        except InputError:
            return os.access(path, os.F_OK)  # what is there cannot be read as text

    def _ask_about_overwriting(self, path: Path) -> QMessageBox.ButtonRole:
        question = (
            f'"{path.name}" has been changed by another program or window since you opened or saved it. '
            "Overwriting it loses those changes."
        )
        box = message_box(self._window, "Roller Designer", question, QMessageBox.Icon.Warning)
        box.setDefaultButton(box.addButton("Save &as…", _Role.AcceptRole))
        box.addButton("&Overwrite", _Role.DestructiveRole)
        box.addButton(_Button.Cancel)
        box.exec()
        box.deleteLater()
        return box.buttonRole(box.clickedButton())

    def save_as(self) -> bool:
        suggested = self._document.path or Path(f"{self._document.design.name(0)[:_LONGEST_NAME]}.roller")
        path = ask_where_to_save(self._window, "Save as", suggested, "Designs")
        return path is not None and self.save_to(path)

    def save_to(self, path: Path) -> bool:
        from ..files.design_writer import save_design

        document = self._document
        commit_typing()

        def write() -> None:
            text = save_design(document.design, path, document.units, document.text, document.machine_texts)
            document.mark_saved(path, text)
            self._remember(path)

        saved = attempt(self._window, "Cannot save the design", write)
        if saved and document.problems:
            tell(
                self._window,
                "Saved, but for one value",
                f"This was not saved. {next(iter(document.problems.values()))}",
            )
        return saved

    def may_discard(self) -> bool:
        commit_typing()
        if not self._document.modified:
            return True
        answer = self._ask("Save the changes to this design?", _Button.Save | _Button.Discard | _Button.Cancel)
        return self.save() if answer == _Button.Save else answer == _Button.Discard

    def offer_recovery(self) -> None:
        for work in self.recovery.abandoned():
            name = work.path.name if work.path else work.design.name(0)
            question = f'Roller Designer closed with unsaved changes to "{name}". Open them now?'
            answer = self._ask(question, _Button.Open | _Button.Discard | _Button.Cancel)
            if answer == _Button.Open:
                self._document.open(work.design, work.path, work.text, modified=True, machine_texts=work.machine_texts)
            # The old copy goes only once the work is safe in a new one.
            if answer == _Button.Discard or (answer == _Button.Open and self.recovery.write()):
                with suppress(OSError):
                    work.copy.unlink()
            if answer != _Button.Discard:
                return

    def _ask(self, question: str, buttons: QMessageBox.StandardButton) -> int:
        box = message_box(self._window, "Roller Designer", question, QMessageBox.Icon.Question)
        box.setStandardButtons(buttons)
        answer = box.exec()
        box.deleteLater()
        return answer
