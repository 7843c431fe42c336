"""The Drawing page: the machine, large."""

from ...core.progress import Progress
from ...machines.case import Case
from ...studies.response.points import working_point
from ..controls.widgets import fill
from ..document import Document
from ..drawing.scene import Scene
from ..live_view import LiveView
from ..panels.machine_drawing import MachineDrawing


class DrawingPage(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.drawing = MachineDrawing(document)
        fill(self.content, self.drawing, margin=4)

    def inputs(self) -> Case:
        return self.document.case

    def compute(self, inputs: Case, progress: Progress) -> Scene:
        return Scene(working_point(inputs))

    def present(self, result: Scene) -> None:
        self.drawing.show_scene(result)
