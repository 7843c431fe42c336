"""Rank the inputs by how far a small change in each, alone, moves a result."""

from contextlib import suppress
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError
from ...core.progress import Progress, part_of, unwatched
from ...machines.case import Case
from ..response.points import working_point
from ..response.results import Result
from ..response.variables import Variable, variables, with_values, working_points

STEP = 0.1
_WHEN_ASSUMED = {"isolator_damping_ratio": "isolator_damping"}  # as a format 1 file was ranked, which left it out
USUAL_RESULT = "relative_compaction"  # the dry density would follow its Proctor maximum above all else


class Trial(NamedTuple):
    value: float  # of the input
    change: float  # in the result
    regime: str


class Effect(NamedTuple):
    """A trial is None if its input is not allowed, or leaves the result without a value."""

    variable: Variable
    lower: Trial | None
    higher: Trial | None

    @property
    def size(self) -> float:
        return max(abs(trial.change) if trial else 0.0 for trial in (self.lower, self.higher))


class Ranking(NamedTuple):
    case: Case
    result: Result
    value: float
    regime: str
    effects: list[Effect]  # greatest first; inputs of no effect are left out


def rank_inputs(case: Case, result: Result, hold: str, progress: Progress = unwatched) -> Ranking:
    """Each input STEP lower and higher, and a count by at least one. An input that is zero has no such step."""
    point = working_point(case)
    if result.kind is None:
        raise InputError("The regime is not a number, so inputs cannot be ranked by it.")
    if (present := result.of(point)) is None:
        raise InputError(f"{result.label} has no value for this design, so inputs cannot be ranked by it.")
    chosen = [each for each in variables(case) if each.value(case) and not _follows_another(case, each)]
    tried: dict[tuple[Variable, int, float], Case] = {}
    for variable in chosen:
        value = variable.value(case)
        step = max(1, round(STEP * value)) if variable.spec(case).kind == u.COUNT else STEP * abs(value)
        for sign in (-1, 1):
            with suppress(InputError):
                tried[variable, sign, value + sign * step] = with_values(case, {variable: value + sign * step}, hold)
    trials: dict[tuple[Variable, int], Trial] = {}
    points = working_points(list(tried.values()), part_of(progress, 0, 2))
    for (variable, sign, value), other in zip(tried, points, strict=True):
        progress(0.5 + 0.5 * len(trials) / len(tried))
        if (found := result.of(other)) is not None:
            trials[variable, sign] = Trial(value, found - present, other.motion.regime)
    effects = [Effect(variable, trials.get((variable, -1)), trials.get((variable, 1))) for variable in chosen]
    effects = sorted((each for each in effects if each.size > 1e-7 * abs(present)), key=lambda each: -each.size)
    return Ranking(case, result, present, point.motion.regime, effects)


def _follows_another(case: Case, variable: Variable) -> bool:
    """True for all but one of the keys that say the same thing, such as force and eccentric moment."""
    table = getattr(case, variable.table)
    for keys in table.alternatives:
        if variable.key in keys:
            given = next((key for key in keys if getattr(table, key) is not None), keys[0])
            return bool(variable.key != (_WHEN_ASSUMED.get(given, given) if table.origin(given) else given))
    return False


def ranking_rows(ranking: Ranking, units: u.UnitSystem) -> tuple[list[str], list[list[str]]]:
    """A header, and a row of text for each input. A star marks a change of regime."""
    case, kind = ranking.case, ranking.result.kind
    assert kind

    def cells(variable: Variable, trial: Trial | None) -> list[str]:
        if trial is None:
            return ["–", "–"]
        change = ("+" if trial.change > 0 else "") + kind.text(trial.change, units)
        marked = change if trial.regime == ranking.regime else f"{change} *"
        return [variable.spec(case).kind.text(trial.value, units), marked]

    rows = [
        [each.variable.label(case), *cells(each.variable, each.lower), *cells(each.variable, each.higher)]
        for each in ranking.effects
    ]
    return ["Input", "Lowered to", "Change", "Raised to", "Change"], rows
