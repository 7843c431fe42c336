"""Wine 10 and NSIS in a Debian 13 chroot. It needs root and debootstrap.

Each command gets its own mounts, processes and empty network, so nothing of it outlives the command.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path

from folders import KEPT, ROOT

CHROOT = KEPT / "wine"
PYTHON_FOLDER = CHROOT / "opt" / "python"
LIBRARIES = PYTHON_FOLDER / "Lib" / "site-packages"
PYTHON_VERSION = "3.11"

_PACKAGES = (
    "wine wine64 xvfb xauth nsis osslsigncode ca-certificates fonts-dejavu-core fonts-liberation fonts-ipafont-gothic"
)
_ENVIRONMENT = {
    "PATH": "/usr/sbin:/usr/bin",
    "HOME": "/tmp",
    "LANG": "C.UTF-8",
    "WINEDEBUG": "-all",
    "WINEDLLOVERRIDES": "ucrtbase=n,b;mscoree,mshtml,winedbg.exe,winemenubuilder.exe=",  # the rest wait on dialogs
}
_ENTER = """set -e
mkdir -p "$1/src" && mount --bind "$2" "$1/src"
mount --rbind /dev "$1/dev" && mount -t proc proc "$1/proc" && mount -t tmpfs tmpfs "$1/tmp"
root=$1 && shift 2 && exec chroot "$root" env --chdir=/tmp "$@"
"""
# Through a pipe, since Wine cannot hand every kind of file to a program.
_START_PYTHON = """set -eo pipefail
{
    wineboot --init 2>/dev/null && wineserver --wait
    cp --remove-destination /opt/ucrtbase.dll ~/.wine/drive_c/windows/system32
    wine /opt/python/python.exe -X utf8 -u "$@"
} 2>&1 <<<"" | cat
"""


def inside(path: Path) -> str:
    """A path in the checkout, as the chroot sees it."""
    return f"/src/{path.relative_to(ROOT).as_posix()}"


def run(*command: object, network: bool = False, **environment: str) -> None:
    private = ["unshare", "--mount", "--pid", "--kill-child", *([] if network else ["--net"])]
    words = [*private, "sh", "-c", _ENTER, "sh", CHROOT, ROOT, *command]
    if code := subprocess.run([str(word) for word in words], env=_ENVIRONMENT | environment).returncode:
        sys.exit(f"{command[0]} ended with {code} in the Wine chroot")


def python(*arguments: object, user: str = "builder") -> None:
    """Run the Windows Python for a new user, on a screen of 1366 × 768."""
    # timeout also keeps xvfb-run from being process 1, which Xvfb never tells that it is ready.
    screen = ("timeout", "1h", "xvfb-run", "--server-args=-screen 0 1366x768x24")
    run(*screen, "bash", "-c", _START_PYTHON, "bash", *arguments, USER=user)


def set_up_chroot() -> None:
    if os.geteuid() != 0:
        sys.exit("The Wine chroot needs root: run this with sudo.")
    stamp = CHROOT / "packages.txt"
    if stamp.exists() and stamp.read_text() == _PACKAGES:
        return
    if not (CHROOT / "usr/bin/apt-get").exists() or (CHROOT / "debootstrap").exists():
        if not shutil.which("debootstrap"):
            subprocess.run("apt-get update -qq && apt-get install -y -qq debootstrap", shell=True, check=True)
        CHROOT.mkdir(parents=True, exist_ok=True)
        subprocess.run(["unshare", "--mount", "debootstrap", "--variant=minbase", "trixie", CHROOT], check=True)
    install = f"apt-get update -qq && apt-get install -y -qq --no-install-recommends {_PACKAGES}"
    run("sh", "-c", install, network=True, DEBIAN_FRONTEND="noninteractive")
    stamp.write_text(_PACKAGES)
