"""The job as typed, how it could be done better, and how far either can be trusted."""

from typing import NamedTuple

from ...compaction.cost import omission_text
from ...core import units as u
from ...core.progress import Progress, part_of, unwatched
from ...core.rounding import compaction_text
from ...machines.case import Case
from ..response.plateau import range_text
from ..response.sweep import other_settings
from . import choices
from .choices import RESERVE, WORTHWHILE_OUTPUT, Remedy
from .criteria import neighbour_sentences
from .gears import gears_of
from .pass_by_pass import first_jumping, first_passes, last_worthwhile
from .plan import MAX_PASSES, Plan, plan
from .stiffness_needs import stiffness_needs
from .wording import (
    course_text,
    lift_text,
    machines_text,
    passes_text,
    schedule_text,
    speed_text,
    target_text,
    trust_text,
)

_AS_STRONG, _FASTER = 0.8, 1.1  # of the working moment and frequency


class Advice(NamedTuple):
    typed: Plan
    grid: list[list[Plan]]
    best: Plan | None  # of lift and speed; the typed plan itself if none is clearly better
    lifts: tuple[float, float] | None  # that are about as good as the best one
    tuned: Plan | None  # starting at another of the machine's listed settings, if that is clearly better still
    remedies: list[Remedy]
    jumps_from: int | None  # if it stayed at its working setting
    pays_until: int | None
    cautious: dict[Case, int | None]  # for each plan shown, its passes if the soil falls short by the RESERVE

    @property
    def suggested(self) -> Plan | None:
        return None if self.best is self.typed else self.best

    @property
    def better(self) -> Plan | None:
        """The one plan to offer in place of the typed one."""
        return self.tuned or self.suggested

    @property
    def columns(self) -> list[tuple[str, Plan]]:
        named = (("As typed", self.typed), ("Suggested", self.suggested), ("Other setting", self.tuned))
        return [(title, result) for title, result in named if result]

    def message(self, units: u.UnitSystem) -> str:
        typed = self.typed
        parts = [headline(typed, units), *self.details(units), self.suggestion(units)]
        parts += [
            machines_text(typed, units),
            omission_text(typed.cost.omits) if typed.cost.total else "",
            trust_text(typed, units),
        ]
        return " ".join(part for part in parts if part)

    def details(self, units: u.UnitSystem) -> list[str]:
        """What a field engineer must know beside the headline."""
        typed, needs = self.typed, stiffness_needs(self.typed.case)
        jumping = f"It jumps from pass {typed.jumps_from}, and no listed setting does the job without."
        parts = [
            self._margin() if typed.passes else "",
            _out_of_reach(typed, self.remedies, units) if typed.passes is None else "",
            jumping if typed.passes and typed.jumps_from else "",
            needs.sentence(units) if needs else "",
            *neighbour_sentences(typed, units),
        ]
        return [part for part in parts if part]

    def _margin(self) -> str:
        short, cautious = f"If the soil ends {100 * RESERVE:g} point lower", self.cautious[self.typed.case]
        if cautious is None:
            return f"{short} than predicted, no number of passes is enough."
        return f"{short} than predicted, it {'still ' if cautious == self.typed.passes else ''}takes {cautious}."

    def suggestion(self, units: u.UnitSystem) -> str:
        better = self.better
        if better is None:
            gain = u.PERCENT.text(WORTHWHILE_OUTPUT - 1)
            return f"No other lift or speed gives a dependable {gain} more output." if self.best else ""
        case, output = better.case, u.OUTPUT.text(better.output or 0, units)
        rolling = f"{schedule_text(better, units)} on {lift_text(case, units)} at {u.SPEED.text(case.speed, units)}"
        low, high = self.lifts if self.lifts and not self.tuned else (0.0, 0.0)
        alike = f" Lifts of {range_text(u.DEPTH, low, high, units)} do about as well." if low < high else ""
        return f"Suggested: {rolling}, for {output}{_reason(better, self.typed)}.{alike}"


