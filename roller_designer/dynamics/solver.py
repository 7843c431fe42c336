"""Settled motions for the live plots: the closed form where it holds, a compiled kernel elsewhere."""

from collections.abc import Sequence
from itertools import chain

from ..core.progress import Progress, unwatched
from . import mechanism_solver, two_mass_solver
from .harmonic import harmonic, holds
from .linear import linear_motion
from .loading import kernel_is_ready, load_kernel, shared_out
from .model import History, Settled, TwoMass

__all__ = ["Settled", "history", "kernel_is_ready", "load_kernel", "settle", "settle_each", "settle_in_turn"]

_RUN = 5  # mechanisms between two looks at the Cancel button


def settle(system: TwoMass, start: Sequence[float] | None = None) -> Settled:
    """The motion reached from rest, or from the state `start` of another motion."""
    if system.mechanism:
        return mechanism_solver.settle(system, start)
    return two_mass_solver.settle_together([system], start)[0]


def settle_each(systems: Sequence[TwoMass], progress: Progress = unwatched, rough: bool = False) -> list[Settled]:
    """Every system from rest, on all cores. A rough answer, for a draft, waits less long for a motion to repeat.

    Unlike `settle`, it does not wait for a mechanism that only wanders, so irregular results scatter differently.
    """
    general = [system for system in systems if system.mechanism]
    plain = [system for system in systems if not system.mechanism]

    def settle_run(run: slice) -> list[Settled]:
        return [mechanism_solver.settle(system, rough=rough, hasty=True) for system in general[run]]

    of_plain = iter(two_mass_solver.settle_together(plain, None, rough, progress))
    of_general = chain.from_iterable(shared_out(settle_run, len(general), _RUN, progress))
    progress(1.0)
    return [next(of_general if system.mechanism else of_plain) for system in systems]


def settle_in_turn(systems: Sequence[TwoMass], progress: Progress = unwatched) -> list[Settled]:
    """Each system from the motion of the one before, as when a machine is slowly run up or down."""
    results: list[Settled] = []
    for index, system in enumerate(systems):
        results.append(_carried_on(systems[index - 1], results[-1], system) if index else settle(system))
        progress((index + 1) / len(systems))
    return results


def _carried_on(before: TwoMass, motion: Settled, system: TwoMass) -> Settled:
    if _layout(system) != _layout(before) or (motion.is_linear and _stays_linear(system)):
        return settle(system)
    ratio = before.frequency / system.frequency  # the kernels' speeds are per radian
    if system.mechanism:
        return settle(system, mechanism_solver.at_speed(system, motion.state, ratio))
    return settle(system, two_mass_solver.at_speed(motion.state, ratio))


def _stays_linear(system: TwoMass) -> bool:
    if system.mechanism:
        return holds(system.mechanism, harmonic(system, system.mechanism))
    return linear_motion(system).least_force >= 0


def _layout(system: TwoMass) -> tuple[str, ...]:
    return system.mechanism.names if system.mechanism else ()


def history(system: TwoMass, settled: Settled, cycles: int, coarse: bool = False) -> History:
    """A settled motion in time, over `cycles` exciter cycles. `coarse` is fine enough for a frame, but not a blow."""
    if system.mechanism:
        return mechanism_solver.history(system, settled, cycles, coarse)
    return two_mass_solver.history(system, settled, cycles)
