"""Build installers into dist/, and print their checksums."""

import argparse
import hashlib
import os
import platform
import shutil
import subprocess
import sys
import tarfile
import tomllib
import venv
from pathlib import Path

import windows_python
import wine
from folders import BUILD, DIST, HERE, KEPT, PORTABLE, ROOT, SETUP, VERSION

FOLDER = BUILD / "bundle" / "roller-designer"
PYTHON = KEPT / "venv" / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
PIP = [PYTHON, "-m", "pip", "--quiet"]
PYINSTALLER = "pyinstaller>=6.10,<7"
VERSIONS = HERE / "versions.txt"
WINDOWS_VERSIONS = HERE / "windows-versions.txt"


def run(*command: object) -> None:
    # From build/, and without PYTHONPATH, so that the installed package is bundled and not the checkout.
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}
    subprocess.run([str(word) for word in command], check=True, cwd=BUILD, env=environment)


def freeze() -> None:
    extra = {"win32": ["--constraint", WINDOWS_VERSIONS], "darwin": ["pillow"]}  # pillow converts the icon
    run(*PIP, "install", ROOT, PYINSTALLER, "--constraint", VERSIONS, *extra.get(sys.platform, []))
    run(PYTHON, HERE / "freeze.py", BUILD)


def build_under_wine(official_python: Path | None) -> None:
    wine.set_up_chroot()
    windows_python.set_up(official_python)
    install = [*PIP, "install", "--upgrade", "--target", wine.LIBRARIES]
    needed = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]["dependencies"]
    # pip judges a dependency's conditions by this machine, so what only Windows needs is named here.
    needed += [PYINSTALLER, "colorama", "pefile", "pywin32-ctypes"]
    stamp, state = wine.LIBRARIES / "installed.txt", f"{needed}\n{VERSIONS.read_text()}{WINDOWS_VERSIONS.read_text()}"
    if not stamp.exists() or stamp.read_text() != state:
        shutil.rmtree(wine.LIBRARIES)
        target = ["--platform=win_amd64", f"--python-version={wine.PYTHON_VERSION}", "--only-binary=:all:"]
        run(*install, *target, "--constraint", VERSIONS, "--constraint", WINDOWS_VERSIONS, *needed)
        stamp.write_text(state)
    for old in wine.LIBRARIES.glob("roller_designer*"):
        shutil.rmtree(old)
    run(*install, "--no-deps", ROOT)
    work = BUILD / "windows"
    wine.python(wine.inside(HERE / "freeze.py"), wine.inside(work))
    # A 64-bit installer, since the chroot's Wine runs no other. NSIS for Windows makes only 32-bit ones.
    paths = (wine.inside(path) for path in (work, SETUP, HERE / "roller-designer.nsi"))
    wine.run("makensis", "-XTarget amd64-unicode", *nsis_arguments(*paths))
    package_portable(work)


def nsis_arguments(work: object, output: object, script: object) -> list[object]:
    return ["-V2", "-WX", f"-DVERSION={VERSION}", f"-DWORK={work}", f"-DOUTPUT={output}", script]


def package_portable(work: Path) -> None:
    shutil.make_archive(str(PORTABLE.with_suffix("")), "zip", work / "bundle", "roller-designer")


def package_linux() -> None:
    for name in ("roller-designer.desktop", "roller-designer.xml"):
        shutil.copy(HERE / name, FOLDER)
    shutil.copy(ROOT / "resources" / "icons" / "roller-designer.svg", FOLDER)
    with tarfile.open(
        DIST / f"roller-designer-{VERSION}-linux-{platform.machine()}.tar.gz", "w:gz", compresslevel=6
    ) as tar:
        tar.add(FOLDER, FOLDER.name, filter=lambda member: member.replace(uid=0, gid=0, uname="", gname="", deep=False))
    if shutil.which("dpkg-deb"):
        package_debian()


def package_debian() -> None:
    tree = BUILD / "deb"
    shutil.rmtree(tree, ignore_errors=True)
    shutil.copytree(FOLDER, tree / "opt" / "roller-designer", symlinks=True)
    for name, folder in (
        ("roller-designer.desktop", "applications"),
        ("roller-designer.xml", "mime/packages"),
        ("roller-designer.svg", "icons/hicolor/scalable/apps"),
        ("THIRD-PARTY-NOTICES.txt", "doc/roller-designer"),
    ):
        (tree / "usr" / "share" / folder).mkdir(parents=True)
        shutil.copy(FOLDER / name, tree / "usr" / "share" / folder)
    copyright_file = (HERE / "debian-copyright").read_text() + (ROOT / "LICENSE").read_text()
    (tree / "usr" / "share" / "doc" / "roller-designer" / "copyright").write_text(copyright_file)
    (tree / "usr" / "bin").mkdir()
    (tree / "usr" / "bin" / "roller-designer").symlink_to("/opt/roller-designer/roller-designer")
    architecture = subprocess.check_output(["dpkg", "--print-architecture"], text=True).strip()
    size = sum(path.lstat().st_size for path in tree.rglob("*")) // 1024
    control = (HERE / "debian-control").read_text()
    (tree / "DEBIAN").mkdir()
    (tree / "DEBIAN" / "control").write_text(
        control.format(version=VERSION, architecture=architecture, size=size, libc=platform.libc_ver()[1])
    )
    run("dpkg-deb", "--root-owner-group", "-Zgzip", "-z6", "--build", tree, DIST)


def package_windows() -> None:
    makensis = shutil.which("makensis") or r"C:\Program Files (x86)\NSIS\makensis.exe"
    run(makensis, *nsis_arguments(BUILD, SETUP, HERE / "roller-designer.nsi"))
    package_portable(BUILD)


def package_macos() -> None:
    # The notices go beside the bundle: adding a file inside would break its signature.
    image = BUILD / "image"
    shutil.rmtree(image, ignore_errors=True)
    shutil.copytree(FOLDER.parent / "Roller Designer.app", image / "Roller Designer.app", symlinks=True)
    for name in ("LICENSE.txt", "THIRD-PARTY-NOTICES.txt"):
        shutil.copy(FOLDER / name, image)
    output = DIST / f"roller-designer-{VERSION}-macos-{platform.machine()}.dmg"
    run("hdiutil", "create", "-ov", "-volname", "Roller Designer", "-srcfolder", image, output)


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--windows", action="store_true", help="on Linux, build for Windows under Wine")
    parser.add_argument("--python", type=Path, metavar="ZIP", help="with --windows, python.org's embeddable Python")
    chosen = parser.parse_args()
    for folder in (BUILD, DIST):
        folder.mkdir(exist_ok=True)
    if not PYTHON.exists():
        venv.create(KEPT / "venv", with_pip=True, symlinks=sys.platform != "win32")
    if chosen.windows and sys.platform != "win32":
        build_under_wine(chosen.python)
    else:
        freeze()
        {"win32": package_windows, "darwin": package_macos}.get(sys.platform, package_linux)()
    for built in sorted(DIST.glob(f"roller-designer?{VERSION}*")):
        print(hashlib.sha256(built.read_bytes()).hexdigest(), built.name)
