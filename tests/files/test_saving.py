import os
import re
import stat
from dataclasses import replace

import pytest
from hypothesis import given
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.files import saving
from roller_designer.files.design_reader import parse_design
from roller_designer.files.design_writer import design_text

TABLE = """
# above {tag}
{header}  # beside {tag}
name = "{name}"
type = "roller"
# within {tag}
vibrating_mass = "{mass} kg"
Width = "90 cm"
diameter = "75 cm"
frequency = "3000 cpm"
force = "2200 kgf"  # force {tag}
notes = '''
[[machine]]
# no comment'''
# under {tag}
"""
REST = '\n[Ground]\nModel = "half_space"\n\n# for the job\n[job]\npasses = 8\n\n# end\n'
PLACES = ("above", "beside", "within", "force", "under")


def file_text(names, header="[[machine]]", masses=(700, 800, 900, 1000)):
    tables = [TABLE.format(tag=at, header=header, name=name, mass=masses[at]) for at, name in enumerate(names)]
    return "# top\nformat = 2\n" + "".join(tables) + REST


def tags_by_machine(text):
    """Independently of the writer: the test's tables are set apart by blank lines."""
    tables = [table for table in text.split("\n\n") if re.search(r"^type = ", table, re.MULTILINE)]
    return [sorted(re.findall(rf"# ({'|'.join(PLACES)}) (\d)", table)) for table in tables]


def expected(tags):
    return [[] if tag is None else sorted((place, str(tag)) for place in PLACES) for tag in tags]


@pytest.mark.parametrize("header", ["[machine]", "[[Machine]]", "[[ MACHINE ]]", '[["machine"]]'])
def test_comments_survive_any_spelling_of_the_header(header):
    text = file_text("A", header)
    design = parse_design(text).changed("machine", width="1 m")
    design = replace(design, machines=(*design.machines, rd.example("mrj-6").machines[0]))
    saved = design_text(design, original=text)
    assert parse_design(saved) == design and tags_by_machine(saved) == expected([0, None])
    assert saved.startswith("# top\n") and saved.endswith(REST)


def test_an_unchanged_design_is_written_letter_for_letter():
    text = file_text("ABC")
    assert design_text(parse_design(text), original=text) == text


STEPS = st.tuples(st.sampled_from(["edit", "drive", "rename", "remove", "duplicate", "move"]), st.integers(0, 9))


@given(st.lists(st.lists(STEPS, min_size=1, max_size=4), min_size=1, max_size=3))
def test_by_likeness_alone_comments_stay_with_their_machine(saves):
    text = file_text("ABC")
    pairs = list(zip(parse_design(text).machines, range(3), strict=True))
    for round_, steps in enumerate(saves):
        for number, (step, at) in enumerate(steps):
            at %= len(pairs)
            machine, tag = pairs[at]
            if step == "edit":
                pairs[at] = machine.changed(frequency=20 + number + 5 * round_), tag
            elif step == "drive":
                pairs[at] = machine.changed(nominal_amplitude="1 mm"), tag
            elif step == "rename" and len(steps) == 1:  # with more, a renamed machine and a copy can be the same
                pairs[at] = machine.changed(name=f"{machine.name} mk {round_}"), tag
            elif step == "remove" and len(pairs) > 1 and not any(other is None for _, other in pairs):
                del pairs[at]
            elif step == "duplicate":
                pairs.append((machine.changed(name=f"{machine.name} copy {round_}{number}"), None))
            elif step == "move":
                pairs.insert(0, pairs.pop(at))
        design = replace(parse_design(text), machines=tuple(machine for machine, _ in pairs))
        text = design_text(design, original=text)
        assert parse_design(text) == design
        assert tags_by_machine(text) == expected(tag for _, tag in pairs)


def test_tables_written_inline_keep_their_comments_somewhere():
    text = 'format = 2\njob = { passes = 8 }  # as agreed\nmachine = [{ type = "plate", vibrating_mass = "90 kg", '
    text += 'width = "1 m", length = "1 m", force = 0 }]  # hired\n'
    design = parse_design(text).changed("job", passes=9)
    saved = design_text(design, original=text)
    assert parse_design(saved) == design and saved.count("# as agreed") == saved.count("# hired") == 1


@pytest.fixture
def held(monkeypatch):
    """As Windows refuses a rename while another program has the file open."""

    def hold(times):
        refusals, rename = [PermissionError(13, "Access is denied")] * times, os.replace

        def replace_or_refuse(source, target):
            if refusals:
                raise refusals.pop()
            rename(source, target)

        monkeypatch.setattr(os, "replace", replace_or_refuse)
        monkeypatch.setattr(saving.time, "sleep", lambda _: None)

    return hold


def test_a_file_that_is_held_for_a_moment_is_saved(tmp_path, held):
    held(3)
    saving.write_whole(tmp_path / "a", b"new")
    assert (tmp_path / "a").read_bytes() == b"new"


def test_a_file_that_stays_held_is_left_whole(tmp_path, held):
    (path := tmp_path / "a").write_bytes(b"old")
    held(100)
    with pytest.raises(rd.InputError, match="another program holds it open"):
        saving.write_whole(path, b"new")
    assert path.read_bytes() == b"old" and list(tmp_path.iterdir()) == [path]


@pytest.mark.skipif(os.name == "nt", reason="Windows cannot sync a folder")
def test_the_file_is_synced_before_the_rename_and_its_folder_after(tmp_path, monkeypatch):
    seen = []
    monkeypatch.setattr(
        os, "fsync", lambda handle: seen.append((stat.S_ISDIR(os.fstat(handle).st_mode), (tmp_path / "a").exists()))
    )
    saving.write_whole(tmp_path / "a", b"new")
    assert seen == [(False, False), (True, True)]
