import pytest

import roller_designer as rd
from roller_designer.core.errors import InputError
from roller_designer.datasheets.datasheet import Datasheet, Listed
from roller_designer.datasheets.derivation import derive
from roller_designer.datasheets.library import built_in


def sheet(kind, structure="", **figures):
    listed = {key: Listed(value if isinstance(value, tuple) else (value,)) for key, value in figures.items()}
    return Datasheet("A", kind, listed, structure)


def plate(**figures):
    return derive(sheet("plate", **{"operating_mass": 215, "width": 0.5, "frequency": 90, "force": 32e3} | figures))


def analysed(machine, modulus="30 MPa"):
    return rd.analyze(rd.Design((machine,)).changed("ground", modulus=modulus))["machines"][0]


def from_library(name):
    return derive(next(entry.sheet for entry in built_in() if entry.sheet.name == name)).machine


@pytest.mark.parametrize(("width", "contact"), [(0.4, 0.243), (0.5, 0.33), (0.6, 0.42)])
def test_a_plate_touches_about_as_ammanns_surface_pressures_say(width, contact):
    assert plate(width=width).machine.length == pytest.approx(contact, rel=0.08)


def test_a_plates_listed_length_is_kept_apart_from_its_contact():
    machine = plate(length=0.7).machine
    assert machine.overall_length == 0.7 and machine.length < 0.35
    assert "length" in machine.assumed and "overall_length" not in machine.assumed
    assert plate(length=0.7, area=0.35).machine.length == machine.length  # that area is the whole plate's
    assert plate(length=0.7, area=0.15).machine.length == pytest.approx(0.3)
    listed = plate(length=0.7, contact_length=0.4).machine
    assert listed.length == 0.4 and "length" not in listed.assumed
    assert "more than the plate's length" in plate(length=0.5, contact_length=0.6).flags[0]


def test_in_a_family_of_plates_the_heavier_does_more_work():
    works = [analysed(from_library(f"Ammann APR {size}"))["work_per_cycle_j"] for size in ("22/40", "30/50", "40/60")]
    assert works[0] * 1.2 < works[1] < works[2] / 1.2


@pytest.mark.parametrize(("mass", "rate", "energy"), [(30, 800, 26), (55, 700, 55), (70, 650, 60), (90, 700, 130)])
@pytest.mark.parametrize("modulus", ["15 MPa", "80 MPa"])
def test_a_rammer_strikes_with_its_rated_energy(mass, rate, energy, modulus):
    derived = derive(sheet("rammer", operating_mass=mass, frequency=rate / 60, blow_energy=energy))
    result = analysed(derived.machine, modulus)
    assert result["blow_energy_j"] == pytest.approx(energy, rel=0.06) and not derived.flags
    assert derived.machine.total_mass == pytest.approx(mass, abs=0.05)
    assert {"spring_stiffness", "crank_radius"} <= set(derived.machine.assumed)


def test_a_blow_that_no_such_rammer_gives_is_flagged():
    assert "a blow of 400 J" in derive(sheet("rammer", operating_mass=70, frequency=11, blow_energy=400)).flags[0]


@pytest.mark.parametrize("name", ["ammann-apr-30-50", "ammann-apr-40-60", "cat-cb534d", "cat-cp533e", "wacker-ds720"])
def test_the_examples_are_what_their_datasheets_give(name):
    example = rd.example(name).machines[0]
    derived = from_library(example.name)
    for key in example.model_fields_set & set(example.quantities()) - {"isolator_damping_ratio"}:
        assert example.value(key) == pytest.approx(derived.value(key), rel=0.01), key


def test_a_type_without_rules_is_refused_by_name():
    with pytest.raises(InputError, match='"hovercraft" cannot be made from a datasheet'):
        derive(sheet("hovercraft", operating_mass=70))


ROLLER = {"operating_mass": 10485, "mass_at_drum": 5570, "width": 2.134, "diameter": 1.534, "frequency": 31}


@pytest.mark.parametrize(
    ("wrong", "flag"),
    [
        ({"mass_at_drum": 10757}, "more than the operating mass"),
        ({"mass_at_drum": 10000}, "95 % of the operating mass"),
        ({"mass_at_drum": 2500}, "24 % of the operating mass"),
        ({"nominal_amplitude": 3.6e-3}, "peak to peak"),
        ({"nominal_amplitude": 0.071e-3}, "The amplitude is"),
        ({"width": 1.534, "diameter": 2.134}, "swapped"),
        ({"frequency": 3.1}, "The frequency is"),
        ({"engine_power": 970e3}, "for each tonne"),
    ],
)
def test_errors_of_copying_are_flagged(wrong, flag):
    right = {**ROLLER, "nominal_amplitude": 1.8e-3, "engine_power": 97e3}
    assert derive(sheet("roller", "single_drum", **right)).flags == []
    assert flag in " ".join(derive(sheet("roller", "single_drum", **right | wrong)).flags)
