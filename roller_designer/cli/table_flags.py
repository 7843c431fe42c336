"""The flags that say how a table is read. A command of the class TableCommand finds them in `context.obj`."""

from typing import Annotated, Any

import typer
from typer.core import TyperCommand
from typer.main import get_command

from ..api.tables import TABLE_KEYWORDS

_flags = typer.Typer(add_completion=False)


def _flag(metavar: str, text: str, **limits: Any) -> Any:
    return typer.Option(metavar=metavar, help=text, **limits)


@_flags.command()
def _declare(
    sheet: Annotated[str | None, _flag("NAME", "A workbook's sheet, an AGS group, or a UFF function's number.")] = None,
    header_row: Annotated[int | None, _flag("NUMBER", "The row with the headers, or 0 if none.", min=0)] = None,
    direction: Annotated[str | None, _flag("rows|columns", "Whether a reading is a row or a column.")] = None,
    encoding: Annotated[str | None, _flag("NAME", "Of a text file, such as gbk, cp949 or cp1251.")] = None,
    decimal: Annotated[str | None, _flag("point|comma", "The decimal mark in a number like 6.943.")] = None,
    column: Annotated[
        list[str] | None,
        _flag("HEADER=KEY[:UNIT]", "Read a column, named by its header or letter, as KEY. May be repeated."),
    ] = None,
    value: Annotated[
        list[str] | None, _flag("KEY=VALUE", "A value, with its unit, for every row that has none. May be repeated.")
    ] = None,
    location: Annotated[str | None, _flag("NAME", "Only the rows of this boring or pit.")] = None,
    sample: Annotated[str | None, _flag("NAME", "Only the rows of this sample or test.")] = None,
) -> None:
    """Never run: it lends its flags."""


class TableCommand(TyperCommand):
    def __init__(self, *arguments: Any, **keywords: Any) -> None:
        super().__init__(*arguments, **keywords)
        self.params += get_command(_flags).params

    def invoke(self, context: Any) -> Any:
        context.obj = {name: context.params.pop(name) for name in TABLE_KEYWORDS}
        return super().invoke(context)
