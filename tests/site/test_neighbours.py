import pytest

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.site.neighbours import DrumSource, tamping_decay


def test_two_published_uses_of_bs_5228():
    assert DrumSource(2, 0.5e-3, 1.2).steady.at(7.62) == pytest.approx(2.74e-3, rel=0.01)
    assert DrumSource(1, 0.5e-3, 0.74).start_up.at(7.62) == pytest.approx(2.37e-3, rel=0.01)


def test_at_the_safe_distance_the_vibration_is_the_limit():
    design = rd.example("cat-cs533e").changed("job", building_distance=30, building="sensitive")
    safe = rd.plan(design)["machines"][0]["safe_distance_m"]
    there = rd.plan(design.changed("job", building_distance=safe))["machines"][0]
    assert there["ground_vibration_m_s"] == pytest.approx(2.5e-3)


def test_heavy_tamping_by_mayne():
    """His bound is 92 mm/s where the distance in m is the root of tonnes × metres, and a fiftieth at ten times that."""
    decay = tamping_decay(20e3, 20)
    assert (decay.at(20), decay.at(200)) == pytest.approx((0.092, 0.092 / 50.1), rel=1e-3)


def test_outside_the_trials_it_says_so():
    assert DrumSource(1, 1e-3, 2.0).outside_range(10, UnitSystem.SI) == []
    named = [text.split()[0] for text in DrumSource(1, 2e-3, 0.5).outside_range(200, UnitSystem.SI)]
    assert named == ["amplitude", "drum", "distance"]
