import numpy as np
import pytest

import roller_designer as rd
from roller_designer.core.units import UnitSystem
from roller_designer.datasheets.library import built_in
from roller_designer.datasheets.rivals import nearest_rivals
from roller_designer.studies.comparing.ranking import entrants, ranking
from roller_designer.studies.comparing.ranking_text import ranking_rows, verdict_text
from roller_designer.studies.comparing.standing import DISTANCE, MERITS, OUTPUT
from roller_designer.studies.planning.plan import plan


def fleet(*names, soil="gravel"):
    machines = {entry.sheet.name: entry.machine for entry in built_in()}
    return rd.Design(tuple(machines[name] for name in names)).changed("soil", preset=soil)


@pytest.mark.parametrize("soil", ["sand", "gravel"])
@pytest.mark.parametrize(
    "names",
    [
        ("Dynapac CA1300D", "Dynapac CA2500D/3.3", "Dynapac CA3500D", "Dynapac CA5000D"),
        ("Hamm HC 50i", "Hamm HC 70i", "Hamm HC 119i", "Hamm HC 200"),
        ("Sany SSR100C-10S Euro II", "Sany SSR140C-10S", "Sany SSR200C-8H"),
        ("Sany STR27C-10", "Sany STR50C-8K", "Sany STR110C-10"),
    ],
)
def test_in_a_makers_range_the_heavier_class_has_clearly_more_output(names, soil):
    outputs = np.array([each["best_output_m3_h"] for each in rd.compare(fleet(*names, soil=soil))["machines"]])
    assert (outputs[1:] > 1.1 * outputs[:-1]).all()


@pytest.mark.parametrize("name", ["Cat CS533E", "Hamm HD 12 VV", "Ammann APR 40/60"])
def test_the_best_output_is_a_real_plan_that_no_other_lift_beats(name):
    design = fleet(name)
    (found,) = rd.compare(design)["machines"]
    job = design.changed("job", lift=found["best_lift_m"], speed=found["best_speed_m_s"])
    assert 3600 * plan(job.case(), any_start=True).output == pytest.approx(found["best_output_m3_h"])
    others = (plan(design.changed("job", lift=cm / 100).case(), any_start=True) for cm in range(15, 100, 2))
    steady = [each.output if each.passes and each.passes > 1 and not each.jumps_from else 0 for each in others]
    assert 3600 * max(steady) < 1.02 * found["best_output_m3_h"]


def test_a_guessed_input_widens_the_range_and_overlapping_ranges_tie():
    design = fleet("Sany SSR212", "Hamm HC 139i D", "Cat CS423E")
    placed = {each.entrant.name: each for each in ranking(list(entrants(design)), MERITS[OUTPUT])}
    published, guessed = (placed[name].figure for name in ("Sany SSR212", "Hamm HC 139i D"))
    assert guessed.high / guessed.low > published.high / published.low > 1
    assert [each.place_text for each in placed.values()] == ["1 to 2", "1 to 2", "3"]
    text = verdict_text(list(placed.values()), MERITS[OUTPUT], own=2)
    assert "tie for first" in text and "leads Cat CS423E" in text and "more linear load" in text


def test_less_is_better_for_a_safe_distance_and_a_plate_has_none():
    design = fleet("Cat CS533E", "Ammann APR 40/60", "Hamm HD 12 VV")
    placed = ranking(list(entrants(design)), MERITS[DISTANCE])
    assert [(each.entrant.number, each.place) for each in placed] == [(2, 1), (0, 2), (1, None)]
    assert "less amplitude" in verdict_text(placed, MERITS[DISTANCE])


def test_several_soils_at_once():
    design = fleet("Cat CS533E", "Cat CP533E")
    smooth, padded = rd.compare(design, soils=["clay"])["machines"]
    alone = rd.compare(design.changed("soil", preset="clay"))["machines"][0]
    assert smooth["other_soils"]["clay"]["best_output_m3_h"] == alone["best_output_m3_h"] < smooth["best_output_m3_h"]
    assert padded["other_soils"]["clay"]["best_output_m3_h"] > alone["best_output_m3_h"]
    assert len(ranking_rows(list(entrants(design.changed("view", soils=["clay"]))), UnitSystem.US)) == 5


def test_the_cost_is_the_hourly_one_over_the_best_output():
    design = fleet("Cat CS533E").changed("job", wage_per_hour=50, overhead=0, transport=0)
    (found,) = rd.compare(design)["machines"]
    assert found["best_cost_per_m3"] == pytest.approx(50 / found["best_output_m3_h"])


def test_rivals_are_of_its_kind_and_size_and_of_several_makers():
    rivals = nearest_rivals(rd.new("single_drum", mass="12 t").machines[0], ["Dynapac CA3500D"])
    assert len(rivals) == 5 and all(10e3 < each.operating_mass < 14e3 and each.type == "roller" for each in rivals)
    assert len({each.name.split()[0] for each in rivals}) >= 4 and "Dynapac CA3500D" not in [e.name for e in rivals]


def test_every_library_machine_is_written_or_says_what_it_lacks(tmp_path):
    listed = rd.library(out=tmp_path / "all.roller")["machines"]
    written = [each.name for each in rd.load(tmp_path / "all.roller").machines]
    assert written == [each["name"] for each in listed if not each["lacks"]] and len(written) > 60
    assert all(each["source"] and each["trust"] for each in listed)


def test_the_library_is_filtered(cli):
    found = rd.library(kind="single_drum", maker="hamm", mass="10 t:14 t", width="2 m:")["machines"]
    assert [each["name"] for each in found] == ["Hamm HC 119i", "Hamm HC 139i D"]
    assert {each["trust"] for each in rd.library(shelf="1958")["machines"]} == {"Thesis"}
    assert "must be a range" in cli("library", "--mass", "12t")[2]
