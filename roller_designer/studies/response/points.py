"""Motion and density together, at the working frequency or at many."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from ...compaction.bearing import Bearing, bearing
from ...compaction.effort import Loading
from ...compaction.passes import job_law, lift_bottom, lift_mean
from ...compaction.targets import margin
from ...core.progress import Progress, unwatched
from ...dynamics import solver
from ...dynamics.frog import Blow, blow, frog_history, frog_motion
from ...dynamics.model import History, Motion, TwoMass
from ...dynamics.solver import Settled
from ...machines.case import Case
from ...machines.rig import Rig
from .loading import free_blow, loading

_IRREGULAR_WAIT = 256  # cycles, in which the reference core may find a period where the kernel found none


class Point(NamedTuple):
    """One settled motion and the density that it gives."""

    case: Case
    rig: Rig
    system: TwoMass  # the rig's, at this point's frequency
    settled: Settled
    dry_density: float
    limit_density: float
    bottom_density: float = 0.0

    @property
    def motion(self) -> Motion:
        return self.settled.motion

    @property
    def loading(self) -> Loading:
        return loading(self.rig, [self.system], [self.motion])

    @property
    def margin(self) -> float:
        """Over the job's targets, as a share of 100 % compaction. Negative if one is missed."""
        return float(margin(self.dry_density, self.bottom_density, self.case.soil, self.case.job))

    @property
    def bearing(self) -> Bearing:
        """Of the crossing that comes nearest to the soil's capacity."""
        loads = (bearing(crossing, self.motion.flight_share, self.case.soil) for crossing in self.loading)
        return max(loads, key=lambda load: load.ratio)

    @property
    def blow(self) -> Blow | None:
        return free_blow(self.rig, self.system)

    def history(self, cycles: int) -> History:
        if jump := self.blow:
            return frog_history(self.system, jump, cycles)
        return solver.history(self.system, self.settled, cycles)


def hops_too_high(point: Point) -> bool:
    """Past a tenth of its own size (assumed), a roller or plate would rock and not just rise and fall."""
    return point.case.machine.has_eccentric and point.motion.hop_height > 0.1 * point.rig.size


def settle_all(
    rig: Rig, systems: Sequence[TwoMass], direction: str = "rest", progress: Progress = unwatched, rough: bool = False
) -> list[Settled]:
    """The motions of systems that differ from the rig's own in frequency or ground."""
    if jump := rig.jump:
        landing = lru_cache(None)(lambda system: blow(system, jump.height))  # the same at every blow rate
        return [Settled(frog_motion(s, landing(s._replace(frequency=1.0)), jump.advance), ()) for s in systems]
    if direction == "up":
        return solver.settle_in_turn(systems, progress)
    if direction == "down":
        return solver.settle_in_turn(systems[::-1], progress)[::-1]
    return solver.settle_each(systems, progress, rough)


def settled_rig(rig: Rig) -> Settled:
    """From rest, at its own frequency. Grounds that are as stiff under a machine share the answer."""
    return settle_all(rig, [rig.system])[0] if rig.jump else _settled(rig.system)


@lru_cache(maxsize=8192)
def _settled(system: TwoMass) -> Settled:
    return solver.settle(system)


def with_density(case: Case, rig: Rig, systems: Sequence[TwoMass], motions: Sequence[Settled]) -> list[Point]:
    surface = loading(rig, systems, [settled.motion for settled in motions])
    law = job_law(surface, case)
    after = law.after(case.job.passes)
    dry, limit, bottom = lift_mean(after).tolist(), lift_mean(law.limit).tolist(), lift_bottom(after).tolist()
    return [Point(case, rig, *row) for row in zip(systems, motions, dry, limit, bottom, strict=True)]


def points_at(
    case: Case,
    frequencies: Sequence[float],
    hold: str,
    direction: str = "rest",
    progress: Progress = unwatched,
    rough: bool = False,
) -> list[Point]:
    rig = case.rig
    systems = [rig.system.at_frequency(frequency, hold) for frequency in frequencies]
    return with_density(case, rig, systems, settle_all(rig, systems, direction, progress, rough))


@lru_cache(maxsize=256)
def working_point(case: Case) -> Point:
    """The machine at its own frequency, started from rest."""
    rig = case.rig
    return with_density(case, rig, [rig.system], [settled_rig(rig)])[0]


def reference_point(case: Case, progress: Progress = unwatched) -> Point:
    """The working point by the `solve_ivp` core. A frog rammer's closed form needs no solver."""
    from ...dynamics.reference import MAX_CYCLES, reference_motion

    point = working_point(case)
    if point.rig.jump:
        return point
    motion = reference_motion(point.system, progress, MAX_CYCLES if point.motion.period else _IRREGULAR_WAIT)
    if not point.system.mechanism:
        motion = motion._replace(travel_speed=point.motion.travel_speed)
    return with_density(case, point.rig, [point.system], [point.settled._replace(motion=motion)])[0]
