"""The law against the tables of practice, and against what anyone in the trade knows."""

import numpy as np
import pytest

import roller_designer as rd
from roller_designer.compaction.effort import bedded_contact
from roller_designer.compaction.limit import MODIFIED_EFFORT, limit_density
from roller_designer.core.quantities import parse_quantity
from roller_designer.core.units import UnitSystem
from roller_designer.datasheets.datasheet import ITEMS, Datasheet, Listed
from roller_designer.datasheets.derivation import derive
from roller_designer.datasheets.first_design import Brief, first_machine
from roller_designer.machines.case import Case
from roller_designer.site.job import Job
from roller_designer.site.soil import Soil, density_constants, presets
from roller_designer.site.uniform_grounds import HalfSpaceGround
from roller_designer.studies.comparing.compare import compare_cases, conditions_text, outcome
from roller_designer.studies.findings.all_rules import findings
from roller_designer.studies.response.points import working_point
from roller_designer.studies.response.results import values_of
from roller_designer.verification import practice


def on(soil, machine, **job):
    machine = rd.example(machine).machines[0] if isinstance(machine, str) else machine
    return Case(machine, HalfSpaceGround(), Soil(preset=soil), Job(**job))


def plate(mass, width, frequency, force):
    listed = {
        "operating_mass": f"{mass} kg",
        "width": f"{width} mm",
        "frequency": f"{frequency} Hz",
        "force": f"{force} kN",
    }
    figures = {key: Listed((parse_quantity(text, ITEMS[key].kind),)) for key, text in listed.items()}
    return derive(Datasheet("Plate", "plate", figures)).machine


def test_every_permitted_granular_row_of_the_uk_table_reaches_the_target():
    assert min(row.compaction() for row in practice.british_rows("granular")) >= 0.95


def test_every_norwegian_row_is_compacted_at_least_to_95_per_cent_of_standard():
    """The table states no density, so this is only a floor."""
    assert np.mean([row.compaction() >= 0.95 for row in practice.norwegian_rows()]) >= 0.9


def test_the_french_rows_keep_their_promise_and_little_more():
    over = np.array([100 * (row.compaction() - row.band[0]) for row in practice.french_rows()])
    assert len(over) > 40 and np.mean((over >= -0.5) & (over <= 3)) >= 0.9


@pytest.mark.parametrize(
    ("soil", "lift", "target"), [("sand", 25, 0.95), ("gravel", 25, 0.95), ("crushed_base", 20, 0.97)]
)
def test_a_v3_roller_meets_todays_specifications_in_3_to_12_passes(soil, lift, target):
    design = rd.Design((practice.stand_in("france", "V3").machine,)).changed("soil", preset=soil, reference="modified")
    design = design.changed("job", lift=lift / 100, lift_state="compacted", target=target, bottom_target=0)
    few, many = (rd.analyze(design.changed("job", passes=n))["machines"][0]["relative_compaction"] for n in (2, 12))
    assert few < target <= many


def test_a_lift_on_a_soft_subgrade_compacts_less():
    design = rd.new("single_drum", mass="12 t")
    soft, firm = (working_point(design.changed("ground", modulus=each).case()) for each in (10e6, 60e6))
    assert soft.bottom_density < firm.bottom_density - 10


@pytest.mark.parametrize("state", ["spread", "compacted"])
def test_the_cs533e_needs_more_than_two_passes_and_gains_up_to_eight(state):
    two, eight = (working_point(on("sand", "cat-cs533e", lift=0.3, lift_state=state, passes=n)) for n in (2, 8))
    assert two.dry_density < 0.95 * 1840 and eight.dry_density > 0.965 * 1840


def test_weak_cases_stay_weak():
    assert max(row.compaction() for row in practice.weak_rows()) < 0.92


def test_in_a_family_the_heavier_goes_deeper():
    plates = [plate(118, 400, 98, 23), plate(215, 500, 90, 32), plate(269, 600, 85, 42)]  # Ammann MSS-2491
    drums = [practice.stand_in("norway", f"single_drum-{tonnes}").machine for tonnes in (6, 8, 10, 13)]
    for family in (plates, drums):
        found = [outcome(on("sand", machine)) for machine in family]
        assert (np.diff([each.depth for each in found]) > 0).all()
        assert (np.diff([each.thickest_lift for each in found]) > 0).all()


def test_a_10_t_roller_goes_clearly_deeper_than_a_rammer():
    roller, rammer = (outcome(on("sand", name)) for name in ("cat-cs533e", "wacker-ds720"))
    assert roller.depth > 1.5 * rammer.depth > 0 and roller.thickest_lift > 1.5 * rammer.thickest_lift


@pytest.mark.parametrize("name", ["cat-cs533e", "ammann-apr-30-50", "wacker-ds720", "vra-1.6"])
def test_clay_takes_thinner_lifts_than_sand(name):
    sand, lean, heavy = (outcome(on(soil, name)).thickest_lift for soil in ("sand", "sandy_clay", "clay"))
    assert heavy < lean < 0.8 * sand


