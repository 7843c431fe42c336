"""Open the real window and see whether it draws. Some Qt builds and graphics drivers draw empty plots."""

import os
import tempfile
import time

import numpy as np
from PySide6.QtGui import QImage

from .app import application, collect_garbage_on_this_thread
from .design.response_page import ResponsePage
from .main_window import MainWindow

_PATIENCE = 300  # seconds; the solver may have to be compiled first


def plots_drawn() -> int:
    """How many of the three main plots show a curve across their width."""
    app = application()
    collect_garbage_on_this_thread(app)
    with tempfile.TemporaryDirectory() as folder:
        os.environ["ROLLER_DESIGNER_HOME"] = folder  # leaves the user's settings alone
        window = MainWindow()
        window.show()
        tab, deadline = window.show_page("response"), time.monotonic() + _PATIENCE
        assert isinstance(tab, ResponsePage)
        app.processEvents()
        while (tab.runner.busy or window.summary.runner.busy) and time.monotonic() < deadline:
            time.sleep(0.02)
            app.processEvents()
        app.processEvents()
        colour, drawn = window.document.theme.colour(0), 0
        for plot in tab.figure.plots:
            area = tab.figure.mapFromScene(plot.vb.sceneBoundingRect()).boundingRect()
            image = tab.figure.grab(area).toImage().convertToFormat(QImage.Format.Format_RGBA8888)
            pixels = np.array(image.constBits()).reshape(image.height(), image.width(), 4)[..., :3].astype(int)
            matches = np.abs(pixels - (colour.red(), colour.green(), colour.blue())).max(axis=-1) < 40
            drawn += bool(tab.is_current and matches.any(axis=0).mean() > 0.8)
        window.dispose()
    return drawn
