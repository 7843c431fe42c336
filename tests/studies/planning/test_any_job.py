"""What holds for a plan on any job."""

from hypothesis import given, settings
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.gui.site.answer_charts import layers_chart, plan_pass_charts
from roller_designer.site.soil import presets
from roller_designer.studies.planning.cautions import cautions
from roller_designer.studies.planning.criteria import criteria
from roller_designer.studies.planning.gears import allowed_gears, ground_vibration
from roller_designer.studies.planning.pass_by_pass import lift_of
from roller_designer.studies.planning.plan import MAX_PASSES, plan
from roller_designer.studies.planning.whole_job import job_cases, plan_job

MACHINES = [rd.new("single_drum", mass=7000), *map(rd.new, ("single_drum", "padfoot", "directed", "reversible_plate"))]


@st.composite
def jobs(draw):
    design = draw(st.sampled_from(MACHINES))
    design = design.changed("soil", preset=draw(st.sampled_from(list(presets()))))
    design = design.changed("soil", reference=draw(st.sampled_from(["standard", "modified"])))
    return design.changed("ground", modulus=draw(st.integers(10, 200)) * 1e6).changed(
        "job",
        lift=draw(st.integers(12, 70)) / 100,
        target=draw(st.integers(90, 100)) / 100,
        target_ev2=draw(st.none() | st.integers(30, 120).map(lambda mpa: mpa * 1e6)),
        building_distance=draw(st.none() | st.integers(3, 30)),
    )  # fmt: skip


@settings(max_examples=25)
@given(jobs())
def test_a_suggested_plan_keeps_its_promises_and_no_chart_is_blank(design):
    found = plan_job(job_cases(design, 0))
    for chart in (layers_chart(found, UnitSystem.SI), *plan_pass_charts(found.advice.typed, UnitSystem.SI)):
        assert chart.note or chart.bands or any(len(curve.x) for curve in chart.curves)
    if not (best := found.advice.best):
        return
    case, job, reference = best.case, best.case.job, best.case.soil.reference_density
    assert all(each.is_met is not False for each in criteria(best, UnitSystem.SI) if each.key != "no_jumping")
    assert best.density >= job.target * reference and best.bottom_density >= job.bottom * reference
    assert not job.target_ev2 or best.ev2 >= job.target_ev2
    assert all((ground_vibration(gear.machine, job) or 0) <= 5e-3 for gear, _ in best.schedule)
    for gear in allowed_gears(case.machine, job) if best.jumps_from else ():
        for each, _ in zip(lift_of(case).passes([gear], case.speed), range(MAX_PASSES), strict=False):
            if each.jumps:
                break
            is_dense = each.density >= job.target * reference and each.bottom_density >= job.bottom * reference
            assert not is_dense or job.target_ev2


def test_a_plan_turns_down_before_the_drum_would_jump():
    design = rd.new("single_drum", mass="12 t").changed("soil", preset="gravel", reference="modified")
    (found,) = rd.plan(design.changed("job", lift=0.25))["machines"]
    assert [each["setting"] for each in found["schedule"]] == ["High", "Low"]


def test_a_tandem_on_rock_fill_gets_a_finding():
    case = rd.new("tandem").changed("soil", preset="rock_fill").case()
    assert any("rock" in each.message and "andem" in each.message for each in cautions(plan(case), UnitSystem.SI))


def test_an_estimate_keeps_its_mark_when_another_value_is_edited():
    design = (
        rd.new("single_drum").changed("machine", width=2.0).changed("job", passes=8).changed("soil", preset="gravel")
    )
    machine = design.machines[0]
    assert [machine.origin(key) for key in ("width", "frequency", "frame_mass")] == ["", "assumed", "assumed"]
    assert (design.job.origin("lift"), design.job.origin("overlap"), design.job.origin("passes")) == (
        "assumed",
    ) * 2 + ("",)
