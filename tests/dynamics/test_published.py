"""Tanimoto's worked examples (1958, part III), with his figures recomputed to more digits, and closed forms."""

import math

import pytest

import roller_designer as rd
from roller_designer.core.units import GRAVITY
from roller_designer.dynamics.first_hop import first_hop
from roller_designer.dynamics.linear import linear_motion
from roller_designer.dynamics.model import TwoMass
from roller_designer.site.footing import Footprint
from roller_designer.site.uniform_grounds import HalfSpaceGround, SpringGround


def result(design):
    return rd.analyze(design)["machines"][0]


def test_vra_natural_frequencies_and_amplitudes(thesis_design):
    machine = result(thesis_design)
    assert [60 * f for f in machine["natural_frequencies_hz"]] == pytest.approx([290.1, 1227.6], rel=0.001)
    assert [machine["amplitude_m"], machine["frame_amplitude_m"]] == pytest.approx([0.3546e-3, 0.00359e-3], rel=0.002)
    assert machine["alpha"] == pytest.approx(740 / 2200)
    assert machine["regime"] == "contact"  # although alpha is below 1


def test_fv11_natural_frequencies():
    assert [60 * f for f in result(rd.example("fv-11"))["natural_frequencies_hz"]] == pytest.approx(
        [122.5, 524.0], 0.001
    )


def test_mrj6_first_hop():
    design = rd.example("mrj-6")
    hop = first_hop(design.case().rig.system)
    assert hop == pytest.approx((13.69e-3, 55.77e-3, 2.98e-3, 3.79e-3, 204 / 3600), rel=0.005)


def test_frog_rammer_jump():
    design = rd.example("delmag-f-5").changed("machine", mean_pressure="4 bar", swept_volume="10 L", efficiency=0.5)
    machine = result(design)
    assert machine["hop_height_m"] == pytest.approx(0.5 * 4e5 * 0.01 / (700 * GRAVITY))
    advance = machine["travel_speed_m_s"] / machine["frequency_hz"]
    assert machine["hop_height_m"] / advance == pytest.approx(1.418, rel=0.001)
    assert machine["blow_energy_j"] == pytest.approx(2000)


def test_frog_rammer_landing_on_an_undamped_spring():
    k, weight = 4e7, 700 * GRAVITY
    machine = result(rd.Design(rd.example("delmag-f-5").machines, SpringGround(stiffness=k, damping=0)))
    assert machine["peak_contact_force_n"] == pytest.approx(weight * (1 + math.sqrt(1 + 2 * k * 0.35 / weight)), 1e-4)
    angle = math.pi + 2 * math.atan(math.sqrt(weight / (2 * k * 0.35)))
    assert machine["blow_duration_s"] == pytest.approx(angle * math.sqrt(700 / k), rel=1e-4)


@pytest.mark.parametrize("z", [0, 0.1, 0.7])
@pytest.mark.parametrize("b", [0.3, 0.9, math.sqrt(2), 4])
def test_one_mass_transmissibility(z, b):
    motion = linear_motion(TwoMass(1, 0, 10, 0, 0, 1, 2 * z, b / math.tau, 1))
    assert motion.peak_force - 10 == pytest.approx(
        math.sqrt((1 + 4 * z**2 * b**2) / ((1 - b**2) ** 2 + 4 * z**2 * b**2))
    )


def test_half_space_square_matches_the_rigid_disc_of_equal_area():
    ground = HalfSpaceGround(modulus=5e7, poisson_ratio=0.3, damping_ratio=0)
    stiffness, damping = ground.spring(Footprint(1, 1), 100)
    shear, radius = 5e7 / 2.6, 1 / math.sqrt(math.pi)
    assert stiffness == pytest.approx(4 * shear * radius / 0.7, rel=0.01)
    assert damping == pytest.approx(3.4 * radius**2 * math.sqrt(shear * 1900) / 0.7)  # Lysmer's dashpot


def test_added_soil_mass_has_inertia_but_no_weight(thesis_design):
    static = thesis_design.changed("machine", force=0, frame_mass=0)
    bare, laden = result(static), result(static.changed("ground", added_mass="740 kg"))
    assert laden["peak_contact_force_n"] == bare["peak_contact_force_n"] == pytest.approx(740 * GRAVITY)
    assert laden["natural_frequencies_hz"][0] == pytest.approx(bare["natural_frequencies_hz"][0] / math.sqrt(2))
