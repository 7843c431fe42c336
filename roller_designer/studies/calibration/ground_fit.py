"""Fit the ground's stiffness and damping to a measured frequency response, with the contact model."""

import math
from contextlib import suppress
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from ...core import units as u
from ...core.arrays import Array
from ...core.errors import InputError
from ...core.progress import Progress, unwatched
from ...dynamics.linear import natural_frequencies
from ...dynamics.model import Motion
from ...dynamics.solver import settle_each
from ...machines.case import Case
from ...machines.equivalent_ground import felt_spring
from ...site.ground import Ground
from ...site.uniform_grounds import SpringGround
from ..response.variables import rounded
from .sense import amplitude_doubts

MIN_READINGS, MAX_READINGS = 4, 2000
DAMPING_RATIOS = (0.005, 3.0)
_COARSE_READINGS = 24
_POOR_FIT, _LOOSE = 0.15, 0.25  # shares; assumed


class Response(NamedTuple):
    """Readings of the vibrating mass, by rising frequency."""

    frequency: Array
    values: Array
    quantity: str = "amplitude"  # half of peak to peak; or "acceleration", √2 × RMS

    @property
    def kind(self) -> u.Kind:
        return u.DISPLACEMENT if self.quantity == "amplitude" else u.ACCELERATION


class SpringFit(NamedTuple):
    spring: SpringGround
    stiffness_error: float | None  # standard errors, as shares; None where the readings say nothing
    damping_error: float | None
    at_a_bound: bool


class GroundFit(NamedTuple):
    case: Case
    spring: SpringGround
    ground: Ground  # the same in the design's own ground model, or the spring if that model cannot give it
    stiffness_error: float | None
    damping_error: float | None
    misfit: float  # RMS, as a share of each reading
    misfit_before: float  # on the ground as typed
    resonance: float
    warnings: tuple[str, ...]

    @property
    def damping(self) -> float:
        mass = self.case.machine.vibrating_mass + self.spring.added_mass
        return 2 * self.spring.value("damping_ratio") * math.sqrt(self.spring.stiffness * mass)


def check_fits(case: Case) -> None:
    if not case.machine.is_driven:
        raise InputError("This machine has no exciter, so it has no frequency response. Select the one measured.")


def predicted(case: Case, frequencies: Array, quantity: str, hold: str, progress: Progress = unwatched) -> Array:
    system = case.rig.system
    settled = settle_each([system.at_frequency(frequency, hold) for frequency in frequencies.tolist()], progress)
    return np.array([_reading(each.motion, quantity) for each in settled])


def _reading(motion: Motion, quantity: str) -> float:
    return motion.amplitude if quantity == "amplitude" else motion.acceleration


def _shares_off(case: Case, response: Response, hold: str, progress: Progress) -> Array:
    """Errors grow with the reading, but a sensor also has a floor: hence the twentieth of the peak."""
    model = predicted(case, response.frequency, response.quantity, hold, progress)
    floor = 0.05 * response.values.max()
    return np.log((model + floor) / (response.values + floor))


def _misfit(case: Case, response: Response, hold: str, progress: Progress) -> float:
    model = predicted(case, response.frequency, response.quantity, hold, progress)
    scale = np.maximum(response.values, 0.05 * response.values.max())
    return math.sqrt(np.mean(((model - response.values) / scale) ** 2))


def fit_ground(case: Case, response: Response, hold: str, progress: Progress = unwatched) -> GroundFit:
    return assess(case, response, hold, fit_spring(case, response, hold, progress))


