"""What the benchmarks share: the yardstick, timing, and reporting a ratio against its target."""

import math
import statistics
import time
from collections.abc import Callable

import numpy as np
from scipy.integrate import solve_ivp

import roller_designer as rd
from roller_designer.dynamics.model import TwoMass
from roller_designer.site.uniform_grounds import SpringGround

CYCLES = 128
missed: list[str] = []


def roller() -> rd.Design:
    """The CS533E on 40 MN/m: a sweep from 5 to 60 Hz passes through contact, uplift and double jump."""
    return rd.Design(rd.example("cat-cs533e").machines, SpringGround(stiffness=4e7, damping_ratio=0.3))


def plain_point(s: TwoMass) -> None:
    """The yardstick: one call of solve_ivp, as one would first write it."""
    k, c, omega, sag = s.ground_stiffness, s.ground_damping, s.omega, s.static_deflection

    def contact(x: float, v: float, surface: float) -> float:
        return max(0.0, k * x + c * v) if x >= surface - 1e-4 * sag else 0.0

    def rates(t: float, y: list[float]) -> list[float]:
        x1, v1, x2, v2, surface = y
        link = s.isolator_stiffness * (x2 - x1) + s.isolator_damping * (v2 - v1)
        force = contact(x1, v1, surface)
        push = s.weight + s.force * math.sin(omega * t) + link - force
        return [v1, push / s.mass, v2, -link / s.frame_mass, (force - k * surface) / c]

    end = CYCLES / s.frequency
    times = np.linspace(end * (1 - 2 / CYCLES), end, 513)
    solve_ivp(rates, (0, end), [sag, 0, sag, 0, sag], "RK45", times, rtol=1e-5, atol=1e-8)


def seconds(action: Callable[[], object], repeats: int = 1) -> float:
    """The median of several runs."""
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        action()
        times.append(time.perf_counter() - start)
    return statistics.median(times)


def report(name: str, value: float, at_least: float | None = None, at_most: float | None = None) -> None:
    met = (at_least is None or value >= at_least) and (at_most is None or value <= at_most)
    target = f"at least {at_least:g}" if at_least is not None else f"at most {at_most:g}"
    print(f"{name}: {value:.3g} (target {target}) {'met' if met else 'MISSED'}")
    if not met:
        missed.append(name)
