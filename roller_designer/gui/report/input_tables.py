"""Tables of inputs, each value with where it came from."""

from collections.abc import Iterator, Sequence

from ...core.inputs import ASSUMED, Choice, Inputs, Quantity, Text
from ...core.units import UnitSystem
from ...machines.common_inputs import BODY, COST
from ...machines.machine import DRIVEN
from ...site.bearing_tests import LayerList
from ...site.job import RATES, SITE
from ..plotting.chart import Caution, Tabulation

_LISTED_ONLY_IF_TYPED = (COST, RATES, SITE)
_TOLD_IN_PROSE = ("name", "source", "based_on", "notes")
_MOST_CHARACTERS = 200  # of a text; a longer one is a table of readings


def basis_text(origin: str) -> str:
    return Caution("assumed") if origin == ASSUMED else "from the parts" if origin == DRIVEN else origin


def _basis(table: Inputs, key: str) -> str:
    origin = table.origin(key)
    if origin == ASSUMED and key in getattr(table, "deduced", ()):
        return "deduced"
    return basis_text(origin) or ("given" if key in table.model_fields_set else "derived")


def input_rows(table: Inputs, units: UnitSystem, without: Sequence[str] = ()) -> Iterator[list[str]]:
    """Everything that the model uses, but for the groups `without`."""
    is_static, idle = getattr(table, "is_static", False), table.idle_keys()
    for key, spec in sorted(table.inputs().items(), key=lambda item: item[1].group != BODY):
        value, typed = getattr(table, key), key in table.model_fields_set
        if spec.group in without or key in idle:
            continue
        if isinstance(spec, Choice):
            yield [spec.full_label or spec.label, dict(spec.options)[value], ""]
        elif isinstance(spec, LayerList):
            yield from ([f"Layer {number}", layer, "given"] for number, layer in enumerate(value, 1))
        elif isinstance(spec, Text) and 0 < len(value) <= _MOST_CHARACTERS and key not in _TOLD_IN_PROSE:
            yield [spec.label, value, ""]
        if not isinstance(spec, Quantity) or (spec.group in _LISTED_ONLY_IF_TYPED and not typed and not value):
            continue
        value = table.derived(key) if value is None else value
        if value is not None and (typed or (value and not (is_static and key == "frequency"))):
            yield [spec.full_label or spec.label, spec.kind.text(value, units, 4), _basis(table, key)]


def input_table(rows: Sequence[Sequence[str]]) -> Tabulation:
    return Tabulation(("Input", "Value", "Basis"), rows)
