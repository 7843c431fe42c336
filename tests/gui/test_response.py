import threading
from xml.etree import ElementTree

import numpy as np
import pytest
from PySide6.QtCore import QPoint, QPointF, Qt
from PySide6.QtGui import QImage, QWheelEvent
from PySide6.QtWidgets import QApplication

import roller_designer as rd
from roller_designer.core.units import NUMBER, TIME, UnitSystem
from roller_designer.files.design_reader import example_path
from roller_designer.gui.controls.widgets import Chooser, Section
from roller_designer.gui.design import response_page
from roller_designer.gui.plotting.chart import Axis, Chart
from roller_designer.studies.response.steadiness import smoothed

KEYS = (("typical_amplitude_m", 1e3), ("transmissibility", 1), ("dry_density_kg_m3", 1))


def curves(user):
    return [np.array(plot.lines[0].getData()) for plot in user.page("response").figure.plots]


def assert_plots_show(user, design):
    """Both the data and the pixels, against the public interface."""
    figure = user.page("response").figure
    drawn = user.pixels_of(figure, user.document.theme.series[user.document.selected])
    for plot, (x, y), (key, scale) in zip(figure.plots, curves(user), KEYS, strict=True):
        expected = rd.sweep(design, x[0], x[-1], design.sweep.points)["machines"][user.document.selected]
        kept = np.searchsorted(expected["frequency_hz"], x * (1 - 1e-9))  # irregular stretches are thinned
        assert x == pytest.approx(np.take(expected["frequency_hz"], kept))
        assert y == pytest.approx(smoothed(np.take(expected[key], kept), np.take(expected["regime"], kept)) * scale)
        spots = [
            figure.mapFromScene(plot.vb.mapViewToScene(QPointF(*xy))) for xy in zip(x[5::10], y[5::10], strict=True)
        ]
        hits = [drawn[p.y() - 2 : p.y() + 3, p.x() - 2 : p.x() + 3].any() for p in spots]
        assert np.mean(hits) > 0.8  # labels cover a few


@pytest.mark.parametrize("theme", ["Light", "Dark"])
def test_opens_with_three_curves_drawn(user, theme):
    user.window.set_theme(theme)
    assert_plots_show(user, rd.example("cat-cs533e"))
    assert [zone.label for zone in user.page("response").figure.plots[2].chart.zones] == ["Contact", "Partial uplift"]


def test_typing_redraws_all_three_and_undo_restores(user):
    before = curves(user)
    user.type("machine", "vibrating_mass", "2,5 t")
    assert_plots_show(user, rd.example("cat-cs533e").changed("machine", vibrating_mass=2500))
    assert all(not np.allclose(old, new) for old, new in zip(before, curves(user), strict=True))
    user.qtbot.keyClick(QApplication.focusWidget(), Qt.Key.Key_Z, Qt.KeyboardModifier.ControlModifier)
    user.wait()
    assert np.array_equal(before, curves(user))


