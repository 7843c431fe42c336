import errno
import os
from contextlib import suppress
from types import SimpleNamespace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.files.design_reader import MAX_BYTES, example_path, parse_design
from roller_designer.files.design_writer import design_text


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ('"740 kg"', '"0 kg"', ["VRA-1.6", "vibrating_mass", "greater than zero"]),
        ('"740 kg"', '"-740 kg"', ["vibrating_mass", "greater than zero"]),
        ('"792 kg"', '"-1 kg"', ["frame_mass", "negative"]),
        ('"740 kg"', '"740 Hz"', ["vibrating_mass", "not a unit of mass"]),
        ('"740 kg"', "740", ["vibrating_mass", "no unit"]),
        ('"740 kg"', "740 kg", ["line 6", "quotes"]),
        ("vibrating_mass", "vibratng_mass", ["vibratng_mass", 'did you mean "vibrating_mass"']),
        ("[ground]", "[gruond]", ['did you mean "ground"']),
        ('"roller"', '"rollr"', ["type", 'did you mean "roller"']),
        ('"roller"', '"plate"', ["diameter", "not to a plate"]),
        ("format = 1", "format = 3", ["format", "newer"]),
        ("format = 1", "", ["format", "missing"]),
        ('force = "2200 kgf"', "", ["force", "missing"]),
        ('force = "2200 kgf"', 'force = "2 kN"\neccentric_moment = "1 kg*m"', ["eccentric_moment", "force"]),
        ("damping_ratio = 0", "damping_ratio = nan", ["[ground]", "damping_ratio"]),
        ("passes = 8", "passes = 2.5", ["[job]", "passes", "whole"]),
        ("passes = 8", "passes = true", ["passes"]),
        ('"1.84 g/cm^3"', '"2.1 g/cm^3"', ["[soil]", "max_dry_density", "zero-air-voids"]),
        ("passes = 8", "passes = " + "[" * 5000, ["nested"]),
        ("passes = 8", "a" + ".a" * 50_000 + " = 1", ["nested"]),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_files_name_the_field_and_the_cause(thesis_file, thesis_text, old, new, words):
    thesis_file.write_text(thesis_text.replace(old, new))
    with pytest.raises(rd.InputError) as caught:
        rd.load(thesis_file)
    assert [word for word in ["vra.toml", *words] if word not in str(caught.value)] == []


def test_a_cut_off_file_says_so(thesis_text):
    with pytest.raises(rd.InputError, match=r"line 13.*cut off"):
        parse_design(thesis_text[: thesis_text.index('kgf"')])


def test_a_file_past_the_size_limit_is_refused(thesis_file):
    thesis_file.write_bytes(b"#" * (MAX_BYTES + 1))
    with pytest.raises(rd.InputError, match="limit of 4 MB"):
        rd.load(thesis_file)


@pytest.mark.parametrize(
    ("encoding", "name"),
    [
        ("utf-8-sig", "振動 é"),
        ("utf-16", "振動 é"),
        ("utf-16-be", "振動 é"),
        ("utf-16-le", "x"),
        ("cp932", "振動ローラ"),
        ("cp932", "A型"),
        ("cp1252", "Rüttelwalze Größe 3"),
        ("cp1252", "Compacteur léger à bille"),
        ("cp1252", "Bühler"),
    ],
)
def test_other_encodings_and_line_ends(thesis_file, thesis_text, thesis_design, encoding, name):
    thesis_file.write_bytes(thesis_text.replace("Daihatsu VRA-1.6", name).replace("\n", "\r\n").encode(encoding))
    assert rd.load(thesis_file) == thesis_design.changed("machine", name=name)


@pytest.mark.parametrize(
    ("encoding", "name"), [("cp1251", "Каток ДУ-85"), ("gbk", "振动压路机"), ("cp949", "진동 롤러")]
)
def test_an_unknown_code_page_is_refused_and_not_garbled(thesis_file, thesis_text, encoding, name):
    thesis_file.write_bytes(thesis_text.replace("Daihatsu VRA-1.6", name).encode(encoding))
    with pytest.raises(rd.InputError, match="save it as UTF-8"):
        rd.load(thesis_file)


def test_windows_reads_its_own_code_page_and_garbles_no_other(thesis_file, thesis_text, monkeypatch):
    thesis_file.write_bytes(thesis_text.replace("Daihatsu VRA-1.6", "Каток ДУ-85").encode("cp1251"))
    monkeypatch.setattr("roller_designer.files.text.sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr("locale.getencoding", lambda: "cp1251")
    assert rd.load(thesis_file).machines[0].name == "Каток ДУ-85"
    monkeypatch.setattr("locale.getencoding", lambda: "cp1252")
    with pytest.raises(rd.InputError, match="save it as UTF-8"):
        rd.load(thesis_file)


def test_letter_case_and_decimal_commas(thesis_text, thesis_design):
    text = thesis_text.upper().replace("1.84", "1,84").replace("DAIHATSU", "Daihatsu")
    assert parse_design(text) == thesis_design
    assert parse_design(design_text(thesis_design, original=text)) == thesis_design


@pytest.mark.parametrize("units", UnitSystem)
@pytest.mark.parametrize("name", rd.examples())
def test_examples_survive_saving(name, units):
    design, original = rd.example(name), example_path(name).read_text()
    assert parse_design(design_text(design, units)) == design
    assert design_text(design, units, original) == original


def test_adding_and_removing_machines_keeps_comments(thesis_text, thesis_design):
    plate = rd.example("mrj-6").machines[0].changed(name='a "b" \\ 振動\n=1+1')
    both = rd.Design((plate, *thesis_design.machines), job=thesis_design.job)
    text = design_text(both, original=thesis_text)
    assert parse_design(text) == both and "# drum and exciter" in text
    assert parse_design(design_text(thesis_design, original=text)) == thesis_design


def test_a_failed_save_leaves_the_old_file_whole(thesis_file, thesis_text, monkeypatch):
    def full_disk(_):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(os, "fsync", full_disk)
    with pytest.raises(rd.InputError, match="No space left"):
        rd.save(rd.example("mrj-6"), thesis_file)
    assert thesis_file.read_text() == thesis_text
    assert list(thesis_file.parent.iterdir()) == [thesis_file]


@given(
    st.sampled_from(rd.examples()), st.integers(0, 700), st.integers(0, 30), st.text("[]{}=.,\"'\n#0a -", max_size=6)
)
def test_a_damaged_file_opens_or_gets_a_message(name, at, length, junk):
    text = example_path(name).read_text()
    text = text[:at] + junk + text[at + length :]
    with suppress(rd.InputError):
        design = parse_design(text)
        assert parse_design(design_text(design, original=text)) == design


def test_no_break_spaces_from_a_web_page_are_spaces(thesis_text, tmp_path):
    (tmp_path / "pasted.roller").write_text(thesis_text.replace(" = ", "\xa0=\xa0"), "utf-8")
    assert rd.load(tmp_path / "pasted.roller") == parse_design(thesis_text)
