"""The ground's springs against independent solutions and closed forms."""

import csv
import math
from pathlib import Path

import pytest

import roller_designer as rd
from roller_designer.site import impedance
from roller_designer.site.bearing_tests import parse_layer
from roller_designer.site.footing import Footprint
from roller_designer.site.job import Job
from roller_designer.site.layered_ground import LayeredGround
from roller_designer.site.soil import Soil
from roller_designer.site.stiffening import fill_modulus, stiffness_share
from roller_designer.site.uniform_grounds import HalfSpaceGround

CASES = list(csv.DictReader((Path(__file__).parent / "layered-cases.csv").read_text().splitlines()))
SQUARE = Footprint(1.0, 1.0)
RADIUS = 1 / math.sqrt(math.pi)  # of a disc with its area


@pytest.mark.parametrize("row", CASES)
def test_layers_against_an_independent_solution(row):
    """The cases agree with finite elements to 0.05 %."""
    second = [f"{row['second_thickness_m']} m at {row['second_modulus_mpa']} MPa"] if row["second_thickness_m"] else []
    moduli = {"lift_modulus": row["top_modulus_mpa"], "modulus": row["base_modulus_mpa"]}
    ground = LayeredGround(layers=second, **{key: f"{value} MPa" for key, value in moduli.items()})
    support = ground.support(Soil(), Job(lift=float(row["top_thickness_m"]), lift_state="compacted"))
    patch = Footprint(float(row["contact_length_m"]), float(row["contact_width_m"]))
    assert support.plate_modulus() / 1e6 == pytest.approx(float(row["plate_modulus_mpa"]), rel=0.005)
    assert support.spring(patch, 1000)[0] / 1e6 == pytest.approx(float(row["stiffness_mn_m"]), rel=0.005)


def test_a_uniform_ground_reads_as_typed():
    design = rd.new("single_drum").changed("ground", lift_modulus="45 MPa", modulus="45 MPa")
    assert rd.analyze(design)["machines"][0]["ev2_pa"] == pytest.approx(45e6)


@pytest.mark.parametrize("nu", [0.1, 0.35, 0.49])
def test_a_square_is_as_stiff_as_a_disc_of_its_area(nu):
    """A rigid disc has 4Ga/(1 − ν) upright (Boussinesq), and 8Ga/(2 − ν) sideways (Mindlin)."""
    assert impedance.vertical_stiffness(SQUARE, 1e7, nu) == pytest.approx(4e7 * RADIUS / (1 - nu), rel=0.01)
    assert impedance.horizontal_stiffness(SQUARE, 1e7, nu) == pytest.approx(8e7 * RADIUS / (2 - nu), rel=0.01)


def test_a_long_footing_against_pais_and_kausel():
    """Approximate formulas for dynamic stiffnesses of rigid foundations: 2 m by 8 m, with G = 1 and ν = 1/3."""
    broadside, lengthwise = Footprint(2.0, 8.0), Footprint(8.0, 2.0)
    assert impedance.vertical_stiffness(broadside, 1, 1 / 3) == pytest.approx(15.55, rel=0.03)
    assert impedance.horizontal_stiffness(broadside, 1, 1 / 3) == pytest.approx(12.93, rel=0.04)
    assert impedance.horizontal_stiffness(lengthwise, 1, 1 / 3) == pytest.approx(11.49, rel=0.04)


def test_the_dampers_of_a_half_space():
    """Lysmer's 3.4a²√(ρG)/(1 − ν) upright, a plane shear wave's ρ·Vs·A sideways, and 2ζ√(km) for the soil itself."""
    ground = HalfSpaceGround(modulus=27e6, poisson_ratio=0.35, density=1600, damping_ratio=0)
    impedance_of_soil = math.sqrt(1600 * 1e7)
    upright, sideways = ground.spring(SQUARE, 1000), ground.shear_spring(SQUARE, 1000)
    assert upright[1] == pytest.approx(3.4 * RADIUS**2 * impedance_of_soil / 0.65)
    assert sideways == pytest.approx((8e7 * RADIUS / 1.65, impedance_of_soil), rel=0.01)
    damped = ground.changed(damping_ratio=0.1).spring(SQUARE, 1000)[1]
    assert damped - upright[1] == pytest.approx(0.2 * math.sqrt(upright[0] * 1000))


