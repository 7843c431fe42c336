"""What Tanimoto found in his experiments must come out of the whole model, motion included."""

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.compaction.limit import limit_density
from roller_designer.compaction.passes import pass_law
from roller_designer.site.soil import Soil, density_constants, presets, zero_air_voids
from roller_designer.site.uniform_grounds import SpringGround
from roller_designer.studies.response.points import working_point
from roller_designer.verification.thesis_findings import outcomes


def density(design):
    return rd.analyze(design)["machines"][0]["dry_density_kg_m3"]


def test_the_findings_that_are_reproduced_at_his_own_conditions():
    """The validation page shows the same verdicts, the three failures included."""
    failed = [(each.conditions, each.found) for each in outcomes() if not each.is_reproduced]
    assert failed == [
        ("Vibrator in a mould, 15 kgf, 53 Hz", "Lighter than its force, it compacts hardly more"),
        ("The same, at all four frequencies", "Heavier than its force, its weight hardly matters"),
        ("43 kg roller, 60 kgf, 10 to 50 Hz", "Density peaks near 25 Hz"),
    ]
    assert len(outcomes()) == 11


@pytest.mark.parametrize("name", ["vra-1.6", "fv-11", "mrj-6", "cat-cs533e", "ammann-apr-30-50"])
def test_vibration_beats_the_same_machine_static(name):
    design = rd.example(name)
    static = density(design.changed("machine", force=0))
    assert min(rd.sweep(design, points=40)["machines"][0]["dry_density_kg_m3"]) > static
    on_sand = design.with_table("soil", Soil(preset="sand"))
    assert density(on_sand) > density(on_sand.changed("machine", force=0)) + 5


@pytest.mark.parametrize("name", rd.examples())
def test_density_rises_with_passes_and_falls_with_lift_depth_and_speed(name):
    design = rd.example(name)

    def against(key, values):
        return np.diff([density(design.changed("job", **{key: value})) for value in values])

    gains = against("passes", range(12))
    assert (gains > 0).all() and (np.diff(gains) < 0).all()
    assert (against("lift", (0.2, 0.3, 0.5, 0.8)) < 0).all()
    assert (against("speed", (0.02, 0.1, 0.5, 2)) < 0).all()
    law = pass_law(
        working_point(design.case()).loading, design.soil, 0.5, 0.3, np.linspace(0.08, 0.5, 25)
    )  # the top is loose
    assert (np.diff(law.after(6)[0]) < 0).all()


def test_a_stronger_machine_has_a_lower_optimum_water_content():
    waters = np.linspace(0.08, 0.2, 49)
    designs = (rd.example(name).with_table("soil", Soil()) for name in ("cat-cs533e", "vra-1.6"))
    strong, weak = (waters[np.argmax([density(d.changed("soil", water_content=w)) for w in waters])] for d in designs)
    assert 0.08 < strong < weak < 0.2


@pytest.mark.parametrize("preset", presets())
def test_the_proctor_peak_is_as_typed_and_no_effort_reaches_zero_air_voids(preset):
    soil, water = Soil(preset=preset), np.linspace(0, 0.4, 4001)
    weak, proctor, huge = limit_density(np.array([[0.1], [1], [1e9]]), soil, density_constants(), water)
    assert proctor.max() == pytest.approx(soil.value("max_dry_density"))
    assert water[huge.argmax()] < water[proctor.argmax()] < water[weak.argmax()]
    assert water[proctor.argmax()] == pytest.approx(soil.value("optimum_water_content"), abs=1e-4)
    assert (huge < zero_air_voids(water, soil.value("specific_gravity"))).all()


@pytest.mark.parametrize(
    "isolators", [{}, {"isolator_stiffness": 5e6}, {"isolator_stiffness": 1e6, "isolator_damping": 1e4}]
)
def test_a_large_roller_gains_steeply_up_to_resonance_and_little_beyond(isolators):
    design = rd.Design(rd.example("cat-cs533e").machines, SpringGround(stiffness=4e7, damping_ratio=0.3))
    sweep = rd.sweep(design.changed("machine", **isolators), 5, 60, 221)["machines"][0]
    f, limit, amplitude = (np.array(sweep[key]) for key in ("frequency_hz", "limit_density_kg_m3", "amplitude_m"))
    half, resonant, double = np.interp(np.array([0.5, 1, 2]) * np.sqrt(4e7 / 3427) / 2 / np.pi, f, limit)
    assert resonant - half > 3 * abs(double - resonant)
    smooth_motion = np.abs(np.diff(np.log(amplitude))) < 0.05
    assert np.abs(np.diff(limit))[smooth_motion].max() < 0.004 * limit.max()
