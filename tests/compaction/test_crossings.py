"""Several drums, shear and pads, each on the motion of one real drum."""

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.compaction.effort import Crossing, bedded_contact, efforts, stress_ratios
from roller_designer.compaction.passes import lift_mean, pass_law
from roller_designer.datasheets.first_design import Brief, first_design
from roller_designer.site.footing import Footprint, Pads
from roller_designer.site.soil import Soil, density_constants
from roller_designer.studies.response.points import working_point

ZERO = np.zeros(1)


@pytest.fixture(scope="module")
def drum():
    return working_point(rd.example("cat-cs533e").case()).loading[0]


def still(drum):
    return drum._replace(blow_rate=ZERO, blow_energy=ZERO, peak_force=ZERO + drum.weight)


def density(*loading, soil="sand", lift=0.3, passes=6):
    return float(lift_mean(pass_law(loading, Soil(preset=soil), lift, 0.8).after(passes))[0])


@pytest.mark.parametrize("depth", [0.05, 0.15, 0.6])
def test_the_stress_under_a_still_foot_is_boussinesqs(depth):
    """His point load, summed over a foot of 30 by 50 cm whose pressure is a parabola, and averaged across it."""
    length, width, weight, soil = 0.3, 0.5, 500.0, Soil(preset="clay")
    along, across = (np.linspace(-side / 2, side / 2, 241)[1::2] for side in (length, width))
    x, y, under = np.meshgrid(along, across, across)
    load = weight / 120**2 * 1.5 * (1 - (2 * x / length) ** 2)
    stress = (3 * load * depth**3 / (2 * np.pi * (x**2 + (y - under) ** 2 + depth**2) ** 2.5)).sum() / 120
    foot = Crossing(Footprint(length, width), None, weight, 2e7, ZERO, ZERO, ZERO + weight)
    laws = density_constants()
    found = stress_ratios(foot, soil, np.array([depth]), laws)[0, 0]
    assert found * laws["proctor_stress"] * soil.value("compression_modulus") == pytest.approx(stress, rel=0.05)


def test_a_blow_is_worth_the_force_that_stores_its_energy_in_the_ground():
    """2 kN and then 30 kN on 20 MN/m store 0.1 J and 22.5 J."""
    foot = Crossing(Footprint(0.3, 0.5), None, 2e3, 2e7, ZERO + 50, ZERO + 22.4, ZERO + 3e4)
    assert bedded_contact(foot, Soil(), density_constants()).blow[0, 0] == pytest.approx(3e4)


def test_two_like_drums_are_two_passes(drum):
    assert density(drum, drum, passes=3) == pytest.approx(density(drum, passes=6))


def test_a_weaker_second_drum_adds_less_and_never_takes_away(drum):
    weaker = drum._replace(blow_energy=drum.blow_energy / 2)
    assert density(drum) <= density(drum, still(drum)) < density(drum, weaker) < density(drum, drum)
    assert density(weaker, drum) == pytest.approx(density(drum, weaker))


def test_shear_compacts_but_fades_faster_with_depth(drum):
    oscillating = still(drum)._replace(blow_rate=drum.blow_rate, shear_energy=drum.blow_energy)
    assert density(oscillating) > density(still(drum))
    depths = np.array([0.05, 0.3, 0.8])
    share = np.divide(*(efforts(each, Soil(), depths, density_constants())[0] for each in (oscillating, drum)))
    assert (np.diff(share) < 0).all() and share[-1] < 1
    assert density(drum._replace(shear_energy=ZERO)) == pytest.approx(density(drum))


@pytest.mark.parametrize("pads", [Pads(140, 89e-4, 0.127), Pads(120, 123e-4, 0.1), Pads(150, 137e-4, 0.08)])
@pytest.mark.parametrize("lift", [0.15, 0.3, 0.5])
def test_pads_beat_a_smooth_drum_on_clay_and_not_on_clean_sand_or_gravel(drum, pads, lift):
    def gain(soil):
        return density(drum._replace(pads=pads), soil=soil, lift=lift) - density(drum, soil=soil, lift=lift)

    assert min(map(gain, ("sandy_clay", "silty_clay", "clay"))) > 5
    assert max(map(gain, ("sand", "gravel", "crushed_base"))) < 0


@pytest.mark.parametrize("mass", [3000, 27000])
def test_pads_help_a_light_and_a_heavy_drum_alike_on_clay(mass):
    (padded,) = working_point(first_design(Brief(kind="padfoot", operating_mass=mass)).case()).loading
    for soil in ("sandy_clay", "clay"):
        assert density(padded, soil=soil, lift=0.15) > density(padded._replace(pads=None), soil=soil, lift=0.15)
