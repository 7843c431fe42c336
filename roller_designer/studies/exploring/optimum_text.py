"""The optimiser's answer in words and rows, the same for the window, the report and the command line."""

from ...core import units as u
from ...core.rounding import apart, digits_apart, shortfall_text
from ..response.plateau import NOTICEABLE, range_text
from ..response.results import REGIME_LABELS
from .design_problem import COMPACTION, GOALS, JUMP, LIMITS, MASS, TARGET, Candidate, Problem, broken_limits, gain
from .optimise import Optimum
from .orderable import parts_sentence

_DIGITS = 4
_NEAR_BOUND = 0.01  # of a free input's range


def goal_text(problem: Problem, candidate: Candidate, units: u.UnitSystem) -> str:
    return "out of reach" if candidate.goal is None else GOALS[problem.goal].kind.text(candidate.goal, units, _DIGITS)


def _grounds_text(problem: Problem, units: u.UnitSystem) -> str:
    if problem.grounds is None:
        return "the range asked"
    variable, low, high = problem.grounds
    return range_text(variable.spec(problem.case).kind, low, high, units)


def _breach(problem: Problem, name: str, candidate: Candidate, units: u.UnitSystem) -> str:
    if name == JUMP:
        return f"jumps on some ground within {_grounds_text(problem, units)}"
    if name == TARGET:
        return "does not reach the target"
    spec = LIMITS[name].spec
    value, bound = apart(spec.kind, candidate.measured[name], dict(problem.limits)[name], units, _DIGITS)
    return f"has {spec.label.lower()} {value} against {bound}"


def _breaches(problem: Problem, candidate: Candidate, units: u.UnitSystem) -> str:
    return ", and ".join(_breach(problem, name, candidate, units) for name in broken_limits(problem, candidate))


def _infeasible(optimum: Optimum, units: u.UnitSystem) -> str:
    problem, closest = optimum.problem, optimum.closest
    text = f"Nothing is feasible: none of the {optimum.tried} designs tried meets every limit."
    if closest and MASS in broken_limits(problem, closest):
        # Designs that are too heavy are not simulated, so the other limits were never pursued.
        text += f" The lightest {_breach(problem, MASS, closest, units)}."
    elif closest and (breaches := _breaches(problem, closest, units)):
        text += f" The closest {breaches}."
    return f"{text} Loosen a limit, or widen the bounds."


def _worth(optimum: Optimum, best: Candidate) -> str:
    """How large the gain is, and whether that matters."""
    problem, goal = optimum.problem, GOALS[optimum.problem.goal]
    step = gain(problem, optimum.present, best)
    if step is None:
        return ""
    digits = digits_apart(u.PERCENT, abs(step), goal.worthwhile, u.UnitSystem.SI, digits=2)
    size, least = (u.number_text(100 * share, digits) for share in (abs(step), goal.worthwhile))
    unit = "points of compaction" if problem.goal == "density" else "%"
    if step < 0:
        return f"That is worse by {size} {unit}, which is the price of keeping within the limits and bounds."
    if optimum.gain_matters:
        return f"That is {size} {unit} {'less' if goal.lowers else 'more'}."
    text = f"A gain of {size} {unit} is too small to matter: under {least} is lost in the model's uncertainty."
    return f"{text} Try for less power, mass or vibration instead." if problem.goal == "density" else text


def _nearly_the_same(optimum: Optimum, best: Candidate, units: u.UnitSystem) -> str:
    """What could be saved for a loss of compaction that no test on site would show."""
    problem, goal = optimum.problem, GOALS[optimum.problem.goal]
    floor = dict(problem.limits).get(COMPACTION)
    if not goal.lowers or floor is None:
        return ""
    near = [each for each in optimum.trade_off if floor - NOTICEABLE <= each.measured[COMPACTION] < floor]
    if not near or (gain(problem, best, near[-1]) or 0) < goal.worthwhile:
        return ""
    loss = shortfall_text(floor - near[-1].measured[COMPACTION])
    return f"Giving up {loss} of compaction would bring it to {goal_text(problem, near[-1], units)}: see the trade-off."


