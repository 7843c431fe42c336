import math
from dataclasses import replace

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.core.errors import InputError
from roller_designer.dynamics.reference import Integration, as_history, reference_motion, steady_drive
from roller_designer.files.readings.machine_tests import RECORD, RESPONSE, read_drum_record, read_response
from roller_designer.files.tables.layout import lay_out
from roller_designer.files.tables.reader import TableFile
from roller_designer.site.uniform_grounds import SpringGround
from roller_designer.studies.calibration.drum_record import DrumRecord, read_record
from roller_designer.studies.calibration.ground_fit import Response, fit_ground
from roller_designer.studies.response.time_history import record


def noisy(values, share):
    return values * (1 + share * np.random.default_rng(4).standard_normal(len(values)))


def made_by_the_reference_core(case, ground, frequencies, quantity="amplitude", hold="moment"):
    system = case.machine.rig(ground).system
    motions = [reference_motion(system.at_frequency(f, hold)) for f in frequencies]
    return Response(frequencies, noisy(np.array([getattr(motion, quantity) for motion in motions]), 0.03), quantity)


@pytest.mark.parametrize(
    ("example", "stiffness", "ratio", "span", "quantity", "hold"),
    [
        ("cat-cs533e", 2.2e7, 0.4, (7, 30), "amplitude", "moment"),  # leaves the ground over most of it
        ("vra-1.6", 2.5e7, 0.3, (12, 50), "acceleration", "moment"),
    ],
)
def test_the_fit_recovers_a_known_ground(example, stiffness, ratio, span, quantity, hold):
    case, truth = rd.example(example).case(), SpringGround(stiffness=stiffness, damping_ratio=ratio)
    fit = fit_ground(case, made_by_the_reference_core(case, truth, np.linspace(*span, 10), quantity, hold), hold)
    wanted, found = (case.machine.rig(ground).system for ground in (truth, fit.ground))
    assert type(fit.ground) is type(case.ground) and not fit.warnings
    assert found.ground_stiffness == pytest.approx(wanted.ground_stiffness, rel=0.04)
    assert found.ground_damping == pytest.approx(wanted.ground_damping, rel=0.06)
    assert fit.misfit < 0.05 < fit.misfit_before


def test_readings_that_say_little_or_fit_badly_are_flagged():
    case = rd.example("vra-1.6").changed("machine", force="300 kgf").case()
    far_above = made_by_the_reference_core(case, SpringGround(stiffness=1e6), np.linspace(45, 55, 8))
    assert "do not pin down" in " ".join(fit_ground(case, far_above, "moment").warnings)
    wrong_unit = far_above._replace(values=far_above.values * 25.4)
    assert "misses the readings" in " ".join(fit_ground(case, wrong_unit, "moment").warnings)


@pytest.mark.parametrize(
    ("stiffness", "regime"), [(8e6, "contact"), (3e7, "partial_uplift"), (4.4e7, "double_jump"), (9e7, "irregular")]
)
def test_a_noisy_record_from_the_reference_core(stiffness, regime):
    case = replace(rd.example("cat-cs533e").case(), ground=SpringGround(stiffness=stiffness))
    system, time = case.rig.system, np.arange(2, 4.37, 1 / 5000)
    history = as_history(Integration(system, steady_drive(system), rtol=1e-6).advance(4.4, time))
    values = np.interp(time, history.time, history.acceleration)
    reading = read_record(DrumRecord(5000, values + noisy(np.full(len(time), 9.8), 0.15)))
    model = record(case)
    assert reading.regime == model.point.motion.regime == regime and not reading.warnings
    assert reading.frequency == pytest.approx(31, rel=3e-3)
    if regime != "irregular":
        assert (reading.cmv, reading.rmv) == pytest.approx(tuple(model.meters), rel=0.03, abs=0.5)


def sines(time, *lines):
    return sum(size * np.sin(math.tau * frequency * time + size) for frequency, size in lines)


def test_meter_values_survive_a_wandering_engine():
    time = np.arange(0, 6, 1e-3)
    reading = read_record(DrumRecord(1000, sines(time + 0.012 * np.sin(time), (28.3, 50), (56.6, 5))))
    assert (reading.cmv, reading.acceleration) == pytest.approx((30, 50), rel=0.01)
    assert reading.regime == "partial_uplift"


def test_a_harmonic_stronger_than_the_exciter_is_flagged_and_can_be_overruled():
    samples = DrumRecord(1000, sines(np.arange(0, 3, 1e-3), (12, 10), (24, 14)))
    assert "half this frequency" in read_record(samples).warnings[0]
    assert read_record(samples, 11).cmv == pytest.approx(420, rel=0.01)


