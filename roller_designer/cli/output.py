"""Printing as a table or as JSON."""

import json
import sys
import textwrap
import unicodedata
from collections.abc import Iterable, Sequence
from typing import Any

from ..core.finding import Finding


def print_json(result: dict[str, Any]) -> None:
    print(json.dumps(result, allow_nan=False))


def printable(text: str) -> str:
    """Users' text, without anything that a terminal would act on."""
    return "".join(" " if unicodedata.category(char) == "Cc" else char for char in text)


def warn(text: str) -> None:
    print(f"roller-designer: {printable(text)}", file=sys.stderr)


def print_paragraphs(texts: Iterable[str], indent: str = "  ") -> None:
    for text in texts:
        print(textwrap.fill(printable(text), 100, initial_indent=indent, subsequent_indent=indent + "  "))


def print_findings(found: Iterable[Finding], indent: str = "") -> None:
    print_paragraphs((f"{finding.level.title()}: {finding.message}" for finding in found), indent)


def print_table(rows: Iterable[Sequence[str]], right_aligned: bool = False) -> None:
    table = [[printable(cell) for cell in row] for row in rows]
    widths = [max(map(_width, column)) for column in zip(*table, strict=True)]
    for row in table:
        gaps = [" " * (width - _width(cell)) for cell, width in zip(row, widths, strict=True)]
        print(
            "  ".join(gap + cell if right_aligned else cell + gap for cell, gap in zip(row, gaps, strict=True)).rstrip()
        )


def _width(text: str) -> int:
    return sum(2 if unicodedata.east_asian_width(char) in "WF" else 1 for char in text)
