"""The `groundworks` command."""

from functools import partial
from pathlib import Path
from typing import Annotated, Any

import typer

from ..api import groundworks as api
from ..core.inputs import Choice, Inputs, Quantity
from ..core.units import UnitSystem
from ..groundworks.methods import METHODS
from ..groundworks.series import Rows, Samples
from ..groundworks.summary import Summary, input_rows
from ..groundworks.tables import METHOD_TABLES
from .flags import AsJson, Units, unit_system
from .output import print_findings, print_json, print_table, printable
from .table_flags import TableCommand

app = typer.Typer(help="Heavy tamping, sand piles and the falling-ball test.", rich_markup_mode=None)

_File = Annotated[
    Path | None, typer.Argument(metavar="FILE", help="A design file to start from. Flags override its values.")
]
_Example = Annotated[bool, typer.Option("--example", help="Start from the example that comes with it.")]


def _flag(method: str, key: str, *other_names: str) -> Any:
    """The flag of an input, with the help and the default that the input declares."""
    model = METHOD_TABLES[method]
    spec, default = model.inputs()[key], model.model_fields[key].default
    metavar, text = "TEXT", spec.help
    if isinstance(spec, Quantity):
        metavar = spec.kind.name.split()[-1].upper()
        text += f" Default: {spec.blank if default is None else spec.kind.text(default, digits=4)}."
    elif isinstance(spec, Choice):
        metavar, text = "|".join(name for name, _ in spec.options), f"{text} Default: {default}."
    elif isinstance(spec, Rows | Samples):
        columns = ", ".join(spec.row.inputs()) if isinstance(spec, Rows) else "time, acceleration"
        metavar, text = "TABLE", f"{text} CSV, xlsx or AGS, with units in its headers: {columns}."
    return typer.Option(*other_names, "--" + key.replace("_", "-"), metavar=metavar, help=text)


_tamping = partial(_flag, "tamping")


