"""Whatever is typed within the limits gives finite results and pictures, or a message."""

import json

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from roller_designer.core.errors import InputError
from roller_designer.core.inputs import Choice, Quantity
from roller_designer.core.progress import unwatched
from roller_designer.core.units import COUNT, UnitSystem
from roller_designer.files.readings.groundworks_logs import example_method
from roller_designer.groundworks.methods import METHODS
from roller_designer.groundworks.series import Rows
from roller_designer.gui.groundworks.charts import CHARTS


def values(spec):
    if isinstance(spec, Quantity):
        low, high = spec.limits
        return st.integers(low, high) if spec.kind == COUNT else st.floats(low, high) | st.floats(*spec.usual)
    if isinstance(spec, Choice):  # leaving out the slow ones
        return st.sampled_from([name for name, _ in spec.options if name not in ("cam_clay", "halved")])
    if isinstance(spec, Rows):
        cells = {key: values(cell) for key, cell in spec.row.inputs().items()}
        needed = {key: cells.pop(key) for key in spec.row.starter}
        rows = st.lists(st.fixed_dictionaries(needed, optional=cells), max_size=3)
        return rows.map(lambda found: sorted(found, key=lambda row: row.get("depth", row.get("bottom", 0))))
    return st.none()


def check(name, inputs):
    method = METHODS[name]
    result = method.solve(inputs, unwatched)
    summary = method.summarise(result, UnitSystem.US)
    assert json.loads(json.dumps(summary.as_json(), allow_nan=False))
    assert not any("nan" in row for sheet in summary.sheets for row in sheet.texts(UnitSystem.US))
    for chart in CHARTS[name][0](result, UnitSystem.US):
        assert all(len(curve.x) == len(curve.y) and not np.isinf(curve.y).any() for curve in chart.curves)
        assert all(axis.span is None or axis.span[0] < axis.span[1] for axis in (chart.x, chart.y))


@pytest.mark.parametrize("name", METHODS)
def test_any_input(name):
    example, answered, refused = example_method(name), [], []

    @settings(max_examples=settings.default.max_examples // 2)
    @given(data=st.data())
    def attempt(data):
        keys = data.draw(st.lists(st.sampled_from(list(example.inputs())), min_size=1, max_size=4, unique=True))
        try:
            check(name, example.changed(**{key: data.draw(values(example.inputs()[key]), key) for key in keys}))
            answered.append(keys)
        except InputError as error:
            refused.append(str(error))

    attempt()
    assert len(answered) >= len(refused) / 3, refused