def test_uniform_layers_have_the_dampers_and_the_shear_share_of_their_half_space():
    shared = {"poisson_ratio": 0.3, "density": 1800, "damping_ratio": 0}
    layers = LayeredGround(lift_modulus=4e7, **shared).support(Soil(), Job())
    half_space = HalfSpaceGround(modulus=4e7, **shared)
    (own, own_shear), (other, other_shear) = (
        (each.spring(SQUARE, 500), each.shear_spring(SQUARE, 500)) for each in (layers, half_space)
    )
    assert (own[1], own_shear[1], own_shear[0] / own[0]) == pytest.approx(
        (other[1], other_shear[1], other_shear[0] / other[0])
    )
    assert own[0] == pytest.approx(4e7 / (0.946 * (1 - 0.3**2)), rel=1e-3)  # Schleicher's mean settlement of a square


@pytest.mark.parametrize(("preset", "guide"), [("gravel", (70, 80, 100)), ("sand", (60, 70, 80))])
def test_a_fills_modulus_follows_the_german_guide_values(preset, guide):
    """ZTVE-StB 94, at 97, 98 and 100 % of standard Proctor."""
    soil = Soil(preset=preset)
    found = [fill_modulus(share * soil.reference_density, soil) / 1e6 for share in (0.97, 0.98, 1.0)]
    assert found == pytest.approx(guide, rel=0.06)


def test_only_water_beyond_the_optimum_softens_a_clay():
    soil = Soil(preset="clay")
    waters = (soil.reference_optimum + step for step in (-0.03, 0, 0.03))
    dry, optimum, wet = (fill_modulus(1400, soil.changed(water_content=each)) for each in waters)
    assert dry == optimum > 1.2 * wet


def test_a_uniform_ground_softens_by_hardins_void_ratio_function():
    """At void ratios of 1 and 0.5 it is 1 and 1/0.475."""
    soil = Soil(specific_gravity=2.7)
    assert stiffness_share(1350, 1800, soil) == pytest.approx(0.475, rel=0.03)
    assert stiffness_share(1900, 1800, soil) == 1


@pytest.mark.parametrize(
    ("text", "modulus"), [("30 cm at 80 MPa", 80), ("0.3 m @ Evd 40 MPa", 80), ("300mm at CBR 5", 49.3)]
)
def test_a_layer_as_a_site_knows_it(text, modulus):
    """Powell and others give 49 MPa for a CBR of 5 %."""
    assert (parse_layer(text).thickness, parse_layer(text).modulus / 1e6) == pytest.approx((0.3, modulus), rel=1e-3)


def test_earlier_lifts_of_a_course_lie_under_the_last():
    ground, job = LayeredGround(lift_modulus=1e8, modulus=2e7), Job(lift=0.2, lift_state="compacted")
    jobs = job.changed(lifts=3), job.changed(lift=0.6)
    three, thick = (ground.support(Soil(), each).plate_modulus() for each in jobs)
    assert three == pytest.approx(thick) and 2e7 < ground.support(Soil(), job).plate_modulus() < 0.7 * three


def test_layers_add_the_soils_own_damping_in_both_directions():
    bare, damped = (LayeredGround(modulus=2e7, damping_ratio=ratio).support(Soil(), Job()) for ratio in (0, 0.1))
    for spring in ("spring", "shear_spring"):
        (stiffness, without), (_, with_it) = (getattr(each, spring)(SQUARE, 500) for each in (bare, damped))
        assert with_it - without == pytest.approx(0.2 * math.sqrt(stiffness * 500))


def test_layers_rounded_for_a_plan_stay_within_half_a_step():
    strata = LayeredGround(lift_modulus=1.2e8, modulus=2e7).support(Soil(), Job())
    assert strata.rounded(SQUARE).spring(SQUARE, 500) == pytest.approx(strata.spring(SQUARE, 500), rel=0.03)


def test_a_typed_lift_is_softer_while_it_is_loose_and_never_stiffer():
    """Sand gains 9 % for each point."""
    ground, soil, job = LayeredGround(lift_modulus=6e7), Soil(preset="sand"), Job(target=0.95)
    loose, dense = (ground.support(soil, job, share * 1840).layers[0][1] for share in (0.9, 1.0))
    assert (loose, dense) == pytest.approx((6e7 * math.exp(-0.45), 6e7))


def test_a_typed_modified_optimum_gives_a_standard_one_that_is_as_saturated():
    soil = Soil(max_dry_density=1800, modified_max_dry_density=1950, modified_optimum_water_content=0.1)
    assert soil.value("optimum_water_content") / (2650 / 1800 - 1) == pytest.approx(0.1 / (2650 / 1950 - 1))
