import numba
import numpy as np
import pytest

from roller_designer.dynamics.kernels.product import padded, product


@numba.njit
def compiled(vector, matrix, out):
    product(vector, matrix, out)


@pytest.mark.parametrize(
    ("rows", "columns"), [(1, 1), (7, 12), (19, 23), (25, 29), *((5, n) for n in range(33, 70, 4))]
)
def test_the_compiled_product_is_numpys_and_writes_nothing_past_its_end(rows, columns):
    random, width = np.random.default_rng(rows), padded.py_func(columns)
    vector, matrix, out = random.normal(size=rows), random.normal(size=(rows, width)), np.full(width + 3, 7.0)
    compiled(vector, matrix, out[1:])  # which also starts off any alignment
    assert out[1:-2] == pytest.approx(vector @ matrix, abs=1e-12)
    assert [out[0], *out[-2:]] == [7, 7, 7]
