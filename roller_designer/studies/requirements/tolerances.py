"""How often a design fails each requirement once its rubber, masses, exciter and ground vary."""

import math
from collections.abc import Sequence
from dataclasses import replace
from functools import partial
from typing import NamedTuple, TypeVar

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.inputs import Inputs
from ...core.progress import Progress, unwatched
from ...design.sizing import Sizing
from ...machines.case import Case
from ...machines.machine import Machine
from ..response.points import Point
from ..response.variables import working_points
from ..sizing.assembly import Assembly
from ..sizing.drums import DrumCase
from ..sizing.vibration import prepare_spectra
from .jump_onset import jump_onset
from .margins import (
    Margin,
    check_requirements,
    checked_drums,
    drum_margins,
    jump_cases,
    of_whole_machine,
    value_at,
    working_cases,
)
from .requirement import FIXED, JUMP, JUMPS, high_jump_ground, jump_ground

T = TypeVar("T", bound=Inputs)

_TWO_SIDED_95 = 1.959964  # standard deviations
_JUMP_WINDOW, _JUMP_HALVINGS = 1.5, 4  # a trial's onset is sought this far each side of the design's, to 1.2 %
_NEAR = 1.12  # where most are found, so it is tried first
_TOGETHER = 10  # trials, between two looks at the Cancel button
_LEAST_CORRELATION = 0.3  # of a source with a margin, to be named as its cause


class Source(NamedTuple):
    """Something that varies. One random factor multiplies those of its keys that the table has."""

    label: str
    tolerance: str  # its key among the requirements
    table: str
    keys: tuple[str, ...]


RUBBER = Source("rubber or springs", "rubber_tolerance", "machine", ("isolator_stiffness", "spring_stiffness"))
SOURCES = (
    RUBBER,
    Source("vibrating mass", "mass_tolerance", "machine", ("vibrating_mass",)),
    Source("frame mass", "mass_tolerance", "machine", ("frame_mass",)),
    Source("moment or stroke", "moment_tolerance", "machine", ("eccentric_moment", "crank_radius", "jump_height")),
    Source("frequency", "frequency_tolerance", "machine", ("frequency",)),
    Source("ground stiffness", "ground_tolerance", "ground", ("modulus", "lift_modulus", "stiffness")),
    Source("ground damping", "damping_tolerance", "ground", ("damping_ratio", "damping")),
)


class Spread(NamedTuple):
    """One requirement over all the trials."""

    design: Margin  # with nothing varied
    values: Array
    margins: Array
    failed: Array  # of booleans
    cause: str  # the source that moves the margin most, or nothing

    def range_text(self, units: u.UnitSystem) -> str:
        """From the 5th to the 95th percentile."""
        kind = self.design.requirement.kind
        if self.design.is_bound:
            return "–"
        low, high = np.percentile(self.values, (5, 95))
        return f"{u.number_text(low / kind.factor(units))} to {kind.text(high, units)}"


class ToleranceStudy(NamedTuple):
    trials: int
    seed: int
    spreads: list[Spread]
    fixed: Sequence[Margin] = ()  # the requirements that are taken as designed

    @property
    def any_failed(self) -> int:
        if not all(each.passes for each in self.fixed):
            return self.trials
        return int(np.any([spread.failed for spread in self.spreads], axis=0).sum()) if self.spreads else 0

    @property
    def tightest(self) -> Spread:
        """The requirement that fails most often, or comes nearest to it."""
        return max(
            self.spreads, key=lambda spread: (spread.failed.sum(), not spread.design.is_bound, -spread.margins.min())
        )

    def summary(self) -> str:
        if not self.spreads:
            return "A static machine has no requirements to check."
        low, high = (f"{100 * end:.1f}" for end in confidence_interval(self.any_failed, self.trials))
        follows = any(each.design.requirement.limit_place.key == "jump_reserve" for each in self.spreads)
        moving = " The limit on jumping follows the ground that each stands on." if follows else ""
        if failed := [each.requirement.label.lower() for each in self.fixed if not each.passes]:
            return f"Every machine fails, since the design itself does: {', '.join(failed)}."
        return (
            f"{self.any_failed} of {self.trials} machines fail at least one requirement. With 95 % confidence the "
            f"true share is {low} to {high} %.{moving}"
        )


