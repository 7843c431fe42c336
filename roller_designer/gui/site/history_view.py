"""The historical requirements for compaction, and what the predicted density means for strength."""

from PySide6.QtWidgets import QHeaderView

from ...compaction import old_rules as spec
from ...core import units as u
from ...core.progress import Progress
from ...machines.case import Case
from ...studies.response.points import Point, working_point
from ..controls.table import Table
from ..controls.widgets import fill, heading, plain_label
from ..document import Document
from ..live_view import LiveView


class HistoryView(LiveView):
    def __init__(self, document: Document) -> None:
        super().__init__(document)
        self.strength = plain_label(wrap=True)
        self.table = Table("Historical requirements")
        note = plain_label(
            "As Tanimoto reprints them, of standard Proctor. Use your contract's figure as the job's target.",
            True,
            True,
        )
        parts = (
            heading("Strength"),
            self.strength,
            heading("Requirements of the 1950s (historical)"),
            note,
            self.table,
        )
        fill(self.content, *parts, margin=8).setStretch(4, 1)

    def inputs(self) -> Case:
        return self.document.case

    def compute(self, inputs: Case, progress: Progress) -> Point:
        return working_point(inputs)

    def present(self, result: Point) -> None:
        soil, units = result.case.soil, self.document.units
        closed = (result.dry_density - soil.value("initial_density")) / soil.value("specific_gravity") / u.WATER_DENSITY
        low, high = (slope * closed for slope in spec.FRICTION_PER_POROSITY)
        text = f"The job lowers the porosity by {100 * closed:.1f} points. "
        if soil.is_cohesive:
            text += "Tanimoto measured the gain in friction angle only on sands. "
        else:
            text += f"At the rates of Tanimoto's two sands, that adds {low:.0f}° to {high:.0f}° of friction angle. "
        text += (
            f"The lift ends {u.PERCENT.text(soil.saturation(result.dry_density), digits=2)} saturated. Strength stops "
            f"rising at the line of optimums, near {u.PERCENT.text(soil.optimum_saturation, digits=2)}, and at any "
            "density it falls as the soil gets wetter."
        )
        self.strength.setText(text)
        own, rows = spec.aasho_requirement(soil.value("max_dry_density")), []
        for low_density, high_density, share in spec.AASHO_EMBANKMENT:
            limits = f"{u.DENSITY.text(low_density, units)} " + (
                f"to {u.DENSITY.text(high_density, units)}" if high_density else "or more"
            )
            mark = " (this soil)" if share == own else ""
            rows.append((f"AASHO fill{mark}: maximum {limits}", share, ""))
        rows += [
            (f"HRB fill: {name}", dry if dry == wet else f"{dry}; {wet} if flooded", "")
            for name, dry, wet in spec.HRB_EMBANKMENT
        ]
        rows += [
            (f"HRB subgrade: {name.lower()}, {top}", share, water) for name, top, share, water in spec.HRB_SUBGRADE
        ]
        self.table.show_rows(("Rule and soil", "Compaction\n(%)", "Water\n(% of optimum)"), rows)
        self.table.horizontalHeader().setSectionResizeMode(0, QHeaderView.ResizeMode.Stretch)
