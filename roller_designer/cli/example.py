"""The `example` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..files.design_reader import example_path, example_paths, read_design_text
from ..files.saving import write_whole


def example(
    name: Annotated[str | None, typer.Argument(help="Leave out to list the examples.")] = None,
    out: Annotated[Path | None, typer.Option(help="Write to this file instead of printing.")] = None,
) -> None:
    """List the example designs, or print one to start from."""
    text = read_design_text(example_path(name)) if name else "".join(f"{stem}\n" for stem in example_paths())
    if out:
        write_whole(out, text.encode("utf-8"))
    else:
        print(text, end="")
