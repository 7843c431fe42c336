import numpy as np
import openpyxl
import pytest
from PySide6.QtCore import QPoint, Qt
from PySide6.QtWidgets import QApplication, QMessageBox

import roller_designer as rd
from roller_designer.core.resources import RESOURCES
from roller_designer.gui.theme import LIGHT

RECENT = RESOURCES / "machines" / "recent.csv"


def click(user, button):
    user.qtbot.mouseClick(button, Qt.MouseButton.LeftButton)
    user.wait()


def choose(user, chooser, text):
    chooser.setCurrentText(text)
    assert chooser.currentText() == text
    chooser.activated.emit(chooser.currentIndex())
    user.wait()


def column(table, title):
    titles = [" ".join(table.horizontalHeaderItem(at).text().split()) for at in range(table.columnCount())]
    return [table.item(row, titles.index(title)).text() for row in range(table.rowCount())]


def read(user, window):
    user.wait_until(lambda: not window.runner.busy)


def import_recent(user):
    window = user.window.show_page("import")
    window.load(RECENT)
    read(user, window)
    click(user, window.replace)


def test_a_pasted_sheet_is_remapped_asked_about_and_added(user):
    window = user.window.show_page("import")
    QApplication.clipboard().setText(
        "Model\tHeft\tWidth (mm)\tType\tForce (kN)\n<b>x</b>\t21.500\t1680\ttyre roller\t0"
    )
    click(user, window.paste)
    read(user, window)
    assert "gives no mass" in window.details.toPlainText() and not window.add.isEnabled()
    for chooser, text in ((window.assigner.uses[1], "Operating mass"), (window.assigner.units[1], "kg")):
        choose(user, chooser, text)
        read(user, window)
    assert "21.5 or 21500" in window.message.text()
    choose(user, window.assigner.decimal, "Comma")
    read(user, window)
    click(user, window.add)
    machine = user.document.case.machine
    assert (machine.name, machine.operating_mass, machine.type) == ("<b>x</b>", 21500, "tyre_roller")
    user.document.undo()
    assert not user.document.modified


def test_switching_the_setting_changes_the_results(user):
    import_recent(user)
    user.page("response")
    user.window.machines.settings.chips[1].click()
    user.wait()
    assert user.window.summary.result[0].system.force == pytest.approx(133e3)
    assert user.window.machines.settings.chips[1].isChecked()


def test_compare_sorts_picks_and_exports(user, tmp_path):
    import_recent(user)
    tab = user.page("compare")
    assert all(user.pixels_of(tab.figure, colour).sum() > 200 for colour in LIGHT.series[:6])
    header = tab.table.horizontalHeader()
    for _ in range(2):
        spot = QPoint(header.sectionViewportPosition(2) + 15, 10)
        user.qtbot.mouseClick(header.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    points = sorted(rd.analyze(user.document.design)["machines"], key=lambda point: -point["dry_density_kg_m3"])
    ranked = [point["name"] for point in points]
    assert column(tab.table, "Machine") == ranked
    spot = tab.table.visualItemRect(tab.table.item(2, 0)).center()
    user.qtbot.mouseClick(tab.table.viewport(), Qt.MouseButton.LeftButton, pos=spot)
    assert user.document.case.machine.name == ranked[2]

    choose(user, tab.group, "Specification")
    choose(user, tab.baseline, "Cat CB534D")
    widths = dict(zip(ranked, column(tab.table, "Width mm"), strict=True))
    assert (widths["Cat CS533E"], widths["Cat CB534D"], widths["Case DV23"]) == ("+434", "1700", "−700")
    tab.table.save(tmp_path / "table.xlsx")
    assert [cell.value for cell in openpyxl.load_workbook(tmp_path / "table.xlsx").worksheets[1]["A"][1:]] == ranked


def test_a_pinned_curve_stays_while_the_design_is_edited(user):
    response = user.page("response")
    before = response.figure.plots[0].chart.curves[0].y
    click(user, response.pin)
    user.type("machine", "nominal_amplitude", "0.9 mm")
    live, *_, ghost = response.figure.plots[0].chart.curves
    assert ghost.label == "Pinned: Cat CS533E" and np.array_equal(ghost.y, before)
    assert live.y[-1] == pytest.approx(before[-1] / 2, rel=0.05)
    tab = user.page("compare")
    choose(user, tab.group, "Exciter")
    choose(user, tab.baseline, "Pinned: Cat CS533E")
    assert column(tab.table, "Nominal amplitude mm") == ["−0.9", "1.8"]
    click(user, tab.pin)
    assert tab.table.rowCount() == 1 and not response.pin.isChecked()


def test_the_library_shows_gaps_and_asks_for_them(user):
    window = user.window.show_page("library")
    choose(user, window.collection, "1958")
    assert window.table.rowCount() == 33
    user.qtbot.keyClicks(window.search, "sakai")
    assert column(window.table, "Force kN") == ["–"]
    click(user, window.add)
    assert "force: the source does not give it" in user.message()
    user.qtbot.keyClicks(window.fillers["force"], "1 tf")
    click(user, window.add)
    machine = user.document.case.machine
    assert (machine.name, machine.force, machine.origin("force")) == ("Sakai SR-1", 9806.65, "assumed")


def test_my_machine_is_there_after_a_restart_until_removed(user):
    user.type("machine", "name", "=1+1")
    click(user, user.window.show_page("library").keep)
    window = user.start().show_page("library")
    choose(user, window.collection, "My machines")
    assert column(window.table, "Machine") == ["=1+1"]
    click(user, window.remove)
    click(user, QApplication.activeModalWidget().button(QMessageBox.StandardButton.Yes))
    assert window.table.rowCount() == 0
