import csv
import math
from pathlib import Path

import ezdxf
import openpyxl
import pytest
from ezdxf.math import area
from ezdxf.path import make_path

import roller_designer as rd
from roller_designer.datasheets.library import built_in
from roller_designer.machines.parts import catalogue
from roller_designer.machines.types.roller import Roller
from roller_designer.site.uniform_grounds import SpringGround
from roller_designer.studies.requirements.margins import check_requirements, standing_warnings, verdict

CASES = list(csv.DictReader((Path(__file__).parent / "run-up-cases.csv").read_text().splitlines()))
TWELVE = rd.new("single_drum", mass="12 t")


def sized(design):
    return rd.size(design)["machines"][0]


def failing(design):
    return {each.requirement.key for each in check_requirements(design.case(), design.sizing) if not each.passes}


def from_library(name):
    return rd.Design((next(entry.machine for entry in built_in() if entry.sheet.name == name),))


@pytest.mark.parametrize("row", CASES)
def test_run_up_against_an_independent_solution(row):
    masses, link_k, link_c, ground_k, ground_c, moment, frequency, inertia, bore, torque, time, stall = (
        [float(row["vibrating_mass_kg"]), float(row["frame_mass_kg"])],
        *(float(text) if text else None for text in list(row.values())[2:]),
    )
    roller = Roller(vibrating_mass=masses[0], frame_mass=masses[1], width=1.7, diameter=1.2, frequency=frequency,
                    eccentric_moment=moment, isolator_stiffness=link_k, isolator_damping=link_c)  # fmt: skip
    design = rd.Design((roller,), SpringGround(stiffness=ground_k, damping=ground_c))
    found = sized(design.changed("parts", exciter_inertia=inertia, bearing_bore=bore, drive_torque=torque))
    assert (found["run_up_time_s"] is None, found["stall_frequency_hz"] is None) == (not time, not stall)
    assert (found["run_up_time_s"] or found["stall_frequency_hz"]) == pytest.approx(time or stall, rel=0.01)


def test_a_light_exciter_runs_up_as_a_flywheel():
    design = rd.example("cat-cs533e").changed("machine", nominal_amplitude="0.02 mm")
    found = sized(design.changed("parts", exciter_inertia=2, drive_torque=300))
    assert found["run_up_time_s"] == pytest.approx(2 * math.tau * 31 / 300, rel=0.01)


def test_fags_road_roller_needs_359_kn():
    """FAG, The Design of Rolling Bearing Mountings, example 91, whose tabled factors have three digits."""
    design = rd.example("cat-cs533e").changed("machine", force="238 kN", frequency="1800 cpm")
    assert sized(design.changed("parts", bearings=4))["rating_needed_n"] == pytest.approx(359.4e3, rel=5e-3)


def test_the_chosen_bearing_is_the_catalogues_and_can_be_overruled():
    found = sized(TWELVE)
    bearing = catalogue.bearing_named(found["bearing"])
    assert (found["bearing_bore_m"], found["bearing_rating_n"]) == (bearing.bearing_bore, bearing.bearing_rating)
    assert bearing.bearing_rating >= found["rating_needed_n"] and bearing.bearing_outside < found["bearing_room_m"]
    assert failing(TWELVE.changed("parts", bearing="nu2310")) >= {"bearing_life", "shaft_safety"}
    own = TWELVE.changed("parts", bearing_bore=0.1, bearing_rating=9e5, bearing="Ours")
    assert sized(own)["bearing"] == "Ours"
    with pytest.raises(rd.InputError, match="not in the catalogue"):
        TWELVE.changed("parts", bearing="Ours")


def test_a_shaft_is_a_beam_between_its_bearings():
    """A long span with the load in its middle has the stress F·L/4 over πd³/32."""
    found = sized(TWELVE.changed("parts", bearing_span=10, bearing_bore=0.1, bearing_rating=9e5, load_factor=1))
    assert found["shaft_stress_pa"] == pytest.approx(found["weights_force_n"] * 2.5 / 9.817e-5, rel=0.015)
    assert found["shaft_safety"] < 9e8 / found["shaft_stress_pa"]


