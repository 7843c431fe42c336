"""Each model's 400-point sweep against a solve_ivp loop with events. --all runs the loops on many more points."""

import math
import sys
from collections.abc import Callable, Sequence
from functools import partial
from statistics import mean
from typing import Any

from common import CYCLES, missed, report, roller, seconds
from scipy.integrate import solve_ivp

import roller_designer as rd
from roller_designer.dynamics import solver
from roller_designer.dynamics.integration import Integration, steady_drive
from roller_designer.dynamics.model import TwoMass
from roller_designer.dynamics.reference import reference_motion
from roller_designer.studies.response.points import Point
from roller_designer.studies.response.sweep import run_sweep

RTOL = 1e-5


def two_masses_with_events(s: TwoMass) -> None:
    """Written for this model alone, and so as quick as a loop in Python can be."""
    k, c, omega, sag, weight = s.ground_stiffness, s.ground_damping, s.omega, s.static_deflection, s.weight
    now, state, touching, depth, end = 0.0, [sag, 0.0, sag, 0.0], True, 0.0, CYCLES / s.frequency

    def rates(t: float, y: Sequence[float]) -> list[float]:
        x1, v1, x2, v2 = y
        link = s.isolator_stiffness * (x2 - x1) + s.isolator_damping * (v2 - v1)
        push = weight + s.force * math.sin(omega * t) + link - (k * x1 + c * v1 if touching else 0.0)
        return [v1, push / s.mass, v2, -link / s.frame_mass]

    def margin(t: float, y: Sequence[float]) -> float:
        if touching:
            return (k * y[0] + c * y[1]) / weight + 1e-6
        return (depth * math.exp((now - t) * k / c) - y[0]) / sag + 1e-6

    event: Any = margin
    event.terminal, event.direction = True, -1
    while now < end:
        run = solve_ivp(rates, (now, end), state, "RK45", events=event, rtol=RTOL, atol=1e-8)
        now, state, touching, depth = run.t[-1], run.y[:, -1], not touching, run.y[0, -1]


def mechanism_with_events(system: TwoMass) -> None:
    Integration(system, steady_drive(system), RTOL).advance(CYCLES / system.frequency)


def against_loop(
    name: str, design: rd.Design, loop: Callable[[TwoMass], None], stride: int, target: int
) -> list[Point]:
    design = design.changed("sweep", points=400)
    points = run_sweep(design.case(), design.sweep).points[stride // 2 :: stride]
    sweeps, loops = [], []
    for point in points:  # in turns, so that a change in the computer's speed falls on both
        sweeps.append(seconds(lambda: run_sweep(design.case(), design.sweep), 1))
        loops.append(seconds(partial(loop, point.system), 1))
    sweep_time, point_time = mean(sweeps), mean(loops)
    print(f"{name}: sweep {1e3 * sweep_time:.0f} ms; loop {1e3 * point_time:.0f} ms a point, on {len(points)}")
    report("  Sweep speed over the loop's", 400 * point_time / sweep_time, at_least=target)
    return points


def agreement(points: Sequence[Point]) -> None:
    pairs = [(point.motion, reference_motion(point.system)) for point in points if point.motion.period]
    keys = ("amplitude", "frame_amplitude", "peak_force", "work")
    gaps = [abs(getattr(ours, key) / getattr(theirs, key) - 1) for ours, theirs in pairs for key in keys]
    report("  Greatest difference from the reference solver, %", 100 * max(gaps), at_most=1)


def special_path_gain(design: rd.Design) -> None:
    """Why two masses keep a kernel of their own: without it their sweep would have to be at most 10 % slower."""
    systems = [point.system for point in run_sweep(design.case(), design.sweep).points]
    mechanism = systems[0].as_mechanism()
    general = [system._replace(mechanism=mechanism) for system in systems]
    ratio = seconds(lambda: solver.settle_each(general), 5) / seconds(lambda: solver.settle_each(systems), 5)
    report("  The general kernel's time over the two-mass kernel's", ratio, at_least=1.1)


def new_models() -> dict[str, rd.Design]:
    drum = rd.example("cat-cs533e")
    return {
        "Circular": drum.changed("machine", exciter="circular"),
        "Directed at 45°": drum.changed("machine", exciter="directed", exciter_angle="45 deg"),
        "Oscillating": rd.example("oscillating-roller"),
        "Rocking": rd.Design(drum.machines, roller().ground).changed("machine", rocking=True, exciter_offset="30 mm"),
        "Tandem": rd.example("cat-cb534d"),
        "Tandem, rear oscillating": rd.example("cat-cb534d").changed("machine", rear_exciter="oscillating"),
        "Padfoot": rd.example("cat-cp533e"),
        "Forward plate": rd.example("forward-plate"),
        "Reversible plate, pitching": rd.example("ammann-apr-40-60"),
    }


if __name__ == "__main__":
    solver.load_kernel()
    is_thorough = "--all" in sys.argv
    plain = roller().changed("sweep", start=5, stop=60, points=400)
    agreement(against_loop("Two masses", plain, two_masses_with_events, 2 if is_thorough else 16, 3000))
    special_path_gain(plain)
    for title, model in new_models().items():
        against_loop(
            title, model, mechanism_with_events, 10 if is_thorough else 66, 600 if model.machines[0].pitches else 300
        )
    sys.exit(bool(missed))
