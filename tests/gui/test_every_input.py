from contextlib import suppress

import pytest
from PySide6.QtCore import QLocale

import roller_designer as rd
from roller_designer.core.inputs import Choice, Quantity, Switch, Text
from roller_designer.core.units import COUNT, UnitSystem
from roller_designer.design.design import SHARED_TABLES
from roller_designer.files.design_reader import example_path, parse_design
from roller_designer.files.design_writer import design_text
from roller_designer.groundworks.tables import METHOD_TABLES
from roller_designer.gui.controls.number_field import NumberField, read_typed
from roller_designer.gui.document import Document
from roller_designer.machines.machine import NESTED_TABLES
from roller_designer.site.ground_models import GROUND_MODELS


@pytest.fixture
def german():
    before = QLocale()
    QLocale.setDefault(QLocale("de_DE"))
    yield
    QLocale.setDefault(before)


@pytest.mark.parametrize("units", UnitSystem)
def test_every_field_takes_a_decimal_comma_and_survives_saving(german, user, tmp_path, units):
    user.window.set_units(units)
    user.window.hide()  # nothing is computed while hidden, which keeps this quick
    grounds = list(GROUND_MODELS.values()) * 2
    for name, ground in zip(("vra-1.6", "fv-11", "mrj-6", "wacker-ds720", "delmag-f-5"), grounds, strict=False):
        design = rd.Design(rd.load(example_path(name)).machines, ground())
        user.document.open(design)
        for table, fields in user.window.inputs.fields.items():
            for key, field in fields.widgets.items():
                if isinstance(field, NumberField) and key not in user.document.design.table(table).idle_keys():
                    kind, now = field.spec.kind, field._value or sum(field.spec.usual) / 2
                    shown = round(now + 1) if kind == COUNT else float(f"{now * 0.987 / kind.factor(units):.5g}")
                    field.entry.setText(f"{shown:.10f}".replace(".", ","))
                    field.entry.setModified(True)
                    field.commit_text()
                    assert getattr(user.document.design.table(table), key) == shown * kind.factor(units), key
        assert user.window.files.save_to(tmp_path / "all.roller")
        assert rd.load(tmp_path / "all.roller") == user.document.design


def test_the_manual_follows_links_and_finds_words(user):
    manual = user.window.show_page("manual")
    assert "ten minutes" in manual.page.toPlainText()
    manual.page.anchorClicked.emit("calibrating.md")
    assert manual.page.toPlainText().startswith("Calibrating on site")
    manual.search.setText("Lundberg")
    manual.search.returnPressed.emit()
    assert manual.page.textCursor().selectedText() == "Lundberg"


def test_the_self_check_page(user):
    window = user.window.show_page("self_check")
    user.wait()
    count = window.table.rowCount()
    assert count > 20 and window.summary.text() == f"{count} of {count} checks passed."


@pytest.mark.parametrize(
    ("locale", "key", "text", "outcome"),
    [
        ("de_DE", "vibrating_mass", "4.000", "write 4000 or 4"),
        ("de_DE", "force", "1.125 kN", "write 1125 or 1.1250"),
        ("fr_FR", "frame_mass", "2.500 kg", "write 2500 or 2.5"),
        ("en_US", "vibrating_mass", "4.000", "write 4000 or 4"),
        ("en_US", "vibrating_mass", "4,000", "write 4000 or 4"),
        ("en_US", "vibrating_mass", "4.125 t", 4125),
        ("de_DE", "vibrating_mass", "4.000,0", 4000),
        ("de_DE", "force", "1.1250 kN", 1125),
        ("de_DE", "nominal_amplitude", "1.125", 1.125e-3),  # no amplitude is 1125 mm
    ],
)
def test_a_number_that_reads_two_ways_is_asked_about(german, qapp, locale, key, text, outcome):
    QLocale.setDefault(QLocale(locale))
    spec = rd.example("cat-cs533e").machines[0].quantities()[key]
    if isinstance(outcome, str):
        with pytest.raises(rd.InputError, match=f"ambiguous: {outcome}$"):
            read_typed(spec, text, UnitSystem.SI)
    else:
        assert read_typed(spec, text, UnitSystem.SI) == pytest.approx(outcome)


def test_a_field_under_a_german_locale_does_not_take_4000_for_4(german, user):
    assert "ambiguous" in user.type("machine", "vibrating_mass", "4.000").reason.text()
    assert not user.document.modified


def other_values(table, key, spec):
    """Values to try for an input, of which its table need accept only one."""
    now = getattr(table, key)
    if isinstance(spec, Quantity):
        low, high = spec.usual
        near = [share * value for value in (now, table.derived(key)) if value for share in (1.013, 0.987)]
        spread = [low + share * (high - low) for share in (0.37, 0.11, 0.83, 0.02)]
        factor = spec.kind.factor()  # as a field gives them: a short decimal in the shown unit
        return [
            round(each) + 1 if spec.kind == COUNT else float(f"{each / factor:.5g}") * factor for each in near + spread
        ]
    if isinstance(spec, Choice):
        return [name for name, _ in spec.options if name != now]
    if isinstance(spec, Switch):
        return [not now]
    return ['Größe "7" \\ # 振動'] if type(spec) is Text else []


def edits_of(document, name):
    """Changes each input of a table in turn, and yields its key once that has worked."""
    for key, spec in document.design.table(name).inputs().items():
        before = document.design
        for value in other_values(before.table(name), key, spec):
            with suppress(rd.InputError):
                document.edit(name, **{key: value})
            if document.design != before:
                yield key
                break


def assert_survives(document, name):
    """Returns the keys that were tried."""
    start, keys = document.design, set()
    for key in edits_of(document, name):
        edited = document.design
        assert parse_design(design_text(edited)) == edited, key
        document.undo()
        assert document.design == start, key
        document.redo()
        assert document.design == edited, key
        document.undo()
        keys.add(key)
    return keys


def plain_keys(table):
    return {key for key, spec in table.inputs().items() if isinstance(spec, Quantity | Choice | Switch)}


@pytest.mark.parametrize("name", ["machine", *NESTED_TABLES])
def test_every_input_of_every_machine_survives_save_open_and_undo(qapp, name):
    wanted, tried = set(), set()
    for example in rd.examples():
        document = Document(rd.Design(rd.example(example).machines[:1]))
        wanted |= plain_keys(document.design.table(name))
        tried |= assert_survives(document, name)
    assert wanted - tried == set()


@pytest.mark.parametrize("name", [*SHARED_TABLES, *METHOD_TABLES])
def test_every_input_of_the_other_tables_survives_save_open_and_undo(qapp, name):
    document = Document(rd.example("cat-cs533e"))
    assert plain_keys(document.design.table(name)) - assert_survives(document, name) == set()
