"""Put an old default into a table, so that a new default cannot change its results."""

from typing import TypeVar

from ...core.inputs import Inputs

Table = TypeVar("Table", bound=Inputs)


def written_out(table: Table, **defaults: object) -> Table:
    """Nobody typed them, so they are marked as assumed."""
    missing = {key: value for key, value in defaults.items() if key not in table.model_fields_set}
    marks = tuple(dict.fromkeys((*getattr(table, "assumed", ()), *missing)))
    return type(table)(**table.typed() | missing | {"assumed": marks or None})
