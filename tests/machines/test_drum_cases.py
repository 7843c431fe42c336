"""Oscillating and rocking drums against an independent fixed-step solver, through the public interface."""

import pytest

import roller_designer as rd
from roller_designer.machines.types.roller import Roller
from roller_designer.site.uniform_grounds import SpringGround

# fmt: off
OSCILLATING_KEYS = (
    "vibrating_mass", "frame_mass", "diameter", "drum_inertia", "isolator_stiffness", "isolator_damping",
    "torsional_stiffness", "torsional_damping", "shear_stiffness", "shear_damping", "friction", "torque", "frequency",
    "tangential_amplitude_m", "peak_shear_force_n", "slip_share", "work_per_cycle_j",
)
OSCILLATING = [
    (2640, 2730, 1.36, 757, 3.88e+06, 15400, 646000, 2560, 7.16e+07, 152000, 0.62, 5310, 34.8,
     0.00011413, 9010.7, 0, 1.3599),
    (1390, 2140, 1.1, 261, 3.04e+06, 12100, 331000, 1320, 2.22e+07, 61500, 0.68, 2910, 32.4,
     0.00024358, 6208, 0, 2.3334),
    (2780, 2340, 1.38, 821, 3.32e+06, 13200, 569000, 2260, 6.77e+07, 152000, 0.42, 52500, 30.9,
     0.0012376, 21088, 0.788, 95.118),
    (3220, 3290, 1.44, 1030, 4.67e+06, 18600, 872000, 3470, 4.67e+07, 136000, 0.46, 137000, 41.2,
     0.0015551, 29367, 0.75375, 164.58),
    (557, 723, 0.8, 55.3, 1.03e+06, 4090, 59300, 236, 1.06e+07, 26900, 0.42, 14500, 48.7,
     0.0012136, 5272.1, 0.7545, 23.109),
    (2960, 3790, 1.4, 899, 5.38e+06, 21400, 949000, 3770, 3.75e+07, 117000, 0.55, 56700, 31.8,
     0.0014262, 36407, 0.5782, 149.94),
]
ROCKING_KEYS = (
    "vibrating_mass", "frame_mass", "width", "rocking_inertia", "frame_rocking_inertia", "isolator_spacing",
    "isolator_stiffness", "isolator_damping", "stiffness", "damping", "eccentric_moment", "exciter_offset", "frequency",
    "amplitude_m", "left_amplitude_m", "right_amplitude_m", "rocking_amplitude_rad", "peak_contact_force_n",
    "period_cycles",
)
ROCKING = [
    (4120, 5800, 2.22, 1910, 4290, 1.89, 5.72e+06, 36400, 3.04e+07, 218000, 3.79, 0.027, 36.8,
     0.001047, 0.00097905, 0.001115, 6.123e-05, 158920, 1),
    (2270, 2480, 1.82, 624, 1230, 1.55, 2.45e+06, 15600, 4.57e+07, 187000, 2.77, 0.024, 39.5,
     0.0015727, 0.0014588, 0.001687, 0.0001281, 136520, 1),
    (2520, 3530, 1.88, 855, 1870, 1.6, 3.48e+06, 22200, 4.57e+07, 221000, 3.14, 0.041, 32,
     0.0017721, 0.0015906, 0.0019562, 0.00020893, 161860, 1),
    (2210, 2900, 1.8, 910, 1410, 1.53, 2.86e+06, 18200, 7.17e+07, 285000, 2.68, 0.032, 38.4,
     0.0027743, 0.0023476, 0.0032088, 0.00056535, 196440, 2),
    (2670, 2640, 1.92, 972, 1460, 1.63, 2.6e+06, 16600, 1.01e+08, 325000, 1.81, 0.054, 44.1,
     0.0013374, 0.00095772, 0.0019577, 0.00083808, 172360, 2),
    (1090, 1210, 1.42, 214, 366, 1.21, 1.19e+06, 7590, 2.04e+07, 92400, 1.69, 0.015, 32.2,
     0.0029945, 0.0026896, 0.003303, 0.00048443, 78387, 2),
]
# fmt: on
SOLVERS = ["kernel", "reference"]


def solved(keys, row, solver, **more):
    """Returns the results, and those expected."""
    values = dict(zip(keys, row, strict=True))
    machine, ground = ({k: values.pop(k) for k in list(values) if k in t.inputs()} for t in (Roller, SpringGround))
    design = rd.Design((Roller(**machine, **more),), SpringGround(**ground))
    return rd.analyze(design, solver=solver)["machines"][0], values


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("row", OSCILLATING)
def test_oscillating_drums(row, solver):
    found, expected = solved(OSCILLATING_KEYS, row, solver, exciter="oscillating", width=1.7)
    assert found["slip_share"] == pytest.approx(expected.pop("slip_share"), abs=0.003)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.003)
    assert (found["period_cycles"], found["regime"], found["amplitude_m"]) == (1, "contact", 0)


@pytest.mark.parametrize("solver", SOLVERS)
@pytest.mark.parametrize("row", ROCKING)
def test_rocking_drums(row, solver):
    found, expected = solved(ROCKING_KEYS, row, solver, rocking=True, diameter=1.2)
    assert {key: found[key] for key in expected} == pytest.approx(expected, rel=0.003)
