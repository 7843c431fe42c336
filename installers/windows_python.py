"""Put a Windows Python and Microsoft's C runtime into the Wine chroot. Both come from conda-forge, by micromamba."""

import json
import shutil
import subprocess
import sys
import zipfile
from pathlib import Path

import wine
from folders import KEPT
from wine import LIBRARIES, PYTHON_FOLDER, PYTHON_VERSION

_PACKAGES = [f"python={PYTHON_VERSION}", "ucrt=10.0.26100"]
_FETCHED = KEPT / "conda"
# What Python's own modules load. conda keeps them apart, where only an activated environment would find them.
_LINKED = {
    "bzip2": "libbz2.dll",
    "libexpat": "libexpat.dll",
    "libffi": "ffi-*.dll",
    "liblzma": "liblzma.dll",
    "libzlib": "zlib.dll",
    "openssl": "lib*-x64.dll",
    "vc14_runtime": "vcruntime140*.dll",
}


def set_up(official: Path | None) -> None:
    """Lay Python out afresh, leaving the libraries that were installed into it."""
    _fetch()
    # Wine's C runtime lacks the complex functions that numpy 2 calls. Windows has this one, so it is not shipped.
    shutil.copy(_FETCHED / "env" / "ucrtbase.dll", wine.CHROOT / "opt")
    for old in [*PYTHON_FOLDER.glob("*"), *PYTHON_FOLDER.glob("Lib/*")]:
        if old not in (LIBRARIES, LIBRARIES.parent):
            shutil.rmtree(old) if old.is_dir() else old.unlink()
    LIBRARIES.mkdir(parents=True, exist_ok=True)
    if official:
        _unpack_embeddable(official)
    else:
        _copy_from_conda(_FETCHED / "env")


def _fetch() -> None:
    stamp = _FETCHED / "packages.txt"
    if stamp.exists() and stamp.read_text().split() == _PACKAGES:
        return
    if not shutil.which("micromamba"):
        sys.exit("The Windows build needs micromamba on the path, to fetch Python from conda-forge.")
    shutil.rmtree(_FETCHED, ignore_errors=True)
    where = ["--root-prefix", str(_FETCHED), "--prefix", str(_FETCHED / "env")]
    source = ["--platform=win-64", "--override-channels", "--channel=conda-forge"]
    subprocess.run(["micromamba", "create", "--yes", "--quiet", *where, *source, *_PACKAGES], check=True)
    stamp.write_text(" ".join(_PACKAGES))


def _copy_from_conda(environment: Path) -> None:
    for folder in ("DLLs", "Lib"):
        left_out = shutil.ignore_patterns("site-packages", "*.pdb")
        shutil.copytree(environment / folder, PYTHON_FOLDER / folder, ignore=left_out, dirs_exist_ok=True)
    for pattern in ("python.exe", "python*.dll", *(f"Library/bin/{name}" for name in _LINKED.values())):
        for path in environment.glob(pattern):
            shutil.copy(path, PYTHON_FOLDER)
    # In one file, as python.org has them, which is where notices.py looks.
    licences = "\n\n".join(_licence(environment, package) for package in ("python", *_LINKED))
    (PYTHON_FOLDER / "LICENSE.txt").write_text(licences, "utf-8")


def _licence(environment: Path, package: str) -> str:
    record = json.loads(next(environment.glob(f"conda-meta/{package}-[0-9]*.json")).read_text("utf-8"))
    files = sorted(Path(record["extracted_package_dir"], "info", "licenses").iterdir())
    texts = [path.read_text("utf-8", "replace") for path in files if path.suffix.lower() not in (".rtf", ".docx")]
    return "\n\n".join([f"{package} {record['version']}", *texts])


def _unpack_embeddable(official: Path) -> None:
    with zipfile.ZipFile(official) as archive:
        for name in archive.namelist():
            if not name.endswith("/"):
                (PYTHON_FOLDER / Path(name).name).write_bytes(archive.read(name))
    stem = "python" + PYTHON_VERSION.replace(".", "")
    if not (PYTHON_FOLDER / f"{stem}.zip").exists():
        sys.exit(f"{official} is not the embeddable zip of Python {PYTHON_VERSION}")
    # Laid out as an ordinary Python, since PyInstaller cannot read the standard library from a zip.
    shutil.unpack_archive(PYTHON_FOLDER / f"{stem}.zip", LIBRARIES.parent)
    for name in (f"{stem}.zip", f"{stem}._pth"):
        (PYTHON_FOLDER / name).unlink()
    signed = """for file in /opt/python/*.exe /opt/python/*.pyd /opt/python/python*.dll /opt/python/lib*.dll; do
        said=$(osslsigncode verify -ignore-cdp -ignore-crl -in "$file" 2>&1) &&
        echo "$said" | grep -q 'Subject:.*O=Python Software Foundation' || { echo "Not signed: $file"; exit 1; }
    done"""
    wine.run("sh", "-c", signed)
