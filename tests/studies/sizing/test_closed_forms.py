"""The figures of the parts against formulas that are worked by hand."""

import math

import pytest

import roller_designer as rd
from roller_designer.core.units import GRAVITY
from roller_designer.machines.parts.catalogue import Bearing
from roller_designer.machines.parts.inputs import Parts
from roller_designer.machines.parts.shapes import Base, Buffers, Drum, Sector, Weights
from roller_designer.studies.response.points import working_point
from roller_designer.studies.sizing.bearings import bearing_room, shaft_of
from roller_designer.studies.sizing.components import Mount, phase_for
from roller_designer.studies.sizing.sizes import buffer_strain, buffer_warming

TWELVE = rd.new("single_drum", mass="12 t")
BUFFERS = Buffers(16, 0.15, 0.1, 60, 1.0)


def sized(design):
    return rd.size(design)["machines"][0]


def codes(design):
    return {each["code"] for each in sized(design)["findings"]}


def test_a_bearing_has_nine_tenths_of_its_housing():
    drum, base = Drum(1.5, 2.1, 0.05, 2, 0.02, 1.4, 0.8, 900), Base(0.9, 0.6, 0.012, 50)
    assert [bearing_room(drum, 1), bearing_room(drum, 2), bearing_room(base, 2)] == pytest.approx([0.72, 0.63, 0.27])


def test_a_shaft_on_four_bearings_is_two_beams_under_a_spread_load():
    """Each has 50 kN over the middle 0.1 m of 0.3 m, so M = 25 kN × (0.15 − 0.025) m. The drum shakes at 25 m/s²."""
    weights = Weights(Sector(0.2, 0.05, math.pi, 0.1, 7850), 1.0, 0.0, 1, 1)
    parts = Parts(bearings=4, bearing_span=0.3, load_factor=1, shaft_strength=9e8)
    shaft = shaft_of(weights, Bearing("", 0.1, 9e5), parts, 1e5, 4000)
    steady = 3125 / 9.8175e-5
    alternating = steady * weights.mass * (GRAVITY + 25) / 1e5
    assert shaft[1:] == pytest.approx((steady, alternating, 1 / (steady / 9e8 + 2 * alternating / 2.7e8)), rel=1e-4)


@pytest.mark.parametrize("damping", [{"damping_ratio": 0.4}, {"loss_factor": 0.3}])
def test_the_stiffest_mount_passes_just_what_is_wanted(damping):
    assert Mount(5, **damping).passing(0.2, 30).passed(30) == pytest.approx(0.2)


def test_equal_weights_at_120_degrees_give_the_moment_of_one():
    assert phase_for(1, 1, 0.01) == pytest.approx(math.radians(120)) and phase_for(1, 2.2, 0.01) is None
    half = 7850 * 0.1 * 2 / 3 * 0.2**3  # the moment of half a disc
    design = rd.example("cat-cs533e").changed("machine", eccentric_moment=half)
    found = sized(design.changed("parts", outer_radius=0.2, inner_radius=0, thickness=0.1, second_thickness=0.1))
    assert found["phase_needed_rad"] == pytest.approx(math.radians(120))


def test_the_frame_deflects_by_its_weight():
    found = sized(TWELVE.changed("machine", isolator_stiffness=3e6))
    assert found["deflection_m"] == pytest.approx(3300 * GRAVITY / 3e6)


def test_viscous_isolators_warm_as_rubber_does_in_the_same_motion():
    gentle = TWELVE.changed("machine", nominal_amplitude="0.2 mm")
    rubber, viscous = (working_point(each.case()) for each in (gentle, gentle.changed("machine", isolator_damping=9e3)))
    assert buffer_warming(viscous, BUFFERS) == pytest.approx(buffer_warming(rubber, BUFFERS), rel=0.03)


def test_an_oscillating_drum_adds_its_twist_to_the_sag():
    point = working_point(rd.example("oscillating-roller").case())
    sag = point.system.frame_mass * GRAVITY / BUFFERS.stiffness
    assert 0.1 * buffer_strain(point, BUFFERS) == pytest.approx(sag + point.motion.tangential_amplitude, rel=1e-3)


def test_the_end_of_a_rocking_drum_shears_its_buffers_more():
    gentle = TWELVE.changed("machine", nominal_amplitude="0.2 mm", rocking=True)
    level, uneven = (working_point(gentle.changed("machine", exciter_offset=at).case()) for at in (0, 0.3))
    more = max(uneven.motion.left_amplitude, uneven.motion.right_amplitude) - level.motion.amplitude
    assert 0.1 * (buffer_strain(uneven, BUFFERS) - buffer_strain(level, BUFFERS)) == pytest.approx(more, rel=0.02)


def test_a_drum_too_light_for_its_weights_and_a_motor_too_small_are_named():
    assert not codes(TWELVE) & {"motor_pressure", "no_mass_for_exciter"}
    assert "no_mass_for_exciter" in codes(TWELVE.changed("parts", other_mass="20 kg"))
    assert "motor_pressure" in codes(TWELVE.changed("parts", motor="A2FM 5"))
