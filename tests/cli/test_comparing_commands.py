import csv
import json
import os
import subprocess
import sys
from dataclasses import replace

import numpy as np
import openpyxl
import pytest

import roller_designer as rd
from roller_designer.compaction.passes import pass_law
from roller_designer.core.resources import RESOURCES
from roller_designer.datasheets.reader import load_table, read_datasheets
from roller_designer.studies.comparing.compare import outcome

RECENT = RESOURCES / "machines" / "recent.csv"
NAMES = ["=1+1", "<b>x</b>", "振動ローラ 酒井工作所", "#N/A"]


def as_json(result):
    code, out, _ = result
    assert code == 0
    return json.loads(out)


@pytest.fixture
def fleet(tmp_path):
    design = rd.example("cat-cs533e").changed("job", target="88 %", wage_per_hour=60)
    machines = (design.machines[0].changed(name=n, nominal_amplitude=(1 + i / 4) / 1e3) for i, n in enumerate(NAMES))
    rd.save(replace(design, machines=tuple(machines)), tmp_path / "fleet.toml")
    return tmp_path / "fleet.toml"


def test_import_writes_a_design_that_analyze_runs(cli, tmp_path):
    code, out, error = cli("import", RECENT, "--out", tmp_path / "all.toml")
    assert (code, error) == (0, "") and "Warning: Cat CB534D dual frequency" in out
    machines = as_json(cli("analyze", tmp_path / "all.toml", "--json"))["machines"]
    assert [machine["type"] for machine in machines] == ["roller", *["tandem"] * 3, "roller", *["plate"] * 4, "rammer"]
    assert machines[0]["vibrating_mass_kg"] == pytest.approx(3427, rel=0.005)


def test_import_names_what_it_skips_and_takes_answers(cli, tmp_path):
    sheet, design = tmp_path / "sheet.csv", tmp_path / "sheet.toml"
    sheet.write_text("Model;Type;Heft;Width (mm);Force (kN)\nA;tyre;21.500;2000;0\nB;tyre;7000;1680;0\n")
    code, _, error = cli("import", sheet, "--out", design)
    assert code == 2 and "sheet.csv: row 2" in error and "no mass" in error and not design.exists()
    command = ("import", sheet, "--out", design, "--column", "heft=operating_mass:kg")
    code, _, error = cli(*command)
    assert code == 0 and 'row 2 ("A")' in error and "--decimal" in error
    assert [machine.name for machine in rd.load(design).machines] == ["B"]
    assert as_json(cli(*command, "--decimal", "comma", "--json"))["skipped"] == []
    assert rd.load(design).machines[0].operating_mass == 21500


def test_compare_agrees_with_analyze_and_plan(cli, fleet):
    compared = as_json(cli("compare", fleet, "--baseline", "<b>x</b>", "--json"))["machines"]
    singles = (as_json(cli(command, fleet, "--json"))["machines"] for command in ("analyze", "plan"))
    for row, point, planned in zip(compared, *singles, strict=True):
        assert (row["regime"], row["dry_density_kg_m3"]) == (point["regime"], point["dry_density_kg_m3"])
        assert (row["passes_needed"], row["output_m3_h"]) == (planned["passes_needed"], planned["output_m3_h"])
        assert row["cost_per_m3"] == pytest.approx(60 * 1.25 / row["output_m3_h"])  # overhead and transport
    differences = [row["difference"]["nominal_amplitude_m"] for row in compared]
    assert differences == pytest.approx([-0.25e-3, 0, 0.25e-3, 0.5e-3])


def test_depth_is_where_the_density_falls_to_the_target(fleet):
    case = rd.load(fleet).case(0)
    found = outcome(case)
    law = pass_law(found.point.loading, case.soil, case.job.lift, case.speed, depths=np.array([found.depth]))
    assert law.after(case.job.passes).item() == pytest.approx(0.88 * case.soil.value("max_dry_density"), rel=1e-3)
    assert outcome(case.changed("job", passes=0)).depth == 0


