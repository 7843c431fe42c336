"""A reader accounts for the whole table. The expected values are those from which each sample was made."""

import shutil
import string
import threading
import warnings

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import roller_designer as rd
from roller_designer.files.readings.blow_counts import blow_count
from roller_designer.files.readings.calibrating import SOIL_TESTS
from roller_designer.files.readings.machine_tests import RESPONSE, read_response
from roller_designer.files.tables.encodings import decoded
from roller_designer.files.tables.keeping import kept_text
from roller_designer.files.tables.layout import lay_out
from roller_designer.files.tables.options import Assignment, TableOptions
from roller_designer.files.tables.reader import TableFile, read_rows
from roller_designer.site.soil import Soil

LOG, RECORD = "groundworks sand-pile --log", "measured record"
STRIP = "Passes,Dry density (kg/m3)\n0,1600\n1,1700\n2,1750\n4,1800\n8,1840\n"
PROCTOR = "Water content (%),Dry density (kg/m3)\n8,1790\n10,1870\n12,1900\n14,1870\n16,1790\n"
SWEEP = "Frequency (Hz),Amplitude (mm)\n10,0.9\n13,1.8\n16,3.5\n19,3.1\n22,2.8\n26,2.5\n30,2.3\n"


def with_column(table, header, cells):
    lines = table.splitlines()
    return "".join(f"{line},{cell}\n" for line, cell in zip(lines, [header, *cells], strict=False))


@pytest.mark.parametrize(
    ("table", "flags", "counts"),
    [
        ("spt_stopped.ags", ("--value", "fines=10%"), [8, 11, 13, 50]),
        ("spt_penetration.csv", (), [8, 12, 50, 9]),
        ("spt_unsorted.ags", ("--value", "fines=10%"), [7, 10, 13, 16]),
        ("spt_borings.csv", ("--location", "K_02"), [7, 10, 13]),
        ("Depth (m),N,Pen (cm),Fines (%)\n3,8,30,9\n4,10,20,9\n5,12,45,9\n", (), [8, 15, 12]),
    ],
)
def test_boring_logs(answer, table, flags, counts):
    assert answer(LOG, table, *flags)["levels"]["n_before"] == counts


def test_borings_under_an_unknown_heading_are_not_merged(answer):
    table = "Sondage X,Depth (m),N,Fines (%)\nA,3,6,9\nA,4,9,9\nB,3.5,7,9\nB,4.5,10,9\n"
    assert 'several borings, by "Sondage X"' in answer(LOG, table)


@pytest.mark.parametrize(
    ("report", "count"),
    [("N=12 (1 for 150mm/3,3,3,3)", 12), ("50 (25/50 for 70mm)", 50), ("0 (25 for 10mm/0 for 0mm)", 50),
     ("N=30 (4,5/8,10,12 for 50mm)", 45), ("N=1 (1/1 for 450mm)", 0.7)],
)  # fmt: skip
def test_only_the_test_drive_makes_a_refusal(report, count):
    assert float(blow_count(report).text) == count


@pytest.mark.parametrize(
    ("table", "frequency", "acceleration"),
    [("range_in_header.csv", 32, 39.2), ("whole_seconds.csv", 14, 19.6), ("date_stamps.csv", 40, 29.4),
     ("empty_channel.lvm", 35, 39.2)],
)  # fmt: skip
def test_records(answer, table, frequency, acceleration):
    found = answer(RECORD, table)
    assert (found["frequency_hz"], found["acceleration_m_s2"]) == pytest.approx((frequency, acceleration), rel=0.02)


def test_a_clock_of_whole_seconds_may_start_and_end_within_one(answer, samples):
    header, *rows = (samples / "whole_seconds.csv").read_text().splitlines()
    assert answer(RECORD, "\n".join([header, *rows[40:-25]]))["frequency_hz"] == pytest.approx(14, rel=0.01)


def test_a_range_that_could_be_a_scale_is_asked_about(answer, samples):
    header, *rows = (samples / "range_in_header.csv").read_text().splitlines()
    shares = [f"{start},{float(z) / 16:.4f}" for start, _, z in (row.rpartition(",") for row in rows)]
    table = "\n".join([header, *shares])
    assert '"Z (16g)": has a number beside its unit' in answer(RECORD, table)
    scaled = answer(RECORD, table, "--column", "Z (16g)=acceleration:16 g")
    assert scaled["acceleration_m_s2"] == pytest.approx(39.2, rel=0.01)


