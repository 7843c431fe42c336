import json

import numpy as np
import openpyxl
import pytest

import roller_designer as rd
from roller_designer.compaction.passes import pass_law
from roller_designer.compaction.trust import prediction_range
from roller_designer.files.design_reader import example_path
from roller_designer.studies.calibration.pass_fit import two_slopes
from roller_designer.studies.response.points import working_point

A, B = 0.006, 0.0028
STRIP = [(n, 1500 + n / (A + B * n)) for n in (0, 1, 2, 4, 8, 12)]
KEYS = ("initial_density_kg_m3", "limit_density_kg_m3", "a_m3_kg", "b_m3_kg")
EXPECTED = pytest.approx([1500, 1500 + 1 / B, A, B], rel=0.01)


@pytest.fixture
def fit(cli, tmp_path):
    def run(test, text, *flags, encoding="utf-8"):
        (tmp_path / "table.csv").write_bytes(text.encode(encoding))
        code, out, error = cli("fit", test, tmp_path / "table.csv", "--json", *flags)
        return json.loads(out) if code == 0 else (code, out, error)

    return run


def lines(rows, pattern="{},{:.1f}", scale=1):
    return "\n".join(pattern.format(n, value / scale) for n, value in rows)


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        ("Passes, Dry density (g/cm3)\n" + lines(STRIP, "{}, {:.4f}", 1000), "utf-8"),
        ("Passes, Dry density (g/cm3)\n" + lines(STRIP[1:], "{}, {:.5f}", 1000), "utf-8-sig"),
        (
            "Strip 3, north\n\nPASSES;DRY DENSITY [t/m³]\r\n;\r\n" + lines(STRIP, "{};{:.4f}", 1000).replace(".", ","),
            "cp1252",
        ),
        ("passes\tdry_density_kg_m3\n" + lines(STRIP[::-1], "{}\t{:,.1f}") + "\nChecked by the site lab", "utf-16"),
        ("Dry density,No. of passes\npcf,-\n" + lines(STRIP, "{1:.3f},{0}", 16.018463), "utf-8"),
        ("転圧回数,乾燥密度（g/cm3）\n" + lines(STRIP, "{},{:.4f}", 1000), "cp932"),
        ("Pass,Density\n" + lines(STRIP, '{},"{:.4f}"', 1000).replace(".", ","), "utf-8"),
    ],
)
def test_hyperbola_from_tables_as_people_save_them(fit, text, encoding):
    result = fit("passes", text, encoding=encoding)
    assert [result[key] for key in KEYS] == EXPECTED


def test_a_workbook(cli, tmp_path):
    book = openpyxl.Workbook()
    for row in [("Trial strip",), (), (None, "Passes", "Dry density (kg/m3)"), *((None, *row) for row in STRIP)]:
        book.active.append(row)
    book.save(tmp_path / "strip.xlsx")
    result = json.loads(cli("fit", "passes", tmp_path / "strip.xlsx", "--json")[1])
    assert [result[key] for key in KEYS] == EXPECTED
    (tmp_path / "cut.xlsx").write_bytes((tmp_path / "strip.xlsx").read_bytes()[:900])
    assert "cut off" in cli("fit", "passes", tmp_path / "cut.xlsx")[2]


def test_standard_errors_match_the_scatter_between_repeats(fit):
    noise = np.random.default_rng(1).normal(0, 6, (60, 12))
    tables = (lines((n, value + e) for (n, value), e in zip(STRIP * 2, row, strict=True)) for row in noise)
    results = [fit("passes", "Passes,Dry density (kg/m3)\n" + table) for table in tables]
    stated = np.mean([result["standard_errors"][KEYS[1]] for result in results])
    assert stated == pytest.approx(np.std([result[KEYS[1]] for result in results]), rel=0.25)


def test_two_slopes():
    passes = np.array([1.0, 2, 4, 6, 12, 24, 48])
    estimates, _ = two_slopes(
        passes, 1600 + 150 * np.log10(np.minimum(passes, 6)) + 40 * np.log10(np.maximum(passes / 6, 1))
    )
    assert [estimate.value for estimate in estimates] == pytest.approx([150, 40, 6])


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        ("1,1.6\n2,1.7", "too few readings"),
        ("0,1.8\n2,1.7\n4,1.65\n8,1.6", "densities fall"),
        ("0,1.7\n2,1.7\n4,1.7\n8,1.7", "stay level"),
        ("0,1.5\n2,1.7\n4,2.9\n8,1.8", "row 4: Dry density: 2900 kg/m³ is above the density of the solids"),
        ("0,1.5\n2,1.6\n4,1.7\n8,1.9", "do not level off"),
        ("0,1.5\n2,x\n4,1.7\n8,1.8", 'row 3: Dry density: "x" is not a number'),
        ("0,1.5\n2,\n4,1.7\n8,1.8", "row 3: Dry density: is blank"),
        ("0,1.5\n#REF!,1.6\n4,1.7\n8,1.8", "row 3: Passes"),
        ('0,1.5\n2,1.6\n4,1.7,"soft spot\n8,1.8\n9,1.8', "row 4 cannot be read: check for an unclosed quote"),
        ("0,1.7\n2,1.701\n4,1.699\n8,1.702", "scatter"),
        ("-1,1.5\n2,1.6\n4,1.7\n8,1.8", "row 2: Passes"),
        ("0,1,5\n2,1,6\n4,1,7\n8,1,8", "decimal commas"),
        ("", "no readings"),
        ("1,1.6\n" * 6000, "more than 5000"),
    ],
    ids=lambda value: value[:20],
)
def test_bad_strips_get_the_cause_and_no_fit(fit, rows, cause):
    code, out, error = fit("passes", f"Passes,Dry density (g/cm3)\n{rows}")
    assert (code, out) == (2, "") and "table.csv" in error and cause in error


