"""Pasting, assigning and keeping tables, as a user does it."""

from pathlib import Path

import pytest
from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication, QLineEdit

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.gui.measure.machine_tests_page import MachineChooser
from roller_designer.gui.measure.measurement_results import measurement_sections

SAMPLES = Path(__file__).parents[1] / "files" / "readings" / "samples"
RESPONSE = "Frequency (Hz)\tAmplitude (mm)\n8\t0.7\n12\t2.4\n16\t3.0\n22\t2.3\n30\t2.0"
PROCTOR = "8\t1,80\n10\t1,88\n12\t1,91\n14\t1,88\n16\t1,80"


def press_paste(user, text):
    QApplication.clipboard().setText(text)
    focus = QApplication.focusWidget() or user.window
    user.qtbot.keyClick(focus, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    user.wait()


def tab(user, key, index):
    tabs = user.page(key)
    tabs.setCurrentIndex(index)
    user.wait()
    return tabs.currentWidget()


def choose(chooser, key):
    chooser.setCurrentIndex(chooser.findData(key))
    chooser.activated.emit(chooser.currentIndex())


def test_pasted_measurements_survive_undo_saving_and_opening(user, tmp_path):
    response = tab(user, "measurements", 0)
    press_paste(user, RESPONSE)
    assert response.result.readings.values[1] == pytest.approx(2.4e-3)
    record = tab(user, "measurements", 1)
    press_paste(user, (SAMPLES / "phone.csv").read_text())
    assert record.result.reading.cmv == pytest.approx(30, abs=0.1)
    kept = user.document.design.measurements
    user.document.undo()
    assert record.prompt.isVisible() and user.document.design.measurements.response == kept.response
    user.document.redo()
    user.window.files.save_to(tmp_path / "tested.roller")
    user.start().files.open(tmp_path / "tested.roller")
    assert user.document.design.measurements == kept
    assert tab(user, "measurements", 1).result.reading.frequency == pytest.approx(30, abs=0.05)


def test_a_table_is_pasted_even_while_a_field_has_the_focus_but_a_number_is_not(user):
    page = tab(user, "measurements", 1)
    entry = page.settings.widgets["sample_rate"].findChild(QLineEdit)
    entry.setFocus()
    press_paste(user, (SAMPLES / "phone.csv").read_text())
    assert user.document.design.measurements.record and not entry.text()
    press_paste(user, "400")
    assert entry.text() == "400"
    user.qtbot.keyClick(entry, Qt.Key.Key_Return)
    assert user.document.design.measurements.sample_rate == 400


def test_a_machine_changed_since_its_test_is_fitted_as_it_was(user, tmp_path):
    page = tab(user, "measurements", 0)
    page.open(RESPONSE)
    user.document.edit("job", passes=3)
    user.wait()
    assert "has changed" not in page.remarks.text()
    ground = page.result.fit.spring
    user.document.edit("machine", vibrating_mass="4000 kg")
    user.window.files.save_to(tmp_path / "tested.roller")
    user.start().files.open(tmp_path / "tested.roller")
    page = tab(user, "measurements", 0)
    assert page.result.fit.spring == ground
    assert "Vibrating mass was 3427 kg, and is 4000 kg" in page.remarks.text()
    (section,) = measurement_sections(user.document.design, UnitSystem.SI)
    assert any("has changed" in block for block in section.blocks if isinstance(block, str))
    page.findChild(MachineChooser).activated.emit(0)
    user.wait()
    assert page.result.fit.spring != ground and "has changed" not in page.remarks.text()
    page.remove_button.click()
    assert user.document.design.tested is None


def test_unknown_columns_are_assigned_and_then_read_back_unaided(user, tmp_path):
    page = tab(user, "calibration", 1)
    press_paste(user, f"Kosteus\tKuivatiheys\n{PROCTOR}")
    dialog = page.intake.dialog
    assert dialog.isVisible() and not dialog.use.isEnabled()
    choose(dialog.assigner.uses[0], "water_content")
    choose(dialog.assigner.uses[1], "dry_density")
    dialog.use.click()
    user.wait()
    page.apply.click()
    user.window.files.save_to(tmp_path / "site.roller")
    design = rd.load(tmp_path / "site.roller")
    assert design.soil.max_dry_density == pytest.approx(1910)
    (section,) = measurement_sections(design, UnitSystem.SI)
    assert (section.title, section.blocks[0]) == ("Proctor test", "The soil has these values.")


def test_one_test_of_an_ags_file_is_chosen_and_applied(user):
    page = tab(user, "calibration", 1)
    page.load(SAMPLES / "delivery.ags")
    user.wait()
    assert page.chooser.count() == 3
    page.chooser.setCurrentIndex(1)
    page.chooser.activated.emit(1)
    page.apply.click()
    soil = user.document.design.soil
    assert (soil.modified_max_dry_density, soil.specific_gravity) == pytest.approx((2080, 2.72), rel=1e-3)


def test_a_boring_is_pasted_or_chosen_from_several(user):
    page = user.page("groundworks").show_page("sand_pile")
    user.wait()
    editor = page.editors["log"]
    press_paste(user, (SAMPLES / "spt_blank_fines.csv").read_text())
    assert [row.depth for row in page.read().log] == [3, 4, 6] and "row 4" in editor.reason.text()
    editor.load(SAMPLES / "delivery.ags")
    choose(editor.intake.dialog.assigner.part, "BH1")
    editor.intake.dialog.use.click()
    assert [row.n for row in page.read().log] == [6, 8, 50]


def test_what_stands_above_a_table_is_kept_with_it(user):
    proctor = tab(user, "calibration", 1)
    header = "Moisture (%)\tDry density (g/cm3)"
    press_paste(user, f"Sand\n{header}\n{PROCTOR}\nClay\n{header}\n{PROCTOR.replace(',8', ',7')}")
    assert [each.name for each in proctor.result] == ["Sand", "Clay"]
    press_paste(user, f"Modified Proctor test\n{header}\n{PROCTOR}")
    assert proctor.outcome.soil.modified_max_dry_density == pytest.approx(1910)
    record = tab(user, "measurements", 1)
    samples = [line.split(",")[3] for line in (SAMPLES / "phone.csv").read_text().splitlines()[1:]]
    press_paste(user, "\n".join(["Sample rate: 400 Hz", "Acceleration (m/s2)", *samples]))
    assert record.result.reading.frequency == pytest.approx(30, abs=0.05)


def test_the_manuals_exercise_can_be_copied_out_of_the_manual(user):
    manual = user.page("manual").page
    cursor = manual.document().find("Frequency (Hz)")
    table = cursor.currentTable()
    cursor.setPosition(table.cellAt(table.rows() - 1, 1).lastPosition(), cursor.MoveMode.KeepAnchor)
    manual.setTextCursor(cursor)
    manual.copy()
    page = tab(user, "measurements", 0)
    page.paste_button.click()
    user.wait()
    QApplication.clipboard().clear()
    assert page.result.readings.frequency.tolist() == [10, 13, 16, 19, 22, 26, 30]
