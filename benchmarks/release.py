"""A copy of the last release, to measure beside this version."""

import atexit
import io
import shutil
import subprocess
import sys
import tarfile
import tempfile
import time
from functools import cache
from pathlib import Path

RELEASE = "4d877c9"
ROOT = Path(__file__).resolve().parent.parent


@cache
def released_copy() -> Path:
    folder = Path(tempfile.mkdtemp())
    atexit.register(shutil.rmtree, folder, ignore_errors=True)
    archive = subprocess.run(["git", "archive", RELEASE], cwd=ROOT, capture_output=True, check=True).stdout
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall(folder, filter="data")
    return folder


def command_time(*arguments: object, folder: Path = ROOT) -> float:
    """Of one command in a process of its own, by this version or by the one in `folder`."""
    start = time.perf_counter()
    command = [sys.executable, "-m", "roller_designer", *map(str, arguments)]
    subprocess.run(command, cwd=folder, check=True, stdout=subprocess.DEVNULL)
    return time.perf_counter() - start
