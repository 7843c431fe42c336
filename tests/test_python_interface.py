"""Each command's JSON is what the function of its name returns."""

import json
import shutil
from pathlib import Path

import pytest

import roller_designer as rd
from roller_designer.cli.commands import _COMMANDS
from roller_designer.groundworks.tables import METHOD_TABLES

from .released import public_interface

CALLS = {
    "analyze example.toml": lambda design: rd.analyze(design),
    "sweep example.toml --points 4": lambda design: rd.sweep(design, points=4),
    "plan example.toml": lambda design: rd.plan(design),
    "compare example.toml rammer.roller --baseline 2": lambda design: rd.compare(
        design, rd.load("rammer.roller"), baseline=2
    ),
    "library --maker Hamm": lambda design: rd.library(maker="Hamm"),
    "size example.toml": lambda design: rd.size(design),
    "requirements example.toml": lambda design: rd.requirements(design),
    "tolerances example.toml --trials 20": lambda design: rd.tolerances(design, trials=20),
    "map example.toml --points 3 --result dry_density": lambda design: rd.map(design, points=3, result="dry_density"),
    "optimize example.toml --free frequency --grounds none --max-mass 6t": lambda design: rd.optimize(
        design, free="frequency", grounds="none", max_mass=6000
    ),
    "fit passes strip.csv --design example.toml": lambda design: rd.fit("passes", "strip.csv", design=design),
    "measured response example.toml response.csv": lambda design: rd.measured_response(design, "response.csv"),
    "measured record record.csv --header-row 1": lambda _: rd.measured_record("record.csv", header_row=1),
    "import sheets.csv --out a.roller": lambda _: rd.import_datasheets("sheets.csv", "b.roller"),
    "groundworks tamping --depth 7m": lambda _: rd.groundwork("tamping", depth=7),
    "report example.toml --out a.pdf --review none": lambda design: rd.report(design, "b.pdf", review="none"),
    "self-check": lambda _: rd.self_check(),
}


@pytest.fixture
def design(tmp_path, monkeypatch):
    public_interface.lay_out_inputs(tmp_path, Path(__file__).parent / "files" / "format-1")
    monkeypatch.chdir(tmp_path)
    return rd.load("example.toml")


@pytest.mark.parametrize("command", CALLS)
def test_a_function_returns_its_commands_json(cli, design, command, qapp):
    code, out, _ = cli(*command.split(), "--json")
    assert code == 0 and json.loads(out) == json.loads(json.dumps(CALLS[command](design)))


def test_no_command_lacks_a_function():
    without_json = {"new", "example", "validate"}
    assert {command.split()[0] for command in CALLS} | without_json == set(_COMMANDS)
    assert rd.new("single_drum", mass="12 t").machines[0].operating_mass == 12000


def test_a_message_names_the_keyword_in_python_and_the_flag_in_a_command(cli, design):
    with pytest.raises(rd.InputError, match=r"\): max_mass: must be"):
        rd.optimize(design, max_mass="-3 kg")
    assert ": --max-mass: must be" in cli("optimize", "example.toml", "--max-mass", "-3kg")[2]
    with pytest.raises(rd.InputError, match='did you mean "sheet"'):
        rd.fit("proctor", "proctor.csv", shet="A")


def test_every_groundworks_input_is_a_flag():
    flags = public_interface.flags()
    for name, model in METHOD_TABLES.items():
        wanted = {f"--{key}".replace("_", "-") for key in model.inputs()}
        assert wanted <= flags[f"groundworks {name.replace('_', '-')}"].keys()


@pytest.mark.parametrize("spelling", ["same", "link", "other_suffix"])
@pytest.mark.parametrize(
    ("command", "read"),
    [
        ("fit proctor {} --design example.toml", "proctor.csv"),
        ("fit passes {} --design example.toml", "strip.csv"),
        ("measured response example.toml {}", "response.csv"),
        ("import {}", "sheets.csv"),
        ("compare {}", "example.toml"),
        ("report {}", "example.toml"),
    ],
)
def test_no_command_writes_over_what_it_reads(cli, design, command, read, spelling):
    out = read = Path(shutil.copy(read, "data.txt") if spelling == "other_suffix" else read)
    if spelling == "link":
        out = Path({"compare": "out.csv", "report": "out.pdf"}.get(command.split()[0], "out.roller"))
        out.hardlink_to(read)
    before = read.read_bytes()
    code, _, error = cli(*command.format(read).split(), "--out", out)
    assert code == 2 and "would be overwritten" in error and read.read_bytes() == before
