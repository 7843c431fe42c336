"""A calibration holds near its strip, on its own soil."""

import math

import pytest

import roller_designer as rd
from roller_designer.compaction.trust import far_from_strip, prediction_error
from roller_designer.studies.planning.advice import advise
from roller_designer.studies.response.points import working_point

STRIP = "Passes,Dry density (kg/m3)\n1,1790\n2,1850\n4,1900\n6,1920\n8,1930\n"


@pytest.fixture
def calibrated(tmp_path):
    (tmp_path / "strip.csv").write_text(STRIP)
    design = rd.new("single_drum", mass="12 t").changed("soil", reference="modified").changed("job", lift=0.3)
    rd.fit("passes", tmp_path / "strip.csv", design=design, out=tmp_path / "site.roller")
    return rd.load(tmp_path / "site.roller")


def test_the_range_widens_with_distance_from_the_strip_and_nothing_far_is_advised(calibrated):
    cases = [calibrated.changed("job", lift=lift).case() for lift in (0.3, 0.45, 1.0)]
    own, near, far = (prediction_error(working_point(case).limit_density, case) for case in cases)
    assert 2 * own < near < far / 1.5
    assert advise(calibrated.case()).best.case.job.lift <= 0.45


def test_a_calibration_stays_with_its_soil(calibrated):
    gravel = calibrated.changed("soil", preset="gravel")
    assert calibrated.soil.is_calibrated and not gravel.soil.is_calibrated


def test_a_strip_keeps_its_own_conditions(calibrated, tmp_path):
    rd.save(calibrated.changed("job", lift=0.6).changed("machine", frequency=25), tmp_path / "later.roller")
    strip = rd.load(tmp_path / "later.roller").strip
    assert (strip.job.lift, strip.machine.frequency) == (0.3, 30)


def test_the_strip_holds_from_half_to_one_and_a_half_times_its_lift(calibrated):
    far = [bool(far_from_strip(calibrated.changed("job", lift=lift).case())) for lift in (0.14, 0.15, 0.45, 0.46)]
    assert far == [True, False, False, True]


def test_five_points_of_water_away_it_is_no_surer_than_the_model(calibrated):
    drier = calibrated.changed("soil", water_content=calibrated.soil.value("water_content") - 0.05).case()
    unaided = prediction_error(0, rd.new("single_drum").case())
    assert prediction_error(calibrated.soil.strip_limit, drier) == pytest.approx(unaided, rel=0.05)


def near_a_house(design, distance):
    return design.changed("job", building_distance=distance, target="85 %")


def test_a_static_plan_does_not_rest_on_a_vibrated_strip(calibrated):
    (answer,) = rd.plan(near_a_house(calibrated, "3 m"))["machines"]
    assert [each["setting"] for each in answer["schedule"]] == ["Static"]
    assert not answer["rests_on_strip"] and answer["best"] is None
    assert "only a first estimate, since the trial strip had an amplitude of 1.8 mm" in answer["message"]
    assert [each["level"] for each in answer["findings"] if each["code"] == "far_from_strip"] == ["warning"]


def test_a_plan_on_low_says_that_its_strip_was_rolled_on_high(calibrated):
    (answer,) = rd.plan(near_a_house(calibrated, "12 m"))["machines"]
    assert [each["setting"] for each in answer["schedule"]] == ["Low"]
    assert answer["rests_on_strip"] and "but that had an amplitude of 1.8 mm" in answer["message"]


def test_the_range_widens_with_another_amplitude_even_where_the_limit_stays(calibrated):
    soil, machine = calibrated.soil, calibrated.case().machine
    unaided = prediction_error(0, calibrated.changed("machine", name="Another").case())
    own = soil.strip_error * soil.value("max_dry_density")
    for share in (1, 0.5, 0):
        case = calibrated.changed("machine", nominal_amplitude=share * machine.value("nominal_amplitude")).case()
        assert prediction_error(soil.strip_limit, case) == pytest.approx(math.hypot(own, (1 - share) * unaided), 1e-3)


@pytest.mark.parametrize(("share", "is_far"), [(0.32, True), (0.34, False), (2.9, False), (3.1, True)])
def test_the_strip_holds_from_a_third_to_three_times_its_amplitude(calibrated, share, is_far):
    changed = calibrated.changed("machine", nominal_amplitude=share * calibrated.soil.strip_amplitude)
    assert bool(far_from_strip(changed.case())) == is_far