@app.command()
def tamping(
    context: typer.Context,
    file: _File = None,
    depth: Annotated[str | None, _tamping("depth")] = None,
    blows: Annotated[str | None, _tamping("blows")] = None,
    gain: Annotated[str | None, _tamping("gain")] = None,
    mass: Annotated[str | None, _tamping("mass")] = None,
    height: Annotated[str | None, _tamping("height")] = None,
    series: Annotated[str | None, _tamping("series")] = None,
    area: Annotated[str | None, _tamping("area")] = None,
    rounding: Annotated[str | None, _tamping("rounding")] = None,
    fines: Annotated[str | None, _tamping("fines")] = None,
    relative_density: Annotated[str | None, _tamping("relative_density")] = None,
    building_distance: Annotated[str | None, _tamping("building_distance")] = None,
    building: Annotated[str | None, _tamping("building")] = None,
    energy_per_volume: Annotated[str | None, _tamping("energy_per_volume")] = None,
    depth_factor: Annotated[str | None, _tamping("depth_factor")] = None,
    example: _Example = False,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Heavy tamping: from --depth to blows and spacing, or from --blows to the depth."""
    _run("tamping", **context.params)


_sand_pile = partial(_flag, "sand_pile")


@app.command(cls=TableCommand)
def sand_pile(
    context: typer.Context,
    file: _File = None,
    water_table: Annotated[str | None, _sand_pile("water_table")] = None,
    density: Annotated[str | None, _sand_pile("density")] = None,
    surcharge: Annotated[str | None, _sand_pile("surcharge")] = None,
    target_n: Annotated[str | None, _sand_pile("target_n", "--target")] = None,
    zone_top: Annotated[str | None, _sand_pile("zone_top")] = None,
    zone_bottom: Annotated[str | None, _sand_pile("zone_bottom")] = None,
    grid: Annotated[str | None, _sand_pile("grid")] = None,
    spacing: Annotated[str | None, _sand_pile("spacing")] = None,
    sand_per_length: Annotated[str | None, _sand_pile("sand_per_length")] = None,
    bulking: Annotated[str | None, _sand_pile("bulking")] = None,
    area: Annotated[str | None, _sand_pile("area")] = None,
    source: Annotated[str | None, _sand_pile("source")] = None,
    log: Annotated[Path | None, _sand_pile("log")] = None,
    chart: Annotated[Path | None, _sand_pile("chart")] = None,
    example: _Example = False,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Sand compaction piles: from a boring --log and --target-n to spacing and sand."""
    _run("sand_pile", **context.params, **context.obj)


_sand_pile_check = partial(_flag, "sand_pile_check")


@app.command(cls=TableCommand)
def sand_pile_check(
    context: typer.Context,
    file: _File = None,
    group_by: Annotated[str | None, _sand_pile_check("group_by")] = None,
    max_fines: Annotated[str | None, _sand_pile_check("max_fines")] = None,
    significance: Annotated[str | None, _sand_pile_check("significance")] = None,
    source: Annotated[str | None, _sand_pile_check("source")] = None,
    readings: Annotated[Path | None, _sand_pile_check("readings")] = None,
    before: Annotated[Path | None, typer.Option(metavar="TABLE", help="Depth and N before the work.")] = None,
    after: Annotated[Path | None, typer.Option(metavar="TABLE", help="Depth and N after the work.")] = None,
    example: _Example = False,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """What sand piles achieved, from --readings, or from logs --before and --after."""
    _run("sand_pile_check", **context.params, **context.obj)


_pile_displacement = partial(_flag, "pile_displacement")


@app.command(cls=TableCommand)
def pile_displacement(
    context: typer.Context,
    file: _File = None,
    water_table: Annotated[str | None, _pile_displacement("water_table")] = None,
    density: Annotated[str | None, _pile_displacement("density")] = None,
    surcharge: Annotated[str | None, _pile_displacement("surcharge")] = None,
    analysis: Annotated[str | None, _pile_displacement("analysis")] = None,
    distance: Annotated[str | None, _pile_displacement("distance")] = None,
    strain_depth: Annotated[str | None, _pile_displacement("strain_depth")] = None,
    pile_length: Annotated[str | None, _pile_displacement("pile_length")] = None,
    side_pressure: Annotated[str | None, _pile_displacement("side_pressure")] = None,
    casing_radius: Annotated[str | None, _pile_displacement("casing_radius")] = None,
    pile_radius: Annotated[str | None, _pile_displacement("pile_radius")] = None,
    compression_index: Annotated[str | None, _pile_displacement("compression_index")] = None,
    swelling_index: Annotated[str | None, _pile_displacement("swelling_index")] = None,
    void_ratio: Annotated[str | None, _pile_displacement("void_ratio")] = None,
    width: Annotated[str | None, _pile_displacement("width")] = None,
    base: Annotated[str | None, _pile_displacement("base")] = None,
    mesh: Annotated[str | None, _pile_displacement("mesh")] = None,
    source: Annotated[str | None, _pile_displacement("source")] = None,
    layers: Annotated[Path | None, _pile_displacement("layers")] = None,
    example: _Example = False,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Ground displacement beside static sand piles in --layers, by finite elements."""
    _run("pile_displacement", **context.params, **context.obj)


_falling_ball = partial(_flag, "falling_ball")


@app.command(cls=TableCommand)
def falling_ball(
    context: typer.Context,
    file: _File = None,
    contact_time: Annotated[str | None, _falling_ball("contact_time")] = None,
    modulus: Annotated[str | None, _falling_ball("modulus")] = None,
    poisson_ratio: Annotated[str | None, _falling_ball("poisson_ratio", "--poisson")] = None,
    correction: Annotated[str | None, _falling_ball("correction")] = None,
    dent_diameter: Annotated[str | None, _falling_ball("dent_diameter")] = None,
    lift: Annotated[str | None, _falling_ball("lift")] = None,
    optimum: Annotated[str | None, _falling_ball("optimum")] = None,
    dry_margin: Annotated[str | None, _falling_ball("dry_margin")] = None,
    wet_margin: Annotated[str | None, _falling_ball("wet_margin")] = None,
    mass: Annotated[str | None, _falling_ball("mass")] = None,
    diameter: Annotated[str | None, _falling_ball("diameter")] = None,
    height: Annotated[str | None, _falling_ball("height")] = None,
    ball_modulus: Annotated[str | None, _falling_ball("ball_modulus")] = None,
    ball_poisson_ratio: Annotated[str | None, _falling_ball("ball_poisson_ratio")] = None,
    source: Annotated[str | None, _falling_ball("source")] = None,
    readings: Annotated[Path | None, _falling_ball("readings")] = None,
    specimens: Annotated[Path | None, _falling_ball("specimens")] = None,
    record: Annotated[Path | None, _falling_ball("record")] = None,
    example: _Example = False,
    as_json: AsJson = False,
    units: Units = "si",
) -> None:
    """Modulus from a --contact-time or a --record, and pass or fail for --readings."""
    _run("falling_ball", **context.params, **context.obj)


def _run(name: str, file: Path | None, example: bool, as_json: bool, units: str, **inputs: Any) -> None:
    system = unit_system(units)
    if as_json:
        print_json(api.groundwork(name, file, example=example, **inputs))
    else:
        _print(METHODS[name].title, *api.summarised(name, file, example, inputs), system)


def _print(title: str, inputs: Inputs, summary: Summary, system: UnitSystem) -> None:
    source = getattr(inputs, "source", "")
    print(printable(f"{title}: {source}" if source else title))
    print_table(["", *row] for row in input_rows(inputs, system))
    header, rows = summary.figure_table(system)
    print("\nResults")
    print_table(["", *row] for row in ([header, *rows] if summary.conventional else rows))
    for sheet in summary.sheets:
        if texts := sheet.texts(system):
            print(f"\n{sheet.title}")
            print_table((["", *row] for row in [sheet.header(system), *texts]), right_aligned=True)
    print()
    print_findings(summary.findings)
