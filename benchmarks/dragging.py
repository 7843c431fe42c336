"""Dragging a slider in the real window, against a bare pyqtgraph window and against the last release."""

import json
import os
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from pathlib import Path
from typing import Any

from release import RELEASE, ROOT, released_copy

KINDS = {"roller": "single_drum", "plate": "reversible_plate"}
ROUNDS, FRAMES, EDITS = 5, 12, 5


def wait_until(done: Callable[[], bool]) -> None:
    from PySide6.QtCore import QEventLoop
    from PySide6.QtWidgets import QApplication

    while not done():
        QApplication.processEvents(QEventLoop.ProcessEventsFlag.WaitForMoreEvents)


def open_window(kind: str) -> tuple[Any, Any]:
    """The window and its Response page, in this version or the released one."""
    from roller_designer.datasheets.first_design import Brief, first_design
    from roller_designer.dynamics.solver import load_kernel
    from roller_designer.gui.app import application, collect_garbage_on_this_thread
    from roller_designer.gui.main_window import MainWindow

    load_kernel()
    collect_garbage_on_this_thread(application())
    window: Any = MainWindow()
    window.document.open(first_design(Brief(kind=kind)))
    window.resize(1366, 728)
    window.show()
    page = window.show_page("response")
    wait_until(lambda: page.is_current)
    page.painted_result = None
    after_painting(page.figure, lambda: setattr(page, "painted_result", page.result))
    return window, page


def after_painting(figure: Any, note: Callable[[], None]) -> None:
    paint = figure.paintEvent

    def noted(event: object) -> None:
        paint(event)
        note()

    figure.paintEvent = noted


def wait_for_painting(page: Any) -> None:
    wait_until(lambda: page.painted_result is page.result)


def finished_seconds(window: Any, page: Any) -> list[float]:
    """From entering a frame mass to the painting of the finished curves."""
    field, times = window.inputs.field("machine", "frame_mass"), []
    for _ in range(EDITS):
        field.entry.setText(f"{window.document.case.machine.frame_mass * 1.005:.2f}")
        field.entry.setModified(True)
        start = time.perf_counter()
        field.commit_text()
        wait_until(lambda: page.is_current)
        wait_for_painting(page)
        times.append(time.perf_counter() - start)
        settle(window)
    return times


def settle(window: Any) -> None:
    from roller_designer.gui.tasks import Runner

    runners = window.findChildren(Runner)
    wait_until(lambda: not any(runner.busy for runner in runners))


def frame_seconds(window: Any, page: Any) -> list[float]:
    """From one painting to the next, each with the curves of a new value, while the hand never rests."""
    slider, times = window.inputs.field("machine", "frame_mass").slider, []
    slider.setSliderDown(True)
    for _ in range(FRAMES):
        start, shown = time.perf_counter(), page.result
        slider.setSliderPosition(slider.sliderPosition() + 4)
        wait_until(lambda: page.result is not shown)  # noqa: B023
        assert page.result[0].sweep.points[0].case == window.document.case
        wait_for_painting(page)
        times.append(time.perf_counter() - start)
    slider.setSliderDown(False)
    settle(window)
    return times


def bare_seconds(page: Any) -> list[float]:
    """Three plots with grids, as large as the figure, that are given its finished curves anew and repaint."""
    import pyqtgraph as pg

    bare, curves, times = pg.GraphicsLayoutWidget(), [], []
    bare.resize(page.figure.size())
    for row, plot in enumerate(page.figure.plots):
        target = bare.addPlot(row, 0, labels={"left": plot.chart.y.label})
        target.showGrid(x=True, y=True)
        for line in (line for line in plot.lines if line.isVisible()):
            curve = pg.PlotCurveItem(pen=line.opts["pen"], antialias=True, connect="finite")
            curve.setSegmentedLineMode(line.opts["segmentedLineMode"])  # the same help with wide lines
            target.addItem(curve)
            curves.append((curve, *line.getData()))
    paintings: list[None] = []
    after_painting(bare, lambda: paintings.append(None))
    bare.show()
    wait_until(lambda: bool(paintings))
    for frame in range(FRAMES):
        paintings.clear()
        start = time.perf_counter()
        for curve, x, y in curves:
            curve.setData(x, y * (1 + frame / 500), connect="finite")
        wait_until(lambda: bool(paintings))
        times.append(time.perf_counter() - start)
    bare.hide()
    page.figure.spare_window = bare  # pyqtgraph's items crash if collected
    return times


def serve(kind: str) -> None:
    """Runs in a process of its own for each version, and measures whatever is named on its input."""
    window, page = open_window(kind)
    tasks = {
        "finished": lambda: finished_seconds(window, page),
        "frame": lambda: frame_seconds(window, page),
        "bare": lambda: bare_seconds(page),
    }
    for line in sys.stdin:
        print(json.dumps(tasks[line.strip()]()), flush=True)


def start(folder: Path, kind: str) -> "subprocess.Popen[str]":
    settings = {"PYTHONPATH": str(folder), "ROLLER_DESIGNER_HOME": tempfile.mkdtemp()}
    if not os.environ.get("DISPLAY") and sys.platform == "linux":
        settings["QT_QPA_PLATFORM"] = "offscreen"
    command = [sys.executable, __file__, "--serve", kind]
    return subprocess.Popen(
        command, env=os.environ | settings, stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True
    )


def compare(name: str, released: Path) -> None:
    """Each version drags a first design on its default ground. They take turns, so that a busy computer slows both."""
    from common import report  # not at the top: it imports this version's modules, which the release lacks

    with start(ROOT, KINDS[name]) as today, start(released, KINDS[name]) as before:
        turns = {"frame": today, "bare": today, "finished": today, "released": before}
        times: dict[str, list[float]] = {key: [] for key in turns}
        for round_ in range(ROUNDS + 1):
            for key, process in turns.items():
                assert process.stdin and process.stdout
                print("frame" if process is before else key, file=process.stdin, flush=True)
                measured = json.loads(process.stdout.readline())
                times[key] += measured if round_ else []  # the first round warms up
    median = {key: statistics.median(each) for key, each in times.items()}
    print(f"{name}: " + ", ".join(f"{key} {1e3 * value:.0f} ms" for key, value in median.items()))
    report(f"A frame while dragging over a bare window's, {name}", median["frame"] / median["bare"], at_most=2)
    report(f"A frame over that of {RELEASE}, {name}", median["frame"] / median["released"], at_most=1.1)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--serve"]:
        serve(sys.argv[2])
        os._exit(0)  # the windows are still alive, and pyqtgraph's items crash in Python's shutdown
    from common import missed

    folder = released_copy()
    for machine in KINDS:
        compare(machine, folder)
    sys.exit(bool(missed))