def fit_spring(case: Case, response: Response, hold: str, progress: Progress = unwatched) -> SpringFit:
    """A coarse grid finds the valley, and robust least squares its floor. The ground as typed plays no part."""
    from scipy.optimize import OptimizeResult, least_squares

    check_fits(case)
    mass, limits = case.machine.vibrating_mass + case.ground.added_mass, SpringGround.quantities()["stiffness"].limits
    # Resonances from well below the readings to well above. A rammer's light foot rings far faster than it strikes.
    reach = 40 if case.machine.traits.strikes else 6
    ends = [mass * (math.tau * f) ** 2 for f in (response.frequency[0] / 4, response.frequency[-1] * reach)]
    least, most = np.clip(ends, (limits[0], 100 * limits[0]), (limits[1] / 100, limits[1]))
    low, high = np.log([least, DAMPING_RATIOS[0]]), np.log([most, DAMPING_RATIOS[1]])

    def spring(place: Array) -> SpringGround:
        return _spring(case, math.exp(place[0]), math.exp(place[1]))

    def residuals(place: Array, readings: Response, share: float) -> Array:
        return _shares_off(replace(case, ground=spring(place)), readings, hold, lambda _: progress(share))

    def descend(start: Array, readings: Response, share: float) -> OptimizeResult:
        def slopes(place: Array, *arguments: object) -> Array:
            # Wide steps, since the response jumps where the regime changes.
            pairs = [(np.minimum(place + step, high), np.maximum(place - step, low)) for step in 0.02 * np.eye(2)]
            return np.column_stack(
                [(residuals(a, readings, share) - residuals(b, readings, share)) / (a - b).sum() for a, b in pairs]
            )

        return least_squares(
            residuals, start, slopes, (low, high), loss="soft_l1", f_scale=0.1, xtol=1e-5, ftol=1e-5, max_nfev=30,
            args=(readings, share),
        )  # fmt: skip

    picks = np.unique(np.linspace(0, len(response.values) - 1, _COARSE_READINGS).round().astype(int))
    few = Response(response.frequency[picks], response.values[picks], response.quantity)
    stiffnesses = np.arange(low[0] + 0.1, high[0], 0.35)
    grid = [np.array([k, math.log(ratio)]) for k in stiffnesses for ratio in (0.05, 0.2, 0.6)]
    costs = [np.abs(residuals(place, few, 0.6 * index / len(grid))).sum() for index, place in enumerate(grid)]
    valleys = [descend(grid[index], few, 0.6 + 0.07 * rank) for rank, index in enumerate(np.argsort(costs)[:4])]
    best = descend(min(valleys, key=lambda valley: valley.cost).x, response, 0.9)
    found = _spring(case, rounded(math.exp(best.x[0]), 4), rounded(math.exp(best.x[1]), 3))
    return SpringFit(found, *_errors(best.jac, best.cost), bool((np.minimum(best.x - low, high - best.x) < 0.02).any()))


def _spring(case: Case, stiffness: float, damping_ratio: float) -> SpringGround:
    return case.ground.as_model(SpringGround).changed(stiffness=stiffness, damping_ratio=damping_ratio)


def assess(case: Case, response: Response, hold: str, found: SpringFit, progress: Progress = unwatched) -> GroundFit:
    """A fitted spring, set beside the ground as typed."""
    spring = _spring(case, found.spring.stiffness, found.spring.value("damping_ratio"))
    misfit, before = (_misfit(each, response, hold, progress) for each in (replace(case, ground=spring), case))
    resonance = natural_frequencies(case.machine.rig(spring).system)[-1]
    fit = GroundFit(
        case,
        spring,
        ground=_marked(_in_own_model(case, spring)),
        stiffness_error=found.stiffness_error,
        damping_error=found.damping_error,
        misfit=misfit,
        misfit_before=before,
        resonance=resonance,
        warnings=(),
    )
    return fit._replace(warnings=(*_doubts(case, response), *_warnings(fit, response, found.at_a_bound)))


def _marked(ground: Ground) -> Ground:
    """So that the form and the file show the two values as fitted."""
    return ground.changed(fitted=(*ground.fitted, ground.stiffness_key, "damping_ratio"))


