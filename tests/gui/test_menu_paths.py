"""Every path such as "Design > Parts", in the manual or in a message, leads somewhere in the window."""

import ast
import re

from PySide6.QtWidgets import QMenu, QTabBar

from roller_designer.core.resources import DOCS
from roller_designer.gui.pages import WORKSPACES

PATH = re.compile(r"\b([A-Z][a-z]+) > ([A-Z][^.,;:()|`*]*)")


def texts():
    for path in (*DOCS.glob("*.md"), DOCS.parent / "README.md"):
        yield " ".join(path.read_text("utf-8").split())
    for path in (DOCS.parent / "roller_designer").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text("utf-8")))
        yield from (node.value for node in nodes if isinstance(node, ast.Constant) and isinstance(node.value, str))


def places(user):
    """For each menu and workspace, the titles within it."""
    found = {}
    for menu in user.window.findChildren(QMenu):
        found.setdefault(menu.menuAction().iconText(), []).extend(action.iconText() for action in menu.actions())
    for workspace in WORKSPACES:
        within = found.setdefault(workspace.title, [])
        for page in workspace.pages:
            bars = user.page(page.key).findChildren(QTabBar)
            within += [page.title, *(bar.tabText(index) for bar in bars for index in range(bar.count()))]
    return found


def unknown(text, known):
    return [
        f"{first} > {rest}"
        for first, rest in PATH.findall(text)
        if not any(title and rest.startswith(title.rstrip("…")) for title in known.get(first, ()))
    ]


def test_every_menu_path_is_real(user):
    known = places(user)
    assert unknown("See Tools > Groundworks, File > Print or File > Save.", known) == [
        "Tools > Groundworks",
        "File > Print or File > Save",
    ]
    assert [path for text in texts() for path in unknown(text, known)] == []
