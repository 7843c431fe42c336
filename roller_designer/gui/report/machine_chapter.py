"""One machine's chapter: what it is, how it moves, and what it does to the soil."""

from collections.abc import Callable
from dataclasses import replace

from PySide6.QtCore import QRectF
from PySide6.QtGui import QPainter

from ...core.progress import Progress, part_of
from ...core.units import UnitSystem
from ...design.design import Design
from ...machines.case import Case
from ...machines.common_inputs import COST
from ...machines.lineage import credit
from ...machines.setting_edits import setting_names
from ...studies.findings.across_settings import findings_across_settings, setting_cases
from ...studies.requirements.tolerances import ToleranceStudy
from ...studies.response.points import working_point
from ...studies.response.results import RESULTS, key_figures
from ...studies.response.sweep import frequency_range, linear_sweep, other_settings, remembered_sweep
from ..design.map_charts import map_sections
from ..design.optimise_charts import optimum_sections
from ..design.response_charts import Response, response_charts
from ..drawing.painting import Draughtsman
from ..drawing.scene import AT_REST
from ..plotting.chart import Block, Caption, Marker, Picture, Remark, ReportSection, Tabulation
from ..theme import LIGHT
from .input_tables import input_rows, input_table
from .options import Chapter, ReportOptions, reviewed_machines
from .plan_section import plan_sections
from .review import finding_table, parts_section, requirements_section, tolerance_section

_OF_A_REVIEW = ("requirements", "map", "parts")
_MOTION_FIGURES = 4  # of its key figures, in the table of settings
_OUTCOME = ("vibration_power_w", "relative_compaction")
_DRAWING_ASPECT = 3.0
_TELLING_AS_ZERO = ("flight_share",)
_TYPICAL_OF = {
    "typical_amplitude_m": "amplitude_m",
    "typical_frame_amplitude_m": "frame_amplitude_m",
    "typical_peak_force_n": "peak_contact_force_n",
}


def machine_chapter(
    design: Design, index: int, options: ReportOptions, study: ToleranceStudy | None, progress: Progress
) -> Chapter:
    """Of a machine that is reviewed, it also has the margins, the map and the parts."""
    case, units = design.case(index), options.units
    found = findings_across_settings(case, units)
    makers: dict[str, Callable[[], list[ReportSection]]] = {
        "requirements": lambda: requirements_section(case, design.sizing, units),
        "tolerances": lambda: tolerance_section(case, study, units) if study else [],
        "response": lambda: [_at_work(case, units), *_response(design, index, units, part_of(progress, 0, 3))],
        "map": lambda: map_sections(design, index, units, part_of(progress, 1, 3)),
        "parts": lambda: parts_section(case, design, units),
        "plan": lambda: plan_sections(design, index, units, part_of(progress, 2, 3)),
        "optimum": lambda: optimum_sections(design, index, units),
    }
    left_out = {*options.leave_out, *(() if index in reviewed_machines(design, options) else _OF_A_REVIEW)}
    sections = [
        ReportSection("", _description(case, units)),
        ReportSection("Findings", [finding_table(found) if found else "None about motion or soil."]),
        *(section for key, make in makers.items() if key not in left_out for section in make()),
    ]
    return Chapter(design.name(index), sections)


def _description(case: Case, units: UnitSystem) -> list[Block]:
    machine = case.machine
    blocks: list[Block] = [
        " ".join(text for text in (f"{machine.title}.", credit(machine, units), machine.notes) if text)
    ]
    views = machine.outline()

    def paint(painter: QPainter, place: QRectF) -> None:
        Draughtsman(painter, LIGHT, units).paint(place, views, AT_REST)

    blocks += [
        Picture(paint, _DRAWING_ASPECT),
        Remark(f"The {machine.traits.part.lower()} is to scale, and the rest is a sketch."),
    ]
    is_costed = machine.purchase_price or machine.fuel_use or machine.supplies_per_hour
    inputs = list(input_rows(machine, units, without=() if is_costed else (COST,)))
    blocks += [Caption("Inputs"), input_table(inputs).folded()]
    if len(machine.settings) > 1:
        blocks += [Caption("Settings"), _settings_table(case, units)]
    return blocks


def _at_work(case: Case, units: UnitSystem) -> ReportSection:
    point, settings = working_point(case), case.machine.settings
    values = {key: spec.of(point) for key, spec in RESULTS.items()}
    repeats = {typical for typical, extreme in _TYPICAL_OF.items() if values[typical] == values[extreme]}
    shown = [key for key, value in values.items() if key not in repeats and (value or key in _TELLING_AS_ZERO)]
    results = [[RESULTS[key].label, RESULTS[key].text(values[key], units)] for key in shown]
    blocks: list[Block] = [f"Set to {setting_names(case.machine, units)[0]}."] if len(settings) > 1 else []
    return ReportSection("At work", [*blocks, Tabulation(("Result", "Value"), results).folded()])


def _settings_table(case: Case, units: UnitSystem) -> Tabulation:
    specs = [RESULTS[key] for key in ("exciting_force_n", *key_figures(case.machine)[:_MOTION_FIGURES], *_OUTCOME)]
    points = [working_point(each) for each in setting_cases(case)]
    rows = [
        [name, *(spec.text(spec.of(points[index]), units) for spec in specs)]
        for index, name in setting_names(case.machine, units).items()
    ]
    return Tabulation(("Setting", *(spec.label for spec in specs)), rows)


def _response(design: Design, index: int, units: UnitSystem, progress: Progress) -> list[ReportSection]:
    case, machine = design.case(index), design.machines[index]
    if machine.is_static:
        return []
    start, stop = frequency_range(case, design.sweep)
    settings, cases = design.sweep.changed(start=start, stop=stop), [case, *other_settings(case)]
    own, *others = (
        remembered_sweep(each, settings, part_of(progress, at, len(cases))) for at, each in enumerate(cases)
    )
    ghost = None
    if (pinned := design.pinned) and pinned.case != case and pinned.case.machine.type == machine.type:
        ghost = Response(pinned.name, 0, remembered_sweep(pinned.case, settings))
    main = Response(design.name(index), 0, own, linear_sweep(case, settings))
    working = Marker("working", machine.working_frequency, "ink")
    charts = response_charts(main, (), units, ghost=ghost, settings=others)
    text = [own.plateau.sentence(units)] if own.plateau else []
    if machine.has_eccentric:
        held = "eccentric moment" if settings.hold == "moment" else "force"
        text.append(f"The {held} is held as the frequency changes.")
    blocks: list[Block] = [" ".join(text)] if text else []
    blocks += [replace(chart, markers=[*chart.markers, working]) for chart in charts]
    return [ReportSection("Response", [*blocks, *map(Remark, own.warnings())])]
