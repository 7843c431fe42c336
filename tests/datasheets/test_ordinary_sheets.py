"""Tables as dealers and makers write them. Each file in sheets/ stands for a kind, which the other tests vary."""

import json
from pathlib import Path

import openpyxl
import pytest

import roller_designer as rd
from roller_designer.datasheets.reader import load_table, read_datasheets

SHEETS = Path(__file__).parent / "sheets"
HEADER = "Model;Type;Operating weight (kg);Drum width (mm);Frequency (Hz);Amplitude (mm)\n"


@pytest.fixture
def imported(cli, tmp_path):
    def run(name, *flags):
        code, out, error = cli("import", SHEETS / f"{name}.csv", "--out", tmp_path / "out.toml", "--json", *flags)
        assert (code, error) == (0, "")
        return rd.load(tmp_path / "out.toml").machines, json.loads(out)

    return run


def entries(source):
    return read_datasheets(load_table(source)).entries


def only(source):
    (entry,) = entries(source)
    assert entry.problem is None
    return entry.derived


def test_more_on_the_drum_than_the_machine_weighs_is_flagged(imported):
    (machine,), report = imported("drum_load")
    assert "more than the operating mass" in report["machines"][0]["flags"][0] and machine.total_mass < 10200


def test_a_padfoot_a_tandem_and_an_oscillating_tandem_stay_what_they_are(imported):
    machines, report = imported("drum_kinds")
    assert [(m.type, m.oscillates) for m in machines] == [("padfoot", False), ("tandem", False), ("tandem", True)]
    assert [machine.total_mass for machine in machines] == pytest.approx([7500, 2700, 2700])
    assert machines[1].single_drums()[0].total_mass == pytest.approx(1300)
    assert machines[2].value("nominal_amplitude") == pytest.approx(1.2e-3)
    assert not any(each["flags"] for each in report["machines"])
    assert rd.analyze(rd.Design(machines))["machines"][2]["regime"] == "contact"


def test_machines_in_columns_under_spanish_headers(imported):
    machines, _ = imported("turned")
    figures = [(m.name, m.operating_mass, m.width, m.frequency, len(m.settings)) for m in machines]
    assert figures == [("Acme R11", 10800, 2.13, 30, 2), ("Acme R13", 12900, 2.13, 31, 2)]
    assert imported("turned", "--column", "Peso (kg)=mass_at_drum")[0][0].total_mass == 10800


def test_a_models_code_in_place_of_a_type_is_noticed(imported):
    (machine,), report = imported("type")
    assert machine.type == "roller" and "inferred from the figures" in report["notices"][0]


def test_each_row_takes_its_own_width_column(imported):
    assert [(m.type, m.width) for m in imported("two_widths")[0]] == [("roller", 1.68), ("plate", 0.5)]


def test_thousands_are_told_by_what_is_possible(imported):
    (machine,), _ = imported("thousands")
    assert (machine.operating_mass, machine.width) == (14000, pytest.approx(2.13))


def test_a_slash_with_nothing_after_it_is_one_setting(imported):
    (machine,), _ = imported("cell_tail")
    assert [setting.drive for setting in machine.settings] == pytest.approx([1.9e-3])


