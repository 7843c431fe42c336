"""Sheets that say more than one figure in a cell, a header or a row."""

from pathlib import Path

import pytest

import roller_designer as rd
from roller_designer.datasheets.library import built_in
from roller_designer.datasheets.reader import load_table, read_datasheets
from roller_designer.studies.comparing.compare import MEASURES, compare_cases

SHEETS = Path(__file__).parent / "sheets"
HEADER = "Name;Type;Operating mass (kg);Width (mm);Frequency (Hz);Amplitude (mm);Force (kN)\n"


def read(source):
    return read_datasheets(load_table(source))


def is_estimate(machine, key):
    (row,) = compare_cases([("", rd.Design((machine,)).case())])
    return row.is_estimate(next(each for each in MEASURES if each.key == key)), row.values[key]


@pytest.mark.parametrize(
    ("name", "figures"),
    [
        ("drum_diameter_first", {"width": 0.45, "diameter": 0.6}),
        ("force_both_drums", {"force": 30e3}),
        ("inch_then_mm", {"width": 2.134, "operating_mass": 11000, "frequency": 30, "force": 240e3}),
        ("inch_fractions", {"width": 19.75 * 0.0254, "overall_length": 22.5 * 0.0254}),
        ("size_words", {"width": 0.7, "diameter": 0.52}),
    ],
)
def test_sizes_and_forces(name, figures):
    (derived,) = read(SHEETS / f"{name}.csv").good
    assert {key: derived.machine.value(key) for key in figures} == pytest.approx(figures, rel=1e-3)


def test_a_gap_names_the_columns_that_were_not_understood_and_a_header_its_unknown_words():
    imported = read("Name;Mass (kg);Girth (mm);Frequency (Hz);Force (with ballast) (kN)\nA;7000;1680;30;120")
    assert 'gives no width. Not understood: "Girth (mm)"' in str(imported.entries[0].problem)
    assert any('"with ballast" is not understood' in notice for notice in imported.notices)


@pytest.mark.parametrize("names", [("X 90 front drum", "X 90 rear drum"), ("X 90 (front)", "X 90 (rear)")])
def test_two_rows_are_one_tandem(names):
    rows = f"{names[0]};tandem;9520;1680;42/50;0.62/0.34;75/60\nB;roller;7000;1680;30;1.6;\n"
    rows += f"{names[1]};oscillating;9520;1680;42;1.25;128"
    tandem, other = (each.machine for each in read(HEADER + rows).good)
    front, rear = tandem.single_drums()
    assert (tandem.name, other.name, front.oscillates, rear.oscillates) == ("X 90", "B", False, True)
    assert (front.value("force"), rear.value("force")) == pytest.approx((75e3, 128e3), rel=2e-3)


def test_a_published_figure_is_no_estimate():
    (alone,) = read(f"{HEADER}VO;oscillating;9520;1680;39;1.25;128").good
    assert is_estimate(alone.machine, "centrifugal_force_n") == (False, pytest.approx(128e3, rel=2e-3))
    liugong = next(entry.machine for entry in built_in() if entry.sheet.name == "LiuGong 6620E")
    assert is_estimate(liugong, "mass_on_ground_kg") == (False, 13200)
    assert is_estimate(liugong, "vibrating_mass_kg")[0]
    assert is_estimate(liugong.changed(frame_mass=6000), "mass_on_ground_kg")[0]


@pytest.mark.parametrize(("low", "contradicts"), [("0.3", False), ("0.2", True)])
def test_the_rounding_of_a_small_amplitude_is_no_contradiction(low, contradicts):
    """140 kN at 50 Hz and 0.75 mm is 1891 kg, with which 94 kN at 61 Hz gives 0.338 mm."""
    (derived,) = read(f"{HEADER}A;tandem;11500;1900;50/61;0.75/{low};140/94").good
    assert any("contradict" in flag for flag in derived.flags) == contradicts


@pytest.mark.parametrize("kind", ["Combination roller", "Kombiwalze", "コンバインドローラ"])
def test_a_combination_roller_is_its_drum_with_half_the_load(kind):
    (derived,) = read(f"{HEADER}A;{kind};4500;1380;60;0.5;68").good
    assert (derived.machine.type, derived.machine.total_mass) == ("roller", 2250) and "tyres" in derived.remarks[0]


def test_new_roller_is_a_single_drum():
    assert rd.new("roller") == rd.new("single_drum")


def test_two_units_in_full_width_brackets(tmp_path):
    table = (Path(__file__).parent / "sheets" / "inch_then_mm.csv").read_text("utf-8")
    (tmp_path / "wide.csv").write_text(table.replace("(", "（").replace(")", "）"), "utf-8")
    rd.import_datasheets(tmp_path / "wide.csv", tmp_path / "wide.roller")
    (machine,) = rd.load(tmp_path / "wide.roller").machines
    assert (machine.width, machine.operating_mass) == pytest.approx((2.134, 11000), rel=1e-3)
