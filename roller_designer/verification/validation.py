"""Fit the density laws to the published trials, and predict each machine with its own readings left out."""

import math
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import NamedTuple

import numpy as np
from scipy.optimize import least_squares

from ..core.arrays import Array
from ..core.progress import Progress, unwatched
from ..site.soil import Constants, density_constants
from .practice import Row, french_rows
from .trials import FIELD, LEWIS, Trial, trials, with_maximum

# Where the fit starts, and towards which it is held within a factor of about three. These are assumed.
PRIORS = {"proctor_stress": 2.0, "half_passes": 1.0, "confining_length": 0.4, "lift_share": 0.1, "loose_depth": 0.03}
_PRIOR_SPREAD = np.log(3)
_MOST = np.log([1e3, 1e3, 1e2, 0.9, 1.0])
_READING_ERROR = 0.02  # of the reference density
_RULE_ERROR = 0.005  # a French row: about a fifth of its lift
RULE_MARGIN = 0.0125  # assumed: a rule is made for the worst soil of its class, so a usual one ends above its promise
RULE_BAND = (-0.005, 0.03)  # about its promise, within which a row counts as met
RANGE_COVERS = 0.8


class Prediction(NamedTuple):
    trial: Trial
    predicted: float
    guessed: float  # the mean relative compaction of the other machines: on the same soil, for Lewis

    @property
    def error(self) -> float:
        return (self.predicted - self.trial.measured) / self.trial.reference

    @property
    def guess_error(self) -> float:
        return (self.guessed - self.trial.measured) / self.trial.reference


class Validation(NamedTuple):
    constants: dict[str, float]  # fitted to everything
    predictions: list[Prediction]
    french: dict[Row, Constants]  # for each row, the constants that were fitted without its soil

    def mean_errors(self, group: str | None = None) -> tuple[float, float]:
        """Of the model and of the guess, as shares of the reference density."""
        chosen = [each for each in self.predictions if group in (None, each.trial.group)]
        model, guess = np.abs([(each.error, each.guess_error) for each in chosen]).mean(axis=0)
        return float(model), float(guess)

    @property
    def error_range(self) -> float:
        return float(np.quantile([abs(each.error) for each in self.predictions], RANGE_COVERS))


def _lewis_soils() -> dict[str, Trial]:
    return {trial.soil_name: trial for trial in trials() if trial.group == LEWIS}


def _laws(logarithms: Iterable[float]) -> Constants:
    return {**density_constants(), **{key: math.exp(value) for key, value in zip(PRIORS, logarithms, strict=False)}}


def _predictor(x: Array) -> Callable[[Trial], float]:
    """`x` holds the logarithms of PRIORS' constants, then each Lewis soil's maximum over its listed density."""
    laws = _laws(x)
    soils = {
        name: with_maximum(trial.case.soil, share * trial.reference)
        for (name, trial), share in zip(_lewis_soils().items(), x[len(PRIORS) :], strict=True)
    }
    return lambda trial: trial.predicted(laws, soils.get(trial.soil_name))


def _fit(chosen: Sequence[Trial], rules: Sequence[Row]) -> Array:
    """To the chosen readings and rows of the French table."""
    prior, soils = np.log(list(PRIORS.values())), len(_lewis_soils())

    @cache  # most steps of the fit move only a Lewis soil's maximum, on which no rule depends
    def rule_misses(*logarithms: float) -> list[float]:
        laws = _laws(logarithms)
        return [(row.compaction(laws) - row.band[0] - RULE_MARGIN) / _RULE_ERROR for row in rules]

    def residuals(x: Array) -> Array:
        predict, constants = _predictor(x), x[: len(prior)]
        misses = [(predict(trial) - trial.measured) / trial.reference / _READING_ERROR for trial in chosen]
        return np.concatenate([misses, rule_misses(*constants), (constants - prior) / _PRIOR_SPREAD])

    bounds = ([*(prior - 6), *[0.8] * soils], [*np.minimum(prior + 6, _MOST), *[1.1] * soils])
    start, scale = [*prior, *[0.95] * soils], [*[1.0] * len(prior), *[0.03] * soils]
    fitted: Array = least_squares(residuals, start, bounds=bounds, x_scale=scale, loss="soft_l1", ftol=1e-3).x
    return fitted


def fitted_constants() -> dict[str, float]:
    fitted = np.exp(_fit(trials(), french_rows())).tolist()
    return {**dict(zip(PRIORS, fitted, strict=False)), "creep_speed": _creep_speed()}


def without_soil(preset: str) -> Constants:
    """Fitted to all but the French rows for this soil."""
    return _laws(_fit(trials(), [row for row in french_rows() if row.soil.preset != preset]))


def _creep_speed() -> float:
    """Where the model roller's passes to 95 %, a line in the logarithm of speed, extrapolate to none."""
    series = [trial for trial in trials() if trial.family == "model"]
    slope, intercept = np.polyfit(np.log([t.case.speed for t in series]), [t.passes for t in series], 1)
    return float(np.exp(-intercept / slope))


def left_out(family: str) -> list[Prediction]:
    """A machine's readings, predicted from the others'."""
    others = [trial for trial in trials() if trial.family != family]
    predict, predictions = _predictor(_fit(others, french_rows())), []
    for trial in trials():
        if trial.family == family:
            like = [
                t for t in others if t.group == trial.group and (t.group == FIELD or t.soil_name == trial.soil_name)
            ]
            guess = trial.reference * float(np.mean([t.measured / t.reference for t in like]))
            predictions.append(Prediction(trial, predict(trial), guess))
    return predictions


def validate(progress: Progress = unwatched) -> Validation:
    families, predictions = list(dict.fromkeys(trial.family for trial in trials())), []
    for index, family in enumerate(families):
        progress(index / len(families))
        predictions += left_out(family)
    rows = (*french_rows(), *french_rows(padded=True))
    laws = {preset: without_soil(preset) for preset in {row.soil.preset for row in rows}}
    return Validation(fitted_constants(), predictions, {row: laws[row.soil.preset] for row in rows})
