import numpy as np
import pytest

import roller_designer as rd
from roller_designer.core.errors import InputError
from roller_designer.core.progress import Cancelled
from roller_designer.dynamics.model import REGIMES
from roller_designer.site.uniform_grounds import SpringGround
from roller_designer.studies.exploring.bifurcation import bifurcation
from roller_designer.studies.exploring.mappable_results import measure_named
from roller_designer.studies.exploring.result_map import Grid, run_map
from roller_designer.studies.exploring.sensitivity import rank_inputs
from roller_designer.studies.response.points import reference_point, working_point
from roller_designer.studies.response.results import RESULTS
from roller_designer.studies.response.variables import FREQUENCY, Span, Variable, span_around, variable_named, variables

STIFFNESS = Variable("ground", "stiffness")
ROLLER = rd.Design(rd.example("cat-cs533e").machines, SpringGround(stiffness=6e7, damping_ratio=0.3))
GRID = Grid(ROLLER.case(), Span(FREQUENCY, 8, 40), Span(STIFFNESS, 1e7, 1e8), 17, 11)


@pytest.mark.parametrize(
    ("example", "x", "y"),
    [
        ("cat-cs533e", "frequency", "modulus"),
        ("cat-cs533e", "frame_mass", "force"),
        ("fv-11", "tyre_pressure", "water_content"),
        ("wacker-ds720", "passes", "crank_radius"),
        ("delmag-f-5", "jump_height", "speed"),
    ],
)
def test_a_cell_equals_the_design_typed_with_its_values(example, x, y):
    design = rd.example(example)
    case = design.case()
    across, up = (span_around(case, variable_named(case, name), 0.5, 1.5) for name in (x, y))
    found = run_map(Grid(case, across, up, 4, 3), RESULTS["dry_density_kg_m3"])
    for row, column in ((0, 3), (1, 0)):
        typed = design.changed(across.variable.table, **{x: across.values(4)[column]})
        typed = typed.changed(up.variable.table, **{y: up.values(3)[row]})
        assert found.values[row, column] == pytest.approx(working_point(typed.case()).dry_density, rel=1e-9)


@pytest.mark.parametrize("example", rd.examples())
def test_every_input_on_offer_has_a_value_and_a_valid_range(example):
    case = rd.example(example).case()
    for variable in variables(case):
        span = span_around(case, variable, 0.5, 2)
        span.check(case)
        assert span.low <= variable.value(case) <= span.high
    assert len({variable.label(case) for variable in variables(case)}) == len(variables(case))


def test_regimes_agree_with_the_reference_core():
    values = run_map(GRID, RESULTS["regime"]).values
    cells = ((0, 0), (3, 10), (6, 9))
    for row, column in cells:
        case = GRID.case_at(GRID.x.values(17)[column], GRID.y.values(11)[row])
        assert REGIMES[int(values[row, column])] == reference_point(case).motion.regime
    assert len({values[cell] for cell in cells}) == 3


def test_the_force_or_the_moment_is_held():
    result = RESULTS["exciting_force_n"]
    by_moment, by_force = (run_map(GRID._replace(hold=hold, rows=2), result).values[0] for hold in ("moment", "force"))
    assert by_moment[-1] / by_moment[0] == pytest.approx(25)
    assert by_force == pytest.approx(ROLLER.machines[0].value("force"))


def test_it_fills_coarse_to_fine_and_ends_the_same():
    stages = []
    final = run_map(GRID, RESULTS["amplitude_m"], show=stages.append).values
    assert np.array_equal(final, run_map(GRID, RESULTS["amplitude_m"]).values)
    assert np.isfinite(stages[0].values).all()
    exact = [(stage.values == final).sum() for stage in stages]
    assert len(exact) == 3 and exact == sorted(set(exact))


def test_cancelling_stops_the_work():
    solved = {}

    def progress(share):
        if share > 0.05:
            raise Cancelled

    with pytest.raises(Cancelled):
        run_map(GRID, RESULTS["regime"], progress, lambda found: None, solved)
    assert 0 < len(solved) < 17 * 11 / 4


def test_impossible_cells_are_blank_and_explained():
    water, loose = Variable("soil", "water_content"), Variable("soil", "initial_density")
    grid = Grid(ROLLER.case(), Span(water, 0.05, 0.3), Span(loose, 1300, 1700), 2, 2)
    found = run_map(grid, RESULTS["dry_density_kg_m3"])
    assert np.isnan(found.values).tolist() == [[False, False], [False, True]]
    assert found.refused == 1 and "zero-air-voids" in found.reason


def test_two_names_for_the_drive_cannot_be_the_axes():
    spans = [span_around(GRID.case, Variable("machine", key), 0.5, 2) for key in ("force", "eccentric_moment")]
    with pytest.raises(InputError, match="set each other"):
        run_map(Grid(GRID.case, *spans, 3, 3), RESULTS["regime"])


def test_the_diagram_splits_where_the_drum_jumps():
    sections = bifurcation(ROLLER.case(), Span(STIFFNESS, 2e7, 4.2e7), 8, "moment").sections
    first, last = sections[0], sections[-1]
    assert (first.regime, len(first.displacements), last.regime) == ("partial_uplift", 1, "double_jump")
    assert abs(np.diff(last.displacements)[0]) > 1e-4
    reference = reference_point(ROLLER.changed("ground", stiffness=4.2e7).case())
    assert last.peak_forces.max() == pytest.approx(reference.motion.peak_force, rel=0.01)


def test_the_ranking_of_alpha_is_its_closed_form(thesis_design):
    alpha = 740 / 2200
    ranking = rank_inputs(thesis_design.case(), RESULTS["alpha"], "moment")
    assert [effect.variable.key for effect in ranking.effects] == ["frequency", "force", "vibrating_mass"]
    lower = [effect.lower.change / alpha for effect in ranking.effects]
    assert lower == pytest.approx([1 / 0.81 - 1, 1 / 0.9 - 1, -0.1])


def test_a_result_is_found_with_or_without_its_unit():
    machine = ROLLER.machines[0]
    for name in ("dry_density", "dry_density_kg_m3", "Dry density"):
        assert measure_named(machine, ROLLER.sizing, name).key == "dry_density_kg_m3"
    with pytest.raises(InputError, match="not a result for a roller"):
        measure_named(machine, ROLLER.sizing, "blow_energy_j")
