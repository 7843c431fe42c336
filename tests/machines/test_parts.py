import cmath
import math

import pytest
from scipy import integrate

import roller_designer as rd
from roller_designer.core.units import GRAVITY, UnitSystem
from roller_designer.files.design_reader import parse_design
from roller_designer.files.design_writer import design_text
from roller_designer.machines.parts.choosing import chosen_base, chosen_buffers, chosen_drum, chosen_weights
from roller_designer.machines.parts.shapes import Buffers, Drum
from roller_designer.machines.parts.stock_buffers import DIAMETERS, HEIGHTS, Duty, Room, stock_buffers, warming
from roller_designer.machines.setting_edits import setting_names, with_setting_added, without_setting

TWO_AMPLITUDES = rd.example("cat-cs533e").changed("machine", other_settings=["0.85 mm at 34 Hz"])
HIGH, LOW = 3427 * 1.8e-3, 3427 * 0.85e-3
LINKS = ("body_drives", "weights_drive", "buffers_drive")


def machine_with(**parts):
    return TWO_AMPLITUDES.changed("parts", **parts).machines[0]


def test_a_drum_against_numerical_integration():
    drum = Drum(1.5, 2.1, 0.03, 3, 0.02, 1.4, 0.6, 900)
    core = 900 / (math.pi * 0.3**2 * 1.4)
    rings = [(7850, 0.72, 0.75, -1.05, 1.05), (core, 0, 0.3, -0.7, 0.7)]
    rings += [(7850, 0.3, 0.72, middle - 0.01, middle + 0.01) for middle in (-0.7, 0, 0.7)]

    def over_it(function):
        def around(along, radius):
            return math.tau * radius * function(radius, along)

        return sum(density * integrate.dblquad(around, *bounds)[0] for density, *bounds in rings)

    assert drum.mass == pytest.approx(over_it(lambda radius, along: 1))
    assert drum.polar_inertia == pytest.approx(over_it(lambda radius, along: radius**2))
    assert drum.rocking_inertia == pytest.approx(over_it(lambda radius, along: radius**2 / 2 + along**2))


def test_a_buffer_by_hand():
    """Gent's relation gives E = 3.60 MPa at 60 Shore A, and k = G·area/height."""
    buffers = Buffers(8, 0.15, 0.1, 60, dynamic_factor=1.3)
    assert buffers.static_stiffness == pytest.approx(8 * 212e3, rel=2e-3)
    assert buffers.stiffness == pytest.approx(1.3 * 8 * 212e3, rel=2e-3)
    assert buffers.sag(2000) == pytest.approx(2000 * GRAVITY / (8 * 212e3), rel=2e-3)


@pytest.mark.parametrize("given", [{}, {"isolators": 16}, {"buffer_diameter": 0.2}, {"dynamic_factor": 1.4}])
def test_blank_sizes_give_the_isolators_stiffness(given):
    machine = machine_with(**given)
    found = chosen_buffers(machine, machine.parts)
    assert found.stiffness == pytest.approx(machine.value("isolator_stiffness"), rel=0.03)
    assert "buffer_diameter" in given or (found.buffer_diameter in DIAMETERS and found.buffer_height in HEIGHTS)


@pytest.mark.parametrize(
    "given", [{}, {"outer_radius": 0.25}, {"thickness": 0.06}, {"second_thickness": 0.02}, {"weight_sets": 2}]
)
def test_the_weights_are_solved_for_both_amplitudes(given):
    machine = machine_with(**given)
    weights = chosen_weights(machine, machine.parts)
    fixed = weights.fixed
    each_metre = weights.sets * 7850 * 2 / 3 * (fixed.outer_radius**3 - fixed.inner_radius**3)
    assert each_metre * (fixed.thickness + weights.reversing.thickness) == pytest.approx(HIGH)
    assert each_metre * (fixed.thickness - weights.reversing.thickness) == pytest.approx(LOW)