def test_several_files_share_the_first_ones_soil(cli, fleet, thesis_file):
    code, out, error = cli("compare", fleet, thesis_file, "--sort", "width_m", "--rising", "--json")
    first = json.loads(out)["machines"][0]
    moved = replace(rd.load(fleet), machines=rd.load(thesis_file).machines)
    assert code == 0 and "compared on the ground, soil and job of" in error
    assert first["dry_density_kg_m3"] == rd.analyze(moved)["machines"][0]["dry_density_kg_m3"]


def test_names_stay_text_in_tables(cli, fleet, tmp_path):
    for name in ("table.xlsx", "table.csv"):
        code, out, _ = cli("compare", fleet, "--out", tmp_path / name, "--units", "us")
        assert code == 0 and all(name in out for name in NAMES)
    readable, sheet = openpyxl.load_workbook(tmp_path / "table.xlsx").worksheets
    assert {(cell.value, cell.data_type) for cell in readable["A"][1:]} == {(name, "s") for name in NAMES}
    assert len(readable[1]) < 16 and not any("_" in cell.value for cell in readable[1])
    assert [(cell.value, cell.data_type) for cell in sheet["A"][1:]] == [(name, "s") for name in NAMES]
    width = [cell.value for cell in sheet[1]].index("Width (in)")
    assert sheet[2][width].value == pytest.approx(2134 / 25.4)
    rows = list(csv.reader((tmp_path / "table.csv").read_text("utf-8-sig").splitlines()))
    assert [row[0] for row in rows[1:]] == ["'=1+1", *NAMES[1:]]
    assert not any(cell.startswith("=") for row in rows for cell in row)
    assert [entry.name for entry in read_datasheets(load_table(tmp_path / "table.csv")).entries] == NAMES


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (("compare", "--baseline", "9"), "--baseline"),
        (("compare", "--sort", "output"), 'did you mean "output_m3_h"'),
        (("compare", "--out", "table.doc"), ".csv or .xlsx"),
        (("report", "--out", "report.txt"), ".pdf"),
        (("report", "--out", "nowhere/report.pdf"), "no such folder"),
        (("report", "--out", "report.pdf", "--paper", "a9"), "--paper"),
        (("import", "--out", "fleet.toml"), "overwritten"),
        (("import", "--out", "other.toml"), "fleet.toml"),
    ],
)
def test_bad_input_gets_one_message(cli, fleet, monkeypatch, arguments, cause):
    monkeypatch.chdir(fleet.parent)
    code, out, error = cli(arguments[0], fleet, *arguments[1:])
    assert (code, out, error.count("\n")) == (2, "", 1) and cause in error


def test_report_needs_no_display_and_prints_names_as_typed(fleet, tmp_path, pdf_text):
    environment = {key: value for key, value in os.environ.items() if "DISPLAY" not in key and "QT_" not in key}
    pdf = tmp_path / "report.pdf"
    options = ["--out", pdf, "--machine", "=1+1", "--customer", "A & B \u0378", "--json"]
    command = [sys.executable, "-m", "roller_designer", "report", fleet, *options]
    run = subprocess.run(command, env=environment, capture_output=True, text=True, check=True)
    result = json.loads(run.stdout)
    assert "U+0378" in run.stderr and result["warnings"]
    assert pdf.read_bytes().startswith(b"%PDF") and b"/Subtype /Image" not in pdf.read_bytes()
    text = pdf_text(pdf)
    lacks_japanese = "U+30" in run.stderr
    expected = [name for name in NAMES if name.isascii() or not lacks_japanese]
    expected += ["A & B [U+0378]", f"Page {result['pages']} of {result['pages']}", "assumed"]
    assert [each for each in expected if each not in text] == []
    assert "Amplitude(mm)" in text.replace(" ", "")  # an upright axis label is read back in pieces


def test_a_padfoots_depth_is_counted_under_the_top_that_it_leaves_loose():
    case = rd.example("cat-cp533e").changed("soil", preset="sand").case(0)
    found = outcome(case)
    assert found.profile[0] < case.job.target * case.soil.reference_density and found.depth > 0.1