def test_a_motor_gives_its_displacement_times_its_pressure():
    found = sized(TWELVE.changed("parts", relief_pressure="300 bar"))
    volume = catalogue.motor_named(found["motor"]).displacement
    assert found["drive_torque_n_m"] == pytest.approx(0.92 * 3e7 * volume / math.tau)
    assert found["oil_flow_m3_s"] == pytest.approx(34 * volume / 0.95)
    assert found["hydraulic_power_w"] == pytest.approx(
        found["running_torque_n_m"] * math.tau * 30 / 0.92 / 0.95, rel=0.01
    )
    assert found["starting_torque_n_m"] > found["running_torque_n_m"]


def test_a_soft_seat_takes_the_vibration_away():
    """Far above its own frequency, a lightly damped spring passes on the square of the ratio."""
    found = sized(rd.example("cat-cs533e").changed("machine", nominal_amplitude="0.2 mm").changed(
        "parts", seat_frequency=3.1, seat_damping_ratio=0.01))  # fmt: skip
    assert found["operator_vibration_m_s2"] == pytest.approx(found["frame_vibration_m_s2"] / 97, rel=0.03)
    assert found["daily_exposure_m_s2"] == pytest.approx(found["operator_vibration_m_s2"] / math.sqrt(2))


def test_all_met_covers_exposure_fit_and_masses():
    plate, tandem = rd.new("forward_plate"), rd.new("tandem", mass=2500)
    assert not failing(plate) and "exposure" in failing(plate.changed("parts", seat_frequency=None))
    assert failing(tandem.changed("machine", operating_mass=3500)) == {"mass_balance"}
    assert "fit" in failing(tandem.changed("parts", isolators=4, buffer_diameter=0.292))
    assert "run_up" in failing(tandem.changed("parts", drive_torque=2))


def test_the_verdict_never_hides_a_warning():
    case = TWELVE.changed("job", lift=1.5).case()
    assert verdict(check_requirements(case, TWELVE.sizing), len(standing_warnings(case))) == "met, but 1 warning"


def test_real_machines_are_judged_as_they_run():
    slowed = from_library("Cat CS433E").changed("machine", frequency=23.3, nominal_amplitude=1.67e-3)
    assert "resonance" not in failing(slowed)
    assert not failing(from_library("Dynapac CC900G"))


def test_nine_in_ten_current_machines_pass():
    designs = [rd.Design((entry.machine,)) for entry in built_in() if entry.machine and entry.collection == "Current"]
    assert sum(map(bool, map(failing, designs))) <= len(designs) / 10


def test_first_designs_are_near_the_machines_on_sale():
    """The BOMAG BW 124 has 85 kN, and the Wacker DPU 4045H a base of 12 mm."""
    assert rd.new("single_drum", mass=3300).machines[0].value("force") == pytest.approx(85e3, rel=0.2)
    assert sized(from_library("Wacker DPU 4045H"))["base_thickness_m"] == pytest.approx(0.012)


def test_the_drawing_passes_its_audit_and_its_areas_give_the_masses(tmp_path):
    (found,) = rd.size(TWELVE, dxf=tmp_path / "parts.dxf", out=tmp_path / "parts.xlsx")["machines"]
    drawing = ezdxf.readfile(tmp_path / "parts.dxf")
    assert not drawing.audit().has_errors and len(drawing.modelspace().query("DIMENSION")) > 10

    def mass(layer, thickness):
        areas = [area(make_path(each).flattening(0.001)) for each in drawing.modelspace().query(f'*[layer=="{layer}"]')]
        return (2 * max(areas) - sum(areas)) * 1e-6 * thickness * 7850

    assert mass("SHELL", 2.13) == pytest.approx(found["shell_mass_kg"], rel=1e-3)
    assert 2 * mass("HEAD_PLATE", found["head_plate_thickness_m"]) == pytest.approx(
        found["head_plates_mass_kg"], rel=1e-3
    )
    weights = mass("FIXED_WEIGHT", found["thickness_m"]) + mass("REVERSING_WEIGHT", found["second_thickness_m"])
    assert weights == pytest.approx(found["weights_mass_kg"], rel=1e-3)
    listed = " ".join(
        str(cell) for row in openpyxl.load_workbook(tmp_path / "parts.xlsx").active.values for cell in row
    )
    assert found["bearing"] in listed and found["motor"] in listed
