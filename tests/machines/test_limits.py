"""Each new model must turn into a simpler one at its limit, and must obey mechanics for any input."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.dynamics import solver
from roller_designer.dynamics.reference import integrated_motion
from roller_designer.machines.types.padfoot import Padfoot
from roller_designer.machines.types.plate import Plate
from roller_designer.machines.types.roller import Roller
from roller_designer.machines.types.tandem import Tandem
from roller_designer.site.uniform_grounds import HalfSpaceGround, SpringGround

DRUM = {"vibrating_mass": 3000, "frame_mass": 3500, "width": 2, "diameter": 1.4, "frequency": 32}
PLATE = {"vibrating_mass": 90, "frame_mass": 130, "width": 0.5, "length": 0.4, "frequency": 70}
# From contact through uplift to double jump.
STIFFNESSES = {8e6: "contact", 4e7: "partial_uplift", 1.3e8: "double_jump"}


def motion_of(machine, stiffness):
    return solver.settle(machine.rig(SpringGround(stiffness=stiffness)).system).motion


def vertical(motion):
    return [motion.amplitude, motion.frame_amplitude, motion.peak_force, motion.flight_share, motion.work]


def analyzed(machine, **tables):
    return rd.analyze(rd.Design((machine,), **tables))["machines"][0]


@pytest.mark.parametrize(("stiffness", "regime"), STIFFNESSES.items())
@pytest.mark.parametrize(
    "machine",
    [
        Roller(**DRUM, nominal_amplitude=1.2e-3, exciter="directed"),
        Tandem(**DRUM, nominal_amplitude=1.2e-3),
        Tandem(**DRUM, nominal_amplitude=1.2e-3, drums_on="front", rear_frame_mass=2000, wheelbase=2.5),
        Tandem(**DRUM, nominal_amplitude=1.2e-3, rear_exciter="oscillating", drums_on="front"),
    ],
    ids=["directed at 0", "tandem", "uneven tandem, one drum off", "mixed tandem"],
)
def test_limits_agree_with_two_masses(machine, stiffness, regime):
    plain, found = motion_of(Roller(**DRUM, nominal_amplitude=1.2e-3), stiffness), motion_of(machine, stiffness)
    assert found.regime == plain.regime == regime
    assert vertical(found) == pytest.approx(vertical(plain), rel=1e-3)


@pytest.mark.parametrize("stiffness", [8e6, 2e7, 4e7, 6e7, 9e7, 1.3e8])
def test_a_centred_drum_is_two_masses_until_it_starts_to_rock_by_itself(stiffness):
    """Lift-off varies the stiffness in roll once a cycle, which pumps a roll at half the exciter's frequency."""
    drum, ground = Roller(**DRUM, nominal_amplitude=1.2e-3, rocking=True), SpringGround(stiffness=stiffness)
    drum = drum.changed(isolator_damping_ratio=0.1)
    ours, theirs = motion_of(drum, stiffness), integrated_motion(drum.rig(ground).system)
    assert (ours.regime, ours.period) == (theirs.regime, theirs.period)
    assert ours.roll_amplitude == pytest.approx(theirs.roll_amplitude, rel=0.005, abs=1e-7)
    messages = [finding["message"] for finding in analyzed(drum, ground=ground)["findings"]]
    assert any("rock by itself" in message for message in messages) == (ours.regime == "rocking") == (stiffness > 6e7)
    if ours.regime != "rocking":
        assert vertical(ours) == pytest.approx(vertical(motion_of(drum.changed(rocking=False), stiffness)), rel=1e-3)


def test_an_upright_directed_exciter_shows_nothing_along_the_ground():
    found = analyzed(Roller(**DRUM, nominal_amplitude=2e-3, exciter="directed"))
    assert found["flight_share"] > 0
    assert [found[key] for key in ("tangential_amplitude_m", "peak_shear_force_n", "slip_share")] == [0, 0, 0]


def test_rounding_errors_are_not_reported_as_results():
    tandem = rd.sweep(rd.example("cat-cb534d").changed("machine", rear_exciter="oscillating"), points=40)["machines"][0]
    assert [loss > 0 for loss in tandem["slip_power_w"]] == [share > 0 for share in tandem["slip_share"]]
    assert rd.analyze(rd.example("oscillating-roller"))["machines"][0]["transmissibility"] == 0


def test_a_circular_exciter_moves_vertically_as_a_vertical_one():
    circular = motion_of(Roller(**DRUM, nominal_amplitude=1.2e-3, exciter="circular"), 4e7)
    plain = motion_of(Roller(**DRUM, nominal_amplitude=1.2e-3), 4e7)
    assert vertical(circular)[:4] == pytest.approx(vertical(plain)[:4], rel=1e-3)
    assert circular.work - circular.shear_work == pytest.approx(plain.work, rel=1e-3)


