"""The window on a 1366x768 laptop."""

import numpy as np
from PySide6.QtCore import Qt, QTextBoundaryFinder
from PySide6.QtWidgets import QLabel, QScrollArea, QTabBar, QTabWidget, QWidget

import roller_designer as rd
from roller_designer.datasheets.first_design import Brief, first_design
from roller_designer.gui.pages import PAGES
from roller_designer.gui.plotting.figure import Figure
from roller_designer.studies.sizing.drums import drum_cases

_QUICK = {"map": {"cells": 5}, "requirements": {"trials": 20}, "report": {"review": "none"}}


def test_soil_lift_and_passes_are_in_sight_without_scrolling(user):
    for page, third in (("response", "passes"), ("plan", "target")):
        user.page(page)
        for table, key in (("soil", "preset"), ("job", "lift"), ("job", third)):
            name = user.document.design.table(table).inputs()[key].label
            shown = [each for each in user.window.inputs.findChildren(QWidget) if each.accessibleName() == name]
            assert any(each.visibleRegion().boundingRect() == each.rect() for each in shown), (page, key)


def test_findings_are_apart(user):
    user.document.open(rd.example("cat-cs533e").changed("ground", modulus=6e7).changed("job", passes=1))
    user.window.resize(1920, 1040)  # so that two are in sight
    user.wait()
    cards = user.window.summary.findings
    picture, x = cards.viewport().grab().toImage(), cards.viewport().width() // 2
    between = cards.visualItemRect(cards.item(1)).top() - 2
    assert picture.pixelColor(x, between) == user.document.theme.colour("window") != picture.pixelColor(3, 3)


def test_every_page_fits_and_no_plot_is_crowded_or_has_numbers_without_a_meaning(user):
    for table, values in _QUICK.items():
        user.document.edit(table, **values)
    plots = 0
    for key in PAGES.keys() - {"self_check"}:
        page = user.page(key)
        for index in range(page.count() if isinstance(page, QTabWidget) else 1):
            if isinstance(page, QTabWidget):
                if not page.isTabVisible(index):
                    continue
                page.setCurrentIndex(index)
                user.wait()
            holder = page.parent().parent().parent()
            assert isinstance(holder, QScrollArea)
            assert not holder.horizontalScrollBar().maximum() and not holder.verticalScrollBar().maximum(), (key, index)
            for plot in (plot for figure in page.findChildren(Figure) if figure.isVisible() for plot in figure.plots):
                chart, plots = plot.chart, plots + 1
                assert chart, (key, index)
                has_data = chart.shades or chart.bands or any(np.isfinite(curve.y).any() for curve in chart.curves)
                assert has_data or chart.note, (key, index)
                assert plot.key.size().height() < plot.vb.height() / 3, (key, index)
    assert plots > 15 and user.window.size().toTuple() == (1366, 728)


def test_the_tabs_stay_put_when_a_page_hides_the_inputs(user):
    places = set()
    for key in ("response", "parts", "requirements", "optimise", "response"):
        user.page(key)
        bar = next(bar for bar in user.window.findChildren(QTabBar) if bar.tabText(0) == "Response")
        places.add(bar.mapTo(user.window, bar.tabRect(0).topLeft()).x())
    assert max(places) - min(places) <= 2


def test_no_tab_of_the_parts_is_cut_off_after_another_kind_of_machine(user):
    page = user.page("parts")
    for kind in ("rammer", "reversible_plate", "single_drum"):
        user.document.open(first_design(Brief(kind=kind)))
        user.wait()
        assert page.tabs.width() >= sum(page.tabs.tabRect(at).width() for at in range(page.tabs.count()))


def test_a_new_tandem_has_one_set_of_parts_and_a_tolerance_plot_with_curves(user):
    user.document.open(first_design(Brief(kind="tandem")))
    assert [drum.name for drum in drum_cases(user.document.case)] == ["Each drum"]
    assert user.page("requirements").study.figure.plots[0].chart.curves


def test_a_rammers_loop_fills_its_plot(user):
    user.document.open(first_design(Brief(kind="rammer")))
    charts = [plot.chart for plot in user.page("motion").currentWidget().figure.plots]
    chart = next(chart for chart in charts if chart.x.label == "Depth in the ground")
    (loop,), (low, high) = chart.curves, chart.x.span
    touching = loop.x[loop.y > 0]
    assert low < touching.min() < touching.max() < high < low + 2 * (touching.max() - touching.min())


def test_no_line_of_the_plan_can_break_inside_a_quantity(user):
    user.document.open(rd.new("single_drum", mass="12 t"))
    headline = user.page("plan").headline
    shown, pieces, start = QLabel.text(headline), [], 0
    finder = QTextBoundaryFinder(QTextBoundaryFinder.BoundaryType.Line, shown)
    while (end := finder.toNextBoundary()) > 0:
        pieces.append(shown[start:end].replace("\N{WORD JOINER}", "").replace("\N{NO-BREAK SPACE}", " "))
        start = end
    assert "".join(pieces) == headline.text()
    assert "(3 km/h), " in pieces and pieces[-1].endswith(" m³/h.")


def test_a_clicked_tolerance_brings_its_plot_into_view(user):
    user.document.open(rd.new("single_drum", mass="12 t").changed("requirements", trials=20))
    study = user.page("requirements").study
    user.wait_until(lambda: study.figure.y() > study.table.y())
    middle = study.table.visualItemRect(study.table.item(1, 0)).center()
    user.qtbot.mouseClick(study.table.viewport(), Qt.MouseButton.LeftButton, pos=middle)
    user.wait()
    bottom = study.figure.geometry().bottomLeft()
    assert study.content.rect().contains(bottom)
    assert user.window.rect().contains(study.content.mapTo(user.window, bottom))
    assert study.table.visibleRegion().boundingRect().height() == study.table.height()


def test_an_emptied_field_puts_its_slider_back(user):
    user.page("plan")
    field = user.type("job", "building_distance", "20 m")
    assert field.slider.value() > 0
    user.type_into(field.entry, "")
    assert field.slider.value() == 0