@pytest.mark.parametrize(
    ("headers", "kind"),
    [
        ("Modell;Bauart;Betriebsgewicht (kg);Achslast Bandage (kg);Arbeitsbreite (mm);Frequenz (Hz);"
         "Amplitude hoch (mm);Amplitude niedrig (mm);Zentrifugalkraft (kN)", "Stampffußwalze"),
        ("Modelo;Tipo;Peso operativo (kg);Carga sobre el tambor (kg);Ancho del tambor (mm);Frecuencia (Hz);"
         "Amplitud alta (mm);Amplitud baja (mm);Fuerza centrifuga (kN)", "Rodillo pata de cabra"),
        ("MODELO;TIPO;PESO OPERACIONAL (KG);CARGA NO CILINDRO (KG);LARGURA DO CILINDRO (MM);FREQUÊNCIA (HZ);"
         "AMPLITUDE ALTA (MM);AMPLITUDE BAIXA (MM);FORÇA CENTRÍFUGA (KN)", "Rolo pé de carneiro"),
        ("Modèle;Type;Poids en ordre de marche (kg);Charge sur essieu avant (kg);Largeur du cylindre (mm);"
         "Fréquence (Hz);Grande amplitude (mm);Petite amplitude (mm);Force centrifuge (kN)", "À pieds dameurs"),
        ("型式;種類;運転質量（kg）;前輪軸重（kg）;締固め幅（mm）;振動数（Hz）;振幅 高（mm）;振幅 低（mm）;起振力（kN）",
         "タンピングローラ"),
        ("型号;类型;工作质量(kg);前轮分配质量(kg);压实宽度(mm);振动频率(Hz);高振幅(mm);低振幅(mm);激振力(kN)",
         "凸块压路机"),
    ],
)  # fmt: skip
@pytest.mark.parametrize("is_turned", [False, True])
def test_headers_and_types_in_other_languages(headers, kind, is_turned):
    """The figures are the Cat CP533E's: 266 kN / ((2π × 31.9 Hz)² × 1.7 mm) = 3895 kg."""
    rows = [headers.split(";"), f"CP;{kind};11320;6240;2134;31,9;1,7;0,85;266/133".split(";")]
    derived = only("\n".join(map(";".join, zip(*rows, strict=True) if is_turned else rows)))
    machine = derived.machine
    assert (machine.name, machine.type, machine.operating_mass, machine.total_mass) == ("CP", "padfoot", 11320, 6240)
    assert (machine.vibrating_mass, len(machine.settings), derived.flags) == (3895, 2, [])


@pytest.mark.parametrize(
    ("cell", "amplitudes"),
    [
        *((cell, [1.9]) for cell in ("/1.9", "1.9 / -", "- / 1.9", "1.9 / n/a", "1.9;", "±1.9", "max. 1.9", "1.9 max")),
        *((cell, [1.9]) for cell in ("approx. 1.9", "1.9*", "1.9¹⁾", "1.9 [0.075]", "1.9 mm / 0.075 in", "0 - 1.9")),
        *((cell, [1.9, 0.9]) for cell in ("High 1.9 / Low 0.9", "1.9 high, 0.9 low", "1,9 / 0,9 /", "高1.9／低0.9")),
        ("1.9 (high) 0.9 (low)", [1.9, 0.9]),
    ],
)
def test_what_stands_around_a_figure_does_not_change_it(cell, amplitudes):
    machine = only(f'{HEADER}A;roller;18000;2130;28;"{cell}"').machine
    assert [setting.drive * 1000 for setting in machine.settings] == pytest.approx(amplitudes)


@pytest.mark.parametrize(
    "row", ["14.000;2.130;30;1.8", "14,000;2130;30;1.8", "14000;2,130;30;1,800", "14.000;2130;1.800 vpm;1,8"]
)
def test_a_mark_that_is_possible_only_one_way_is_read_that_way(row):
    machine = only(f"{HEADER}A;roller;{row}").machine
    figures = (machine.operating_mass, machine.width, machine.frequency, machine.nominal_amplitude)
    assert figures == pytest.approx((14000, 2.13, 30, 1.8e-3))


def test_a_mass_that_is_possible_both_ways_is_settled_by_the_rest_of_its_machine():
    derived = only("Model;Type;Weight (kg);Width (mm);Frequency (Hz);Force (kN)\nA;roller;25,500;2130;27;400")
    assert derived.machine.operating_mass == 25500 and "decimal point" in derived.remarks[0]


