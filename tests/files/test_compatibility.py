"""Files saved by a release must open whole in every later one. Never edit those in format-1."""

import json
import tomllib
from pathlib import Path

import pytest

import roller_designer as rd
from roller_designer.files.design_writer import design_text

FOLDER = Path(__file__).parent / "format-1"
MOTION = json.loads((FOLDER / "4d877c9" / "motion.json").read_text("utf-8"))  # as that release computed it


def holds(new, old):
    """A migration may write out old defaults, and mark them as assumed. It may change and lose nothing."""
    if isinstance(old, dict):
        return all(key in new and holds(new[key], value) for key, value in old.items())
    if isinstance(old, list):
        return len(new) >= len(old) and all(map(holds, new, old))
    return new == old


@pytest.mark.parametrize("name", ["roller", "tyre_roller", "plate", "rammer", "frog_rammer", "groundworks"])
def test_a_format_1_file_opens_whole(name):
    path = FOLDER / f"{name}.roller"
    design = rd.load(path)
    assert holds(tomllib.loads(design_text(design)), tomllib.loads(path.read_text("utf-8")) | {"format": 2})
    assert rd.analyze(design)["machines"][0]["amplitude_m"] > 0


def test_values_keep_their_meaning():
    design = rd.load(FOLDER / "roller.roller")
    roller = design.machines[0]
    assert (roller.vibrating_mass, roller.frequency, roller.force) == pytest.approx((740, 50, 21574.63))
    assert (design.job.lift, design.job.target, design.soil.water_content) == pytest.approx((0.3, 0.9, 0.16))


@pytest.mark.parametrize("name", MOTION)
def test_a_file_of_the_second_release_keeps_its_motion_and_survives_a_save(name, tmp_path):
    design = rd.load(FOLDER / "4d877c9" / f"{name}.roller")
    rd.save(design, tmp_path / "again.roller")
    again = rd.load(tmp_path / "again.roller")
    result = rd.analyze(again)["machines"][0]
    assert again == design
    assert {key: result[key] for key in MOTION[name]} == pytest.approx(MOTION[name], rel=1e-6)


def test_parts_optimum_pin_measurements_and_calibration_open_whole():
    path = FOLDER / "4d877c9" / "everything.roller"
    design, old = rd.load(path), tomllib.loads(path.read_text("utf-8"))
    new = tomllib.loads(design_text(design, original=design.file_text))
    assert {"optimum", "pinned", "measurements", "report"} < old.keys() and old["machine"][0]["parts"]
    assert [name for name in old if name not in ("format", "soil") and not holds(new[name], old[name])] == []
    assert design.soil.is_calibrated and design.soil.passes_readings == old["soil"]["passes_readings"]
