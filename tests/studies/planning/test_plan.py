import json
from dataclasses import replace

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.site.uniform_grounds import SpringGround
from roller_designer.studies.findings.all_rules import findings
from roller_designer.studies.planning.advice import advise
from roller_designer.studies.planning.pass_by_pass import first_jumping, first_passes, last_worthwhile, lift_of
from roller_designer.studies.planning.plan import plan
from roller_designer.studies.response.points import working_point


@pytest.fixture
def case():
    return rd.example("cat-cs533e").case()


def test_a_spring_stays_as_typed_and_gives_the_hyperbola(case):
    case = replace(case, ground=SpringGround(stiffness=3e7))
    history = first_passes(case, 8)
    assert {lift_of(case).rolled(each).system.ground_stiffness for each in history} == {3e7}
    expected = [working_point(case.changed("job", passes=n)).dry_density for n in range(1, 9)]
    assert [each.density for each in history] == pytest.approx(expected)


def test_the_ground_stiffens_to_its_typed_value_and_double_jump_sets_in(case):
    case = case.changed("ground", modulus="44 MPa").changed("job", target=0.93)
    history = first_passes(case, 30)
    stiffness = np.array([lift_of(case).rolled(each).system.ground_stiffness for each in history])
    assert (np.diff(stiffness) >= 0).all() and stiffness[0] < 0.9 * stiffness[-1]
    assert stiffness[-1] == working_point(case).system.ground_stiffness
    start = first_jumping(history, case)
    regimes = [lift_of(case).rolled(each).settled.motion.regime for each in history[start - 2 : start]]
    assert regimes == ["partial_uplift", "double_jump"]
    gains, last = np.diff([each.density for each in history]) / 1840, last_worthwhile(history, case)
    assert gains[last - 2] >= 0.002 > gains[last - 1]


def test_passes_time_output_and_cost(case):
    case = case.changed("job", speed="30 m/min", lane_length=60, overlap=0.1, working_share=0.8, wage_per_hour=80)
    result = plan(case)
    densities = [each.density for each in first_passes(case, result.passes)]
    assert densities[-2] < 0.95 * 1840 <= densities[-1]
    minutes = result.passes * 2 + (result.passes - 1) * 0.5
    per_hour = 60 * 2.134 * 0.9 * 0.4 * 0.8 * 60 / minutes
    assert [result.lane_time, result.output * 3600, result.cost_per_volume] == pytest.approx(
        [60 * minutes, per_hour, 100 / per_hour]
    )


def test_the_best_plan_reaches_the_target_with_more_output(case):
    advice = advise(case.changed("job", lift=0.1))
    assert advice.best.output > advice.typed.output
    assert plan(advice.best.case).density >= 0.95 * 1840


def test_a_bottom_target_takes_more_passes_and_a_thinner_lift(case):
    strict, case = case.changed("job", bottom_target=0.95), case.changed("job", bottom_target=0)
    result = plan(strict)
    bottoms = [each.bottom_density for each in first_passes(strict, result.passes)]
    assert bottoms[-2] < 0.95 * 1840 <= bottoms[-1] and result.passes > plan(case).passes
    advice = advise(strict)
    assert advice.best.case.job.lift < advise(case).best.case.job.lift


def test_a_plan_follows_the_reference_test(case):
    modified = case.changed("soil", reference="modified", modified_max_dry_density=1950).changed("job", target=0.9)
    assert (
        plan(modified).passes
        == plan(modified.changed("soil", reference="standard").changed("job", target=0.9 * 1950 / 1840)).passes
        > 0
    )


def test_no_lift_is_suggested_that_the_stones_do_not_fit(case):
    advice = advise(case.changed("soil", preset="rock_fill"))
    assert min(row[0].case.job.compacted_lift(row[0].case.soil) for row in advice.grid) >= 0.3


def test_an_unreachable_target_says_what_would_reach_it(case):
    case = case.changed("job", lift=1.0, target=0.97)
    advice = advise(case)
    assert advice.typed.passes is None and advice.remedies
    for table, key, value, passes, _ in advice.remedies:
        assert plan(case.changed(table, **{key: value})).passes == passes
    assert "out of reach" in advice.message(UnitSystem.SI)


def test_plan_command(cli, thesis_file, thesis_text):
    machine = json.loads(cli("plan", thesis_file, "--json")[1])["machines"][0]
    thesis_file.write_text(thesis_text.replace("95 %", "102 %"))
    hard = json.loads(cli("plan", thesis_file, "--json")[1])["machines"][0]
    assert (hard["passes_needed"], hard["output_m3_h"]) == (None, None) and "no machine can pass" in hard["message"]
    thesis_file.write_text(thesis_text.replace("95 %", "90 %"))
    easy = json.loads(cli("plan", thesis_file, "--json")[1])["machines"][0]
    assert easy.keys() == machine.keys() and easy["passes_needed"] > 0
    assert easy["output_m3_h"] == pytest.approx(0.9 * 0.3 * 1200 / easy["passes_needed"], rel=0.1)
    assert "Passes needed" in cli("plan", thesis_file)[1]


@pytest.mark.parametrize(
    ("code", "table", "changes"),
    [
        ("cohesive_soil", "soil", {"preset": "clay"}),
        ("over_compaction", "soil", {"water_content": 0.2}),
        ("bearing_capacity", "soil", {"friction_angle": "25 deg"}),
    ],
)
def test_soil_warnings(case, code, table, changes):
    gentle = case.changed("machine", nominal_amplitude="0.5 mm")
    assert code not in [finding.code for finding in findings(working_point(gentle))]
    assert code in [finding.code for finding in findings(working_point(gentle.changed(table, **changes)))]
