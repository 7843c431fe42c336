"""A machine's requirements, each with its limit and its value at the worst setting."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

from ...core import units as u
from ...core.errors import InputError
from ...core.finding import WARNING, Finding
from ...core.progress import Progress, part_of, unwatched
from ...design.sizing import Sizing
from ...machines.case import Case
from ...machines.machine import Machine
from ...machines.setting_edits import setting_names
from ..findings.across_settings import findings_across_settings, setting_cases
from ..findings.mass_rules import mass_imbalance
from ..planning.gears import gears_of
from ..response.points import Point, working_point
from ..response.steadiness import is_faulty
from ..sizing import components
from ..sizing.assembly import Assembly, assemble, is_hydraulic
from ..sizing.bearings import UNLISTED, top_speed
from ..sizing.drive import drive_of
from ..sizing.drums import DrumCase, drum_cases
from ..sizing.fitting import Fit, fits
from ..sizing.sizes import buffer_strain, buffer_warming
from ..sizing.vibration import daily_exposure, operator_vibration, weighted_vibration, weighting_for
from .jump_onset import jump_onset
from .requirement import (
    EXPOSURE,
    FIT,
    JUMP,
    JUMPS,
    KEYS,
    LIFE,
    POWER,
    RESONANCE,
    RUN_UP,
    SHAFT,
    SPEED,
    STRAIN,
    VIBRATION,
    WARMING,
    Place,
    Requirement,
    balance_requirement,
    high_jump_ground,
    jump_ground,
    requirements_of,
)
from .resonance import resonances

_LARGEST_SHOWN = 999  # per cent
_MOST_REMEMBERED = 64
_NO_FIT = 2.0  # of the room, for sizes that contradict one another


class Margin(NamedTuple):
    requirement: Requirement
    value: float
    machine: Machine | None  # at the setting that this is for, if it has several
    is_bound: bool = False  # the search ended here, and the true value lies further from the limit
    drum: str = ""  # the worse, if the machine has two that differ

    part: str = ""  # the catalogue part that it rests on, by name

    @property
    def margin(self) -> float:
        return self.requirement.margin(self.value)

    @property
    def passes(self) -> bool:
        return self.requirement.is_met_by(self.value) and self.part != UNLISTED

    def value_text(self, units: u.UnitSystem) -> str:
        """With more digits where a failing value would look like its limit."""
        kind, limit = self.requirement.kind, self.requirement.limit
        looks_met = not self.passes and kind.text(self.value, units) == kind.text(limit, units)
        text = kind.text(self.value, units, 5 if looks_met else 3)
        is_above = self.passes == self.requirement.is_least
        return f"{'>' if is_above else '<'} {text}" if self.is_bound else text

    def margin_text(self) -> str:
        """Never a rounded zero beside a verdict."""
        if self.part == UNLISTED:
            return "no part"
        size = abs(100 * self.margin)
        number = f"{min(size, _LARGEST_SHOWN):.0f}" if size >= 1 else u.number_text(round(size, 4), 1)
        beyond = ("> " if self.passes else "< ") if self.is_bound or size > _LARGEST_SHOWN else ""
        return f"{beyond}{'+' if self.passes else '−'}{number} %"

    def worst_case(self, units: u.UnitSystem) -> str:
        return ", ".join(
            filter(None, (self.drum, setting_names(self.machine, units)[0] if self.machine else "", self.part))
        )

    def sentence(self, units: u.UnitSystem) -> str:
        """What it is, at which setting, and what to change if it fails."""
        need = self.requirement
        where = f" ({worst})" if (worst := self.worst_case(units)) else ""
        limit = f"{'an assumed' if need.limit_is_assumed else 'a'} limit of {need.kind.text(need.limit, units)}"
        first = f"{need.label}: {self.value_text(units)}{where}, against {limit}."
        return " ".join(text for text in (first, need.assumed_part, "" if self.passes else need.cure) if text)


def value_at(key: str, point: Point, assembly: Assembly) -> float:
    """Of any requirement that one settled motion decides."""
    parts = assembly.parts
    if key == RESONANCE:
        return min(abs(point.system.frequency / natural - 1) for natural in resonances(point))
    if key == VIBRATION:
        return weighted_vibration(point, weighting_for(point.case.machine, parts)).weighted
    if key == EXPOSURE:
        return daily_exposure(operator_vibration(point, parts), parts.daily_exposure)
    if key == WARMING and assembly.buffers:
        return buffer_warming(point, assembly.buffers)
    if key == LIFE and assembly.bearing:
        return components.bearing_life(point, parts, assembly.bearing.bearing_rating)
    if key == STRAIN and assembly.buffers:
        return buffer_strain(point, assembly.buffers)
    return components.power_with(point, parts)


def vibrating_cases(case: Case) -> list[Case]:
    return [each for each in setting_cases(case) if not each.machine.is_static]


def working_cases(case: Case) -> list[Case]:
    """Each setting on this ground. One that jumps here would be turned down, so it is on that of its own limit."""
    weakest = gears_of(case.machine)[-1].machine

    def as_used(each: Case) -> Case:
        if each.machine.settings[:1] == weakest.settings[:1] or not is_faulty(each.machine, working_point(each).motion):
            return each
        ground, limit = high_jump_ground(case)
        return each.on(ground.uniform(limit))

    return list(map(as_used, vibrating_cases(case)))


def _named(machine: Machine) -> Machine | None:
    return machine if len(machine.settings) > 1 else None


def jump_cases(key: str, case: Case) -> list[Case]:
    """The hardest setting, or else each that is worth switching to."""
    gears = [gear.machine for gear in gears_of(case.machine) if not gear.machine.is_static]
    return [replace(case, machine=machine) for machine in (gears[::-1] if key == JUMP else gears[:1])]


def _jump_margin(need: Requirement, case: Case, progress: Progress) -> Margin:
    """Of the setting that stays steady longest."""
    ground, limit = jump_ground(case) if need.key == JUMP else high_jump_ground(case)
    exactly_at, cases, found = (replace(case, ground=ground).ground_stiffness, limit), jump_cases(need.key, case), []
    for index, each in enumerate(cases):
        onset = jump_onset(each.on(ground), exactly_at, progress=part_of(progress, index, len(cases)))
        found.append(Margin(need, onset.stiffness, _named(each.machine), is_bound=not onset.is_found))
        if found[-1].passes:
            break
    return max(found, key=lambda margin: margin.value)


def _tightest_fit(machine: Machine, sizing: Sizing) -> Fit:
    try:
        return max(fits(assemble(machine, sizing)))
    except InputError as error:
        return Fit(_NO_FIT, f"a size that {error.cause}", error.key)


def _margin(need: Requirement, case: Case, assembly: Assembly, sizing: Sizing, progress: Progress) -> Margin:
    mounted, points = assembly.mounting, [working_point(each) for each in working_cases(case)]
    if need.key in JUMPS:
        return _jump_margin(need, case, progress)
    if need.key == RUN_UP:
        drive = drive_of(points, assembly)
        lacks_motor = is_hydraulic(case.machine) and not assembly.parts.drive_torque
        motor = drive.motor.name if drive.motor else UNLISTED if lacks_motor else ""
        stalls = drive.runs[drive.slowest].time is None
        need = need._replace(cure=f"It stalls. {need.cure}") if stalls else need
        return Margin(need, drive.time, _named(points[drive.slowest].case.machine), is_bound=stalls, part=motor)
    if need.key == FIT:
        fit = _tightest_fit(case.machine, sizing)
        place = Place("parts", fit.key)
        return Margin(need._replace(cure=f"Change {fit.what}.", cure_place=place, limit_place=place), fit.used, None)
    if need.key == SPEED:
        return Margin(need, top_speed(case.machine), None)
    if need.key == SHAFT and mounted and mounted.shaft:
        return Margin(need, mounted.shaft.safety, None)
    part = mounted.bearing.name if need.key == LIFE and mounted else ""
    each = (
        Margin(need, value_at(need.key, point, assembly), _named(point.case.machine), part=part) for point in points
    )
    return min(each, key=lambda margin: margin.margin)


_remembered: dict[tuple[DrumCase, Machine, Sizing], tuple[Assembly, list[Margin]]] = {}


def drum_margins(
    drum: DrumCase, whole: Machine, sizing: Sizing, progress: Progress = unwatched
) -> tuple[Assembly, list[Margin]]:
    """Of one drum by itself, each at its worst setting. The last few are kept: window and report ask many times."""
    if (known := _remembered.get((drum, whole, sizing))) is None:
        assembly = assemble(drum.case.machine, sizing, with_shapes=False)
        needs = requirements_of(drum.case, assembly, whole)
        known = assembly, [_margin(need, drum.case, assembly, sizing, progress) for need in needs]
        if len(_remembered) >= _MOST_REMEMBERED:
            _remembered.clear()
        _remembered[drum, whole, sizing] = known
    return known


def of_whole_machine(drums: Sequence[DrumCase], margins: Sequence[Sequence[Margin]]) -> list[Margin]:
    """The drums' powers add up. For all else the worse drum counts."""
    whole = []
    for key in KEYS:
        found = [
            (drum, each)
            for drum, own in zip(drums, margins, strict=True)
            for each in own
            if each.requirement.key == key
        ]
        if found:
            drum, worst = min(found, key=lambda pair: (pair[1].passes, pair[1].margin))
            if key == POWER:
                whole.append(worst._replace(value=sum(drum.alike * each.value for drum, each in found)))
            else:
                whole.append(worst._replace(drum=drum.name if len(drums) > 1 else ""))
    return whole


