"""A ranking in words and rows, the same for the window, the pictures, the spreadsheet and the command line."""

import math
from collections.abc import Sequence

from ...core import units as u
from ...machines.machine import Machine
from ..planning.gears import gears_of
from ..planning.wording import lift_text, schedule_text, specification_text
from ..response.variables import rounded
from .ranking import Entrant, Placed, is_clearly_better, ranking
from .standing import DISTANCE, ENERGY, JUMP, MERITS, OUTPUT, Merit, Ranged, Standing

_NOTABLE = 0.04  # of a logarithm
_LONGEST_NAME, _MOST_NAMED = 40, 3
# What helps each merit: more of a figure, or less.
_HELPS = {
    JUMP: {"amplitude": -1, "linear load": 1, "frequency": 1},
    DISTANCE: {"amplitude": -1, "width": -1, "vibrating drums": -1},
    ENERGY: {"linear load": 1, "mass": 1, "amplitude": -1, "frequency": -1},
}
_ONE_MORE = {"vibrating drums": "a second vibrating drum"}
_HELPS_OUTPUT = dict.fromkeys(("linear load", "mass", "amplitude", "frequency", "vibrating drums"), 1)


def short_name(name: str) -> str:
    plain = " ".join(name.split())
    return plain if len(plain) <= _LONGEST_NAME else f"{plain[: _LONGEST_NAME - 1]}…"


def figure_text(merit: Merit, figure: Ranged | None, units: u.UnitSystem) -> str:
    """Without its unit."""
    if figure is None:
        return "–"
    return ("≥ " if figure.is_least else "") + u.number_text(figure.value / merit.kind.factor(units))


def plan_text(each: Standing, units: u.UnitSystem) -> str:
    """How it gets its best output."""
    if not (best := each.best.plan):
        return ""
    jumps = f"; jumps from pass {best.jumps_from}" if best.jumps_from and best.case.machine.has_eccentric else ""
    return f"{lift_text(best.case, units)}, {schedule_text(best, units)}{jumps}"


def conditions_text(field: Sequence[Entrant], merit: Merit, units: u.UnitSystem) -> str:
    if not merit.needs_soil or not field:
        return merit.about
    cases = [each.case for each in field[0].standings]
    soils = ", ".join(case.soil.title.lower() for case in cases).capitalize()
    state = "Calibrated on a strip" if all(case.soil.is_calibrated for case in cases) else "Not calibrated"
    plain = cases[0].changed("job", target_ev2=None)
    return f"{soils} to {specification_text(plain, units)}. {merit.about} {state}: predicted, not measured."


def _traits(machine: Machine, speed: float) -> dict[str, float]:
    hardest = gears_of(machine)[0].machine
    load = {"linear load": machine.linear_load} if machine.linear_load else {"mass": machine.total_mass}
    found = {**load, "width": machine.working_width, "speed": speed, "vibrating drums": len(machine.running_drums())}
    if hardest.has_eccentric and not hardest.is_static:
        amplitude = hardest.single_drums()[hardest.leading_drum].value("nominal_amplitude")
        found |= {"amplitude": amplitude, "frequency": hardest.working_frequency}
    return {name: value for name, value in found.items() if value}


def _reasons(merit: Merit, ahead: Entrant, behind: Entrant) -> str:
    pair = ahead.standings[0], behind.standings[0]
    first, second = (_traits(own.case.machine, (own.best.plan or own).case.speed) for own in pair)
    helps = _HELPS.get(merit.key) or _HELPS_OUTPUT | ({"width": 1, "speed": 1} if merit.kind != u.DEPTH else {})
    shared = first.keys() & second.keys()
    gains = {name: helps[name] * math.log(first[name] / second[name]) for name in helps if name in shared}
    named = sorted((name for name in gains if gains[name] > _NOTABLE), key=lambda name: -gains[name])[:_MOST_NAMED]
    reasons = [
        _ONE_MORE[name]
        if name in _ONE_MORE and helps[name] > 0
        else f"{100 * abs(first[name] / second[name] - 1):.0f} % {'more' if helps[name] > 0 else 'less'} {name}"
        for name in named
    ]
    own, other = (each.best.plan for each in pair)
    if merit.needs_soil and own and other and len(other.schedule) > len(own.schedule):
        reasons.append("no need to turn down before the lift is done")
    return f": it has {_listed(reasons)}" if reasons else ""


def _listed(items: Sequence[str]) -> str:
    return " and ".join(filter(None, (", ".join(items[:-1]), items[-1])))


def _against(merit: Merit, ahead: Placed, behind: Placed) -> str:
    assert ahead.figure and behind.figure
    share = abs(ahead.figure.value / behind.figure.value - 1)
    names = short_name(ahead.entrant.name), short_name(behind.entrant.name)
    by = f"{'at least ' if ahead.figure.is_least else ''}{100 * share:.0f} %"
    return f"{names[0]} leads {names[1]} by {by}{_reasons(merit, ahead.entrant, behind.entrant)}."


def verdict_text(placed: Sequence[Placed], merit: Merit, own: int | None = None) -> str:
    """Who leads and why. `own` is the number of the machine that the reader cares about."""
    known = [each for each in placed if each.figure]
    if len(known) < 2:
        return "" if known else f"No machine has this figure: {merit.missing}."
    leaders = [each for each in known if each.place == 1]
    mine = next((each for each in known if each.entrant.number == own), None)
    sentences = []
    if len(leaders) > 1:
        names = [short_name(each.entrant.name) for each in leaders]
        which = _listed(names) if len(names) <= _MOST_NAMED else f"{len(names)} machines"
        sentences.append(f"{which} tie for first: the model cannot tell them apart.")
    ahead = mine if mine and mine.place == 1 else known[0]
    pairs = [(each, mine) for each in known] if mine and mine.place != 1 else [(ahead, each) for each in known]
    for first, second in [*pairs, (known[0], known[-1])]:
        if first.figure and second.figure and is_clearly_better(merit, first.figure, second.figure):
            sentences.append(_against(merit, first, second))
            break
    return " ".join(sentences)


def ranking_rows(field: Sequence[Entrant], units: u.UnitSystem) -> list[list[str | float | None]]:
    """For a spreadsheet, with a header: by best output, and a row for each machine and soil."""

    def shown(kind: u.Kind, value: float | None) -> float | None:
        return rounded(value / kind.factor(units), 3) if value else None

    output = MERITS[OUTPUT]
    header = ["Machine", "Place", "Soil", *(each.kind.titled(each.label, units) for each in MERITS.values())]
    header[4:4] = [output.kind.titled(f"Output, {end}", units) for end in ("at least", "at most")]
    rows: list[list[str | float | None]] = [[*header, "Best way", u.SPEED.titled("Speed", units), "Guessed"]]
    for placed in ranking(field, output):
        for each in placed.entrant.standings:
            figures = [shown(merit.kind, (each.figures[key] or (None,))[0]) for key, merit in MERITS.items()]
            figures[1:1] = [shown(output.kind, end) for end in (each.figures[OUTPUT] or (None,) * 3)[1:3]]
            speed = shown(u.SPEED, each.best.plan and each.best.plan.case.speed)
            texts = placed.entrant.name, placed.place_text, each.case.soil.title
            rows.append([*texts, *figures, plan_text(each, units) or output.missing, speed, ", ".join(each.guesses)])
    return rows