def confidence_interval(failures: int, trials: int) -> tuple[float, float]:
    """Wilson's 95 % interval for the true share, which stays sound where none or all fail."""
    square = _TWO_SIDED_95**2
    middle = (failures + square / 2) / (trials + square)
    half = _TWO_SIDED_95 * math.sqrt(failures * (trials - failures) / trials + square / 4) / (trials + square)
    return max(middle - half, 0.0), min(middle + half, 1.0)


def drawn_factors(machine: Machine) -> Array:
    """A row for each trial and a column for each source: log-normal, 95 % of them within 1 + the tolerance."""
    wanted = machine.requirements
    normal = np.random.default_rng(wanted.seed).standard_normal((wanted.trials, len(SOURCES)))
    return np.exp(normal * np.log1p([getattr(wanted, source.tolerance) for source in SOURCES]) / _TWO_SIDED_95)


def _scaled(table: T, name: str, factors: Sequence[float]) -> T:
    changes, specs = {}, table.quantities()
    for source, factor in zip(SOURCES, factors, strict=True):
        for key in source.keys if source.table == name else ():
            is_used = key in specs and (getattr(table, key) is not None or table.derived(key) is not None)
            if is_used and (value := table.value(key)):
                changes[key] = min(max(value * factor, specs[key].limits[0]), specs[key].limits[1])
    return table.changed(**changes)


def _as_built(assembly: Assembly, factors: Sequence[float]) -> Assembly:
    """The same parts in every trial, though their rubber differs."""
    buffers = assembly.buffers
    if not buffers:
        return assembly
    # Stiffness goes with the area, and the diameter bears on nothing else that is checked.
    return assembly._replace(
        buffers=buffers._replace(buffer_diameter=buffers.buffer_diameter * math.sqrt(factors[SOURCES.index(RUBBER)]))
    )


def _alone(machine: Machine) -> Machine:
    """At its one setting, with what its parts give it as plain inputs."""
    return machine.changed(parts=None, **({"other_settings": None} if machine.settings else {}))


def _plain(case: Case, machine: Machine) -> Case:
    """On uniform ground, so that one factor varies all its layers."""
    return replace(case, machine=_alone(machine)).on(case.ground.uniform(case.ground_stiffness))


def _onset(design: Margin, case: Case) -> tuple[float, float]:
    """Where a trial's machine starts to jump, and the limit on its own ground."""
    key = design.requirement.key
    ground, limit = jump_ground(case) if key == JUMP else high_jump_ground(case)
    expected = limit if design.is_bound else design.value
    low, high = min(expected, limit) / _JUMP_WINDOW, max(expected, limit) * _JUMP_WINDOW
    exactly_at = (replace(case, ground=ground).ground_stiffness, limit)
    onset = partial(jump_onset, case.on(ground), exactly_at, halvings=_JUMP_HALVINGS)
    if not design.is_bound and (near := onset(within=(expected / _NEAR, expected * _NEAR))).is_found:
        return near.stiffness, limit
    return onset(within=(low, high)).stiffness, limit


class _Designed(NamedTuple):
    """One drum as designed, whose parts stay the same in every trial."""

    cases: list[Case]  # at each setting
    assembly: Assembly
    margins: list[Margin]
    jumping: dict[str, Case]  # for each limit on jumping, the setting that answers for it


def _designed(drum: DrumCase, whole: Machine, sizing: Sizing) -> _Designed:
    assembly, margins = drum_margins(drum, whole, sizing)
    if assembly.bearing:
        bore, rating = assembly.bearing.bearing_bore, assembly.bearing.bearing_rating
        assembly = assembly._replace(parts=assembly.parts.changed(bearing_bore=bore, bearing_rating=rating))
    cases = [_plain(each, each.machine) for each in working_cases(drum.case)]
    varied = [each for each in margins if each.requirement.key not in FIXED]
    jumping = {
        each.requirement.key: _plain(drum.case, _answering(each, drum.case))
        for each in varied
        if each.requirement.key in JUMPS
    }
    return _Designed(cases, assembly, varied, jumping)