@pytest.mark.parametrize(
    "kind",
    ["Trench roller", "single drum, polygonal", "Impact roller", "Grabenwalze",
     "three-wheel roller", "Excavator-mounted plate", "double drum padfoot", "Bulldozer"],
)  # fmt: skip
def test_a_kind_without_a_model_is_never_passed_off_as_another(kind):
    bad, good = entries(f"{HEADER}A;{kind};2500;1200;55;0.5\nB;roller;7000;1680;30;1.6")
    assert "cannot model" in str(bad.problem) and good.derived


def test_the_name_adds_to_a_plain_type_and_an_unknown_word_is_flagged():
    rows = ("PD 12 padfoot;roller", "X combi;roller", "X combi;single drum", "Y;rullo", "V;single drum VarioControl")
    padfoot, combi, alone, unknown, directed = entries(HEADER + "\n".join(f"{row};12000;2130;30;1.8" for row in rows))
    assert padfoot.derived.machine.type == "padfoot" and alone.derived.machine.type == "roller"
    assert (combi.sheet.structure, alone.sheet.structure) == ("combination", "single_drum")
    assert '"rullo" is unknown' in unknown.derived.flags[0] and directed.derived.machine.exciter == "directed"


def test_front_and_rear_are_two_drums_and_not_two_settings():
    header = "Model;Weight (kg);Axle load front/rear (kg);Drum width (mm);Frequency front/rear (Hz);{}\n"
    derived = only(header.format("Amplitude front/rear (mm)") + "A;2700;1300/1400;1200;55/55;0.5/0.3")
    front, rear = derived.machine.single_drums()
    assert (front.total_mass, rear.total_mass, len(front.settings), derived.flags) == (1300, 1400, 1, [])
    assert [drum.value("nominal_amplitude") for drum in (front, rear)] == pytest.approx([0.5e-3, 0.3e-3])
    wrong = only(header.format("Amplitude (mm)") + "A;2700;1300/2400;1200;55/39;0.5")
    assert "axles carry 3700 kg" in wrong.flags[0] and "rear drum's frequency is 39 Hz" in wrong.flags[1]


@pytest.mark.parametrize(
    ("headers", "cells", "exciters", "running"),
    [
        ("Amplitude (mm);Tangential amplitude (mm)", "tandem;0.5;1.2", ("vertical", "oscillating"), "both"),
        ("Amplitude front (mm);Amplitude rear (mm)", "oscillating tandem;0.5;1.2", ("vertical", "oscillating"), "both"),
        ("Amplitude front (mm);Amplitude rear (mm)", "oscillating tandem;1.2;0.5", ("oscillating", "vertical"), "both"),
        ("Amplitude front (mm);Amplitude rear (mm)", "tandem;-;0.5", ("vertical", "vertical"), "rear"),
        ("Amplitude (mm);Vibrating drums", "tandem;0.5;front", ("vertical", "vertical"), "front"),
        ("Amplitude (mm);Oscillation torque (kNm)", "tandem;;8", ("oscillating", "oscillating"), "both"),
    ],
)
def test_each_drum_of_a_tandem_gets_its_own_exciter(headers, cells, exciters, running):
    machine = only(f"Model;Weight (kg);Width (mm);Frequency (Hz);Type;{headers}\nA;2700;1200;45;{cells}").machine
    assert (tuple(drum.exciter for drum in machine.single_drums()), machine.drums_on) == (exciters, running)


def test_a_static_tandem_keeps_both_drums():
    machine = only(f"{HEADER}A;static tandem roller;8000;1400;;").machine
    assert machine.is_static and machine.total_mass == pytest.approx(8000)


def test_pads_and_a_plates_size_are_read():
    header = "Model;Type;Weight (kg);Drum width (mm);Plate size (mm);Frequency (Hz);Force (kN);Number of pads;"
    text = (
        f"{header}Pad face area (cm²);Pad height (mm)\nA;roller;12000;2130;;30;250;140;89;127\n"
        "B;single direction plate;85;;590 x 500;95;15\nC;reversible plate;215;;500×700;90;32"
    )
    padfoot, forward, reversible = (entry.derived.machine for entry in entries(text))
    assert (padfoot.pads, padfoot.pad_area, padfoot.pad_height) == pytest.approx((140, 0.0089, 0.127))
    assert (forward.exciter, forward.pitches, forward.width, forward.overall_length) == ("circular", True, 0.5, 0.59)
    assert (reversible.exciter, reversible.width) == ("directed", 0.5)