def headline(result: Plan, units: u.UnitSystem) -> str:
    """Setting, passes, lift, speed and output in one sentence."""
    case, course = result.case, course_text(result.case, units)
    if result.passes == 0:
        return f"{course}: the soil is already at the target of {target_text(case)} before any pass."
    if not result.output:
        return f"{course}: {'the Ev2' if result.margin >= 0 else 'the density'} is out of reach."
    rolling, output = schedule_text(result, units), u.OUTPUT.text(result.output, units)
    return f"{course}: {rolling}, at {speed_text(case, units)}, for {output}."


def _reason(new: Plan, old: Plan) -> str:
    """Why a plan is offered, where its output does not say so."""
    if not old.output:
        return ""
    if old.jumps_from and not new.jumps_from:
        return ", without jumping"
    return "" if (new.output or 0) > old.output else ", which is surer to reach the target"


def _out_of_reach(result: Plan, ways: list[Remedy], units: u.UnitSystem) -> str:
    case, reference = result.case, result.case.soil.reference_density
    if result.margin >= 0:
        dense = plan(case.changed("job", target_ev2=None)).passes or 0
        reached = u.MODULUS.text(result.ev2 or 0, units)
        text = f"The density takes {passes_text(dense)}, but {MAX_PASSES} give an Ev2 of only {reached}."
    else:
        reached = compaction_text(result.density / reference)
        if case.job.bottom:
            reached += f" with {compaction_text(result.bottom_density / reference)} at the bottom"
        text = f"The target is {target_text(case)}, and {MAX_PASSES} passes give {reached}."
    if max(case.job.target, case.job.bottom) * reference >= case.soil.saturated_density:
        ceiling = compaction_text(case.soil.saturated_density / reference)
        text += f" At this water content no machine can pass {ceiling}."
    if options := [f"{_remedy_text(case, way, units)} ({passes_text(way.passes)})" for way in ways]:
        return f"{text} It is reached with {', or '.join(options)}."
    if result.margin >= 0:
        return text
    return f"{text} No single change reaches it: use a stronger machine on a thin lift near the optimum water content."


def _remedy_text(case: Case, way: Remedy, units: u.UnitSystem) -> str:
    if way.frequency_hz:
        setting = (way.key, way.value, way.frequency_hz)
        gear = next(each for each in gears_of(case.machine) if each.machine.settings[0] == setting)
        return f"its {gear.name(case.machine, units)} setting"
    spec = getattr(case, way.table).quantities()[way.key]
    value = spec.kind.text(way.value, units)
    return f"{value} to the building" if way.key == "building_distance" else f"a {spec.label.lower()} of {value}"


def first_advice(case: Case) -> Advice:
    """Of the typed job alone, which is quick enough to follow a drag."""
    typed = plan(case)
    return Advice(typed, [[typed]], None, None, None, [], None, None, {case: plan(case, RESERVE).passes})


def advise(case: Case, progress: Progress = unwatched) -> Advice:
    others = _stronger_settings(case)
    grid, *other_grids = (
        choices.plans_by_lift_and_speed(each, part_of(progress, index, 1 + len(others)))
        for index, each in enumerate((case, *others))
    )
    typed, best = plan(case), choices.best_plan(grid)
    lifts = choices.equally_good_lifts(grid, best) if best else None
    if best and not choices.improves_on(best, typed):
        best = typed
    tuned = choices.best_plan([row for other in other_grids for row in other])
    if tuned and not choices.improves_on(tuned, best):
        tuned = None
    history = first_passes(case, MAX_PASSES)
    return Advice(
        typed=typed,
        grid=grid,
        best=best,
        lifts=lifts,
        tuned=tuned,
        remedies=choices.remedies(case) if typed.passes is None else [],
        jumps_from=first_jumping(history, case),
        pays_until=last_worthwhile(history, case),
        cautious={each.case: plan(each.case, RESERVE).passes for each in (typed, best, tuned) if each},
    )


def _stronger_settings(case: Case) -> list[Case]:
    """A plan steps down to the weaker ones by itself. One that is faster may still do better from the start."""
    machine = case.machine
    moments, settings = machine.setting_moments, machine.settings
    return [
        other
        for index, other in enumerate(other_settings(case), 1)
        if moments[index] >= _AS_STRONG * moments[0] or settings[index].frequency > _FASTER * settings[0].frequency
    ]
