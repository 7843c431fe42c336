"""The optimiser and the report on a forward plate against a roller, and on that roller against the last release."""

import sys
import tempfile
from pathlib import Path

from common import missed, report
from release import RELEASE, ROOT, command_time, released_copy


def main() -> int:
    examples = [folder / "resources" / "examples" for folder in (ROOT, released_copy())]
    runs = {
        "plate": (examples[0] / "forward-plate.toml", ROOT),
        "roller": (examples[0] / "cat-cs533e.toml", ROOT),
        "before": (examples[1] / "cat-cs533e.toml", released_copy()),
    }
    with tempfile.TemporaryDirectory() as scratch:
        printing = ("report", "--out", Path(scratch) / "review.pdf")
        for design, folder in runs.values():  # compiles the kernels
            command_time(*printing, design, folder=folder)
        for command, most in ((("optimize",), 5), (printing, 3)):
            turns = [[command_time(*command, design, folder=at) for design, at in runs.values()] for _ in range(3)]
            plate, roller, before = map(min, zip(*turns, strict=True))
            print(f"{command[0]}: plate {plate:.1f} s, roller {roller:.1f} s, roller at {RELEASE} {before:.1f} s")
            report("  The plate over the roller", plate / roller, at_most=most)
            report(f"  The roller over that of {RELEASE}", roller / before, at_most=1)
    return bool(missed)


if __name__ == "__main__":
    sys.exit(main())
