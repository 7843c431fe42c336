import random
import re

import pytest
from PySide6.QtCore import QTimer
from PySide6.QtWidgets import QApplication

import roller_designer as rd
from roller_designer.files.design_reader import parse_design
from roller_designer.files.design_writer import design_text
from roller_designer.gui import file_actions
from roller_designer.gui.document import Document

TABLE = '\n# above {0}\n[[Machine]]\ntype = "plate"\nvibrating_mass = "90 kg"  # beside {0}\nwidth = "1 m"\n'
TRIPLETS = "format = 2\n" + "".join(TABLE.format(tag) + 'length = "1 m"\nforce = 0\n' for tag in "abc")


def tags(text):
    return [
        "".join(re.findall(r"# (?:above|beside) (\w)", table)) for table in text.split("\n\n")[1:] if "type" in table
    ]


@pytest.mark.parametrize("seed", range(25))
def test_after_any_edits_and_saves_each_comment_is_with_its_own_machine(qapp, seed):
    """The three machines begin alike in every figure, so that nothing but their history tells them apart."""
    chance, document = random.Random(seed), Document(parse_design(TRIPLETS))
    document.open(parse_design(TRIPLETS), text=TRIPLETS)
    history = [["aa", "bb", "cc"]]
    for number in range(20):
        now, step = history[-1], chance.choice(["edit", "rename", "remove", "duplicate", "undo", "save", "reopen"])
        document.select(at := chance.randrange(len(now)))
        if step == "edit":
            document.edit("machine", vibrating_mass=100 + number)
            history.append(now)
        elif step == "rename":
            document.edit("machine", name=next(name for name in "xy" if name != document.case.machine.name))
            history.append(now)
        elif step == "remove" and len(now) > 1:
            document.remove_machine()
            history.append(now[:at] + now[at + 1 :])
        elif step == "duplicate":
            document.add_machines(document.case.machine)
            history.append([*now, ""])
        elif step == "undo" and len(history) > 1:
            document.undo()
            history.pop()
        elif step in ("save", "reopen"):
            text = design_text(document.design, document.units, document.text, document.machine_texts)
            assert tags(text) == now and parse_design(text) == document.design
            document.mark_saved(None, text)
            if step == "reopen":
                document.open(parse_design(text), text=text)
                history = [now]


def press(label):
    def click():
        next(button for button in QApplication.activeModalWidget().buttons() if label in button.text()).click()

    QTimer.singleShot(0, click)


def test_a_file_changed_on_disk_is_not_overwritten_unasked(user, thesis_file, thesis_text, tmp_path, monkeypatch):
    files, theirs = user.window.files, thesis_text.replace("passes = 8", "passes = 3")
    files.open(thesis_file)
    user.type("job", "passes", "9")
    thesis_file.write_text(theirs)
    press("Cancel")
    assert not files.save() and thesis_file.read_text() == theirs and user.document.modified
    press("Overwrite")
    assert files.save() and rd.load(thesis_file).job.passes == 9
    thesis_file.touch()
    assert files.save()  # no question: only its date has changed

    thesis_file.write_text(theirs)
    monkeypatch.setattr(file_actions, "ask_where_to_save", lambda *_: tmp_path / "mine.roller")
    press("as…")
    assert files.save() and thesis_file.read_text() == theirs and rd.load(tmp_path / "mine.roller").job.passes == 9
