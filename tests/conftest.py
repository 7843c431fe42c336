import os

import pypdfium2
import pytest
from hypothesis import HealthCheck, settings

import roller_designer as rd
from roller_designer.core.units import MESSAGE_UNITS, UnitSystem

os.environ.setdefault("QT_QPA_PLATFORM", "offscreen")

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, max_examples=60, suppress_health_check=list(HealthCheck)
)
settings.register_profile("fuzz", settings.get_profile("seeded"), derandomize=False, max_examples=3000)
settings.load_profile(os.environ.get("HYPOTHESIS_PROFILE", "seeded"))

# Tanimoto's VRA-1.6 exactly as he computed it: no damping anywhere.
THESIS_ROLLER = """format = 1

[[machine]]
name = "Daihatsu VRA-1.6"
type = "roller"
vibrating_mass = "740 kg"   # drum and exciter
frame_mass = "792 kg"
width = "90 cm"
diameter = "75 cm"
isolator_stiffness = "800 kgf/cm"
isolator_damping = "0 N*s/m"
frequency = "3000 cpm"
force = "2200 kgf"

[ground]
model = "subgrade"
modulus = "10 kgf/cm^3"
contact_length = "3 cm"
damping_ratio = 0

[soil]
preset = "sand"
max_dry_density = "1.84 g/cm^3"
optimum_water_content = "14 %"
water_content = "16 %"
specific_gravity = 2.65

[job]
lift = "30 cm"
passes = 8
speed = "20 m/min"
target = "95 %"
"""


@pytest.fixture(autouse=True)
def own_user_folder(tmp_path, monkeypatch):
    monkeypatch.setenv("ROLLER_DESIGNER_HOME", str(tmp_path / "home"))


@pytest.fixture(autouse=True)
def si_messages():
    MESSAGE_UNITS.set(UnitSystem.SI)


@pytest.fixture
def thesis_text():
    return THESIS_ROLLER


@pytest.fixture
def thesis_file(tmp_path):
    path = tmp_path / "vra.toml"
    path.write_text(THESIS_ROLLER)
    return path


@pytest.fixture
def thesis_design(thesis_file):
    return rd.load(thesis_file)


@pytest.fixture
def pdf_text():
    """Reads the words of a PDF back, with single spaces between them."""

    def read(path):
        pages = pypdfium2.PdfDocument(path.read_bytes())
        return " ".join(word for page in pages for word in page.get_textpage().get_text_bounded().split())

    return read


@pytest.fixture
def cli(capsys):
    """Runs a command, and returns its exit code, output and error text."""
    from roller_designer.cli.main import run

    def call(*arguments):
        code = run([str(argument) for argument in arguments])
        return code, *capsys.readouterr()

    return call
