"""The JSON of a map, a bifurcation diagram and a ranking of inputs."""

import numpy as np

from ..dynamics.model import REGIMES
from ..machines.case import Case
from ..studies.exploring.bifurcation import Bifurcation
from ..studies.exploring.result_map import (
    ResultMap,
)
from ..studies.exploring.sensitivity import Ranking, Trial
from ..studies.response.variables import Span, Variable
from .arguments import (
    Json,
)


def input_key(case: Case, variable: Variable) -> str:
    """The input's key with its SI unit at the end, as in frequency_hz."""
    unit = variable.spec(case).kind.si.lower().replace("n*s", "ns").translate(str.maketrans("/*", "__", "^"))
    return f"{variable.key}_{unit}".rstrip("_")


def _axis_json(case: Case, span: Span, values: list[float]) -> Json:
    return {"input": span.variable.name, "key": input_key(case, span.variable), input_key(case, span.variable): values}


def map_json(found: ResultMap) -> Json:
    grid, named = found.grid, found.result.kind is None
    rows = [[None if np.isnan(v) else REGIMES[int(v)] if named else v for v in row] for row in found.values.tolist()]
    return {
        "x": _axis_json(grid.case, grid.x, grid.x.values(grid.columns).tolist()),
        "y": _axis_json(grid.case, grid.y, grid.y.values(grid.rows).tolist()),
        "result": found.result.key,
        found.result.key: rows,
        "refused_cells": found.refused,
    }


def bifurcation_json(found: Bifurcation) -> Json:
    return {
        "x": _axis_json(found.case, found.span, [section.value for section in found.sections]),
        "regime": [section.regime for section in found.sections],
        "displacements_m": [section.displacements.tolist() for section in found.sections],
        "peak_contact_forces_n": [section.peak_forces.tolist() for section in found.sections],
    }


def ranking_json(ranking: Ranking) -> Json:
    key = ranking.result.key

    def trial(variable: Variable, tried: Trial | None) -> Json | None:
        own = input_key(ranking.case, variable)
        return tried and {"value": {own: tried.value}, key: ranking.value + tried.change, "regime": tried.regime}

    effects = [
        {
            "input": each.variable.name,
            "lower": trial(each.variable, each.lower),
            "higher": trial(each.variable, each.higher),
        }
        for each in ranking.effects
    ]
    return {"result": key, key: ranking.value, "inputs": effects}
