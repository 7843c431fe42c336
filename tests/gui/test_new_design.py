import pytest
from PySide6.QtWidgets import QApplication, QMessageBox

from roller_designer.gui.file_actions import FileActions
from roller_designer.gui.new_dialog import NewDialog


def test_new_replaces_the_example_with_a_design_of_ones_own(user):
    user.window.menus.commands["new"].trigger()
    dialog = QApplication.activeModalWidget()
    assert isinstance(dialog, NewDialog)
    user.type_into(dialog.fields["operating_mass"].entry, "7 t")
    assert dialog.fields["width"].entry.text() == "1680 mm"
    user.wait_until(lambda: not dialog.runner.busy)
    assert dialog.figures.item(0, 0).text() == "High setting"
    dialog.create_button.click()
    (machine,) = user.document.design.machines
    assert (machine.operating_mass, machine.width, machine.source) == (7000, pytest.approx(1.68), "")
    assert user.document.path is None and len(machine.settings) == 2


def test_a_bad_mass_keeps_the_dialog_open_and_leaves_no_problem_behind(user):
    before, dialog = user.document.design, user.window.files.new()
    user.type_into(dialog.fields["operating_mass"].entry, "12")
    dialog.accept()
    assert dialog.isVisible() and "from 2500 kg" in dialog.fields["operating_mass"].reason.text()
    dialog.reject()
    assert user.document.design == before and not user.document.problems


def test_unsaved_work_is_asked_about(user, monkeypatch):
    user.type("machine", "name", "Mine")
    monkeypatch.setattr(FileActions, "_ask", lambda *_: QMessageBox.StandardButton.Cancel)
    dialog = user.window.files.new()
    dialog.accept()
    assert dialog.isVisible() and user.document.case.machine.name == "Mine"
    dialog.reject()


def test_the_add_button_puts_a_new_machine_beside_the_others(user):
    dialog = user.window.machines.add_new()
    dialog.choose("rammer")
    dialog.accept()
    assert [machine.type for machine in user.document.design.machines] == ["roller", "rammer"]
    user.document.undo()
    assert not user.document.modified
