"""What a release offered is still offered. Never edit the records: public_interface.py made them at the release."""

import json
from pathlib import Path

import pytest

import roller_designer as rd

from . import public_interface as present

DESIGNS = Path(__file__).parent.parent / "files" / "format-1"
RELEASES = {path.stem: json.loads(path.read_text("utf-8")) for path in sorted(Path(__file__).parent.glob("*.json"))}
each_release = pytest.mark.parametrize("released", RELEASES.values(), ids=RELEASES)


def lost(old, new, path="json"):
    """Where a shape no longer holds what the old one did. Null and an empty list may stand for anything."""
    if old is None or new is None or new == old:
        return []
    if isinstance(old, dict) and isinstance(new, dict):
        gone = [f"{path}.{key}" for key in old if key not in new]
        return gone + [each for key in old if key in new for each in lost(old[key], new[key], f"{path}.{key}")]
    if isinstance(old, list) and isinstance(new, list):
        return lost(old[0], new[0], f"{path}[]") if old and new else []
    return [path]


def test_a_lost_key_or_a_changed_kind_is_noticed():
    old = {"machines": [{"name": "text", "alpha": "number"}]}
    assert lost(old, {"machines": [{"name": "text", "alpha": None, "new": "text"}]}) == []
    assert lost(old, {"machines": [{"name": "number"}]}) == ["json.machines[].alpha", "json.machines[].name"]


@pytest.mark.parametrize(
    ("release", "name"), [(key, name) for key, each in RELEASES.items() for name in each["python"]]
)
def test_python_names_take_the_same_arguments(release, name):
    old, new = RELEASES[release]["python"][name], present.python_names()[name]
    by_position = [each["name"] for each in old if each["kind"].startswith("POSITIONAL")]
    assert [each["name"] for each in new[: len(by_position)]] == by_position
    assert {(each["name"], each["kind"]) for each in old} <= {(each["name"], each["kind"]) for each in new}
    assert {each["name"] for each in new if each["required"]} <= {each["name"] for each in old if each["required"]}


@each_release
def test_commands_and_flags(released):
    assert lost(released["flags"], present.flags()) == []


@each_release
def test_keys_of_the_design_file(released):
    now = present.file_keys(DESIGNS)
    assert [
        (table, key) for table, keys in released["file_keys"].items() for key in keys if key not in now[table]
    ] == []


def test_examples_keep_their_names():
    released = {"ammann-apr-30-50", "cat-cs533e", "delmag-f-5", "fv-11", "mrj-6", "vra-1.6", "wacker-ds720"}
    assert released <= set(rd.examples())


@pytest.mark.parametrize("command", present.COMMANDS)
def test_json_keys(command, tmp_path):
    present.lay_out_inputs(tmp_path, DESIGNS)
    shapes = [each["json"][command] for each in RELEASES.values() if command in each["json"]]
    now = present.json_shape(command, tmp_path)
    assert shapes and [key for shape in shapes for key in lost(shape, now)] == []
