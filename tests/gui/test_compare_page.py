from PySide6.QtCore import Qt
from scipy.optimize import brentq

import roller_designer as rd


def test_the_highlighted_row_is_always_the_selected_machine(user):
    names = ("cat-cs533e", "vra-1.6", "ammann-apr-30-50")
    user.document.open(rd.Design(tuple(rd.example(name).machines[0] for name in names)))
    user.document.pin()
    table = user.page("compare").table
    for index in (2, 1):
        user.document.select(index)
        user.wait()
        assert table.chosen_records == [index]
    pinned = table.visualItemRect(table.item(3, 0)).center()
    user.qtbot.mouseClick(table.viewport(), Qt.MouseButton.LeftButton, pos=pinned)
    user.wait()
    assert table.chosen_records == [user.document.selected] == [1]
    user.page("response")
    user.document.select(0)
    assert user.page("compare").table.chosen_records == [0]


def test_a_near_miss_nowhere_reads_as_the_target(user, cli, tmp_path):
    design = rd.example("cat-cs533e").changed("job", bottom_target=0)
    lift = brentq(
        lambda m: rd.analyze(design.changed("job", lift=m))["machines"][0]["relative_compaction"] - 0.9498, 0.2, 1.4
    )
    user.document.open(design.changed("job", lift=lift))
    user.wait()
    for table in (user.window.summary.figures, user.page("compare").table):
        cells = [table.item(r, c).text() for r in range(table.rowCount()) for c in range(table.columnCount())]
        assert any(cell.startswith("94.9") for cell in cells)
    rd.save(user.document.design, tmp_path / "near.roller")
    printed = " ".join(cli("analyze", tmp_path / "near.roller")[1].split())
    assert "Relative compaction 94.9 %" in printed and "0.1 points short of the 95 % target" in printed
