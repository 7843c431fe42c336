"""A vector times a matrix, which is where the general kernel spends its time.

numba does not use the processor's wide registers for so short a loop, so that one loop is written out for LLVM.
The sums keep their order, and so the result is the same on every processor.
"""

from typing import Any

from llvmlite import ir
from numba.core import cgutils, types
from numba.extending import intrinsic, overload

from ...core.arrays import Array
from ..compiling import lean

LANES = 4  # numbers in a register
BLOCK = 8 * LANES  # the most columns that are summed side by side, so that no adder waits for the sum before


@lean
def padded(columns: int) -> int:
    return (columns + LANES - 1) // LANES * LANES


def product(vector: Array, matrix: Array, out: Array) -> None:
    """All must be contiguous, and the matrix must have a `padded` number of columns."""
    out[: matrix.shape[1]] = vector[: len(matrix)] @ matrix


@overload(product, jit_options={"_nrt": False, "forceinline": True})
def _compiled_product(vector: Any, matrix: Any, out: Any) -> Any:
    def by_blocks(vector: Any, matrix: Any, out: Any) -> None:
        first = 0
        while first < matrix.shape[1]:
            _sum_block(vector, matrix, out, first, min(BLOCK, matrix.shape[1] - first))
            first += BLOCK

    return by_blocks if vector.layout == matrix.layout == out.layout == "C" else None


@intrinsic
def _sum_block(typing_context: Any, vector: Any, matrix: Any, out: Any, first: Any, width: Any) -> Any:
    """out[first : first + width] = vector @ matrix[:, first : first + width], with a loop for each width."""

    def build(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        vector, matrix, out = (context.make_array(signature.args[i])(context, builder, arguments[i]) for i in range(3))
        first, width = arguments[3:]
        for each in range(LANES, BLOCK + 1, LANES):
            with builder.if_then(builder.icmp_signed("==", width, width.type(each))):
                _write_loop(builder, vector, matrix, out, first, each)
        return context.get_dummy_value()

    return types.void(vector, matrix, out, types.intp, types.intp), build


def _write_loop(builder: Any, vector: Any, matrix: Any, out: Any, first: Any, width: int) -> None:
    rows, columns = cgutils.unpack_tuple(builder, matrix.shape)
    wide = ir.VectorType(ir.DoubleType(), LANES)
    zeros, lane_0 = ir.Constant(wide, None), ir.Constant(ir.VectorType(ir.IntType(32), LANES), None)

    def lanes_at(array: Any, index: Any, offset: int) -> Any:
        return builder.bitcast(builder.gep(array.data, [builder.add(index, index.type(offset))]), wide.as_pointer())

    totals = {offset: cgutils.alloca_once_value(builder, zeros) for offset in range(0, width, LANES)}
    with cgutils.for_range(builder, rows) as loop:
        value = builder.load(builder.gep(vector.data, [loop.index]))
        factor = builder.shuffle_vector(builder.insert_element(zeros, value, ir.IntType(32)(0)), zeros, lane_0)
        start = builder.add(builder.mul(loop.index, columns), first)
        for offset, total in totals.items():
            term = builder.fmul(builder.load(lanes_at(matrix, start, offset), align=8), factor)
            builder.store(builder.fadd(builder.load(total), term), total)
    for offset, total in totals.items():
        builder.store(builder.load(total), lanes_at(out, first, offset), align=8)
