"""Columns whose header words are those of resources/headers/readings.toml."""

from typing import Any

from ...core import units as u
from ..tables.headers import Column, header_words, kin_words, vague_words
from ..tables.parts import LOCATION

WORDS = "readings"


def column(key: str, label: str, kind: u.Kind | None, words: str = "", **traits: Any) -> Column:
    """`words` is the entry of the data file, if that is not `key`."""
    traits = {"required": False, "vague_names": vague_words(WORDS, words or key), **traits}
    traits["kin"] = kin_words(WORDS, words or key)
    return Column(key, label, kind, header_words(WORDS, words or key), **traits)


LOCATION_COLUMN = column(LOCATION, "Location", None, shared=True, divides=True, repeats=True)
SAMPLE_COLUMN = column("sample", "Sample", None, shared=True, divides=True, repeats=True)