def _answering(margin: Margin, case: Case) -> Machine:
    return margin.machine or jump_cases(margin.requirement.key, case)[0].machine


def _built(case: Case, factors: Sequence[float]) -> Case:
    ground = _scaled(case.ground, "ground", factors)
    return replace(case, machine=_scaled(case.machine, "machine", factors), ground=ground)


def _trials(drum: _Designed, rows: Sequence[Sequence[float]]) -> list[list[Margin]]:
    """Solved together, which keeps all the cores busy."""
    count, points = len(drum.cases), working_points([_built(case, row) for row in rows for case in drum.cases])
    prepare_spectra(points)
    return [_trial(drum, row, points[at * count : (at + 1) * count]) for at, row in enumerate(rows)]


def _trial(drum: _Designed, factors: Sequence[float], points: Sequence[Point]) -> list[Margin]:
    assembly, found = _as_built(drum.assembly, factors), []
    for design in drum.margins:
        need = design.requirement
        if need.key in JUMPS:
            value, limit = _onset(design, _built(drum.jumping[need.key], factors))
            need = need._replace(limit=limit)
        else:
            value = min((value_at(need.key, point, assembly) for point in points), key=need.margin)
        found.append(Margin(need, value, None, part=design.part))
    return found


def _cause(margins: Array, factors: Array) -> str:
    varies = np.ptp(factors, axis=0) > 0
    if not varies.any() or np.ptp(margins) < 1e-9:
        return ""
    ranks = [np.searchsorted(np.sort(column), column) for column in (margins, *factors.T[varies])]
    strengths = np.abs(np.atleast_2d(np.corrcoef(ranks))[0, 1:])
    labels = [source.label for source, kept in zip(SOURCES, varies, strict=True) if kept]
    return labels[strengths.argmax()] if strengths.max() >= _LEAST_CORRELATION else ""


def study_tolerances(case: Case, sizing: Sizing, progress: Progress = unwatched) -> ToleranceStudy:
    """Every trial is one machine on one ground, checked at all its settings. The parts and limits stay as designed."""
    wanted, drums = case.machine.requirements, checked_drums(case)
    designed = [_designed(drum, case.machine, sizing) for drum in drums]
    margins = of_whole_machine(drums, [each.margins for each in designed])
    factors, trials = drawn_factors(case.machine), []
    for start in range(0, len(factors), _TOGETHER):
        progress(start / len(factors))
        by_drum = [_trials(each, factors[start : start + _TOGETHER].tolist()) for each in designed]
        trials += [of_whole_machine(drums, each) for each in zip(*by_drum, strict=True)]
    spreads = []
    for design, *tried in zip(margins, *trials, strict=True):
        reached = np.array([each.margin for each in tried])
        values, failed = np.array([each.value for each in tried]), np.array([not each.passes for each in tried])
        spreads.append(Spread(design, values, reached, failed, _cause(reached, factors)))
    fixed = [each for each in check_requirements(case, sizing) if each.requirement.key in FIXED]
    return ToleranceStudy(wanted.trials, wanted.seed, spreads, fixed)


TOLERANCE_HEADER = ("Requirement", "Fails", "Nine in ten lie within", "Varies most with")


def share_text(failures: int, trials: int) -> str:
    return f"{u.number_text(100 * failures / trials, 2 if failures < 0.99 * trials else 4)} %"


def tolerance_rows(study: ToleranceStudy, units: u.UnitSystem) -> list[tuple[str, ...]]:
    """Under TOLERANCE_HEADER."""
    return [
        (
            spread.design.requirement.label,
            share_text(int(spread.failed.sum()), study.trials),
            spread.range_text(units),
            spread.cause or "–",
        )
        for spread in study.spreads
    ]
