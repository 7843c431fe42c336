"""The best design within limits."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from ..core.errors import InputError
from ..core.inputs import choose, suggestion
from ..core.units import UnitSystem
from ..design.design import Design
from ..studies.exploring import design_problem as problems
from ..studies.exploring.design_problem import GOALS, LIMITS, Candidate, Problem, broken_limits
from ..studies.exploring.optimise import Optimum, optimise
from ..studies.exploring.optimum_text import verdict
from ..studies.exploring.set_up import in_order, requested
from ..studies.response.variables import ground_stiffness
from .arguments import (
    DESIGN_FILE,
    FilePath,
    Json,
    Value,
    Which,
    argument,
    chosen_machines,
    design_path,
    held,
    in_machine,
    is_off,
    located,
    read_range,
    read_span,
    refusal,
)
from .designs import save
from .map_json import input_key

MAX_OPTIMISED = 50


class Optimised(NamedTuple):
    goal: str
    seed: int
    written: bool
    found: dict[int, Optimum]  # by the machine's index


def optimize(
    design: Design,
    *,
    free: str | Sequence[str] | None = None,
    goal: str | None = None,
    grounds: str | None = None,
    seed: int | None = None,
    out: FilePath | None = None,
    hold: str | None = None,
    machine: Which | None = None,
    **limits: Value | None,
) -> Json:
    """By default no heavier, rougher or more powerful than the present design. A limit is such as `max_mass="13 t"`."""
    result = optimised(design, free, goal, grounds, seed, out, hold, machine, **limits)
    machines = [{"name": design.name(index), **_optimum_json(optimum)} for index, optimum in result.found.items()]
    return {"goal": result.goal, "seed": result.seed, "written": result.written, "machines": machines}


def optimised(
    design: Design,
    free: str | Sequence[str] | None,
    goal: str | None,
    grounds: str | None,
    seed: int | None,
    out: FilePath | None,
    hold: str | None,
    machine: Which | None,
    **limits: Value | None,
) -> Optimised:
    names = {limit.setting: name for name, limit in LIMITS.items()}
    for setting in limits.keys() - names.keys():
        raise refusal(f"is unknown; {suggestion(setting, names)}", setting)
    with located(argument("goal")):
        goal = design.optimiser.goal if goal is None else choose(goal, GOALS)
    seed = design.optimiser.seed if seed is None else seed
    set_up = design.changed("optimiser", goal=goal, seed=seed)
    hold, indices, path = held(design, hold), chosen_machines(design, machine), design_path(out) if out else None
    if len(indices) > MAX_OPTIMISED:
        cause = f"has more than {MAX_OPTIMISED} machines to optimise: use {argument('machine')}"
        raise InputError(cause, place=(DESIGN_FILE.get() or "the design",))
    bounds = {names[setting]: given for setting, given in limits.items()}
    asked = {}
    for index in indices:
        with in_machine(design, index):
            problem = requested(set_up, index).resolved()._replace(hold=hold)
            asked[index] = _as_asked(problem, [free] if isinstance(free, str) else free or (), grounds, bounds)
            asked[index].check()
    if path and len(asked) > 1 and any(span.variable.table == "job" for each in asked.values() for span in each.free):
        raise refusal(f"cannot hold a different job for each machine: use {argument('machine')}", "out")
    found = {index: optimise(problem) for index, problem in asked.items()}
    return Optimised(goal, seed, bool(path and _write_best(design, found, path)), found)


def _as_asked(problem: Problem, free: Sequence[str], grounds: str | None, limits: dict[str, Value | None]) -> Problem:
    """With the arguments in place of what the file asks."""
    case = problem.case
    if free:
        spans = (read_span(case, "free", text, partial(problems.default_bounds, case)) for text in free)
        problem = problem._replace(free=tuple(spans))
    if grounds is not None:
        variable = ground_stiffness(case)
        with located(argument("grounds")):
            span = None if is_off(grounds) else read_range(variable, variable.spec(case), grounds)
            if span:
                span.check(case)
        problem = problem._replace(grounds=span if case.machine.is_driven else None)
    bounds = dict(problem.limits)
    for name, text in limits.items():
        if text is not None:
            bounds.pop(name, None)
            with located(argument(LIMITS[name].setting)):
                bound = None if is_off(text) else LIMITS[name].spec.read(text, False)
            if bound and name in problems.limit_names(case, problem.goal):
                bounds[name] = bound
    return problem._replace(limits=in_order(bounds.items()))


def _write_best(design: Design, found: dict[int, Optimum], out: Path) -> bool:
    cases = {index: each.problem.case_of(each.best.values) for index, each in found.items() if each.best}
    for index, case in cases.items():
        design = design.with_table("machine", case.machine, index).with_table("job", case.job)
    if cases:
        save(design, out)
    return bool(cases)


def _optimum_json(optimum: Optimum) -> Json:
    problem, case = optimum.problem, optimum.problem.case
    keys = [input_key(case, span.variable) for span in problem.free]

    def described(candidate: Candidate | None) -> Json | None:
        return candidate and {
            "inputs": dict(zip(keys, candidate.values, strict=True)),
            GOALS[problem.goal].key: candidate.goal,
            **{LIMITS[name].key: value for name, value in candidate.measured.items()},
            "regime": candidate.regime,
            "broken_limits": broken_limits(problem, candidate),
        }

    limits: Json = {LIMITS[name].key: bound for name, bound in problem.limits}
    if span := problem.grounds:
        limits[f"ground_{input_key(case, span.variable)}"] = [span.low, span.high]
    return {
        "feasible": optimum.best is not None,
        "confirmed": bool(optimum.confirmation and optimum.confirmation.holds),
        "gain_matters": optimum.gain_matters,
        "message": verdict(optimum, UnitSystem.SI),
        "bounds": {key: [span.low, span.high] for key, span in zip(keys, problem.free, strict=True)},
        "limits": limits,
        "present": described(optimum.present),
        "best": described(optimum.best),
        "best_by_reference": described(optimum.confirmation.candidate if optimum.confirmation else None),
        "closest": described(optimum.closest),
        "trade_off": [described(each) for each in optimum.trade_off],
        "designs_tried": optimum.tried,
    }
