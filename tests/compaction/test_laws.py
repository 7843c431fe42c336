import math

import numpy as np
import pytest
from scipy.integrate import dblquad

import roller_designer as rd
from roller_designer.compaction.bearing import static_capacity
from roller_designer.compaction.cost import PRICE_PER_VOLUME, hourly_cost, lane_time, omission_text
from roller_designer.compaction.passes import depth_law, job_law
from roller_designer.compaction.static_load import lambda_1, load_loops, pressed_density
from roller_designer.compaction.stress import influence, lane_influence
from roller_designer.core.units import UnitSystem
from roller_designer.site.footing import Footprint
from roller_designer.site.job import Job
from roller_designer.site.soil import Soil
from roller_designer.studies.response.points import working_point


def test_lambda_1():
    assert [lambda_1(1.245, 0.108, 2.62), lambda_1(0.86, 0.089, 2.60)] == pytest.approx([2.334, 2.96], rel=0.002)


def test_one_press_follows_the_worked_example():
    """Equation I-62, where he rounds λ1 to 3."""
    soil = Soil(specific_gravity=2.6, water_content=0.089, initial_density=2600 / 1.86)
    assert pressed_density(2.22 * 98066.5, soil) / (2600 / 1.86) == pytest.approx(
        (3 * 2.22 + 2) / (2 * 2.22 + 2), 0.006
    )


@pytest.mark.parametrize(("depth", "offset"), [(0.05, 0), (0.3, 0), (0.2, 0.25)])
def test_stress_against_boussinesq_summed_over_the_footprint(depth, offset):
    def point_load(y, x):
        return 1.5 * (1 - (x / 0.2) ** 2) * 3 * depth**3 / (2 * math.pi * ((x - offset) ** 2 + y**2 + depth**2) ** 2.5)

    expected = dblquad(point_load, -0.2, 0.2, -0.3, 0.3)[0]
    assert influence(Footprint(0.4, 0.6), depth, offset).vertical == pytest.approx(expected, rel=1e-4)


def test_normal_sum_under_a_line_load():
    assert influence(Footprint(0.001, 1000), 0.3, 0.4).normal_sum == pytest.approx(
        2 * 0.001 * 0.3 / math.pi / 0.25, 1e-4
    )


def test_each_load_closes_the_same_share_of_the_slack():
    loops = load_loops(1e5, 3, 2e5, 2e7, 0.3, 4)
    left = 1 / 3 - np.array([0, *(loop.strain[-1] for loop in loops)])
    assert left[1:] / left[:-1] == pytest.approx(1 - 1e5 / (1e5 + 2e5 / 3))
    assert all(loop.strain[-2] == pytest.approx(loop.strain[-3]) for loop in loops)  # friction holds the spring


def test_bearing_factors():
    assert static_capacity(1, 1, 0, 0) == pytest.approx(2 + math.pi, rel=1e-4)
    assert static_capacity(2, 0, math.radians(30), 1) == pytest.approx(22.4, rel=0.001)


def test_hourly_costs():
    machine = rd.example("vra-1.6").machines[0]
    road_roller = machine.changed(purchase_price=2.3e6, fuel_use="5.5 L/h", supplies_per_hour=77.6 + 10 + 2 + 1.4)
    cost = hourly_cost(road_roller, Job(wage_per_hour=150, fuel_price_per_litre=28))
    assert [*cost[:5], cost.total] == pytest.approx([395.0, 287.5, 258.8, 188.3, 47.1, 1176.7], abs=0.15)
    # The printed 513.3 holds two slips: the running items add to 145.9, not 150.9, and depreciation is 144, not 143.
    vra = machine.changed(purchase_price=1.2e6, repair_factor=0.8, residual_value=0.04, supplies_per_hour=49.9)
    cost = hourly_cost(vra, Job(wage_per_hour=96, transport=0.04))
    assert [*cost[:3], cost.total] == pytest.approx([145.9, 120, 144, 409.9 * 1.24])


def test_a_cost_names_what_it_leaves_out():
    machine = rd.example("vra-1.6").machines[0].changed(purchase_price=1e4, fuel_use=0)
    assert omission_text(hourly_cost(machine, Job()).omits).startswith("The cost leaves out fuel and wages")
    fuelled = machine.changed(fuel_use="3 L/h")
    assert not omission_text(hourly_cost(fuelled, Job(wage_per_hour=40, fuel_price_per_litre=2)).omits)


@pytest.mark.parametrize("depth", [0.02, 0.2, 0.8])
def test_the_closed_form_for_a_lane_is_near_boussinesq(depth):
    """The exact mean across the width, summed from point loads: two lines `y` apart overlap by the width less y."""

    def point_load(y, x):
        stress = 3 * depth**3 / (2 * math.pi * (x**2 + y**2 + depth**2) ** 2.5)
        return 1.5 * (1 - (x / 0.15) ** 2) * stress * 2 * (1 - y / 0.6)

    expected = dblquad(point_load, -0.15, 0.15, 0, 0.6)[0]
    assert lane_influence(np.array(0.3), 0.6, np.array(depth)) == pytest.approx(expected, rel=0.03)


def test_rolling_time():
    assert lane_time(Job(lane_length=12, turn_time=30), 17, 6 / 60) == pytest.approx(42 * 60)


def test_depths_in_a_compacted_lift_are_those_of_the_same_lift_as_spread():
    spread = rd.new("single_drum").case()
    thickness = spread.job.compacted_lift(spread.soil)
    compacted, loading = spread.changed("job", lift=thickness, lift_state="compacted"), working_point(spread).loading
    bottoms = [depth_law(loading, case, np.array([case.job.lift])).limit for case in (spread, compacted)]
    assert bottoms[0] == pytest.approx(bottoms[1]) and bottoms[0] == pytest.approx(
        job_law(loading, spread).limit[:, -1:]
    )


def test_a_cubic_yard_costs_less_than_a_cubic_metre():
    assert PRICE_PER_VOLUME.text(100, UnitSystem.US).startswith("76.5")
