import math

import pytest
from PySide6.QtCore import QRectF, Qt
from PySide6.QtGui import QPainter, QPdfWriter

import roller_designer as rd
from roller_designer.core.units import COUNT, UnitSystem
from roller_designer.gui.controls.number_field import NumberField
from roller_designer.gui.design.parts.drawings import paint_part
from roller_designer.machines.parts.inputs import BASE, BEARINGS, DRIVE, DRUM, MOUNTS, OPERATOR, WEIGHTS
from roller_designer.studies.exploring.set_up import requested
from roller_designer.studies.sizing.size_table import SIZES

LEFT = Qt.MouseButton.LeftButton


def type_part(user, key, text):
    user.document.focus_requested.emit("parts", key)
    field = user.page("parts").fields.widgets[key]
    assert field.isVisible()
    user.type_into(field.entry, text)
    return field


def rows(table):
    return {table.item(row, 0).text(): table.item(row, 1).text() for row in range(table.rowCount())}


def test_a_setting_is_added_edited_drawn_and_removed(user):
    chips, original = user.window.machines.settings, user.document.design
    user.qtbot.mouseClick(chips.add, LEFT)
    assert user.document.case.machine.changed_from == ("other_settings = not given",)
    user.type("machine", "nominal_amplitude", "0.85")
    user.type("machine", "frequency", "36")
    assert [(chip.text(), chip.isChecked()) for chip in chips.chips] == [("High 31 Hz", False), ("Low 36 Hz", True)]
    user.qtbot.mouseClick(chips.chips[0], LEFT)
    assert "Low 36 Hz" in [curve.label for curve in user.page("response").figure.plots[0].chart.curves]
    user.qtbot.mouseClick(chips.chips[0], LEFT)
    assert chips.chips[0].isChecked()
    user.qtbot.mouseClick(chips.chips[1], LEFT)
    user.qtbot.mouseClick(chips.remove, LEFT)
    assert user.document.case.machine.settings == original.machines[0].settings and not chips.remove.isVisible()


def test_a_thicker_shell_moves_the_plots_once_the_drum_drives_the_model(user):
    before = user.window.summary.result[0]
    page = user.page("parts")
    page.fields.widgets["body_drives"].click()
    type_part(user, "shell_thickness", "35")
    after = user.window.summary.result[0]
    added = 7850 * math.pi * (0.742**2 - 0.732**2) * (2.134 - 2 * 0.027)  # a ring, but for the head plates
    assert after.system.mass - before.system.mass == pytest.approx(added, abs=0.1)
    assert after.motion.amplitude != pytest.approx(before.motion.amplitude, rel=0.01)
    assert "no room" in type_part(user, "housing_diameter", "1500").reason.text()
    user.document.undo()
    user.document.undo()
    assert not user.document.modified


def test_each_machine_has_its_own_parts_and_pages(user, tmp_path):
    page = user.page("parts")
    type_part(user, "outer_radius", "220")
    assert user.pixels_of(page.view.drawing, "#a5cde4").sum() > 2000  # the fixed weight's fill
    page.view.drawing.save(tmp_path / "weights.svg", ".svg")
    assert "R 220 mm" in (tmp_path / "weights.svg").read_text(encoding="utf-8")
    user.window.set_units(UnitSystem.US)
    for name, groups in (
        ("mrj-6", {BASE, WEIGHTS, DRIVE}),
        ("wacker-ds720", {DRIVE, OPERATOR}),
        ("delmag-f-5", {DRIVE}),
    ):
        user.document.add_machines(*rd.example(name).machines)
        user.wait()
        shown = {group for index, group in enumerate(SIZES) if page.tabs.isTabVisible(index)}
        assert groups <= shown and DRUM not in shown and user.document.case.parts.outer_radius is None
        for group in shown:
            page.show_group(group)
            assert page.view.is_current and rows(page.view.table)


def test_the_weights_are_painted_into_a_pdf(user, tmp_path):
    user.window.machines.settings.add.click()
    assembly = user.page("parts").view.result.assembly
    sizes = []
    for group in (OPERATOR, WEIGHTS):  # the first has no drawing
        with QPainter(writer := QPdfWriter(str(tmp_path / "part.pdf"))) as painter:
            area = QRectF(0, 0, writer.width(), writer.width() / 2)
            paint_part(painter, area, assembly, group, UnitSystem.SI, user.document.theme)
        sizes.append((tmp_path / "part.pdf").stat().st_size)
    assert sizes[1] > sizes[0] + 3000


def test_the_machine_is_given_the_stiffness_needed(user):
    type_part(user, "wanted_isolation", "98")
    view = user.page("parts").view
    assert view.group == MOUNTS and "isolation_short" in [finding.code for finding in view.findings.findings]
    user.qtbot.mouseClick(view.take, LEFT)
    user.wait()
    assert rows(view.table)["Isolation"] == "98 %" and not view.take.isVisible()


