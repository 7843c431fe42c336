"""A result over two inputs, along one, or against each in turn."""

import re
from functools import partial
from typing import NamedTuple

from ..core.errors import quoted
from ..core.inputs import choose
from ..design.design import Design
from ..design.map_settings import MAX_SIDE
from ..machines.case import Case
from ..studies.exploring.bifurcation import Bifurcation, bifurcation
from ..studies.exploring.mappable_results import measure_named, measures, saved_result
from ..studies.exploring.result_map import (
    Grid,
    ResultMap,
    default_result,
    default_span,
    default_variables,
    run_map,
    saved_spans,
)
from ..studies.exploring.sensitivity import USUAL_RESULT, Ranking, rank_inputs
from ..studies.exploring.set_up import saved_span
from ..studies.response.variables import Span
from .arguments import (
    Json,
    Which,
    argument,
    chosen_machines,
    held,
    in_machine,
    located,
    read_span,
    refusal,
)
from .map_json import bifurcation_json, map_json, ranking_json

MAX_CELLS = 1_000_000  # over all the machines
View = ResultMap | Bifurcation | Ranking


class Question(NamedTuple):
    x: str | None
    y: str | None
    result: str | None
    points: str | int | None
    view: str
    hold: str | None


def map(
    design: Design,
    *,
    x: str | None = None,
    y: str | None = None,
    result: str | None = None,
    points: str | int | None = None,
    view: str = "map",
    hold: str | None = None,
    machine: Which | None = None,
) -> Json:
    """By default the regime over frequency and ground stiffness. An axis is such as "frequency=10Hz:50Hz"."""
    question, found = views_of(design, Question(x, y, result, points, view, hold), machine)
    machines = [{"name": design.name(index), **_as_json(each)} for index, each in found.items()]
    return {"view": question.view, "hold": question.hold, "machines": machines}


def views_of(design: Design, question: Question, machine: Which | None) -> tuple[Question, dict[int, View]]:
    """The question as it was understood, and the answer for each machine."""
    with located(argument("view")):
        view = choose(question.view, ("map", "bifurcation", "sensitivity"))
    for name in {"bifurcation": ("y", "result"), "sensitivity": ("x", "y", "points")}.get(view, ()):
        if getattr(question, name) is not None:
            raise refusal(f"has no meaning with {argument('view')} {view}", name)
    hold, indices, sides = held(design, question.hold), chosen_machines(design, machine), _sides(question.points)
    if sides and view == "map" and sides[0] * sides[1] * len(indices) > MAX_CELLS:
        cause = f"makes over {MAX_CELLS} cells for {len(indices)} machines: use {argument('machine')}"
        raise refusal(cause, "points")
    question, found = question._replace(view=view, hold=hold), {}
    for index in indices:
        with in_machine(design, index):
            found[index] = _view(design, design.case(index), question, hold, sides)
    return question, found


def _view(design: Design, case: Case, question: Question, hold: str, sides: tuple[int, int] | None) -> View:
    with located(argument("result")):
        named = measure_named(case.machine, design.sizing, question.result) if question.result else None
    offered = measures(case.machine, design.sizing)
    if question.view == "sensitivity":
        return rank_inputs(case, named or saved_result(offered, design.map.ranked_by, USUAL_RESULT), hold)
    spanned = partial(default_span, case, settings=design.sweep)
    across = read_span(case, "x", question.x, spanned) if question.x else None
    if question.view == "bifurcation":
        across = across or saved_span(case, design.map.along, default_variables(case)[0], spanned)
        return bifurcation(case, across, sides[0] if sides else 60, hold)
    across, up = _axes(design, case, across, read_span(case, "y", question.y, spanned) if question.y else None)
    measure = named or saved_result(offered, design.map.result, default_result(case))
    # The defaults fit a terminal: a character for a regime, a column for a number.
    return run_map(Grid(case, across, up, *(sides or ((12, 12) if measure.kind else (71, 25))), hold), measure)


def _as_json(found: View) -> Json:
    if isinstance(found, ResultMap):
        return map_json(found)
    return bifurcation_json(found) if isinstance(found, Bifurcation) else ranking_json(found)


def _axes(design: Design, case: Case, across: Span | None, up: Span | None) -> tuple[Span, Span]:
    """The file's [map] table fills in for an axis that is left out."""
    first, second = saved_spans(case, design.map, design.sweep)
    across = across or (second if up and up.variable == first.variable else first)
    return across, up or (first if across.variable == second.variable else second)


def _sides(points: str | int | None) -> tuple[int, int] | None:
    if points is None:
        return None
    match = re.fullmatch(r"\s*(\d{1,9})\s*(?:[xX×]\s*(\d{1,9})\s*)?", str(points))
    sides = (int(match[1]), int(match[2] or match[1])) if match else (0, 0)
    if not 2 <= min(sides) <= max(sides) <= MAX_SIDE:
        raise refusal(f"must be a number from 2 to {MAX_SIDE}, or two as in 80x40, not {quoted(points)}", "points")
    return sides