def test_each_drum_of_a_tandem_is_reported_as_itself():
    rear = {"vibrating_mass": 2400, "frame_mass": 2600, "nominal_amplitude": 0.6e-3}
    tandem = Tandem(**DRUM, nominal_amplitude=1e-3, **{f"rear_{key}": value for key, value in rear.items()})
    alone = [analyzed(drum) for drum in (Roller(**DRUM, nominal_amplitude=1e-3), tandem.single_drums()[1])]
    both, rear_only = analyzed(tandem), analyzed(tandem.changed(drums_on="rear"))
    assert [both["front_amplitude_m"], both["rear_amplitude_m"]] == pytest.approx(
        [a["amplitude_m"] for a in alone], 1e-3
    )
    assert both["vibration_power_w"] == pytest.approx(sum(a["vibration_power_w"] for a in alone), rel=1e-3)
    assert rear_only["front_amplitude_m"] == pytest.approx(0, abs=1e-8)
    assert rear_only["amplitude_m"] == rear_only["rear_amplitude_m"] == pytest.approx(alone[1]["amplitude_m"], 1e-3)
    assert both["dry_density_kg_m3"] > rear_only["dry_density_kg_m3"] > alone[1]["dry_density_kg_m3"]


def test_another_pitch_inertia_lets_one_drum_shake_the_other():
    tandem = Tandem(**DRUM, nominal_amplitude=1e-3, drums_on="front")
    coupled = tandem.changed(pitch_inertia=0.3 * tandem.value("pitch_inertia"))
    assert analyzed(coupled)["rear_amplitude_m"] > 1e-6 > 100 * analyzed(tandem)["rear_amplitude_m"]


@pytest.mark.parametrize("solve", [lambda system: solver.settle(system).motion, integrated_motion])
def test_sticking_has_a_closed_form(solve):
    """Eliminate the frame and the angle from the three equations by hand."""
    drum = Roller(**DRUM, exciter="oscillating", torque=4000, drum_inertia=900, torsional_stiffness=6e5,
                  torsional_damping=2500, isolator_stiffness=4e6, isolator_damping=2e4)  # fmt: skip
    w, radius = math.tau * 32, 0.7
    link, ground = 4e6 + 2e4j * w, 5e7 + 1.5e5j * w
    sliding = -3000 * w**2 + 1 / (1 / link - 1 / (3500 * w**2))
    turning = 6e5 + 2500j * w - 900 * w**2
    shell = 4000 * radius / turning / (1 + ground * (1 / sliding + radius**2 / turning))
    motion = solve(drum.rig(SpringGround(shear_stiffness=5e7, shear_damping=1.5e5)).system)
    expected = [abs(shell), abs(ground * shell), math.pi * 1.5e5 * w * abs(shell) ** 2, 0]
    found = [motion.tangential_amplitude, motion.peak_shear_force, motion.work, motion.slip_share]
    assert found == pytest.approx(expected, rel=1e-3)


def test_the_drives_of_an_oscillating_drum_agree():
    drum = Roller(**DRUM, exciter="oscillating", torque=5e4, drum_inertia=900)
    assert drum.value("nominal_amplitude") == pytest.approx(5e4 * 0.7 / (900 * (math.tau * 32) ** 2))
    by_amplitude = drum.changed(nominal_amplitude=drum.value("nominal_amplitude"))
    assert by_amplitude.value("torque") == pytest.approx(5e4)
    assert drum.at_frequency(16, "moment").torque == pytest.approx(5e4 / 4)
    assert drum.changed(exciter="vertical").force == pytest.approx(drum.value("force"))


def test_turning_a_directed_exciter_flat_ends_the_vertical_motion():
    amplitudes = [
        analyzed(Roller(**DRUM, nominal_amplitude=0.4e-3, exciter="directed", exciter_angle=angle))["amplitude_m"]
        for angle in (0, math.pi / 3, math.pi / 2)
    ]
    assert amplitudes == pytest.approx([amplitudes[0], amplitudes[0] / 2, 0])


def test_the_rocking_frequency_of_a_lone_drum():
    drum = Roller(**DRUM | {"frame_mass": 0}, force=1e3, rocking=True, rocking_inertia=1500)
    found = analyzed(drum, ground=SpringGround(stiffness=6e7))["rocking_frequency_hz"]
    assert found == pytest.approx(math.sqrt(6e7 * 2**2 / 12 / 1500) / math.tau)