def test_shared_parts_are_shown_and_can_be_kept_for_one_machine(user):
    machines = rd.example("cat-cs533e").machines + rd.example("mrj-6").machines
    user.document.open(rd.Design(machines).changed("sizing", outer_radius="180 mm"))
    page = user.page("parts")
    assert page.fields.widgets["outer_radius"].entry.text() == "180 mm"
    user.qtbot.mouseClick(page.claim, LEFT)
    assert [machine.parts.outer_radius for machine in user.document.design.machines] == [0.18, None]
    assert not page.claim.isVisible()


def test_a_failing_requirement_is_in_view_and_leads_to_its_cure(user):
    margins = user.window.summary.margins
    assert margins.section.header.text() == "Requirements: all met"
    type_part(user, "bearing_rating", "500")
    user.page("response")
    assert margins.section.header.text() == "Requirements: 1 not met"
    margins.table.itemClicked.emit(margins.table.item(list(rows(margins.table)).index("Bearing life"), 0))
    assert user.window.workspaces.page.key == "parts" and user.page("parts").view.group == BEARINGS


def test_the_tolerance_study_follows_the_limits(user):
    user.document.edit("requirements", trials=20)
    page = user.page("requirements")
    assert rows(page.study.table)["Drive power"] == "0 %"
    user.window.machines.settings.add.click()
    user.type_into(page.fields.widgets["power"].entry, "5")
    assert page.margins.table.horizontalHeaderItem(4).text() == "Worst case"
    assert rows(page.study.table)["Drive power"] == "100 %"
    assert user.pixels_of(page.study.figure, user.document.theme.colour(1)).sum() > 100


@pytest.mark.parametrize("name", ["cat-cs533e", "ammann-apr-30-50"])
def test_every_input_survives_saving_and_undo(user, tmp_path, name):
    pages = {table: user.window.show_page(table) for table in ("requirements", "parts")}
    user.document.open(original := rd.example(name))
    user.window.hide()  # nothing is computed while hidden
    absent = ("base_thickness",) if original.machines[0].traits.has_drum else ("shell", "head_", "housing")
    for table, page in pages.items():
        for key, field in page.fields.widgets.items():
            if isinstance(field, NumberField) and not key.startswith(absent):
                page.fields.refresh()
                kind, now = field.spec.kind, field._value or sum(field.spec.usual) / 2
                now = max(now * 0.97, field.spec.limits[0] * 1.1)
                typed = round(field._value + 1) if kind == COUNT else float(f"{now / kind.factor():.4g}")
                field.entry.setText(str(typed))
                field.entry.setModified(True)
                field.commit_text()
                assert getattr(user.document.design.table(table), key) == pytest.approx(typed * kind.factor()), key
    for key in ("body_drives", "weights_drive", "buffers_drive"):
        pages["parts"].fields.widgets[key].click()
        assert getattr(user.document.case.parts, key)
    assert user.window.files.save_to(tmp_path / "all.roller")
    assert rd.load(tmp_path / "all.roller") == user.document.design
    while user.document.can_undo:
        user.document.undo()
    assert user.document.design == original


def test_a_tandems_drums_are_shown_in_turn(user):
    user.document.open(rd.example("cat-cb534d").changed("machine", rear_vibrating_mass="2500 kg"))
    page = user.page("parts")
    front = rows(page.view.table)["Vibrating mass"]
    user.qtbot.keyClick(page.drums, Qt.Key.Key_Down)
    user.wait()
    assert front != rows(page.view.table)["Vibrating mass"] == "2500 kg"
    page.show_group(MOUNTS)
    user.qtbot.mouseClick(page.view.take, LEFT)
    assert user.document.case.machine.rear_isolator_stiffness == pytest.approx(
        page.view.result.values["stiffness_needed_n_m"], rel=1e-3
    )


def test_the_optimiser_leaves_alone_what_the_parts_set():
    design = rd.example("cat-cs533e")
    free, driven = (
        {span.variable.key for span in requested(each).problem.free}
        for each in (design, design.changed("parts", body_drives=True))
    )
    assert free - driven == {"vibrating_mass"}


def test_a_bearing_is_picked_by_name_and_a_change_of_the_chosen_one_is_said(user):
    user.document.open(rd.new("single_drum", mass="12 t"))
    page = user.page("parts")
    page.show_group(BEARINGS)
    user.wait()
    entry, chosen = page.fields.widgets["bearing"], rows(page.view.table)["Bearing"]
    assert entry.placeholderText() == chosen and chosen.endswith("≈")
    user.page("response")
    user.type("machine", "nominal_amplitude", "1.2 mm")
    assert f"Bearing changed: {chosen[:-2]} → " in user.window.summary.margins.change.text()
    user.page("parts")
    user.type_into(entry, "NU 2324")
    assert rows(page.view.table)["Bearing"] == "NU 2324 ECML"
