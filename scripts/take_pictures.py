"""Take the pictures in docs/pictures, by following the manual's three ways in, in the real window. It needs Pillow."""

import os
import re
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

from PIL import Image
from PySide6.QtCore import Qt
from PySide6.QtTest import QTest
from PySide6.QtWidgets import QApplication

from roller_designer.datasheets.first_design import Brief, first_design
from roller_designer.gui.app import application, collect_garbage_on_this_thread
from roller_designer.gui.main_window import MainWindow
from roller_designer.gui.tasks import Runner
from roller_designer.gui.theme import LIGHT_THEME

DOCS = Path(__file__).resolve().parent.parent / "docs"
SIZE = (1366, 728)
COLOURS = 96  # a palette makes the files a third as large
QUIET_SECONDS = 1.0  # with no work running, after which everything has been painted


def wait(window: MainWindow) -> None:
    busy_at = time.monotonic()
    while time.monotonic() - busy_at < QUIET_SECONDS:
        QApplication.processEvents()
        time.sleep(0.01)
        if any(runner.busy for runner in window.findChildren(Runner)):
            busy_at = time.monotonic()


def show(window: MainWindow, page: str) -> Any:
    view = window.show_page(page)
    wait(window)
    return view


def take(window: MainWindow, page: str) -> None:
    show(window, page)
    path = DOCS / "pictures" / f"{page}.png"
    window.grab().save(str(path))
    with Image.open(path) as image:
        small = image.convert("RGB").quantize(COLOURS, Image.Quantize.MAXCOVERAGE, kmeans=2, dither=Image.Dither.NONE)
    small.save(path, optimize=True)
    print(f"{path.name}: {path.stat().st_size // 1000} kB")


def first_design_in(window: MainWindow) -> None:
    document = window.document
    document.open(first_design(Brief(kind="single_drum", operating_mass=12_000)))
    document.edit("machine", name="RD 120")
    take(window, "response")
    document.edit("machine", other_settings=["0.8 mm at 35 Hz"])
    document.edit("parts", body_drives=True)
    document.edit("parts", shell_thickness="30 mm")
    take(window, "parts")
    rows = re.findall(r"^\| (\w.*) \| (.*) \|$", (DOCS / "first-design.md").read_text("utf-8"), re.MULTILINE)
    QApplication.clipboard().setText("\n".join(map("\t".join, rows)))
    readings = show(window, "measurements").response
    for button in (readings.paste_button, readings.use):
        button.click()
        wait(window)
    document.edit("requirements", high_jump_modulus="70 MPa")
    take(window, "requirements")
    take(window, "map")
    document.pin()
    document.edit("optimiser", free=["eccentric_moment", "frequency"])
    optimiser = show(window, "optimise")
    for button in (optimiser.start_button, optimiser.view.apply_button):
        button.click()
        wait(window)
    take(window, "optimise")
    document.edit("report", author="A. Designer")
    take(window, "report")


def job_and_rivals_in(window: MainWindow) -> None:
    document, design = window.document, first_design(Brief(kind="single_drum", operating_mass=12_000))
    job = design.changed("soil", preset="gravel", reference="modified").changed("ground", modulus="45 MPa")
    document.open(job.changed("job", lift="30 cm", lifts=2, building_distance="12 m"))
    strip = show(window, "plan").strip
    QApplication.clipboard().setText("1\t2000\n2\t2075\n4\t2130\n6\t2160\n8\t2175")
    QTest.keyClick(strip.grid, Qt.Key.Key_V, Qt.KeyboardModifier.ControlModifier)
    strip.calibrate.click()
    take(window, "plan")
    document.open(design)
    show(window, "ranking").rivals.click()
    take(window, "ranking")


if __name__ == "__main__":
    os.environ["ROLLER_DESIGNER_HOME"] = tempfile.mkdtemp()  # so that the user's own settings play no part
    collect_garbage_on_this_thread(application())
    main_window = MainWindow()
    main_window.set_theme(LIGHT_THEME, remember=False)
    main_window.resize(*SIZE)
    main_window.show()
    job_and_rivals_in(main_window)
    first_design_in(main_window)
    if sys.argv[1:]:  # a path at which to keep the finished design
        main_window.files.save_to(Path(sys.argv[1]))
    sys.stdout.flush()
    os._exit(0)  # the window is still alive, and pyqtgraph's items crash in Python's shutdown
