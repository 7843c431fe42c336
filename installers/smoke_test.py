"""Run an installed or bundled program as a user would: python3 installers/smoke_test.py PROGRAM

It runs outside the checkout, with no Python on the path and a new home folder with an awkward name.
"""

import json
import math
import os
import subprocess
import sys
import tempfile
import wave
from array import array
from functools import partial
from pathlib import Path

AWKWARD = "Jürgen Müller 谷本"


def new_user(home: Path) -> dict[str, str]:
    """The environment of someone who has never run the program, and has no Python."""
    environment = {key: value for key, value in os.environ.items() if not key.startswith(("PYTHON", "XDG_", "ROLLER_"))}
    environment |= {"HOME": str(home), "PATH": str(home)}
    if sys.platform == "win32":  # which finds its folders without HOME
        environment |= {"ROLLER_DESIGNER_CACHE": str(home / "cache"), "ROLLER_DESIGNER_HOME": str(home / "data")}
    if sys.platform == "linux" and "DISPLAY" not in environment:
        environment["QT_QPA_PLATFORM"] = "offscreen"
    return environment


def smoke_test(program: Path) -> None:
    with tempfile.TemporaryDirectory(prefix=f"{AWKWARD} ") as folder:
        home = Path(folder)
        _design_a_roller(program, home)
        _save_what_is_taken_away(program, home)
        _reach_the_other_libraries(program, home)
        assert not list(home.rglob("*.nbc")), "the solver that was shipped went unused"
    print("The smoke test passed.")


def _run(program: Path, home: Path, *arguments: str) -> str:
    print("roller-designer", *arguments, flush=True)
    return subprocess.check_output([program, *arguments], cwd=home, env=new_user(home), timeout=600).decode()


def _design_a_roller(program: Path, home: Path) -> None:
    run = partial(_run, program, home)
    assert run("--version").startswith("roller-designer ")
    assert "groundworks" in run("--help")
    assert "proctor" in run("fit", "--help")
    mistyped = subprocess.run([program, "fit", "passes", "--jsno"], env=new_user(home), capture_output=True)
    assert mistyped.returncode == 2 and b"--jsno" in mistyped.stderr
    run("example", "cat-cs533e", "--out", "a.roller")
    assert json.loads(run("analyze", "a.roller", "--json"))["machines"][0]["regime"] == "partial_uplift"
    assert json.loads(run("self-check", "--window", "--json"))["passed"]
    run("sweep", "a.roller", "--to", "0.05kHz", "--points", "5")  # a unit that only pint knows

    name, text = "振動ローラ ≈ 2 m³", (home / "a.roller").read_text("utf-8")
    (home / "b.roller").write_text(text.replace('\nname = "', f'\nname = "{name} ', 1), "utf-8")
    assert name in run("analyze", "b.roller"), "piped output lost characters"
    run("compare", "a.roller", "b.roller", "--out", "both.xlsx")
    assert (home / "both.xlsx").read_bytes().startswith(b"PK")
    run("report", "b.roller", "--out", "b.pdf")
    assert (home / "b.pdf").read_bytes().startswith(b"%PDF")


def _save_what_is_taken_away(program: Path, home: Path) -> None:
    """The drawing, the rolling sheet and the ranking, which need the catalogues and the library."""
    run = partial(_run, program, home)
    run("new", "single_drum", "--mass", "12t", "--out", "new.roller")
    run("size", "new.roller", "--dxf", "drum.dxf")
    run("plan", "new.roller", "--sheet", "sheet.pdf")
    run("library", "--maker", "Hamm", "--kind", "single_drum", "--out", "rivals.roller")
    run("compare", "new.roller", "rivals.roller", "--chart", "ranking.svg")
    for name, sign in (("drum.dxf", b"HEAD_PLATE"), ("sheet.pdf", b"%PDF"), ("ranking.svg", b"Hamm")):
        assert sign in (home / name).read_bytes()


def _reach_the_other_libraries(program: Path, home: Path) -> None:
    """The solver for mechanisms, finite elements, a code page and a recording, which trimming could each break."""
    run = partial(_run, program, home)
    for name in ("ammann-apr-30-50", "oscillating-roller", "delmag-f-5"):
        run("example", name, "--out", f"{name}.roller")
        assert json.loads(run("analyze", f"{name}.roller", "--json"))["machines"][0]["regime"]
    assert json.loads(run("groundworks", "pile-displacement", "--example", "--json"))

    rows = [f"{water},{1900 - 5 * (water - 12) ** 2},砂質土" for water in range(8, 17, 2)]
    (home / "proctor.csv").write_text("\n".join(["Water content (%),Dry density (kg/m3),備考", *rows]), "cp932")
    fitted = json.loads(run("fit", "proctor", "proctor.csv", "--json"))
    assert math.isclose(fitted["max_dry_density_kg_m3"], 1900, rel_tol=0.01)

    with wave.open(str(home / "drum.wav"), "wb") as record:
        record.setparams((1, 2, 1000, 0, "NONE", ""))
        record.writeframes(array("h", (round(9000 * math.sin(math.tau * 30 * ms / 1000)) for ms in range(4000))))
    assert math.isclose(json.loads(run("measured", "record", "drum.wav", "--json"))["frequency_hz"], 30, rel_tol=0.01)


if __name__ == "__main__":
    smoke_test(Path(sys.argv[1]).absolute())
