"""The `validate` command."""

from pathlib import Path
from typing import Annotated

import typer

from ..api import validate as api


def validate(
    out: Annotated[Path | None, typer.Option(help="Write the page here, with its plots beside it.")] = None,
) -> None:
    """Set the density model beside published trials and tables of practice. Takes about half a minute."""
    page = api.validate(out)["page"]
    if out is None:
        print(page, end="")