def checked_drums(case: Case) -> list[DrumCase]:
    """Those that vibrate at some setting."""
    return [drum for drum in drum_cases(case) if vibrating_cases(drum.case)] if vibrating_cases(case) else []


def check_requirements(case: Case, sizing: Sizing, progress: Progress = unwatched) -> list[Margin]:
    """Empty for a static machine."""
    drums = checked_drums(case)
    shares = (part_of(progress, index, len(drums)) for index in range(len(drums)))
    found = [drum_margins(drum, case.machine, sizing, share)[1] for drum, share in zip(drums, shares, strict=True)]
    whole = of_whole_machine(drums, found)
    if whole and case.machine.operating_mass:
        whole.append(Margin(balance_requirement(), abs(mass_imbalance(case.machine)), None))
    return whole


def standing_warnings(case: Case, units: u.UnitSystem = u.UnitSystem.SI) -> list[Finding]:
    """About the motion, the soil and the job, which no requirement covers."""
    return [each for each in findings_across_settings(case, units) if each.level == WARNING]


def verdict(margins: Sequence[Margin], warnings: int = 0) -> str:
    """Never that all is well while a warning stands."""
    if failing := sum(not each.passes for each in margins):
        return f"{failing} not met"
    if margins and warnings:
        return f"met, but {warnings} warning{'' if warnings == 1 else 's'}"
    return "all met" if margins else "none apply"


MARGIN_HEADER = ("Requirement", "Value", "Limit", "Margin", "Verdict", "Worst case")


def margin_rows(margins: Sequence[Margin], units: u.UnitSystem) -> list[tuple[str, ...]]:
    """Under MARGIN_HEADER. ≈ marks an assumed limit, and a value that rests on an assumed part."""
    return [
        (
            each.requirement.label,
            ("≈ " if each.requirement.assumed_part else "") + each.value_text(units),
            each.requirement.limit_text(units) + (" ≈" if each.requirement.limit_is_assumed else ""),
            each.margin_text(),
            "passes" if each.passes else "fails",
            each.worst_case(units),
        )
        for each in margins
    ]