def _confirmed(optimum: Optimum, units: u.UnitSystem) -> str:
    assert optimum.confirmation
    problem, (again, holds) = optimum.problem, optimum.confirmation
    if not holds:
        return f"Not confirmed: by the reference solver it {_breaches(problem, again, units)}."
    average = ", to within the scatter of its irregular motion" if again.regime == "irregular" else ""
    found = "" if problem.goal in ("output", "mass") else f"{goal_text(problem, again, units)} and "
    return f"The reference solver confirms {found}the limits{average}."


def verdict(optimum: Optimum, units: u.UnitSystem) -> str:
    problem, present, best = optimum.problem, optimum.present, optimum.best
    if best is None or optimum.confirmation is None:
        return _infeasible(optimum, units)
    before, after = (goal_text(problem, each, units) for each in (present, best))
    if best.values == present.values:
        return f"No design within these bounds and limits beats the present one, at {before}."
    sentences = [f"{GOALS[problem.goal].label} goes from {before} to {after}.", _worth(optimum, best)]
    if breaches := _breaches(problem, present, units):
        sentences.append(f"The starting design {breaches}.")
    sentences.append(_confirmed(optimum, units))
    sentences.append(parts_sentence(problem, best, units))
    sentences.append(_nearly_the_same(optimum, best, units))
    if edges := at_bounds(problem, best):
        labels = (problem.free[index].variable.label(problem.case).lower() for index in edges)
        sentences.append(f"At a bound: {', '.join(labels)}.")
    if not problem.case.soil.is_calibrated:
        sentences.append("The soil is not calibrated, so trust the direction more than the figure.")
    return " ".join(sentence for sentence in sentences if sentence)


def at_bounds(problem: Problem, candidate: Candidate) -> list[int]:
    """The free inputs that end at, or very near, either end of their range."""
    return [
        index
        for index, (span, value) in enumerate(zip(problem.free, candidate.values, strict=True))
        if min(value - span.low, span.high - value) <= _NEAR_BOUND * (span.high - span.low)
    ]


def _figure_row(problem: Problem, name: str, pair: tuple[Candidate, Candidate], units: u.UnitSystem) -> list[str]:
    limit, bound, digits = LIMITS[name], dict(problem.limits).get(name), _DIGITS
    kind = limit.spec.kind
    for each in pair:
        if bound and name in broken_limits(problem, each):
            digits = digits_apart(kind, each.measured[name], bound, units, digits)
    wanted = f"{'≥' if limit.is_floor else '≤'} {kind.text(bound, units, digits)}" if bound else ""
    return [limit.spec.label, *(kind.text(each.measured[name], units, digits) for each in pair), wanted]


def comparison_rows(optimum: Optimum, other: Candidate, units: u.UnitSystem) -> list[list[str]]:
    """Rows of a name, the present design, the other design, and the bounds or limit."""
    problem, pair, goal = optimum.problem, (optimum.present, other), GOALS[optimum.problem.goal]
    rows = [[goal.label, *(goal_text(problem, each, units) for each in pair), "least" if goal.lowers else "greatest"]]
    for index, (variable, low, high) in enumerate(problem.free):
        kind = variable.spec(problem.case).kind
        values = (kind.text(each.values[index], units, _DIGITS) for each in pair)
        rows.append([variable.label(problem.case), *values, range_text(kind, low, high, units)])
    rows += [_figure_row(problem, name, pair, units) for name in other.measured if name != goal.lowers]
    rows.append(["Regime", *(REGIME_LABELS[each.regime] for each in pair), ""])
    if problem.grounds:
        jumps = ("yes" if each.jumps else "no" for each in pair)
        rows.append(["Jumps on any ground", *jumps, _grounds_text(problem, units)])
    return rows


def trade_off_rows(optimum: Optimum, units: u.UnitSystem) -> list[list[str]]:
    """With a header."""
    problem, goal = optimum.problem, GOALS[optimum.problem.goal]
    traded = LIMITS[goal.traded].spec
    columns = [(traded.label, traded.kind), (goal.label, goal.kind)]
    columns += [(span.variable.label(problem.case), span.variable.spec(problem.case).kind) for span in problem.free]
    rows = [[kind.titled(label, units) for label, kind in columns]]
    for each in optimum.trade_off:
        values = zip((each.measured[goal.traded], each.goal or 0.0, *each.values), columns, strict=True)
        rows.append([u.number_text(value / kind.factor(units), _DIGITS) for value, (_, kind) in values])
    return rows