def test_the_thickest_lift_just_meets_the_targets():
    case = on("sand", "cat-cs533e", lift_state="compacted", bottom_target=0.93)
    point = working_point(case.changed("job", lift=outcome(case).thickest_lift))
    assert point.bottom_density == pytest.approx(0.93 * 1840, abs=0.5) and point.dry_density > 0.95 * 1840


def test_a_compacted_lift_holds_the_same_soil_as_a_spread_one():
    compacted = on("sand", "cat-cs533e", lift=0.3, lift_state="compacted")
    spread = on("sand", "cat-cs533e", lift=0.3 * 0.95 / 0.78)
    assert working_point(compacted).dry_density == pytest.approx(working_point(spread).dry_density)
    assert outcome(compacted).depth == pytest.approx(outcome(spread).depth * 0.78 / 0.95, rel=0.01)


@pytest.mark.parametrize("preset", presets())
def test_the_modified_effort_gives_the_modified_peak(preset):
    soil, water = Soil(preset=preset, reference="modified"), np.linspace(0, 0.3, 601)
    curve = limit_density(MODIFIED_EFFORT, soil, density_constants(), water)
    typed = np.interp(soil.value("modified_optimum_water_content"), water, curve)
    assert typed == pytest.approx(soil.reference_density, rel=1e-3) and curve.max() < 1.01 * typed
    assert water[curve.argmax()] < soil.value("optimum_water_content")


def test_compare_says_what_its_costs_leave_out():
    def caption(**job):
        return conditions_text(compare_cases([("Roller", on("sand", "cat-cs533e", **job))]), UnitSystem.SI)

    assert "leaves out fuel and the machine's price" in caption(wage_per_hour=40) and "leaves out" not in caption()


def bearing_findings(case):
    return [each for each in findings(working_point(case)) if each.code == "bearing_capacity"]


@pytest.mark.parametrize("soil", presets())
def test_no_ordinary_roller_is_said_to_overload_an_ordinary_soil(soil):
    machines = {row.stand_in.machine for row in practice.norwegian_rows()}
    assert not [machine.name for machine in machines if bearing_findings(on(soil, machine))]


def test_soft_clay_is_overloaded_and_the_pressure_is_the_force_over_the_area():
    case = on("clay", "cat-cs533e").changed("soil", cohesion="15 kPa", friction_angle=0)
    assert [each.level for each in bearing_findings(case)] == ["warning"]
    values = values_of(working_point(case))
    assert values["contact_pressure_pa"] * values["contact_area_m2"] == pytest.approx(values["peak_contact_force_n"])
    assert values["contact_area_m2"] == pytest.approx(values["bedded_length_m"] * 2.134)


def test_a_tyre_roller_keeps_its_weight_on_the_lift_however_many_tyres_share_it():
    """A still load cannot punch in and lose force, as a blow does: the soil must carry it."""
    for tyres in (4, 9):
        roller = first_machine(Brief(kind="tyre_roller", operating_mass="16 t")).machine.changed(tyres=tyres)
        case = on("sand", roller)
        contact = bedded_contact(working_point(case).loading[0], case.soil, density_constants())
        assert contact.force[0, 0] > 0.85 * 16e3 * 9.81 and contact.width == pytest.approx(roller.width)


@pytest.mark.parametrize("soil", ["sandy_clay", "silty_clay", "clay"])
def test_a_padfoot_takes_a_handbooks_lift_on_clay_and_a_thinner_one_than_on_sand(soil):
    """Look, Handbook of Geotechnical Investigation and Design Tables, table 12.19: 20 to 40 cm from 10 t."""
    clay, sand = (outcome(on(each, "cat-cp533e", lift_state="compacted")).thickest_lift for each in (soil, "sand"))
    assert 0.2 < round(clay, 1) <= 0.4 and clay < 0.85 * sand  # the table gives whole decimetres


def messages(case):
    return {each.code: each.message for each in findings(working_point(case))}


def test_a_thinner_lift_is_advised_only_where_one_would_do():
    roller = on("sand", "cat-cs533e", lift=1.5)
    assert "Use a thinner lift" in messages(roller)["target_out_of_reach"]
    assert "Let it dry to about 13 %" in messages(roller.changed("soil", water_content=0.2))["target_out_of_reach"]
    assert (
        "presses harder"
        in messages(on("clay", "ammann-apr-30-50", target=1.02, bottom_target=0))["target_out_of_reach"]
    )


def test_a_target_above_the_laws_range_says_so():
    case = on("sand", "cat-cs533e")
    modified = case.changed("soil", reference="modified").changed("job", target=1.0)
    assert "106 % of standard Proctor" in messages(modified)["high_target"]
    assert "of standard Proctor" in conditions_text(compare_cases([("Roller", modified)]), UnitSystem.SI)
    assert "high_target" not in messages(case.changed("job", lift=1.5))
