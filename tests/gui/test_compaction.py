import numpy as np
import pytest
from PySide6.QtCore import Qt

from roller_designer.files.design_reader import example_path
from roller_designer.studies.response.points import working_point

STRIP = "Passes\tDry density (g/cm3)\n0\t1,48\n1\t1,58\n2\t1,63\n4\t1,68\n8\t1,71\n12\t1,73\n"


def view(user, title):
    tab = user.page("compaction")
    tab.setCurrentWidget(tab.views[title])
    user.wait()
    return tab.views[title]


@pytest.mark.parametrize("name", ["cat-cs533e", "delmag-f-5", "fv-11"])
def test_every_view_draws(user, name):
    user.window.files.open(example_path(name), as_example=True)
    for title in user.page("compaction").views:
        shown = view(user, title)
        assert shown.is_current, title
        if hasattr(shown, "figure") and not all(plot.chart.note for plot in shown.figure.plots):
            assert user.pixels_of(shown.figure, user.document.theme.series[0]).sum() > 100, title


def test_the_curves_pass_through_the_working_point(user):
    user.type("job", "lift", "25 cm")
    expected = working_point(user.document.case).dry_density
    for title, plot, line, at in (
        ("Water, lift and speed", 1, 0, 25),
        ("Water, lift and speed", 2, 0, 50),
        ("Water, lift and speed", 0, 0, 13),
        ("Passes", 0, 0, 6),
    ):
        assert np.interp(at, *view(user, title).figure.plots[plot].lines[line].getData()) == pytest.approx(
            expected, abs=0.5
        )


def test_the_best_plan_is_applied_in_one_step(user):
    user.type("job", "wage_per_hour", "60")
    user.type("job", "lift", "10 cm")
    table = view(user, "Output and cost").table
    assert "Cost" in [table.item(row, 0).text() for row in range(table.rowCount())]
    plan = user.page("plan")
    best = plan.result.found.advice.better
    user.qtbot.mouseClick(plan.use, Qt.MouseButton.LeftButton)
    user.wait()
    assert (user.document.design.job.passes, plan.result.found.advice.typed.output) == (best.passes, best.output)
    user.document.undo()
    assert user.document.design.job.lift == 0.1


def test_a_pasted_strip_calibrates_the_soil(user):
    page = user.window.show_page("calibration").pages["passes"]
    page.text.setPlainText(STRIP.replace("1,73", "2,9"))
    user.wait_until(lambda: "solids" in page.notes.toPlainText() + page.prompt.text())
    page.text.setPlainText(STRIP)
    user.wait_until(lambda: page.is_current and "solids" not in page.notes.toPlainText())
    user.qtbot.mouseClick(page.apply, Qt.MouseButton.LeftButton)
    user.wait()
    assert page.apply.text() == "Applied"
    user.type("job", "passes", "8")
    assert working_point(user.document.case).dry_density == pytest.approx(1712, abs=6)
    assert user.window.inputs.field("soil", "effort_factor").mark.text() == "ƒ"
    assert view(user, "Passes").figure.plots[0].chart.bands[0].label == "Range (calibrated)"


def test_readings_are_saved_and_a_changed_soil_makes_the_strip_stale(user, tmp_path):
    page = user.window.show_page("calibration").pages["passes"]
    page.text.setPlainText(STRIP)
    user.wait_until(page.apply.isEnabled)
    user.qtbot.mouseClick(page.apply, Qt.MouseButton.LeftButton)
    user.type("soil", "max_dry_density", "1900")
    assert not user.document.design.soil.is_calibrated
    assert "stale_calibration" in [finding.code for finding in user.page("plan").findings.findings]
    user.page("calibration")
    user.window.files.save_to(tmp_path / "site.roller")
    user.window.files.open(example_path("mrj-6"), as_example=True)
    assert "1,48" not in page.text.toPlainText()
    user.window.files.open(tmp_path / "site.roller")
    user.wait()
    user.qtbot.mouseClick(page.apply, Qt.MouseButton.LeftButton)
    assert page.text.toPlainText() == STRIP and user.document.design.soil.is_calibrated