def test_rounded_sizes_typed_back_drive_both_settings():
    sizes = {"outer_radius": "200 mm", "inner_radius": "50 mm", "thickness": "110 mm", "second_thickness": "40 mm"}
    machine = machine_with(**sizes, weights_drive=True)
    each_metre = 7850 * 2 / 3 * (0.2**3 - 0.05**3)
    assert machine.setting_moments == pytest.approx([0.15 * each_metre, 0.07 * each_metre])
    assert machine.setting_moments == pytest.approx([HIGH, LOW], rel=0.01)
    low = machine.switched(1)
    assert low.parts.weights_drive and (low.frequency, low.value("eccentric_moment")) == (
        34,
        machine.setting_moments[1],
    )


@pytest.mark.parametrize("link", LINKS)
def test_making_and_releasing_a_link_leaves_the_machine_as_it_was(link):
    linked = TWO_AMPLITUDES.changed("parts", **{link: True})
    released = linked.changed("parts", **{link: False})
    assert linked.machines[0].driven_keys and not released.machines[0].parts.model_fields_set
    for design in (linked, released):
        assert design.case().rig.system[:9] == pytest.approx(
            TWO_AMPLITUDES.case().rig.system[:9], rel=0.03
        )  # stock sizes
        assert design.machines[0].setting_moments == pytest.approx([HIGH, LOW], rel=1e-3)
        assert parse_design(design_text(design)) == design


def test_with_every_link_a_thicker_shell_lowers_the_amplitude():
    design = TWO_AMPLITUDES.changed("parts", **dict.fromkeys(LINKS, True))
    machine = design.changed("parts", shell_thickness="40 mm").machines[0]
    assert machine.vibrating_mass == chosen_drum(machine, machine.parts).mass > 4400
    assert machine.value("nominal_amplitude") == pytest.approx(HIGH / machine.vibrating_mass, rel=1e-3)


def test_a_value_typed_over_a_driven_one_releases_only_that_link():
    design = TWO_AMPLITUDES.changed("parts", **dict.fromkeys(LINKS, True)).changed("machine", force="200 kN")
    machine = design.machines[0]
    assert [getattr(machine.parts, link) for link in LINKS] == [True, False, True]
    assert machine.value("force") == 200e3 and machine.setting_moments[1] == pytest.approx(LOW, rel=1e-3)


@pytest.mark.parametrize(
    ("example", "parts", "cause"),
    [
        ("mrj-6", {"shell_thickness": 0.02}, "has no drum"),
        ("wacker-ds720", {"weights_drive": True}, "has no eccentric weights"),
        ("cat-cs533e", {"inner_radius": 0.3, "outer_radius": 0.2}, "less than the outer radius"),
        ("cat-cs533e", {"body_drives": True, "head_plate_spacing": 3}, "outside the drum's width"),
    ],
)
def test_impossible_parts_are_refused(example, parts, cause):
    with pytest.raises(rd.InputError, match=cause):
        rd.example(example).changed("parts", **parts)


def test_settings_are_named_by_rank_whichever_is_working():
    machine = with_setting_added(TWO_AMPLITUDES.machines[0])
    for index in range(3):
        names = setting_names(machine.switched(index), UnitSystem.SI)
        assert list(names.values()) == ["High 31 Hz", "Mid 34 Hz", "Low 37 Hz"]
    assert without_setting(machine, 2).settings == TWO_AMPLITUDES.machines[0].settings


def test_a_setting_added_to_driving_weights_is_one_of_their_moments():
    machine = with_setting_added(machine_with(weights_drive=True))
    assert machine.parts.weights_drive and machine.setting_moments == pytest.approx([HIGH, LOW, LOW], rel=1e-3)