def test_a_type_merged_down_or_heading_its_rows_holds_for_each(tmp_path):
    book = openpyxl.Workbook()
    for row in (HEADER.strip().split(";"), ["A", "Tandem", 2700, 1200, 55, 0.5], ["B", None, 4300, 1380, 50, 0.5]):
        book.active.append(row)
    book.active.merge_cells("B2:B3")
    book.save(tmp_path / "merged.xlsx")
    assert [entry.sheet.type for entry in entries(tmp_path / "merged.xlsx")] == ["tandem", "tandem"]
    headed = f"{HEADER}Tandem rollers\nA;;2700;1200;55;0.5\nPadfoot rollers\nB;;12000;2130;30;1.8"
    assert [entry.sheet.type for entry in entries(headed)] == ["tandem", "padfoot"]


def test_a_row_for_each_setting_gives_one_machine():
    text = HEADER.replace("Type", "Setting") + "A;high;12000;2130;30;1.8\nA;low;12000;2130;36;0.9\nB;;7000;1680;30;1.6"
    assert [len(entry.derived.machine.settings) for entry in entries(text)] == [2, 1]


@pytest.mark.parametrize("bad", ["7000;1680 mm;30", "7 t;1680 mm;999999", "7 t;wide;30", "7 t;1680 mm;=B1*2"])
def test_where_cells_carry_their_units_one_bad_cell_costs_only_its_row(bad):
    text = f"Model;Weight;Width;Frequency;Force (kN)\nA;7 t;1680 mm;30;120\nB;{bad};120\nC;7 t;1680 mm;1800;120"
    assert [entry.derived and entry.derived.machine.frequency for entry in entries(text)] == [30, None, 30]


def test_a_hydrostatic_drive_does_not_make_a_roller_static():
    assert "gives no force" in str(entries(f"{HEADER}A;hydrostatic roller;7000;1680;30;")[0].problem)


def test_the_same_settings_in_two_units_are_read_once():
    header = "Model;Weight (t);Width (m);Frequency Hz{vpm};Amplitude I/II (mm);Amplitude (in)\n"
    assert len(only(header + "A;12;2.13;30{1800};1.8/0.9;0.071/0.035").machine.settings) == 2


def test_an_oscillating_drum_gives_back_both_its_force_and_its_amplitude():
    sheet = HEADER.replace("\n", ";Force (kN)\n") + "A;oscillating single drum;7000;1680;36;1.3;{}"
    machine = only(sheet.format(140)).machine
    assert (machine.value("force"), machine.value("nominal_amplitude")) == pytest.approx((140e3, 1.3e-3), rel=1e-3)
    assert "No shafts that fit" in only(sheet.format(30)).flags[0]


def test_a_tyre_roller_that_lists_no_exciter_is_static():
    assert only(HEADER + "PTR 16;pneumatic roller;16000;2000;;").machine.is_static
    assert "gives no force" in str(entries(HEADER + "PTR 16;pneumatic roller;16000;2000;30;")[0].problem)


def test_a_walk_behind_tandems_force_is_that_of_both_drums():
    header = HEADER.replace("\n", ";Centrifugal force (kN);Centrifugal force rear (kN)\n")
    shared = only(header + "D 65;duplex roller;750;650;55;0.45;22;")
    assert shared.machine.value("force") == pytest.approx(11e3) and len(shared.flags) == 1
    assert shared.machine.origin("force") == "assumed"
    assert shared.machine.value("nominal_amplitude") == pytest.approx(0.45e-3, rel=0.01)
    assert only(header + "D 65;duplex roller;750;650;55;0.45;11;11").machine.value("force") == pytest.approx(11e3)
