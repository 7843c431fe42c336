"""The manufacturer's way in: docs/comparing.md."""

from xml.etree import ElementTree

import openpyxl
from PySide6.QtCore import Qt
from PySide6.QtGui import QImage

import roller_designer as rd
from roller_designer.gui.compare.ranking_page import SCATTER, SHEETS
from roller_designer.gui.theme import LIGHT

NAME = "=<b>A&B</b>"


def test_from_a_new_design_to_a_chart_against_five_rivals_in_five_actions(user):
    dialog = user.window.files.new()
    user.type_into(dialog.fields["operating_mass"].entry, "12 t")
    dialog.create_button.click()
    page = user.page("ranking")
    page.rivals.click()
    user.wait()
    assert len(page.view.slide.placed) == 6 and user.document.selected == 0
    assert user.pixels_of(page.view, LIGHT.series[1]).sum() > 5000 < user.pixels_of(page.view, LIGHT.series[0]).sum()
    for tab, number in ((0, 3), (SCATTER, 1), (SHEETS, 5)):
        page.tabs.setCurrentIndex(tab)
        page.view.grab()
        spot = next(hit.place.center() for hit in page.view.hits if hit.number == number)
        user.qtbot.mouseClick(page.view, Qt.MouseButton.LeftButton, pos=spot.toPoint())
        assert user.document.selected == number


def test_a_name_stays_text_in_every_export(user, tmp_path, pdf_text):
    user.document.open(rd.new("single_drum", name=NAME))
    page = user.page("ranking")
    page.rivals.click()
    user.wait()
    for tab in range(page.tabs.count()):
        page.tabs.setCurrentIndex(tab)
        slide = page.view.slide
        slide.save(tmp_path / "slide.svg")
        slide.save(tmp_path / "slide.png")
        texts = " ".join(ElementTree.parse(tmp_path / "slide.svg").getroot().itertext())
        assert NAME in texts and slide.title in texts and slide.conditions[:20] in texts
        assert QImage(str(tmp_path / "slide.png")).width() == 2560
    page.write(tmp_path / "all.pdf")
    printed = pdf_text(tmp_path / "all.pdf")
    assert NAME in printed and "Best output" in printed and "Sources" in printed
    page.write(tmp_path / "all.xlsx")
    book = openpyxl.load_workbook(tmp_path / "all.xlsx")
    assert book.sheetnames == ["Ranking", "Comparison"]
    assert (NAME, "s") in [(cell.value, cell.data_type) for cell in book.active["A"]]


def test_the_library_is_filtered_by_maker_and_mass(user):
    page = user.page("library")
    page.maker.show_choice("Hamm")
    for field, text in zip(page.ranges["operating_mass"], ("10 t", "14000"), strict=True):
        field.setText(text)
    assert [entry.sheet.name for entry in page.shown] == ["Hamm HC 119i", "Hamm HC 139i D"]
    assert "not checked against the maker's" in page.details.toPlainText()
