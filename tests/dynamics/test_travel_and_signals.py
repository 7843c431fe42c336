import math

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import roller_designer as rd
from roller_designer.dynamics import solver
from roller_designer.dynamics.linear import linear_motion
from roller_designer.dynamics.reference import Integration, as_history, steady_drive
from roller_designer.dynamics.signals import meter_values, spectrum
from roller_designer.dynamics.start_stop import start_and_stop


def system_of(design):
    return design.case().rig.system


@pytest.mark.parametrize(
    "changes",
    [
        {"force": "2500 kgf"},
        {
            "force": "2500 kgf",
            "horizontal_phase": "40 deg",
            "vibrating_mass": 1000,
            "frame_mass": 700,
            "isolator_stiffness": 3e5,
        },
        {"force": "1800 kgf", "tilt": "50 deg"},  # slides without leaving the ground
    ],
)
def test_travel_against_solve_ivp_with_smoothed_friction(changes):
    s = system_of(rd.example("mrj-6").changed("machine", **changes).changed("ground", damping_ratio=0.5))
    end = 48 / s.frequency
    vertical = as_history(Integration(s, steady_drive(s), rtol=1e-6).advance(end, np.linspace(0, end, 10_000)))

    def rates(t, y):
        link = s.isolator_stiffness * (y[2] - y[0]) + s.isolator_damping * (y[3] - y[1])
        grip = s.friction * np.interp(t, vertical.time, vertical.contact_force) * math.tanh(y[1] / 1e-4)
        push = -s.horizontal_force * math.sin(s.omega * t + s.horizontal_phase)
        return y[1], (push + link - grip) / s.mass, y[3], -link / (s.frame_mass or math.inf)

    times = [40 / s.frequency, end]
    run = solve_ivp(rates, (0, end), [0] * 4, "LSODA", times, rtol=1e-5, atol=1e-8, max_step=0.02 / s.frequency)
    expected = (run.y[0, 1] - run.y[0, 0]) / (times[1] - times[0])
    assert expected > 0.002
    assert solver.settle(s).motion.travel_speed == pytest.approx(expected, rel=0.02)


def test_tilt_sets_the_direction_of_travel():
    plate = rd.example("mrj-6").changed("machine", force="2500 kgf")
    back, still, ahead = (
        solver.settle(system_of(plate.changed("machine", tilt=f"{tilt} deg"))).motion.travel_speed
        for tilt in (-30, 0, 30)
    )
    assert ahead > 0 and still == 0 and back == pytest.approx(-ahead)


def test_spectrum_and_meter_values_of_known_harmonics():
    time = np.linspace(0, 1, 8001) ** 1.2 * 0.4  # an uneven grid
    signal = sum(size * np.sin(math.tau * f * time + size) for f, size in ((15, 1.0), (30, 10.0), (60, 2.0)))
    lines = spectrum(time, signal + 9.8, 512)
    assert lines.at(30) == pytest.approx(10, rel=1e-3)
    assert meter_values(lines, 30) == pytest.approx((60, 10), rel=1e-3)


def test_a_slow_start_reaches_the_steady_resonance_and_comes_to_rest():
    system = system_of(rd.example("vra-1.6").changed("machine", force="500 kgf", isolator_damping_ratio=0.1))
    history = start_and_stop(system, 4, 4).history
    peak = max(linear_motion(system.at_frequency(f, "moment")).amplitude for f in np.linspace(5, 50, 300))
    assert np.abs(history.displacement).max() == pytest.approx(peak, rel=0.02)
    assert np.abs(history.displacement[-20:]).max() < 0.01 * peak