def test_an_overloaded_sensor_and_a_run_up_are_flagged():
    time = np.arange(0, 3, 1e-3)
    assert "overloaded" in read_record(DrumRecord(1000, np.clip(sines(time, (30, 10)), -8, 8))).warnings[0]
    assert "frequency changes" in read_record(DrumRecord(1000, sines(time + 0.05 * time**2, (30, 10)))).warnings[0]


@pytest.mark.parametrize(
    ("samples", "message"),
    [
        (DrumRecord(1000, np.ones(500)), "never changes"),
        (DrumRecord(1000, noisy(np.ones(5000), 1)), "no steady vibration"),
        (DrumRecord(1000, sines(np.arange(200) / 1000, (30, 1))), "only 6 cycles"),
        (DrumRecord(100, sines(np.arange(500) / 100, (30, 1))), "too slowly"),
        (DrumRecord(1, sines(np.arange(500) / 1000, (30, 1))), "time's unit"),
    ],
)
def test_a_record_that_cannot_be_read_says_why(samples, message):
    with pytest.raises(InputError, match=message):
        read_record(samples)


@pytest.mark.parametrize(
    "text",
    [
        "Frequency (Hz),Amplitude (mm)\n10,0.5\n20,1.5\n30,1\n40,0.8",
        "Site 4\nfreq [vpm];Peak to peak (mm)\n2.400;1,6\n1.800;2\n1.200;3\n600;1,0\n0;0",
        "frequency_hz\tamplitude_m\n10\t5e-4\n20\t0.0015\n25\t\n30\t0.001\n40\t0.0008",
    ],
)
def test_a_response_as_people_write_it(text):
    response = read_response(lay_out(TableFile(text), RESPONSE)).response
    assert response.frequency == pytest.approx([10, 20, 30, 40])
    assert response.values == pytest.approx([5e-4, 1.5e-3, 1e-3, 8e-4])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Frequency (Hz),Amplitude (mm)\n10,1\n20,-1\n30,1\n40,1", "row 3: Amplitude: cannot be negative"),
        ("Frequency (Hz),Amplitude (mm)\n10,1\n2000,1\n30,1\n40,1", "row 3: Frequency: must be from"),
        ("Frequency (Hz),Amplitude (mm)\n10,1\n10,2\n30,1\n40,1", "4 or more frequencies"),
        ("Frequency (Hz),Amplitude\n10,1\n20,2\n30,1\n40,1", "has no unit"),
        ("Frequency (Hz),Force (kN)\n10,1", "no column headed"),
    ],
)
def test_a_bad_response_is_refused(text, message):
    with pytest.raises(InputError, match=message):
        read_response(lay_out(TableFile(text), RESPONSE))


def record_rows(time, header="Time (s),Acc X (g),Acc Z (g)", decimals=6):
    values = sines(time, (30, 4), (60, 0.4))
    lines = (f"{t:.{decimals}f},0,{a:.5f}" for t, a in zip(time, values, strict=True))
    return lay_out(TableFile("\n".join([header, *lines])), RECORD)


EVEN = np.arange(1600) / 1600


@pytest.mark.parametrize(
    "rows",
    [record_rows(EVEN), record_rows(EVEN, decimals=3), record_rows(EVEN[::-1]), record_rows(np.delete(EVEN, [9, 700]))],
    ids=["even", "rounded times", "newest first", "dropped samples"],
)
def test_a_record_as_loggers_write_it(rows):
    reading = read_record(read_drum_record(rows))
    assert (reading.frequency, reading.cmv, reading.acceleration) == pytest.approx((30, 30, 4 * 9.80665), rel=2e-3)


@pytest.mark.parametrize("mark", ".,")
def test_a_record_of_one_column(mark):
    text = "\n".join(["Acceleration (m/s2)", "0.25", "-1.5", *["2"] * 3, *["0.75"] * 70]).replace(".", mark)
    rows = lay_out(TableFile(text), RECORD)
    assert read_drum_record(rows, 500).acceleration[:3].tolist() == [0.25, -1.5, 2]


def test_a_record_needs_unbroken_time_or_a_rate():
    broken = read_drum_record(record_rows(np.delete(EVEN, range(500, 600))))
    assert len(broken.acceleration) == 1000 and "row 502 to row 1501" in broken.notes[0]
    untimed = record_rows(EVEN, "Sample,ax (g),az (g)")
    with pytest.raises(InputError, match="give the sample rate"):
        read_drum_record(untimed)
    assert read_record(read_drum_record(untimed, 1600)).frequency == pytest.approx(30)
