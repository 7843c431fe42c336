import json
import math

import numpy as np
import pytest
from scipy import stats

import roller_designer as rd
from roller_designer.cli.commands import run_command
from roller_designer.core.units import GRAVITY
from roller_designer.studies.findings.across_settings import findings_across_settings
from roller_designer.studies.requirements.margins import check_requirements
from roller_designer.studies.requirements.requirement import JUMPS
from roller_designer.studies.requirements.tolerances import SOURCES, confidence_interval, study_tolerances
from roller_designer.studies.response.points import reference_point, working_point
from roller_designer.studies.sizing.assembly import assemble
from roller_designer.studies.sizing.components import drive_power

CAT = rd.example("cat-cs533e")
NO_TOLERANCES = {source.tolerance: 0 for source in SOURCES}


def margins(design):
    return {each.requirement.key: each for each in check_requirements(design.case(), design.sizing)}


def spreads(design, **requirements):
    study = study_tolerances(design.changed("requirements", **requirements).case(), design.sizing)
    return {each.design.requirement.key: each for each in study.spreads}


def test_the_reference_solver_jumps_just_above_the_onset_and_not_below():
    onset = margins(CAT)["jump"].value
    periods = [
        reference_point(CAT.changed("ground", modulus=share * onset).case()).motion.period for share in (0.9, 1.1)
    ]
    assert periods == [1, 2]
    assert not margins(CAT.changed("requirements", jump_modulus=1.1 * onset))["jump"].passes


def test_each_requirement_is_checked_at_its_own_worst_setting():
    design = CAT.changed("machine", other_settings=["0.5 mm at 17 Hz"]).changed("parts", bearing_rating="700 kN")
    found = margins(design)
    swept = rd.sweep(design.with_table("machine", design.machines[0].switched(1)), 10, 24, 141)["machines"][0]
    peak = swept["frequency_hz"][swept["amplitude_m"].index(max(swept["amplitude_m"]))]
    assert found["resonance"].value == pytest.approx(abs(17 / peak - 1), abs=0.015) and not found["resonance"].passes
    load = 1.2 * 3427 * 1.8e-3 * (math.tau * 31) ** 2 / 2
    assert found["bearing_life"].value == pytest.approx((700e3 / load) ** (10 / 3) * 1e6 / 31)
    assert [found[key].machine.frequency for key in ("resonance", "bearing_life")] == [17, 31]
    switched = margins(design.with_table("machine", design.machines[0].switched(1)))
    assert [each.value for each in switched.values()] == pytest.approx([each.value for each in found.values()])


def test_a_warning_at_another_setting_names_it():
    design = CAT.changed("machine", nominal_amplitude="0.5 mm", other_settings=["1.8 mm at 31 Hz"])
    found = findings_across_settings(design.changed("ground", modulus="50 MPa").case())
    assert any(finding.message.startswith("Set to High") for finding in found)


def test_a_buffer_of_a_machine_that_hardly_shakes_is_strained_by_its_sag():
    design = CAT.changed("machine", nominal_amplitude="0.001 mm").changed("parts", buffer_height="80 mm")
    sag = 1.3 * GRAVITY / (math.tau * 5) ** 2  # of a frame that bounces at 5 Hz, on rubber 1.3 times softer at rest
    assert margins(design)["buffer_strain"].value == pytest.approx(sag / 0.08, rel=1e-3)


def test_the_share_that_fails_is_that_of_the_closed_form():
    """Life goes with the moment to the power of -10/3, so a log-normal moment gives a log-normal life."""
    plate = rd.example("mrj-6")
    life = margins(plate)["bearing_life"].value
    plate = plate.changed("parts", wanted_life=0.85 * life, bearing_rating=_rating(plate))
    spread = spreads(plate, **NO_TOLERANCES | {"moment_tolerance": 0.1}, trials=600)["bearing_life"]
    deviation = 10 / 3 * math.log(1.1) / stats.norm.ppf(0.975)
    expected = stats.norm.cdf(math.log(0.85) / deviation)
    assert spread.failed.mean() == pytest.approx(expected, abs=3 * math.sqrt(expected * (1 - expected) / 600))
    assert np.log(spread.values).std() == pytest.approx(deviation, rel=0.1) and spread.cause == "moment or stroke"