def test_a_reading_far_from_the_machine_is_warned_of(samples, tmp_path):
    roller = rd.example("cat-cs533e")
    assert rd.measured_record(samples / "range_in_header.csv", design=roller)["warnings"] == []
    assert "runs at 31 Hz" in " ".join(rd.measured_record(samples / "whole_seconds.csv", design=roller)["warnings"])
    (tmp_path / "sweep.csv").write_text(SWEEP.replace("(mm)", "(cm)"))
    assert "far from the machine's" in rd.measured_response(roller, tmp_path / "sweep.csv")["warnings"][0]


@pytest.mark.parametrize(
    "table",
    ["running_total.csv", "passes_across.csv",
     ",Pass 0,Pass 1,Pass 2,Pass 4,Pass 8\nDry density (g/cm3),1.6,1.7,1.75,1.8,1.84\n"],
)  # fmt: skip
def test_strips(answer, table):
    found = answer("fit passes", table)
    assert (found["initial_density_kg_m3"], found["limit_density_kg_m3"]) == pytest.approx((1600, 1900), abs=1)


def test_a_second_count_of_passes_is_asked_about_once(answer):
    table = with_column(STRIP, "Static passes first", "22222")
    assert '"Static passes first" that is not understood' in answer("fit passes", table)
    strip = SOIL_TESTS["passes"]
    ignoring = TableOptions(columns=(Assignment.parse("Static passes first=ignore"),))
    kept = kept_text(lay_out(TableFile(table), strip.table, ignoring))
    assert len(strip.read(lay_out(TableFile(kept), strip.table), Soil()).rows) == 5


def test_a_line_of_results_is_no_reading(answer):
    found = answer("fit proctor", "result_rows.csv")
    assert (found["max_dry_density_kg_m3"], found["optimum_water_content"]) == pytest.approx((1900, 0.12), rel=1e-3)
    assert "Corrected for oversize" in found["notes"][0]


def test_an_ags_workbook_is_one_modified_test(answer):
    found = answer("fit proctor", "ags_workbook.xlsx")
    assert "tests" not in found and found["max_dry_density_kg_m3"] == pytest.approx(2091, abs=1)
    assert "a modified Proctor test, as the table says" in found["notes"][-1]


def test_a_vibrating_hammers_peak_is_not_stored_and_a_missing_group_is_named(samples, tmp_path, answer):
    book = openpyxl.load_workbook(samples / "ags_workbook.xlsx")
    book["CMPG"]["D4"] = "VIBRO"
    book.save(tmp_path / "vibro.xlsx")
    design = rd.example("cat-cs533e")
    found = rd.fit("proctor", tmp_path / "vibro.xlsx", design=design, out=tmp_path / "out.roller")
    assert "no Proctor maximum" in found["notes"][-1]
    assert rd.load(tmp_path / "out.roller").soil.reference_density == design.soil.reference_density
    assert "no ISPT group" in answer(LOG, "ags_workbook.xlsx")


@pytest.mark.parametrize("command", ["fit proctor {} --design {design}", "fit passes {} --design {design}",
                                     "measured response {design} {}", "import {}"])  # fmt: skip
def test_no_command_writes_over_its_table(cli, samples, tmp_path, command):
    table, design = shutil.copy(samples / "out_over_input.csv", tmp_path / "table.roller"), tmp_path / "design.roller"
    rd.save(rd.example("cat-cs533e"), design)
    code, _, error = cli(*command.format(table, design=design).split(), "--out", table)
    assert code == 2 and "overwritten" in error
    assert table.read_bytes() == (samples / "out_over_input.csv").read_bytes()


def test_labview_starts_at_x0_and_lends_no_unit(tmp_path):
    lines = ["LabVIEW Measurement", "Y_Unit_Label\tmm\t", "X_Dimension\tFrequency\tFrequency", "X_Unit_Label\tHz\tHz",
             "X0\t10\t10", "Delta_X\t2\t2", "X_Value\tA\tB", "\t1\t5", "\t2\t6"]  # fmt: skip
    (tmp_path / "a.lvm").write_text("\n".join(lines))
    rows = [row.cells for row in read_rows(tmp_path / "a.lvm")]
    assert rows == [["Frequency (Hz)", "A (mm)", "B"], ["10", "1", "5"], ["12", "2", "6"]]


