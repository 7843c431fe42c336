"""The window's workspaces and their pages. Code names each by its key, never by its title."""

from importlib import import_module
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from .document import Document

INPUTS, RESULTS = "inputs", "results"  # the columns to the left and to the right of a page
MACHINE_FORM, SITE_FORM = "machine", "site"


class Page(NamedTuple):
    key: str
    title: str
    view: str  # a widget's class under gui, which takes the document
    columns: tuple[str, ...] = (INPUTS, RESULTS)  # on a narrow screen the last gives way first
    least_width: int = 480  # pixels that the page keeps for itself
    tables: tuple[str, ...] = ()  # of the design, edited here: a click on a finding about one opens this page

    def build(self, document: Document) -> QWidget:
        """Imported only when first shown, which keeps start-up short."""
        module, _, name = self.view.rpartition(".")
        widget: QWidget = getattr(import_module(f".{module}", __package__), name)(document)
        return widget


class Workspace(NamedTuple):
    key: str  # also names its icon
    title: str
    help: str
    pages: tuple[Page, ...]
    form: str = MACHINE_FORM  # which inputs it starts with
    bar_title: str = ""  # where the title is too wide for the bar


# fmt: off
WORKSPACES = (
    Workspace("design", "Design", "The machine: its motion, its parts and its limits", (
        Page("response", "Response", "design.response_page.ResponsePage"),
        Page("motion", "Motion", "design.motion_page.MotionPage"),
        Page("map", "Map", "design.map_page.MapPage"),
        Page("drawing", "Drawing", "design.drawing_page.DrawingPage"),
        Page("parts", "Parts", "design.parts.parts_page.PartsPage", (RESULTS, INPUTS), 950, tables=("parts", "sizing")),
        Page("requirements", "Requirements", "design.parts.requirements_page.RequirementsPage", least_width=900,
             tables=("requirements",)),
        Page("optimise", "Optimise", "design.optimise_page.OptimisePage", (RESULTS, INPUTS), 950),
    )),
    Workspace("site", "Site", "The plan for the job, and what the machine does to the soil", (
        Page("plan", "Plan", "site.plan_page.PlanPage", (INPUTS,), 700, tables=("soil",)),
        Page("compaction", "Details", "site.compaction_page.CompactionPage", (INPUTS,)),
    ), SITE_FORM),
    Workspace("compare", "Compare", "Where a machine stands among others, from the library or from datasheets", (
        Page("ranking", "Ranking", "compare.ranking_page.RankingPage", (INPUTS,), 800),
        Page("compare", "On this job", "compare.compare_page.ComparePage", (INPUTS,)),
        Page("library", "Library", "compare.library_page.LibraryPage", (INPUTS,), 1100),
        Page("import", "Import datasheets", "compare.import_page.ImportPage", (INPUTS,), 1100),
    )),
    Workspace("measure", "Measure", "Fit the soil and the ground to your own readings", (
        Page("calibration", "Soil tests", "measure.soil_tests_page.SoilTestsPage", (INPUTS,), 850),
        Page("measurements", "Machine tests", "measure.machine_tests_page.MachineTestsPage", least_width=850),
    ), SITE_FORM),
    Workspace("groundworks", "Groundworks", "Sand piles, heavy tamping and the falling-ball test", (
        Page("groundworks", "Groundworks", "groundworks.groundworks_page.GroundworksPage", ()),
    ), bar_title="Ground-\nworks"),
    Workspace("report", "Report", "The design as a PDF", (
        Page("report", "Report", "report.page.ReportPage", (), tables=("report",)),
    )),
    Workspace("help", "Help", "The manual and the self-check", (
        Page("manual", "Manual", "help.manual_page.ManualPage", ()),
        Page("self_check", "Self-check", "help.self_check_page.SelfCheckPage", ()),
    )),
)
# fmt: on

PAGES = {page.key: page for workspace in WORKSPACES for page in workspace.pages}


def workspace_of(page: Page) -> Workspace:
    return next(workspace for workspace in WORKSPACES if page in workspace.pages)