def test_a_slider_drag_is_followed_and_is_one_undo_step(user):
    slider = user.window.inputs.field("ground", "modulus").slider
    start = QPoint(slider.width() // 2, slider.height() // 2)
    user.qtbot.mousePress(slider, Qt.MouseButton.LeftButton, pos=start)
    seen = set()
    for step in (8, 16, 24):
        user.qtbot.mouseMove(slider, start + QPoint(step, 0))
        seen.add(curves(user)[0][1].max())
    user.qtbot.mouseRelease(slider, Qt.MouseButton.LeftButton, pos=start + QPoint(24, 0))
    assert len(seen) == 3
    assert user.document.design.ground.modulus > 4e7
    assert_plots_show(user, user.document.design)
    user.document.undo()
    assert not user.document.modified


def test_dragging_the_working_frequency_slides_along_the_curve(user):
    user.type("machine", "force", "234 kN")
    before, figure = curves(user), user.page("response").figure
    view = figure.plots[0].vb
    start, end = (figure.mapFromScene(view.mapViewToScene(QPointF(f, 1))) for f in (31, 20))
    user.qtbot.mouseMove(figure.viewport(), start)
    user.qtbot.mousePress(figure.viewport(), Qt.MouseButton.LeftButton, pos=start)
    for point in ((start + end) / 2, end):
        user.qtbot.wait(30)
        user.qtbot.mouseMove(figure.viewport(), point)
    user.qtbot.mouseRelease(figure.viewport(), Qt.MouseButton.LeftButton, pos=end)
    machine = user.document.case.machine
    assert machine.frequency == pytest.approx(20, abs=0.3)
    assert machine.force == pytest.approx(234e3 * (machine.frequency / 31) ** 2)
    assert curves(user)[0] == pytest.approx(before[0], rel=1e-4)


@pytest.mark.parametrize(
    ("text", "reason"),
    [
        ("0", "greater than zero"),
        ("-5 kg", "greater than zero"),
        ("5 Hz", "not a unit of mass"),
        ("1,500", "ambiguous"),
    ],
)
def test_a_bad_value_is_marked_and_changes_nothing(user, text, reason):
    before, tab = curves(user), user.page("response")
    field = user.type("machine", "vibrating_mass", text)
    assert field.reason.isVisible() and reason in field.reason.text()
    assert tab.veil.isVisible() and "Out of date. Vibrating mass" in tab.veil.message.text()
    assert not user.document.modified and np.array_equal(before, curves(user))
    user.qtbot.keyClick(field.entry, Qt.Key.Key_Escape)
    assert not tab.veil.isVisible() and field.entry.text() == "3427 kg"


def test_an_overtaken_result_is_never_drawn(user, monkeypatch):
    tab, gate, drawn = user.page("response"), threading.Event(), []
    sweep, present = response_page.remembered_sweep, tab.present
    monkeypatch.setattr(response_page, "remembered_sweep", lambda case, s, _: gate.wait(60) and sweep(case, s))
    monkeypatch.setattr(tab, "present", lambda result: (drawn.append(result[0].sweep.points[0].case), present(result)))
    for mass in (3000, 3100, 3200):
        user.document.edit("machine", vibrating_mass=mass)
    user.wait_until(tab.veil.button.isVisible)
    assert tab.veil.button.text() == "Cancel"
    gate.set()
    user.wait()
    assert [case.machine.vibrating_mass for case in drawn] == [3200]
    assert not tab.veil.isVisible()


def test_units_change_the_view_and_not_the_design(user):
    millimetres = curves(user)[0]
    user.window.set_units(UnitSystem.US)
    field = user.window.inputs.field("machine", "vibrating_mass")
    assert field.entry.text() == "7555.2 lb"
    user.qtbot.keyClick(field.entry, Qt.Key.Key_Return)
    assert not user.document.modified
    assert curves(user)[0] == pytest.approx(millimetres * [[60], [1 / 25.4]])
    user.type("machine", "vibrating_mass", "7000")
    assert user.document.case.machine.vibrating_mass == pytest.approx(3175.15, abs=0.01)


def test_the_wheel_changes_only_a_focused_field(user):
    entry = user.window.inputs.field("machine", "frequency").entry
    spot, none = QPointF(5, 5), (Qt.MouseButton.NoButton, Qt.KeyboardModifier.NoModifier, Qt.ScrollPhase.NoScrollPhase)
    for expected in (31, 32):
        QApplication.sendEvent(entry, QWheelEvent(spot, spot, QPoint(), QPoint(0, 120), *none, False))
        assert user.document.case.machine.frequency == expected
        entry.setFocus()


def test_the_crosshair_reads_all_three_plots(user):
    figure = user.page("response").figure
    figure.point_at(figure.plots[0].vb.mapViewToScene(QPointF(31, 1)))
    point = rd.analyze(user.document.design)["machines"][0]
    for plot, (key, scale) in zip(figure.plots, KEYS, strict=True):
        assert plot.overlay.readings[0][0].startswith("31 Hz")
        assert float(plot.overlay.readings[1][0].split(": ")[1].split()[0]) == pytest.approx(point[key] * scale, 1e-3)


@pytest.mark.parametrize("name", rd.examples())
def test_every_example_draws_on_every_view(user, name):
    user.window.files.open(example_path(name), as_example=True)
    blue = user.document.theme.series[0]
    assert user.pixels_of(user.page("response").figure, blue).sum() > 1000
    assert user.pixels_of(user.page("motion").settled.figure, blue).sum() > 500
    drawing = user.window.summary.drawing
    drawing.set_playing(False)
    drawing.cycles = 0.0  # a thin outline's exact colour depends on where it falls between pixels
    theme = user.document.theme
    assert user.pixels_of(drawing, theme.soil).sum() > 3000
    assert (~user.pixels_of(drawing, theme.paper))[25:-60].sum() > 500


def test_a_static_roller_says_why_it_has_no_transmissibility(user):
    user.type("machine", "force", "0")
    plots = user.page("response").figure.plots
    assert "static" in plots[1].overlay.note
    assert np.ptp(plots[2].lines[0].getData()[1]) < 1e-6
    assert "static" in plots[0].overlay.note and not plots[0].chart.curves
    settled = user.page("motion").settled
    assert settled.is_current and "static" in settled.summary.text() and not settled.figure.isVisible()


def test_the_drawing_moves(user):
    drawing = user.window.summary.drawing
    first, cycles = drawing.grab().toImage(), drawing.cycles
    user.wait_until(lambda: 0.2 < (drawing.cycles - cycles) % 1 < 0.8)
    assert drawing.grab().toImage() != first


def test_clicking_a_finding_focuses_its_field(user):
    user.type("ground", "modulus", "42 MPa")
    findings = user.window.summary.findings
    row = [finding.code for finding in findings.findings].index("double_jump")
    findings.scrollToItem(findings.item(row))
    user.qtbot.mouseClick(
        findings.viewport(), Qt.MouseButton.LeftButton, pos=findings.visualItemRect(findings.item(row)).center()
    )
    assert QApplication.focusWidget() is user.window.inputs.field("machine", "nominal_amplitude").entry


def test_motion_tab_checks_the_point_and_runs_through_resonance(user):
    tab = user.page("motion")
    user.qtbot.mouseClick(tab.settled.check, Qt.MouseButton.LeftButton)
    user.wait()
    assert "reference solver finds partial uplift" in tab.settled.summary.text()
    tab.setCurrentIndex(1)
    user.wait()
    rise = tab.start_stop.figure.plots[1].lines[1].getData()[1]
    assert np.ptp(rise) / 2 > 1.3 * 2.2  # well above the working amplitude, in mm


def test_a_second_machine_is_drawn_beside_the_first(user):
    user.qtbot.mouseClick(user.window.machines.copy, Qt.MouseButton.LeftButton)
    user.type("machine", "name", "<b>x</b>")
    user.type("machine", "nominal_amplitude", "0.85 mm")
    labels = [entry.label for entry in user.page("response").figure.plots[0].key.entries]
    assert "<b>x</b>: Drum" in labels and "Cat CS533E" in labels
    assert_plots_show(user, user.document.design)


def test_plots_save_as_png_svg_and_csv(user, tmp_path):
    figure = user.page("response").figure
    for suffix in ("png", "svg", "csv"):
        figure.save(tmp_path / f"plot.{suffix}", figure.plots[0])
    assert user.pixels_of(QImage(str(tmp_path / "plot.png")), user.document.theme.series[0]).sum() > 2000
    assert "Frequency (Hz)" in "".join(ElementTree.parse(tmp_path / "plot.svg").getroot().itertext())
    table = np.loadtxt(tmp_path / "plot.csv", delimiter=",", skiprows=1, encoding="utf-8-sig")
    assert pytest.approx(curves(user)[0]) == table[:, :2].T
    user.window.summary.figures.copy()
    assert "Amplitude\t2.19" in QApplication.clipboard().text() or "Amplitude\t2.2" in QApplication.clipboard().text()


def test_a_bad_value_that_goes_out_of_sight_holds_nothing_up(user):
    user.type_into(user.page("response").settings.widgets["start"].entry, "soon")
    assert user.window.summary.veil.isVisible()
    assert user.page("motion").settled.is_current and not user.window.summary.veil.isVisible()


def test_the_working_frequency_may_lie_outside_the_plots(user):
    tab = user.page("response")
    user.type_into(tab.settings.widgets["stop"].entry, "20")
    assert tab.is_current and curves(user)[0][0][-1] == 20 and not tab.handles[0].isVisible()


def test_the_axes_follow_the_selected_machine(user):
    user.document.add_machines(rd.example("ammann-apr-30-50").machines[0], rd.example("delmag-f-5").machines[0])
    user.document.select(0)
    plot = user.page("response").figure.plots[0]
    assert plot.vb.viewRange()[0][1] == 50 and plot.vb.viewRange()[1][1] < 5


def test_headings_stay_readable_after_a_change_of_theme(user):
    user.window.set_theme("Dark")
    header = user.window.inputs.findChild(Section).header
    assert user.pixels_of(header, user.document.theme.ink).sum() > 50


def test_duplicate_takes_what_is_being_typed_and_steps_undo_for_each_machine(user):
    entry = user.window.inputs.field("machine", "frequency").entry
    entry.setFocus()
    user.qtbot.keyClick(entry, Qt.Key.Key_Up)
    entry.selectAll()
    user.qtbot.keyClicks(entry, "25")
    user.qtbot.mouseClick(user.window.machines.copy, Qt.MouseButton.LeftButton)
    for index in (0, 1):
        user.document.select(index)
        user.qtbot.keyClick(entry, Qt.Key.Key_Up)
    user.document.undo()
    assert [machine.frequency for machine in user.document.design.machines] == [26, 25]


def test_another_ground_model_keeps_the_motion(user):
    user.type("ground", "modulus", "20 MPa")
    before = rd.analyze(user.document.design)["machines"][0]
    for model in ("spring", "subgrade", "half_space"):
        chooser = [c for c in user.window.inputs.findChildren(Chooser) if c.accessibleName() == "Ground model"][-1]
        chooser.show_choice(model)
        chooser.activated.emit(chooser.currentIndex())
        after = rd.analyze(user.document.design)["machines"][0]
        assert user.document.design.ground.model == model
        for key in ("ground_stiffness_n_m", "ground_damping_ns_m"):
            assert after[key] == pytest.approx(before[key], rel=0.02)


def test_a_drag_draws_drafts_of_its_own_inputs_and_then_the_finished_curves(user):
    tab, slider = user.page("response"), user.window.inputs.field("machine", "frame_mass").slider
    frames, paint = [], tab.figure.paintEvent

    def note(event):
        paint(event)
        if not frames or frames[-1][0] is not tab.result:
            frames.append((tab.result, user.document.case, tab.is_current))

    tab.figure.paintEvent = note
    user.wait_until(lambda: tab.figure.viewport().update() or frames)
    slider.setSliderDown(True)
    user.wait_until(lambda: slider.setSliderPosition((slider.sliderPosition() + 1) % 1000) or len(frames) > 5)
    for result, case, is_current in frames[1:]:
        assert result[0].sweep.points[0].case == case
        assert 20 < len(result[0].sweep.points) < 60 and not is_current
    slider.setSliderDown(False)
    assert_plots_show(user, user.document.design)
    assert tab.is_current and len(curves(user)[0][0]) == 400


def test_a_legend_names_nothing_twice_but_a_plot_saved_alone_has_it_all(user, tmp_path):
    figure = user.page("response").figure
    labels = [entry.label for plot in figure.plots for entry in plot.key.entries]
    assert labels.count("Linear theory") == 1 and "Partial uplift" not in labels  # the strip has room for that name
    figure.save(tmp_path / "middle.svg", figure.plots[1])
    assert "Linear theory" in (tmp_path / "middle.svg").read_text("utf-8")


def test_an_empty_plot_has_no_numbers(user, tmp_path):
    figure = user.page("response").figure
    for handle in user.page("response").handles:
        handle.hide()  # its caption is no part of the plot
    empty = Chart(Axis("Time", TIME), Axis("Share", NUMBER), note="Nothing yet.")
    figure.draw([empty] * 3, user.document.units, user.document.theme)
    figure.save(tmp_path / "empty.svg")
    text = "".join(ElementTree.parse(tmp_path / "empty.svg").find("{*}g").itertext())
    assert "Nothing yet." in text and not any(map(str.isdigit, text))
