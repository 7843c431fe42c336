"""Settlement of bonded elastic layers under even pressure (Burmister's problem). docs/ground.md has the equations.

A load that varies as cos(k·x) meets the compliance C(k) = (1 − ν²)/E of some half-space. A footprint holds a spectrum
of such loads, so its equivalent compliance is a weighted mean of C.
"""

import math
from functools import cache, lru_cache

import numpy as np

from ..core.arrays import Array

Layers = tuple[tuple[float, float], ...]  # thickness and Young's modulus, top first

PLATE_DIAMETER = 0.3  # m, of the plate test that gives Ev2
_STEP = math.log(10) / 20
_WAVENUMBERS = 1e-4 * np.exp(
    _STEP * np.arange(181)
)  # 1/m: from far wider than any drum to far shorter than any contact
_DEEPEST = 20.0  # k × thickness, beyond which a layer hides what lies under it
_LAST_LOBE = 4 * math.pi  # past this the grid is too coarse for a spectrum's lobes, and their mean is taken


def rectangle_stiffness(length: float, width: float, plane_modulus: float) -> float:
    """Load over mean settlement, on a half-space."""
    a, b = length, width
    edges = a * a * b * math.asinh(b / a) + a * b * b * math.asinh(a / b)
    mean_inverse_distance = 2 * (edges + (a**3 + b**3 - math.hypot(a, b) ** 3) / 3) / (a * b) ** 2
    return math.pi * plane_modulus / mean_inverse_distance


def rectangle_modulus(layers: Layers, base: float, nu: float, length: float, width: float) -> float:
    """Young's modulus of the half-space that settles as much under this rectangle."""
    if all(modulus == base for _, modulus in layers):
        return base
    along = _strip_spectrum(length)
    return float((1 - nu**2) * (along @ _across(width).sum(axis=1)) / (along @ _averaged(layers, base, nu, width)))


def plate_modulus(layers: Layers, base: float, nu: float) -> float:
    """The same under the plate of a load test."""
    if all(modulus == base for _, modulus in layers):
        return base
    return float((1 - nu**2) / (_plate_spectrum() @ _compliance(layers, base, nu)))


@lru_cache(maxsize=4096)
def _averaged(layers: Layers, base: float, nu: float, width: float) -> Array:
    return _across(width) @ _compliance(layers, base, nu)


def _compliance(layers: Layers, base: float, nu: float) -> Array:
    return -_flexibility(layers, base, nu)[:, 1, 1] / 2


@lru_cache(maxsize=4096)
def _flexibility(layers: Layers, base: float, nu: float) -> Array:
    """For each wavenumber, the matrix from the surface's shear and normal stress, over k, to its two displacements."""
    if layers:
        (thickness, modulus), below = layers[0], _flexibility(layers[1:], base, nu)
    else:  # a half-space is a layer too thick to feel the rigid floor under it
        (thickness, modulus), below = (math.inf, base), np.zeros((1, 2, 2))
    shear, step = modulus / (2 * (1 + nu)), _step_up(thickness, nu)
    state = step[:, :, :2] @ (shear * below) + step[:, :, 2:]
    flexibility: Array = state[:, :2] @ np.linalg.inv(state[:, 2:]) / shear
    return flexibility


@lru_cache(maxsize=256)
def _step_up(thickness: float, nu: float) -> Array:
    """Takes the two displacements, and the two stresses over k·G, from a layer's bottom to its top."""
    lateral = nu / (1 - nu)
    slope = np.array([[0, 1, 1, 0], [-lateral, 0, 0, (1 - lateral) / 2], [2 / (1 - nu), 0, 0, lateral], [0, 0, -1, 0]])
    t = -np.minimum(_WAVENUMBERS * thickness, _DEEPEST)
    # exp(t·slope), in closed form since the eigenvalues are ±1, each twice.
    cosh, sinh = np.cosh(t), np.sinh(t)
    factors = [cosh - t * sinh / 2, (3 * sinh - t * cosh) / 2, t * sinh / 2, (t * cosh - sinh) / 2]
    step: Array = np.einsum("pk,pij->kij", factors, [np.linalg.matrix_power(slope, power) for power in range(4)])
    return step


def _strip_spectrum(size: float) -> Array:
    """The squared transform of an even strip, times the span of each wavenumber."""
    x = _WAVENUMBERS * (size / 2)
    spectrum: Array = np.where(x < _LAST_LOBE, np.sin(x) ** 2, 0.5) / x
    return spectrum


@lru_cache(maxsize=128)
def _across(width: float) -> Array:
    """For each wavenumber along the travel (row), the weight of C at each wavenumber, summed across the width."""
    below, upper_share, inverse = _diagonals()
    weight, size = inverse * _strip_spectrum(width), len(_WAVENUMBERS) ** 2
    lower, upper = (weight * (1 - upper_share)).ravel(), (weight * upper_share).ravel()
    summed = np.bincount(below, lower, size) + np.bincount(below + 1, upper, size)
    return np.asarray(summed, dtype=float).reshape(weight.shape)


@cache
def _diagonals() -> tuple[np.ndarray, Array, Array]:
    """Where the resultant of each pair of wavenumbers falls on the grid, and one over that resultant."""
    count, resultant = len(_WAVENUMBERS), np.hypot.outer(_WAVENUMBERS, _WAVENUMBERS)
    place = np.minimum(np.log(resultant / _WAVENUMBERS[0]) / _STEP, count - 1.000001)
    below = place.astype(int)
    return (below + count * np.arange(count)[:, None]).ravel(), place - below, 1 / resultant


@cache
def _plate_spectrum() -> Array:
    x, angle = _WAVENUMBERS * PLATE_DIAMETER / 2, (np.arange(32) + 0.5) * math.pi / 32
    bessel = np.cos(angle - x[:, None] * np.sin(angle)).mean(axis=1)  # J1: scipy would slow the window's start
    weights = np.where(x < _LAST_LOBE, bessel**2, 1 / (math.pi * x)) / x
    spectrum: Array = weights / weights.sum()
    return spectrum