def _errors(slopes: Array, cost: float) -> tuple[float | None, float | None]:
    """Of the stiffness and the damping ratio, from the scatter about the fit."""
    normal = slopes.T @ slopes
    if np.linalg.det(normal) < 1e-16:
        return None, None
    first, second = np.sqrt(np.abs(np.diag(np.linalg.inv(normal))) * 2 * cost / (len(slopes) - 2)).tolist()
    return first, second


def _stiffened(case: Case, modulus: float) -> Ground:
    """Layers that are typed stay, and the lift takes up the difference."""
    return case.ground.changed(**{case.ground.stiffness_key: modulus})


def _in_own_model(case: Case, spring: SpringGround) -> Ground:
    from scipy.optimize import brentq

    if isinstance(case.ground, SpringGround):
        return spring
    key = case.ground.stiffness_key

    def lossless(modulus: float) -> tuple[float, float]:
        return felt_spring(replace(case, ground=_stiffened(case, modulus).changed(damping_ratio=0)))

    # No modulus may be stiff enough, or a half-space may radiate more than the whole of the fitted damping.
    with suppress(ValueError, InputError):
        limits = case.ground.quantities()[key].limits
        modulus = brentq(lambda value: lossless(value)[0] - spring.stiffness, *limits, rtol=1e-6)
        ratio = spring.value("damping_ratio") - lossless(modulus)[1]
        return _stiffened(case, rounded(modulus, 4)).changed(damping_ratio=rounded(ratio, 3))
    return spring


def _doubts(case: Case, response: Response) -> list[str]:
    """Of the largest reading, since a sweep may start far below the resonance."""
    per_amplitude = 1 if response.quantity == "amplitude" else (math.tau * response.frequency) ** 2
    return amplitude_doubts(float((response.values / per_amplitude).max()), case.machine)


def _warnings(fit: GroundFit, response: Response, at_a_bound: bool) -> tuple[str, ...]:
    found = []
    if fit.misfit > _POOR_FIT:
        found.append(
            f"The model misses the readings by {u.PERCENT.text(fit.misfit, digits=2)}. Check the units, the machine's "
            "mass and drive, whether moment or force was held, and that amplitudes are half of peak to peak."
        )
    if not response.frequency[0] <= fit.resonance <= response.frequency[-1]:
        found.append("The fitted resonance is outside the measured range. Readings through it would be surer.")
    if at_a_bound or any(error is None or error > _LOOSE for error in (fit.stiffness_error, fit.damping_error)):
        found.append("These readings do not pin down both stiffness and damping.")
    if type(fit.ground) is not type(fit.case.ground):
        found.append(f"No {fit.case.ground.title.lower()} ground has this stiffness and damping, so it is a spring.")
    return tuple(found)


def fit_rows(fit: GroundFit, units: u.UnitSystem) -> list[tuple[str, str]]:
    def with_error(text: str, error: float | None) -> str:
        return text if error is None or error > 10 else f"{text} ± {100 * error:.{0 if error > 0.1 else 1}f} %"

    rows = [
        ("Fitted stiffness", with_error(u.GROUND_STIFFNESS.text(fit.spring.stiffness, units), fit.stiffness_error)),
        ("Fitted damping ratio", with_error(u.number_text(fit.spring.value("damping_ratio")), fit.damping_error)),
        ("Damping", u.DAMPING.text(fit.damping, units)),
        ("Resonance", u.FREQUENCY.text(fit.resonance, units)),
        ("Misfit, fitted", f"{100 * fit.misfit:.1f} %"),
        ("Misfit, ground as typed", f"{100 * fit.misfit_before:.1f} %"),
    ]
    if not isinstance(fit.ground, SpringGround):
        specs, key = fit.ground.quantities(), fit.ground.stiffness_key
        rows.append((f"As {specs[key].label}", specs[key].kind.text(fit.ground.value(key), units)))
        rows.append((f"with {specs['damping_ratio'].label.lower()}", u.number_text(fit.ground.value("damping_ratio"))))
    return rows
