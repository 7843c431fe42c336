"""The manual's first design, step by step: a 12 t roller from File > New to a PDF, and back from its file."""

import re

from PySide6.QtCore import Qt
from PySide6.QtWidgets import QApplication

from roller_designer.core.resources import DOCS
from roller_designer.machines.parts.inputs import DRUM

MANUAL = (DOCS / "first-design.md").read_text("utf-8")
NAME = "RD 120"


def typed(text):
    assert f"`{text}`" in MANUAL
    return text


def press(user, button):
    assert (
        button.isVisible()
        and button.isEnabled()
        and button.text().replace("&", "").strip("…") in " ".join(MANUAL.split())
    )
    button.click()
    user.wait()


def failing(user):
    return [margin.requirement.key for margin in user.window.summary.margins.result[0] if not margin.passes]


def start(user):
    dialog = user.window.files.new()
    user.type_into(dialog.fields["operating_mass"].entry, typed("12 t"))
    press(user, dialog.create_button)
    user.type("machine", "name", NAME)


def set_second_amplitude(user):
    chips = user.window.machines.settings
    chips.chips[1].click()
    user.type("machine", "nominal_amplitude", typed("0.8 mm"))
    user.type("machine", "frequency", typed("35 Hz"))
    chips.chips[0].click()


def build_drum(user):
    page, before = user.page("parts"), user.document.case.machine.vibrating_mass
    page.show_group(DRUM)
    press(user, page.fields.widgets["body_drives"])
    user.type_into(page.fields.widgets["shell_thickness"].entry, typed("30 mm"))
    assert user.document.case.machine.vibrating_mass > before + 100


def fit_ground(user):
    rows = re.findall(r"^\| (\w.*) \| (.*) \|$", MANUAL, re.MULTILINE)
    QApplication.clipboard().setText("\n".join(map("\t".join, rows)))
    view = user.page("measurements").response
    user.window.activateWindow()
    view.paste_button.setFocus()
    user.wait_until(view.paste_button.hasFocus)
    user.qtbot.keyClick(view.paste_button, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    user.wait()
    press(user, view.use)
    assert user.document.case.ground.origin("lift_modulus") == "fitted"


def ask_for_more(user):
    user.page("response")
    assert failing(user) == []
    user.document.edit("requirements", trials=20)  # only to keep the test quick
    user.type_into(user.page("requirements").fields.widgets["high_jump_modulus"].entry, typed("70 MPa"))
    user.document.edit("map", cells=20)
    assert user.pixels_of(user.page("map").map.figure, user.document.theme.colour("double_jump")).sum() > 2000
    assert failing(user) == ["jump_high"]


def optimise(user):
    press(user, user.page("response").pin)
    page, before = user.page("optimise"), user.document.case.machine
    for variable, (box, _) in page.form.free.items():
        if box.isChecked() != (variable.key in ("frequency", "eccentric_moment")):
            box.click()
    press(user, page.start_button)
    press(user, page.view.apply_button)
    after = user.document.case.machine
    assert failing(user) == []
    assert after.frequency > before.frequency and after.setting_moments[0] < before.setting_moments[0]


def print_review(user, path):
    page = user.page("report")
    user.type_into(page.fields.widgets["author"], "A. Designer")
    page.save_to(path)
    user.wait_until(lambda: not page.busy)
    assert page.status.text().startswith("Saved")


def assert_everything_is_there(user):
    labels = [curve.label for curve in user.page("response").figure.plots[0].chart.curves]
    assert {f"Pinned: {NAME}", "Low 35 Hz"} <= set(labels) and failing(user) == []
    assert user.page("parts").fields.widgets["shell_thickness"].entry.text() == "30 mm"
    assert user.page("requirements").fields.widgets["high_jump_modulus"].entry.text() == "70 MPa"
    assert user.page("map").map.result.values.shape == (20, 20)
    optimiser = user.page("optimise")
    assert optimiser.view.apply_button.isEnabled()
    assert len(user.page("measurements").response.figure.plots[0].chart.curves[0].x) == 7
    assert user.window.show_page("report").fields.widgets["author"].text() == "A. Designer"


def test_a_12_t_roller_from_new_to_pdf_and_back(user, tmp_path, pdf_text):
    start(user)
    for step in (set_second_amplitude, build_drum, fit_ground, ask_for_more, optimise):
        step(user)
    print_review(user, tmp_path / "review.pdf")
    design = user.document.design
    assert user.window.files.save_to(tmp_path / "job.roller")
    user.window.hide()
    while user.document.can_undo:
        user.document.undo()
    assert user.document.case.machine.name != NAME and not user.document.design.measurements.response
    while user.document.can_redo:
        user.document.redo()
    assert user.document.design == design

    user.start().files.open(tmp_path / "job.roller")
    assert user.document.design == design
    assert_everything_is_there(user)
    assert not user.document.modified

    text = pdf_text(tmp_path / "review.pdf")
    wanted = [f"{NAME} meets its", "A. Designer", "Low 35 Hz", "Parts list", "shell 30 mm", "≥ 70 MPa"]
    wanted += ["of 20 machines", "Double jump", "reference solver confirms", "Fitted ground", f"Pinned: {NAME}"]
    assert [each for each in wanted if each not in text] == []
    assert "Caterpillar" not in text and "Out of date" not in text
