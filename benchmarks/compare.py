"""Ranking the library against one `analyze`, and ten times the machines against that."""

import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import numpy as np
from common import missed, report
from release import ROOT, command_time

import roller_designer as rd


def tenfold(design: rd.Design) -> rd.Design:
    """Each copy with a mass of its own, so that no result can be reused."""
    random = np.random.default_rng(1)
    machines = (
        each.changed(frame_mass=each.frame_mass * random.uniform(1, 1.03), assumed=each.assumed, deduced=each.deduced)
        for each in design.machines * 10
    )
    return replace(design, machines=tuple(machines))


def main() -> int:
    with tempfile.TemporaryDirectory() as folder:
        few, many = Path(folder) / "library.roller", Path(folder) / "tenfold.roller"
        rd.library(out=few)
        rd.save(tenfold(rd.load(few)), many)
        example = ROOT / "resources" / "examples" / "cat-cs533e.toml"
        one, library = (min(command_time(*each) for _ in range(3)) for each in (("analyze", example), ("compare", few)))
        tenfold_time = command_time("compare", many)
    print(f"analyze {one:.1f} s; the library {library:.1f} s; ten times the library {tenfold_time:.0f} s")
    report("Ranking the library over one analyze", library / one, at_most=10)
    report("Ten times the machines over the library", tenfold_time / library, at_most=12)
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