def test_a_calibrated_soil_is_saved_and_predicts_other_machines(fit, tmp_path):
    site = {"effort_factor": 0.4, "half_passes": 2.5, "initial_density": 1500}
    truth, rows = (
        rd.example("cat-cs533e").changed("soil", **site),
        ["Passes,Depth (cm),Speed (km/h),Frequency (Hz),Density (kg/m3)"],
    )
    for passes, depth, speed, frequency in [
        (n, z, v, f) for n in (0, 2, 4, 10) for z in (10, 30) for v, f in ((2, 31), (4, 20))
    ]:
        loading = working_point(truth.changed("machine", frequency=frequency).case()).loading
        value = pass_law(loading, truth.soil, 0.4, speed / 3.6, np.array([depth / 100])).after(passes)[0, 0]
        rows.append(f"{passes},{depth},{speed},{frequency},{value:.1f}")
    fit("passes", "\n".join(rows), "--design", example_path("cat-cs533e"), "--out", tmp_path / "site.toml")
    design = rd.load(tmp_path / "site.toml")
    assert {key: design.soil.value(key) for key in site} == pytest.approx(site, rel=0.005)
    assert design.soil.is_calibrated and design.soil.origin("half_passes") == "fitted"
    other = rd.example("vra-1.6")
    ours, true = (working_point(other.with_table("soil", soil).case()) for soil in (design.soil, truth.soil))
    assert ours.dry_density == pytest.approx(true.dry_density, abs=1)
    own = working_point(design.case())
    narrow, wide = (np.ptp(prediction_range(p.dry_density, p.limit_density, p.case)) for p in (own, ours))
    assert narrow < wide / 3


def test_proctor_peak_from_dry_or_wet_densities(fit):
    readings = [(w, 1900 - 6 * (w - 11.3) ** 2) for w in (7, 9, 11, 13, 15)]
    wet = [(w, value * (1 + w / 100)) for w, value in readings]
    for text in (
        "Water content (%),Dry density (kg/m3)\n" + lines(readings),
        "Moisture %,Wet density kg/m3\n" + lines(wet),
    ):
        result = fit("proctor", text)
        assert [result["max_dry_density_kg_m3"], result["optimum_water_content"]] == pytest.approx([1900, 0.113], 1e-3)
    assert "Add a wetter one" in fit("proctor", "w (%),Dry density\n" + lines([(5, 1650), *readings[:3]]))[2]
    assert "Check that these are dry" in " ".join(fit("proctor", "w (%),Dry density\n" + lines(wet))["notes"])
    assert "not wet densities" in fit("proctor", "w (%),Dry density\n" + lines(wet, scale=0.95))[2]


def test_a_proctor_curve_far_from_saturation_keeps_its_own_dry_slope(fit):
    result = fit("proctor", "w (%),Dry density (g/cm3)\n6,1.70\n8,1.75\n10,1.78\n12,1.76\n14,1.71")
    assert result["dry_side_slope"] == pytest.approx(0.08 / 0.04 / 1.78, rel=0.01)


def test_labels_never_drop_a_reading(fit):
    labels = ("#A1", "Mean of 3", "Sum-4", "#4", "e", "f")
    rows = [f"{label},{n},{value * 9.80665e-3:.4f}" for label, (n, value) in zip(labels, STRIP, strict=True)]
    result = fit("passes", "\n".join(["Point,Passes,Dry unit weight (kN/m3)", *rows, "Mean,4.5,16.9"]))
    assert len(result["residuals"]) == 6 and [result[key] for key in KEYS] == EXPECTED


def test_confined_compression(fit):
    readings = [(s, 100 * s / (2.96 * s + 2.0)) for s in (0, 0.25, 0.5, 1, 2, 4)]
    result = fit("compression", "Stress (kgf/cm2),Strain (%)\n" + lines(readings, "{},{:.4f}"))
    assert [result["lambda_1"], result["lambda_2_pa"]] == pytest.approx([2.96, 2 * 98066.5], rel=1e-3)
    assert "has no unit" in fit("compression", "Stress,Strain (%)\n" + lines(readings))[2]