def test_a_hidden_column_is_warned_of(tmp_path, answer):
    book = openpyxl.Workbook()
    for line in STRIP.splitlines():
        book.active.append(line.split(","))
    book.active.column_dimensions["B"].hidden = True
    book.save(tmp_path / "strip.xlsx")
    assert "hidden columns are read too: B" in answer("fit passes", tmp_path / "strip.xlsx")["notes"][0]


@pytest.mark.parametrize(
    ("text", "encoding"),
    [("Gęstość,Wilgotność", "cp1250"), ("Zkouška,Hloubka", "cp1250"), ("Dichte (kg/m³),Übergänge", "cp1252")]
)  # fmt: skip
def test_a_latin_code_page_is_told_and_said(text, encoding):
    found = decoded(text.encode(encoding))
    assert found.text == text and encoding[2:] in found.notes[0]


def test_readers_on_two_threads_leave_warnings_on(samples):
    threads = [threading.Thread(target=read_rows, args=(samples / name,)) for name in ("merged.xlsx", "drum.wav") * 4]
    with warnings.catch_warnings(record=True) as seen:
        warnings.simplefilter("always")
        for step in ("start", "join"):
            for thread in threads:
                getattr(thread, step)()
        warnings.warn("still on", stacklevel=1)
    assert [str(each.message) for each in seen][-1:] == ["still on"]


def _read(name, text):
    if name == "sweep":
        response, notes = read_response(lay_out(TableFile(text), RESPONSE))
        return [response.frequency.tolist(), response.values.tolist()], notes
    test = SOIL_TESTS[name]
    readings = test.read(lay_out(TableFile(text), test.table), Soil())
    return [readings.rows, readings.values["density"].tolist()], readings.notes


words = st.sampled_from(
    ["Operator", "Temperature", "Station", "Offset", "Gauge", "Static", "passes", "Corrected", "density", "Factor",
     "Phase", "Remarks", "Weight", "(kg)", "(%)", "(mm)"]
)  # fmt: skip
headers = st.lists(words | st.text(string.ascii_letters, min_size=5, max_size=9), min_size=2, max_size=3).map(" ".join)
cells = st.lists(st.integers(0, 3000).map(str) | st.sampled_from(["", "ok", "12.5", "n/a"]), min_size=7, max_size=7)


@given(st.sampled_from([("passes", STRIP), ("proctor", PROCTOR), ("sweep", SWEEP)]), headers, cells)
def test_another_column_changes_nothing_and_is_named_or_else_is_asked_about(table, header, cells):
    name, text = table
    cells[0] = "7"
    try:
        values, notes = _read(name, with_column(text, header, cells))
    except rd.InputError as error:
        assert header in str(error)
        return
    is_label = lay_out(TableFile(f"{header}\n1"), RESPONSE).uses[0].key in ("sample", "location")
    assert values == _read(name, text)[0] and (header in notes[-1] or is_label)


def test_a_label_of_results_may_stand_in_any_column_but_a_remark_only_warns(answer):
    table = PROCTOR + "11,1950\n"
    labelled = answer("fit proctor", with_column(table, "Point", [*"12345", "Corrected for oversize"]))
    assert labelled["max_dry_density_kg_m3"] == pytest.approx(1900)
    remarked = answer("fit proctor", with_column(PROCTOR, "Remarks", ["", "", "near optimum", "", ""]))
    assert remarked["max_dry_density_kg_m3"] == pytest.approx(1900) and "near optimum" in " ".join(remarked["notes"])


def test_blows_written_with_a_decimal_point_are_a_refusal_too(answer):
    log = "Depth (m),Blows,Penetration (mm),Fines (%)\n3.0,8.0,300.0,9\n4.0,14.0,40.0,9\n5.0,9.0,300.0,9\n"
    assert answer(LOG, log, "--target-n", "15")["levels"]["n_before"] == [8, 50, 9]


def test_a_sensors_range_in_full_width_brackets(answer, samples):
    table = (samples / "range_in_header.csv").read_text().replace("(", "（").replace(")", "）")
    assert answer(RECORD, table)["acceleration_m_s2"] == pytest.approx(39.2, rel=0.01)