@pytest.mark.parametrize(
    "machine",
    [
        Roller(**DRUM, nominal_amplitude=1e-3, exciter="circular", rocking=True, exciter_offset=0.05),
        Roller(**DRUM, nominal_amplitude=1.2e-3, exciter="directed", exciter_angle=0.7),
        Tandem(**DRUM, nominal_amplitude=1.3e-3, rear_exciter="oscillating", pitch_inertia=1e4, rear_phase=1),
        Plate(**PLATE, force=6e3, rocking=True, tilt=0.5),
        Plate(**PLATE, force=5e3, rocking=True, exciter="circular", exciter_offset=0.1),
    ],
    ids=["circular and rocking", "directed", "mixed tandem", "reversible plate", "forward plate"],
)
def test_the_solvers_agree(machine):
    system = machine.rig(HalfSpaceGround(modulus=2e7)).system
    ours, theirs = solver.settle(system).motion, integrated_motion(system)
    assert ours.period == theirs.period > 0
    assert any(foot.slip_share for foot in ours.feet)
    for mine, reference in zip(ours.feet, theirs.feet, strict=True):
        assert mine[1:-1] == pytest.approx(reference[1:-1], rel=0.005, abs=1e-7)


def test_a_plate_travels_the_way_that_its_force_leans():
    forward, back = (analyzed(Plate(**PLATE, force=6e3, rocking=True, tilt=tilt)) for tilt in (0.5, -0.5))
    assert forward["travel_speed_m_s"] == pytest.approx(-back["travel_speed_m_s"], rel=1e-3)
    assert forward["travel_speed_m_s"] > 0.01


def test_a_plate_takes_the_exciters_angle_under_either_name():
    assert Plate(**PLATE, force=6e3, exciter_angle="30 deg").tilt == pytest.approx(math.pi / 6)


@pytest.mark.parametrize(
    ("model", "keys", "key"),
    [
        (Roller, {"force": 1e5, "rocking": True, "exciter_offset": 1.1}, "exciter_offset"),
        (Roller, {"torque": 1e4}, "torque"),
        (Roller, {"torque": 1e4, "exciter": "oscillating", "shaft_offset": 0.8}, "shaft_offset"),
        (Padfoot, {"force": 1e5, "pads": 1000, "pad_area": 0.01}, "pad_area"),
        (Padfoot, {"force": 1e5, "pad_height": 0.4}, "pad_height"),
        (Tandem, {"force": 1e5, "wheelbase": 1.0}, "wheelbase"),
    ],
)
def test_an_impossible_shape_is_refused_by_its_key(model, keys, key):
    with pytest.raises(rd.InputError) as raised:
        model(**DRUM, **keys)
    assert raised.value.key == key


amplitudes, angles = st.floats(1e-4, 2e-3), st.floats(-1.4, 1.4)
kinds = st.sampled_from(["circular", "directed", "oscillating"])
drum_keys = {"nominal_amplitude": amplitudes, "exciter": kinds, "exciter_angle": angles, "friction": st.floats(0.2, 1)}
fixed_drum, fixed_plate = ({key: st.just(value) for key, value in keys.items()} for keys in (DRUM, PLATE))
machines = st.one_of(
    st.builds(Roller, **fixed_drum, **drum_keys, rocking=st.booleans(), exciter_offset=st.floats(-0.2, 0.2)),
    st.builds(Tandem, **fixed_drum, **drum_keys, rear_exciter=kinds, pitch_inertia=st.floats(5e3, 4e4),
              rear_phase=angles),
    st.builds(Plate, **fixed_plate, nominal_amplitude=amplitudes, exciter=st.sampled_from(["circular", "directed"]),
              tilt=st.floats(-1, 1), rocking=st.just(True)),
)  # fmt: skip
systems = st.builds(
    lambda machine, modulus: machine.rig(HalfSpaceGround(modulus=modulus)).system, machines, st.floats(5e6, 2e8)
)


@given(systems)
def test_the_ground_never_pulls_and_friction_stays_within_its_limit(system):
    settled = solver.settle(system)
    history, mechanism = solver.history(system, settled, 4), system.mechanism
    slack = 1e-3 * max(foot.peak_force for foot in settled.motion.feet)
    for foot in history.feet:
        assert (np.abs(foot.shear_force) <= mechanism.contacts[0].grip.friction * foot.contact_force + slack).all()
    if not history.others:  # from the accelerations, so that clipping the reported force would not hide a pull
        drive = (mechanism.matrices.drive[0] * system.force * np.exp(1j * system.omega * history.time)).imag
        inertia = system.mass * history.acceleration + system.frame_mass * history.frame_acceleration
        assert system.weight + drive - inertia == pytest.approx(history.contact_force, abs=slack)


@given(systems)
def test_power_in_equals_power_lost(system):
    motion = solver.settle(system).motion
    tolerance = 0.003 if motion.period else 0.1  # a finite run of irregular motion ends with energy in store
    assert motion.input_work == pytest.approx(sum(foot.work for foot in motion.feet) + motion.isolator_work, tolerance)
    weight = sum(contact.load for contact in system.mechanism.contacts)
    assert sum(foot.mean_force for foot in motion.feet) == pytest.approx(weight, tolerance)
