"""Describe the public interface of whichever roller_designer is importable.

In a checkout of a release, `python public_interface.py tests/files/format-1 OUT.json` records it.
"""

import contextlib
import inspect
import io
import json
import math
import sys
import tempfile
from pathlib import Path

import typer.main

import roller_designer as rd
from roller_designer.cli.commands import command_line
from roller_designer.cli.main import run
from roller_designer.design.design import SHARED_TABLES

TABLES = {
    "strip.csv": "Passes,Dry density (kg/m3)\n0,1440\n1,1600\n2,1665\n4,1720\n8,1755\n",
    "proctor.csv": "Water content (%),Dry density (kg/m3)\n8,1780\n10,1860\n12,1910\n14,1850\n16,1780\n",
    "compression.csv": "Stress (kPa),Strain (%)\n25,9\n50,15\n100,22\n200,29\n400,34\n",
    "response.csv": "Frequency (Hz),Amplitude (mm)\n8,0.5\n12,1.6\n16,2.9\n20,2.7\n25,2.3\n31,2.05\n",
    "record.csv": "Time (s),Acceleration (m/s2)\n"
    + "".join(f"{i / 1000},{50 * math.sin(math.tau * 30 * i / 1000):.4f}\n" for i in range(2000)),
    "sheets.csv": "Name,Type,Operating mass (kg),Width (mm),Frequency (Hz),Force (kN)\nA,plate,215,500,90,32\n",
}
COMMANDS = (
    *(f"analyze {name}.roller" for name in ("roller", "tyre_roller", "plate", "rammer", "frog_rammer")),
    "analyze example.toml --solver reference",
    "sweep example.toml --from 5Hz --to 60Hz --points 4 --hold force --direction up",
    "plan example.toml",
    "compare example.toml rammer.roller",
    "size roller.roller",
    "size rammer.roller",
    "map example.toml --points 3",
    "map example.toml --points 3 --result dry_density --x frequency=20Hz:30Hz",
    "map example.toml --points 3 --view bifurcation",
    "map example.toml --view sensitivity",
    "optimize example.toml --free frequency --grounds none",
    "fit passes strip.csv",
    "fit passes strip.csv --design example.toml",
    "fit proctor proctor.csv",
    "fit compression compression.csv",
    "measured response example.toml response.csv",
    "measured record record.csv",
    "import sheets.csv --out imported.roller",
    *(
        f"groundworks {method} --example"
        for method in ("tamping", "sand-pile", "sand-pile-check", "pile-displacement", "falling-ball")
    ),
    "self-check",
    "requirements example.toml",
    "tolerances example.toml --trials 20",
)


def python_names():
    """Each public name, with the parameters of those that can be called."""
    found = {name: getattr(rd, name) for name in rd.__all__}
    for owner in (rd.Design, rd.InputError):
        found |= {f"{owner.__name__}.{name}": each for name, each in vars(owner).items() if not name.startswith("_")}
    return {name: _parameters(each) for name, each in found.items()}


def _parameters(function):
    if not callable(function):
        return []
    return [
        {"name": each.name, "kind": each.kind.name, "required": each.default is each.empty}
        for each in inspect.signature(function).parameters.values()
    ]


def flags(group=None, prefix=""):
    """For each command, its flags and whether each takes a value."""
    found = {}
    for name, command in (group or typer.main.get_command(command_line())).commands.items():
        if hasattr(command, "commands"):
            found |= flags(command, f"{prefix}{name} ")
        else:
            options = [each for each in command.params if each.param_type_name == "option"]
            found[prefix + name] = {flag: not each.is_flag for each in options for flag in each.opts}
    return found


def file_keys(designs):
    """The keys of each table of a design."""
    found = {}
    for path in sorted(designs.glob("*.roller")):
        design = rd.load(path)
        tables = {name: design.table(name) for name in (*SHARED_TABLES, "parts", "requirements") if name != "ground"}
        tables |= {design.machines[0].type: design.machines[0], design.ground.model: design.ground}
        tables |= design.groundworks.held()
        found |= {name: sorted(table.inputs()) for name, table in tables.items()}
    return found


def lay_out_inputs(folder, designs):
    for name, text in TABLES.items():
        (folder / name).write_text(text, "utf-8")
    for path in designs.glob("*.roller"):
        (folder / path.name).write_bytes(path.read_bytes())
    rd.save(rd.example("cat-cs533e"), folder / "example.toml")


def json_shape(command, folder):
    with contextlib.chdir(folder), contextlib.redirect_stdout(io.StringIO()) as out:
        assert run([*command.split(), "--json"]) == 0, command
    return _shape(json.loads(out.getvalue()))


def _shape(value):
    """Keys and kinds of value. A list is reduced to what all its items hold between them."""
    if isinstance(value, dict):
        return {key: _shape(item) for key, item in value.items()}
    if isinstance(value, list):
        shapes = [_shape(item) for item in value if item is not None]
        if shapes and isinstance(shapes[0], dict):
            return [{key: item for shape in shapes for key, item in shape.items()}]
        return shapes[:1]
    return {bool: "boolean", int: "number", float: "number", str: "text", type(None): None}[type(value)]


if __name__ == "__main__":
    designs, out = map(Path, sys.argv[1:])
    with tempfile.TemporaryDirectory() as scratch:
        lay_out_inputs(Path(scratch), designs)
        shapes = {command: json_shape(command, scratch) for command in COMMANDS}
    parts = {"python": python_names(), "flags": flags(), "file_keys": file_keys(designs), "json": shapes}
    lines = [
        f' "{part}": {{\n' + ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in items.items()) + "\n }"
        for part, items in parts.items()
    ]
    out.write_text("{\n" + ",\n".join(lines) + "\n}\n", "utf-8")
