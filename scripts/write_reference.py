"""Write docs/reference.md from the declared inputs, results and flags."""

from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any

from typer.main import get_command

from roller_designer.cli.commands import command_line
from roller_designer.core.inputs import Choice, Inputs, Quantity
from roller_designer.design.map_settings import MapSettings
from roller_designer.design.measurements import Measurements
from roller_designer.design.optimiser_settings import OptimiserSettings
from roller_designer.design.presentation import ReportDetails, View
from roller_designer.design.sizing import Sizing
from roller_designer.design.sweep_settings import SweepSettings
from roller_designer.machines.catalogue import MACHINE_TYPES
from roller_designer.machines.machine import Machine
from roller_designer.machines.parts.inputs import Parts
from roller_designer.machines.requirements import Requirements
from roller_designer.site.ground_models import GROUND_MODELS
from roller_designer.site.job import Job
from roller_designer.site.soil import Soil
from roller_designer.studies.response.results import MACHINE_RESULTS, POINT_RESULTS, Result
from roller_designer.verification.markdown import markdown_table


def input_rows(model: type[Inputs]) -> Iterator[tuple[str, ...]]:
    for key, spec in model.inputs().items():
        field, allowed = model.model_fields[key], ""
        default = "required" if field.is_required() else "" if field.default_factory else str(field.default or "")
        if isinstance(spec, Quantity):
            allowed = " to ".join(spec.kind.text(limit) for limit in spec.limits)
            if not field.is_required():
                default = spec.blank if field.default is None else spec.kind.text(field.default)
        elif isinstance(spec, Choice):
            allowed = ", ".join(f"`{name}`" for name, _ in spec.options)
        yield f"`{key}`", spec.help, allowed, default


def inputs_section(title: str, model: type[Inputs], without: Sequence[tuple[str, ...]] = ()) -> str:
    rows = (row for row in input_rows(model) if row not in without)
    return f"## {title}\n\n{markdown_table(('Key', 'Meaning', 'Allowed', 'Default'), rows)}"


def results_section(title: str, results: Sequence[Result]) -> str:
    rows = ((f"`{result.key}`", result.label, result.help) for result in results)
    return f"## {title}\n\n{markdown_table(('Key', 'Name', 'Meaning'), rows)}"


def command_sections(command: Any, name: str = "") -> Iterator[str]:
    for word, each in getattr(command, "commands", {}).items():
        title = f"{name} {word}".strip()
        flags = [(f"`{flag.opts[0]}`", flag.help or "") for flag in each.params if flag.opts[0].startswith("--")]
        if rows := [row for row in flags if row[0] not in ("`--json`", "`--units`")]:
            table = markdown_table(("Flag", "Meaning"), rows)
            yield f"### `{title}`\n\n{' '.join(each.help.split())}\n\n{table}"
        if word != "groundworks":  # its flags are its inputs
            yield from command_sections(each, title)


def reference() -> str:
    shared = list(input_rows(Machine))
    tables = {
        "A machine's parts": Parts,
        "A machine's requirements": Requirements,
        "Soil": Soil,
        "Job": Job,
        "Sweep": SweepSettings,
        "Sizing": Sizing,
    }
    tables |= {"Map": MapSettings, "Optimiser": OptimiserSettings}
    tables |= {"View": View, "Report": ReportDetails, "Measurements": Measurements}
    parts = [
        "# Reference",
        "Written by `scripts/write_reference.py`. A default is an assumption. A result that does not apply to a\n"
        "machine is null. [Groundworks](groundworks.md) has its own keys.",
        inputs_section("Every machine", Machine),
        *(inputs_section(f'Machine of type "{name}"', model, shared) for name, model in MACHINE_TYPES.items()),
        *(inputs_section(f'Ground of model "{name}"', model) for name, model in GROUND_MODELS.items()),
        *(inputs_section(title, model) for title, model in tables.items()),
        results_section("Results for a machine", MACHINE_RESULTS),
        results_section("Results at a frequency", POINT_RESULTS),
        "## Commands\n\nAll that print results take `--json`, and most take `--units si`, `us` or `gravitational`.",
        *command_sections(get_command(command_line())),
    ]
    return "\n\n".join(parts) + "\n"


if __name__ == "__main__":
    (Path(__file__).resolve().parent.parent / "docs" / "reference.md").write_text(reference(), "utf-8")
