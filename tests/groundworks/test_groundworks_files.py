"""Groundworks in the design file, and their tables as people save them."""

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.files.design_reader import parse_design
from roller_designer.files.design_writer import design_text
from roller_designer.files.readings.groundworks_logs import example_method, read_paired_logs, read_series
from roller_designer.groundworks.series import Record
from roller_designer.groundworks.tables import METHOD_TABLES

BY_HAND = """
[groundworks.sand_pile]
target_n = 14  # agreed with the client

[[groundworks.sand_pile.log]]
depth = "10 ft"  # first spoon
n = 5
fines = "10 %"
"""


def read(name, key, text):
    return getattr(read_series(METHOD_TABLES[name](), key, text).table, key)


@pytest.fixture
def full(thesis_design):
    for name in METHOD_TABLES:
        thesis_design = thesis_design.with_method(name, example_method(name))
    record = Record(5e-5, tuple(np.random.default_rng(0).normal(0, 1e-4, 200).tolist()))
    readings = [{"name": 'P "1" \\ 振動', "contact_time": "16 ms", "water_content": "11.3 %"}]
    return thesis_design.changed("falling_ball", record=record, readings=readings)


@pytest.mark.parametrize("units", UnitSystem)
def test_every_method_survives_saving(full, thesis_text, units):
    for original in ("", thesis_text):
        text = design_text(full, units, original)
        assert parse_design(text) == full
        assert design_text(full, units, text) == text


def test_a_design_without_them_does_not_mention_them(full, thesis_design, thesis_text):
    assert "groundworks" not in design_text(thesis_design)
    text = design_text(thesis_design, original=design_text(full, original=thesis_text))
    assert text.strip() == design_text(thesis_design, original=thesis_text).strip()


def test_edits_keep_comments(thesis_text):
    original = thesis_text + BY_HAND
    design = parse_design(original).changed("sand_pile", grid="triangular").changed("tamping", depth="9 m")
    text = design_text(design, original=original)
    assert parse_design(text) == design and "# first spoon" in text
    design = design.changed("sand_pile", log=example_method("sand_pile").log)
    text = design_text(design, original=text)
    assert parse_design(text) == design and "# agreed" in text


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("target_n", "targt_n", 'sand_pile: targt_n: .*did you mean "target_n"'),
        ("sand_pile", "sandpile", 'did you mean "sand_pile"'),
        ('"10 ft"', "10", "log: row 1: depth: .*no unit"),
        ("n = 5", "", "log: row 1: n: is missing"),
        (BY_HAND, "[groundworks.sand_pile]\nlog = 3", "list of rows"),
        (BY_HAND, "[groundworks.falling_ball]\nrecord = { interval = '1 ms', unit = 'g', values = [nan] }", "values"),
    ],
)
def test_bad_files_name_the_place(thesis_text, old, new, words):
    with pytest.raises(rd.InputError, match=words):
        parse_design(thesis_text + BY_HAND.replace(old, new))


@pytest.mark.parametrize(
    "text",
    [
        "Depth (m),N,Fines (%)\n1.5,4,12.5\n3,7,8",
        "Boring B-1\n\nFC;SPT N-value;DEPTH [cm];Remark\n12,5;4;150;wet\n\n8;7;300;",
        "深度(m)\tN値\t細粒分含有率(%)\n1.5\t4\t12.5\n3\t7\t8",
        "depth_m,n,fines\n1.5,4,12.5 %\n3,7,8 %",
    ],
)
def test_logs_as_people_keep_them(text):
    log = read("sand_pile", "log", text)
    assert [value for row in log for value in (row.depth, row.n, row.fines)] == pytest.approx(
        [1.5, 4, 0.125, 3, 7, 0.08]
    )


@pytest.mark.parametrize(
    ("rows", "words"),
    [
        ("Depth (m),N,Fines\n1,4,0.12", "fractions or per cent"),
        ("Depth,N,Fines (%)\n1,4,12", "Depth: has no unit"),
        ("Depth (m),N,Fines (%)\n#REF!,4,12", "row 2: Depth: .*#REF!"),
        ("Depth (m),N\n1,4", 'no column headed "Fines'),
        ("Depth (m),N,Fines (%)\n2,-4,12", "row 2: N: cannot be negative"),
        ("Depth (m),N,Fines (%)\n2,4,12\n1,4,12\n2,5,12", "out of order"),
        ("Depth (m),N,Fines (%)\n" + "1,4,12\n" * 5000, "more than 500 rows"),
    ],
    ids=lambda value: value[:25],
)
def test_bad_logs(rows, words):
    with pytest.raises(rd.InputError, match=words):
        read("sand_pile", "log", rows)


def test_layers_and_drops():
    layers = read("pile_displacement", "layers", "Bottom (m),Soil,N,E (tf/m2)\n2,Silty sand,12,\n9,CLAY,4,500")
    assert [(layer.soil, layer.modulus) for layer in layers] == [("sand", None), ("clay", pytest.approx(4.903325e6))]
    drops = read("falling_ball", "readings", "Point,Contact time (ms),Modulus (MPa)\nA,16.5,\nB,,20\n#3,10,41")
    assert [(d.name, d.contact_time, d.modulus) for d in drops] == [
        ("A", 0.0165, None),
        ("B", None, 2e7),
        ("#3", 0.01, None),
    ]
    text = "Point,Contact time (ms),Water (%)\nA,16.5,10\nB,,11"
    table, notes = read_series(METHOD_TABLES["falling_ball"](), "readings", text)
    assert len(table.readings) == 1 and "row 3: needs a contact time" in notes[0]


def test_two_logs_are_paired_by_boring_and_depth(tmp_path):
    before, after = tmp_path / "before.csv", tmp_path / "after.csv"
    before.write_text("Boring,Depth (m),N\nB-1,3,5\nB-1,4,6\nB-2,3,7\nB-2,9,7")
    after.write_text("Boring,Depth (m),N\nb2,3.1,17\nb1,4,16\nb1,3,15")
    table, notes = read_paired_logs(METHOD_TABLES["sand_pile_check"](), before, after)
    assert [(row.n_before, row.n_after) for row in table.readings] == [(5, 15), (6, 16), (7, 17)]
    assert "1 of them" in notes[0]
