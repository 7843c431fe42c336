import json
import math

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.core.inputs import Choice, Switch
from roller_designer.core.units import COUNT
from roller_designer.machines.catalogue import MACHINE_TYPES
from roller_designer.machines.types.roller import Roller
from roller_designer.site.ground_models import GROUND_MODELS
from roller_designer.site.job import Job
from roller_designer.site.soil import Soil, presets
from roller_designer.site.uniform_grounds import HalfSpaceGround
from roller_designer.studies.response.time_history import record

# From makers' sheets: mass at the drum, width, diameter, frequency, amplitude and force. Where no mass at
# the drum is stated, it is the linear load times the width.
RECENT_ROLLERS = {
    "Cat CS533E high": (5570, 2.134, 1.534, 31, 1.8e-3, 234e3),
    "Cat CS533E low": (5570, 2.134, 1.534, 34, 0.85e-3, 133e3),
    "Cat CB534D high": (5066, 1.7, 1.3, 42, 1.05e-3, 112.6e3),
    "Cat CB534D low": (5066, 1.7, 1.3, 42, 0.33e-3, 35e3),
    "Case DV23": (1130, 1.0, 0.7, 66, 0.42e-3, 41e3),
    "FURD FYL-750": (496, 0.74, 0.56, 70, 0.5e-3, 20e3),
}


def recent(name):
    load, width, diameter, frequency, amplitude, force = RECENT_ROLLERS[name]
    mass = force / (math.tau * frequency) ** 2 / amplitude
    roller = Roller(
        vibrating_mass=mass, frame_mass=load - mass, width=width, diameter=diameter, frequency=frequency, force=force
    )
    return rd.Design((roller,), HalfSpaceGround())


def regime(design):
    return rd.analyze(design)["machines"][0]["regime"]


@pytest.mark.parametrize("name", RECENT_ROLLERS)
def test_recent_rollers_work_normally_on_30_mpa(name):
    assert regime(recent(name)) in ("contact", "partial_uplift")


@pytest.mark.parametrize("name", [name for name in RECENT_ROLLERS if name != "Cat CB534D low"])
def test_recent_rollers_reach_double_jump_as_the_ground_stiffens(name):
    regimes = (regime(recent(name).changed("ground", modulus=30e6 * 1.1**step)) for step in range(40))
    assert next(r for r in regimes if r not in ("contact", "partial_uplift")) == "double_jump"


def test_regime_comes_from_the_motion_and_not_from_alpha(thesis_design):
    design = thesis_design.changed("machine", frame_mass=0, force=f"{740 / 1.4} kgf").changed(
        "ground", damping_ratio=0.3
    )
    assert "partial_uplift" in rd.sweep(design, 10, 40, 30, hold="force")["machines"][0]["regime"]


def test_a_sweep_holds_moment_or_force(thesis_design):
    moment, force = (rd.sweep(thesis_design, 50, 100, 2, hold=hold)["machines"][0] for hold in ("moment", "force"))
    assert (
        moment["amplitude_m"][0] == force["amplitude_m"][0] == rd.analyze(thesis_design)["machines"][0]["amplitude_m"]
    )
    assert moment["amplitude_m"][1] == pytest.approx(4 * force["amplitude_m"][1])


def test_a_sweep_warns_of_what_spoils_its_best_frequency(thesis_design):
    assert "no damping" in rd.sweep(thesis_design, 30, 60, 4)["machines"][0]["warnings"][0]
    plate = rd.sweep(rd.example("ammann-apr-30-50"), 2, 100, 50, hold="force")["machines"][0]
    assert plate["hop_height_m"][0] > 1 and "hops too high" in plate["warnings"][0]
    assert plate["hop_height_m"][plate["frequency_hz"].index(plate["best_frequency_hz"])] <= 0.045
    assert rd.sweep(rd.example("cat-cs533e"), points=50)["machines"][0]["warnings"] == []


def values_within(spec):
    """Anywhere in the limits, evenly in the logarithm, and often right on one."""
    low, high = spec.limits
    if spec.kind == COUNT:
        return st.integers(int(low), int(high))
    least = low if low > 0 else high * 1e-6
    spread = st.floats(math.log(least), math.log(high)).map(lambda x: min(high, max(least, math.exp(x))))
    return st.sampled_from([low, high]) | spread | st.floats(*spec.usual)


@st.composite
def tables(draw, model, also=(), **fixed):
    specs = model.quantities()
    keys = {key for key, field in model.model_fields.items() if field.is_required()} | {k for k in also if k in specs}
    keys |= {key for key in specs if draw(st.booleans())}
    for key, spec in model.inputs().items():
        if key not in fixed and key != "preset" and isinstance(spec, Choice | Switch):
            options = [name for name, _ in spec.options] if isinstance(spec, Choice) else [False, True]
            fixed[key] = draw(st.sampled_from(options))
    for group in model.alternatives:
        keys = keys - set(group) | {draw(st.sampled_from(group))}
    try:
        return model(**fixed, **{key: draw(values_within(specs[key])) for key in sorted(keys)})
    except rd.InputError:
        assume(False)


@given(
    st.one_of(*(tables(model, ["frequency"]) for model in MACHINE_TYPES.values())),
    st.one_of(*map(tables, GROUND_MODELS.values())),
    st.sampled_from(list(presets())).flatmap(lambda name: st.just(Soil(preset=name)) | tables(Soil, preset=name)),
    tables(Job),
)
def test_any_valid_input_gives_finite_results(machine, ground, soil, job):
    design = rd.Design((machine,), ground, soil, job)
    results = rd.analyze(design)
    json.dumps([results, rd.sweep(design, points=3), rd.sweep(design, points=3, direction="down")], allow_nan=False)
    point = results["machines"][0]
    assert 0 <= point["flight_share"] <= 1 + 1e-9
    assert soil.value("initial_density") <= point["dry_density_kg_m3"] + 1e-6
    assert point["dry_density_kg_m3"] - 1e-6 <= point["limit_density_kg_m3"] < soil.saturated_density
    assert all(map(math.isfinite, record(design.case()).meters))
