"""A new kind of ground is one class."""

import math
from typing import Annotated

import pytest

import roller_designer as rd
from roller_designer.core import units as u
from roller_designer.core.inputs import Quantity
from roller_designer.machines.equivalent_ground import equivalent_ground
from roller_designer.site.ground import DAMPING_RATIO, DEFINED_MODELS, UniformGround


@pytest.fixture
def mat():
    class Mat(UniformGround):
        """A rubber mat on a rigid floor."""

        model, title, stiffness_key = "mat", "Rubber mat", "modulus"
        modulus: Annotated[
            float, Quantity("Modulus", "Of the rubber.", kind=u.MODULUS, limits=(1e4, 1e10), usual=(1e6, 1e8))
        ] = 5e6
        thickness: Annotated[float, Quantity("Thickness", "", kind=u.DEPTH, limits=(1e-3, 1), usual=(0.01, 0.1))] = 0.05
        damping_ratio: Annotated[float, DAMPING_RATIO] = 0.2

        def plane_modulus(self, patch):
            return self.modulus

        def spring(self, patch, mass):
            stiffness = self.modulus * patch.area / self.thickness
            return stiffness, 2 * self.damping_ratio * math.sqrt(stiffness * mass)

    yield Mat
    del DEFINED_MODELS["mat"]


def test_it_is_read_solved_mapped_saved_and_converted(mat, tmp_path):
    path, plate = tmp_path / "mat.roller", rd.example("ammann-apr-30-50")
    rd.save(plate.with_table("ground", mat(thickness="4 cm")), path)
    design = rd.load(path)
    machine = design.machines[0]
    stiffness = rd.analyze(design)["machines"][0]["ground_stiffness_n_m"]
    assert stiffness == pytest.approx(5e6 * machine.width * machine.length / 0.04)
    assert rd.map(design, points=2, y="thickness=2cm:4cm")["machines"][0]["y"]["thickness_m"] == pytest.approx(
        [0.02, 0.04]
    )
    assert rd.plan(design)["machines"][0]["message"] and rd.requirements(design)["machines"][0]["requirements"]
    converted = plate.with_table("ground", equivalent_ground(plate.case(), mat))
    before, after = (rd.analyze(each)["machines"][0]["ground_stiffness_n_m"] for each in (plate, converted))
    assert after == pytest.approx(before, rel=0.01)