def _rating(design):
    return assemble(design.machines[0], design.sizing).bearing.bearing_rating


def test_without_tolerances_every_machine_is_the_design():
    design = CAT.changed("machine", other_settings=["0.9 mm at 34 Hz"]).changed("parts", weights_drive=True)
    for key, spread in spreads(design, **NO_TOLERANCES, trials=20).items():
        assert spread.values == pytest.approx(spread.design.value, rel=0.012 if key in JUMPS else 1e-6)


@pytest.mark.parametrize("failures", [0, 14, 200])
def test_the_confidence_interval_is_wilsons(failures):
    expected = stats.binomtest(failures, 200).proportion_ci(method="wilson")
    assert confidence_interval(failures, 200) == pytest.approx(tuple(expected), abs=1e-6)


def test_the_commands(tmp_path, capsys):
    rd.save(CAT.changed("requirements", power="10 kW"), path := tmp_path / "weak.roller")
    assert run_command(["requirements", str(path), "--strict", "--json"]) == 1
    checked = json.loads(capsys.readouterr().out)["machines"][0]["requirements"]
    assert [each["key"] for each in checked if not each["passes"]] == ["power"]
    assert run_command(["tolerances", str(path), "--trials", "20"]) == 0
    assert "20 of 20 machines fail" in capsys.readouterr().out


def test_a_tandem_needs_the_power_of_both_drums_and_jumps_with_the_worse():
    tandem = rd.example("cat-cb534d").changed("machine", other_settings=None, rear_nominal_amplitude="1.6 mm")
    front, rear = (margins(tandem.with_table("machine", drum)) for drum in tandem.machines[0].single_drums())
    found = margins(tandem)
    assert found["jump"].value == rear["jump"].value < front["jump"].value and found["jump"].drum == "Rear drum"
    whole = drive_power(working_point(tandem.changed("parts", bearing_bore=0.08).case()), tandem.sizing)
    assert margins(tandem.changed("parts", bearing_bore=0.08))["power"].value == pytest.approx(whole, rel=0.01)


def test_a_directed_drum_jumps_where_its_whole_mechanism_does():
    design = rd.example("directed-roller").changed("machine", exciter_angle="35 deg")
    onset = margins(design)["jump_high"].value
    points = (working_point(design.changed("ground", modulus=share * onset).case()) for share in (0.95, 1.05))
    assert [point.motion.period for point in points] == [1, 2]


def test_an_oscillating_drum_has_no_vertical_requirements():
    found = set(margins(rd.example("oscillating-roller")))
    assert found >= {"resonance", "bearing_life", "buffer_strain", "power"}
    assert not found & {"jump", "jump_high", "frame_vibration", "exposure"}


def test_a_slipping_shell_has_no_resonance_where_a_sticking_one_would():
    design = rd.example("oscillating-roller")
    stuck = rd.analyze(design)["machines"][0]["natural_frequencies_hz"][-1]
    there = design.changed("machine", frequency=stuck)
    below, at, above = rd.sweep(there, 0.8 * stuck, 1.2 * stuck, 3)["machines"][0]["tangential_amplitude_m"]
    assert at < 1.05 * max(below, above) and margins(there)["resonance"].passes
    assert not margins(there.changed("machine", nominal_amplitude="0.05 mm"))["resonance"].passes


def test_a_level_exciter_is_not_passed_for_an_upright_vibration_that_it_lacks():
    level = rd.example("directed-roller").changed("machine", exciter_angle="90 deg")
    assert "frame_vibration" not in margins(level) and rd.analyze(level)["machines"][0]["transmissibility"] == 0
    assert "frame_vibration" in margins(level.changed("machine", exciter_angle="80 deg"))


def test_a_rammers_power_says_that_the_loss_in_its_springs_is_assumed():
    rammer = rd.example("wacker-ds720")
    assert margins(rammer)["power"].requirement.assumed_part
    assert not margins(rammer.changed("machine", spring_damping=400))["power"].requirement.assumed_part
