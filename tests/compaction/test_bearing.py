"""Bearing capacity, against published factors and Tanimoto's advice."""

import math

import numpy as np
import pytest

from roller_designer.compaction.bearing import bearing
from roller_designer.compaction.capacity import pad_capacity, static_capacity, unit_weight
from roller_designer.compaction.effort import Crossing
from roller_designer.compaction.stress import base_factor
from roller_designer.site.footing import Footprint
from roller_designer.site.soil import Soil

ONE = np.ones(1)


@pytest.mark.parametrize(("degrees", "cohesion", "weight"), [(0, 5.14, 0), (20, 14.83, 5.39), (30, 30.14, 22.40)])
def test_vesics_table_of_factors(degrees, cohesion, weight):
    angle = math.radians(degrees)
    assert static_capacity(1, 1, angle, 0) == pytest.approx(cohesion, abs=0.01)
    assert static_capacity(2, 0, angle, 1) == pytest.approx(weight, abs=0.01)


@pytest.mark.parametrize(
    ("peak", "flight", "share"), [(1, 0, 1), (2, 0, 0.25), (5, 0, 0.25), (5, 0.6, 0.7), (1.5, 0, 0.625)]
)
def test_sustained_shaking_leaves_sand_a_quarter_and_a_short_blow_spares_it(peak, flight, share):
    soil = Soil(vibration_response=1)
    foot = Crossing(Footprint(0.3, 0.5), None, 2e3, 2e7, 50 * ONE, ONE, 2e3 * peak * ONE)
    static = static_capacity(0.3, soil.value("cohesion"), soil.value("friction_angle"), unit_weight(soil))
    found = bearing(foot, flight, soil)
    assert (found.capacity / static, found.pressure) == pytest.approx((share, 2e3 * peak / 0.15))


def test_the_unit_weight_is_of_the_moist_soil():
    assert unit_weight(Soil(max_dry_density=1800, water_content=0.1)) == pytest.approx(19.42e3, rel=1e-3)


def test_a_pad_in_clay_bears_nine_times_the_cohesion():
    assert pad_capacity(0.01, Soil(preset="clay", cohesion=5e4, friction_angle=0)) == pytest.approx(4.5e5, rel=1e-4)


def test_the_stress_at_a_lifts_bottom_follows_burmister():
    """His two layers give about 0.55 on a base a tenth as stiff, and 1.27 on a rigid one (recalled)."""
    shares = np.array([0.0, 1.0])
    assert base_factor(0.1, shares) == pytest.approx([1, 0.55], abs=0.03)
    assert base_factor(1e6, shares) == pytest.approx([1, 1.27], abs=0.03)
