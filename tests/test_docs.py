import csv
import json
import re
import runpy

import pytest

import roller_designer as rd
from roller_designer.cli.commands import _COMMANDS
from roller_designer.core.resources import DOCS
from roller_designer.files.design_reader import parse_design

PAGES = {path.name: path.read_text("utf-8") for path in DOCS.glob("*.md")}


def test_the_reference_page_is_up_to_date():
    assert runpy.run_path(str(DOCS.parent / "scripts" / "write_reference.py"))["reference"]() == PAGES["reference.md"]


def test_every_page_is_in_the_contents_and_every_link_leads_somewhere():
    assert [name for name in PAGES if name != "README.md" and f"({name})" not in PAGES["README.md"]] == []
    links = {link for text in PAGES.values() for link in re.findall(r"\]\(([^)#]+)", text)}
    assert [link for link in links if not (DOCS / link).exists()] == []
    for name, text in PAGES.items():
        for page, anchor in re.findall(r"\]\(([\w.-]*)#([^)]+)\)", text):
            titles = re.findall(r"^#+ (.*)", PAGES[page or name], re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", title.lower()).replace(" ", "-") for title in titles]


def test_every_command_is_documented_and_has_help(cli):
    code, out, _ = cli("--help")
    assert code == 0
    assert [name for name in _COMMANDS if f"`{name}" not in PAGES["commands.md"] or name not in out] == []


def test_the_manuals_examples_run(tmp_path, monkeypatch):
    assert parse_design(re.search(r"```toml\n(.*?)```", PAGES["files.md"], re.DOTALL)[1]).job.passes == 8
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", PAGES["commands.md"], re.DOTALL)[1], {})
    rows = list(csv.DictReader((tmp_path / "rollers.csv").read_text("utf-8").splitlines()))
    assert len({row["Soil"] for row in rows}) == 3 and len(rows) == 3 * len(rd.load("rollers.roller").machines) > 15
    assert all(float(row["Output (m3/h)"]) > 100 for row in rows)


def test_the_manual_stays_short():
    assert (
        sum(len(text.split()) for name, text in PAGES.items() if name not in ("reference.md", "validation.md")) < 18e3
    )


def test_version(cli):
    assert cli("--version")[:2] == (0, f"roller-designer {rd.__version__}\n")


@pytest.mark.parametrize("fault", [False, True])
def test_the_self_check_passes_and_can_fail(cli, monkeypatch, fault):
    if fault:
        monkeypatch.setattr("roller_designer.verification.self_check.lambda_1", lambda *_: 2.0)
    code, out, _ = cli("self-check", "--json")
    assert (code, json.loads(out)["passed"]) == (int(fault), not fault)
