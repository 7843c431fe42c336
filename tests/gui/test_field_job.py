"""The field engineer's way in, as docs/planning.md tells it."""

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

import roller_designer as rd
from roller_designer.core.resources import DOCS
from roller_designer.gui.panels.job_form import JobForm

MANUAL = " ".join((DOCS / "planning.md").read_text("utf-8").split())
READINGS = ((1, 2000), (2, 2075), (4, 2130), (6, 2160), (8, 2175))


def enter(user, fields, key, text):
    assert f"`{text}`" in MANUAL
    user.type_into(fields.widgets[key].entry, text)


def choose(user, chooser, text):
    assert text in MANUAL
    chooser.setCurrentIndex(next(at for at in range(chooser.count()) if text in chooser.itemText(at)))
    chooser.activated.emit(chooser.currentIndex())
    user.wait()


def type_readings(user, strip):
    strip.grid.setFocus()
    strip.grid.setCurrentCell(0, 0)
    for text in (str(number) for reading in READINGS for number in reading):
        user.qtbot.keyClick(strip.grid, text[0])
        user.qtbot.keyClicks(QApplication.focusWidget(), text[1:])
        user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Return)
        user.wait()
    strip.calibrate.click()
    user.wait()


def test_from_new_to_the_rolling_sheet_and_back(user, tmp_path, pdf_text):
    dialog = user.window.files.new()
    user.type_into(dialog.fields["operating_mass"].entry, "12 t")
    dialog.create_button.click()
    page, form = user.page("plan"), user.window.findChild(JobForm)
    user.window.activateWindow()
    choose(user, form.soil.widgets["preset"], "Sandy gravel")
    choose(user, form.specification, "95 % modified")
    for key, text in (("lift", "30 cm"), ("lifts", "2"), ("building_distance", "12 m")):
        enter(user, form.job, key, text)
    enter(user, form.ground.subgrade.fields, "modulus", "45 MPa")
    type_readings(user, page.strip)
    assert user.document.design.soil.is_calibrated and "Low" in page.headline.text()
    assert any(len(curve.x) == 5 and curve.style == "points" for curve in page.by_pass.plots[0].chart.curves)

    form.courses.add.click()
    choose(user, form.soil.widgets["preset"], "Crushed")
    enter(user, form.job, "lift", "25 cm")
    enter(user, form.job, "target_ev2", "100 MPa")
    assert not user.document.design.soil.is_calibrated
    rows = {page.table.item(row, 0).text(): page.table.item(row, 3).text() for row in range(page.table.rowCount())}
    assert rows == dict.fromkeys(("Density", "Bottom", "Ev2", "Building", "Jumping"), "✓")

    page.save_sheet(tmp_path / "sheet.pdf")
    text = pdf_text(tmp_path / "sheet.pdf")
    assert all(each in text for each in ("Page 1 of 1", "2 lifts of 30 cm", "100 MPa", "Readings"))
    design, headline = user.document.design, page.headline.text()
    assert user.window.files.save_to(tmp_path / "job.roller")
    user.start().files.open(tmp_path / "job.roller")
    assert user.document.design == design and user.page("plan").headline.text() == headline
    assert design.courses_below[0].soil.is_calibrated


def test_a_strip_rolled_without_vibration_backs_a_static_plan(user, tmp_path):
    design = rd.new("single_drum", mass="12 t").changed("soil", preset="gravel")
    user.document.open(design.changed("job", lift="20 cm", building_distance="3 m"))
    page = user.page("plan")
    user.window.activateWindow()
    type_readings(user, page.strip)
    assert "Static" in page.headline.text() and "only a first estimate" in page.details.text()
    assert page.by_pass.plots[0].chart.bands[0].label == "Range (far from the strip)"

    conditions = page.strip.conditions
    conditions.setting.activated.emit(conditions.setting.findText("Static"))
    assert "without vibration" in conditions.label.text()
    page.strip.calibrate.click()
    user.wait()
    assert page.details.text().endswith("The plan rests on your trial strip.")
    assert user.document.case.machine == design.case().machine

    assert user.window.files.save_to(tmp_path / "job.roller")
    user.start().files.open(tmp_path / "job.roller")
    conditions = user.page("plan").strip.conditions
    assert conditions.setting.currentText() == "Static" and not conditions.renew.isVisible()