def test_an_oscillating_drums_amplitude_follows_its_weights_and_inertia():
    """M·R/(I·ω²), where the torque M is the force of both shafts times their offset."""
    design = rd.example("oscillating-roller").changed("parts", body_drives=True, weights_drive=True)
    machine = design.changed("parts", shell_thickness="30 mm").machines[0]
    weights, drum = chosen_weights(machine, machine.parts), chosen_drum(machine, machine.parts)
    expected = weights.high * machine.value("shaft_offset") * machine.diameter / 2 / drum.polar_inertia
    assert weights.shafts == 2 and machine.value("nominal_amplitude") == pytest.approx(expected)


def test_a_padfoots_shell_lies_under_its_pads():
    machine = rd.example("cat-cp533e").machines[0]
    drum = chosen_drum(machine, machine.parts)
    assert drum.diameter == pytest.approx(2 * machine.shell_radius)
    assert drum.mass == pytest.approx(machine.vibrating_mass) and drum.pad_mass > 0


def test_a_tandems_buffers_carry_one_drums_share_of_the_frame():
    design = rd.example("cat-cb534d")
    machine = design.changed("parts", buffers_drive=True).machines[0]
    front = design.machines[0].single_drums()[0]
    assert machine.parts.isolators == chosen_buffers(front, front.parts).isolators
    assert machine.isolator_stiffness == pytest.approx(front.value("isolator_stiffness"), rel=0.03)


@pytest.mark.parametrize("given", [{}, {"outer_radius": 0.2, "second_thickness": 0.01}])
def test_several_sets_of_weights_at_a_phase_add_up_to_the_moment(given):
    machine = machine_with(weight_sets=3, shafts=2, phase=1.0, **given)
    weights = chosen_weights(machine, machine.parts)
    fixed, reversing = weights.fixed.moment, weights.reversing.moment
    assert 6 * abs(fixed + cmath.rect(reversing, 1.0)) == pytest.approx(HIGH, rel=1e-3) == weights.high
    assert given or 6 * (fixed - reversing) == pytest.approx(LOW, rel=1e-3)


def test_a_housing_must_fit_inside_the_shell():
    assert machine_with(shell_thickness=0.03, housing_diameter=1.4, body_drives=True).vibrating_mass > 2000
    with pytest.raises(rd.InputError, match="no room between the housing and the shell"):
        machine_with(shell_thickness=0.03, housing_diameter=1.5, body_drives=True)


def test_a_base_plate_grows_with_the_cube_root_of_the_mass():
    """From the 12 mm of a plate of which 130 kg vibrate."""
    plate = rd.example("ammann-apr-40-60").changed("machine", vibrating_mass=8 * 130).machines[0]
    assert chosen_base(plate, plate.parts).base_thickness == pytest.approx(0.024)
    base = chosen_base(plate, plate.parts.changed(body_drives=True))
    steel = 7850 * base.length * base.width * base.base_thickness
    assert 0.01 < base.base_thickness < 0.03 and base.other_mass == pytest.approx(steel, rel=0.05)


@pytest.mark.parametrize(
    ("diameter", "height", "rise"), [(5.0, 0.05, 0.05**2 / 8), (0.05, 5.0, 0.025**2 / 4)], ids=["slab", "rod"]
)
def test_a_buffer_warms_as_a_slab_or_a_rod_with_an_even_source(diameter, height, rise):
    per_volume = 40 / (4 * math.pi * diameter**2 / 4 * height)
    assert warming(Buffers(4, diameter, height, 60, 1.0), 40) == pytest.approx(per_volume * rise / 0.25, rel=1e-3)


def test_stock_buffers_are_as_many_as_usual_and_tall_enough_for_the_swing():
    duty = Duty(stiffness=3e6, load=1000, swing=0.0, power=0.0, room=Room(math.inf), counts=(4, 16, 32))
    still, swinging = (stock_buffers(duty._replace(swing=swing), (60.0,), 1.0) for swing in (0.0, 0.03))
    assert still.isolators == 16 and still.stiffness == pytest.approx(3e6, rel=0.025)
    assert (swinging.sag(1000) + 0.03) / swinging.buffer_height <= 0.3
