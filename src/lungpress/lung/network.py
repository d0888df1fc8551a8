"""The integer network behind every prediction: 32 inputs, two hidden layers of 32, and up to 32 outputs.

An activation of 256 and a weight of 1,024 stand for 1. Weights stay within ±4,096 and activations within
±8,191, so no sum leaves 32 bits and every machine computes the same outputs.
"""

from typing import Any

from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.cpython.unsafe.numbers import leading_zeros

from lungpress.base.arrays import Array
from lungpress.lung.compiled import generated, inlined, pick, vector_pointer

WIDTH = 32
LAYERS = 3
UNIT = 256
WEIGHT_BITS = 10
LARGEST_WEIGHT = 4096
LARGEST_ACTIVATION = 8191


@inlined
def log_scale(value: int) -> int:
    """64 log2(1 + value), exact at powers of two and linear between them."""
    whole = 63 - leading_zeros(value + 1)  # type: ignore[call-arg]
    return 64 * whole + (((value + 1) << 6) >> whole) - 64


@generated
def log_inputs(typing_context: Any, sizes: Any, inputs: Any) -> Any:
    """Set `WIDTH` int16 `inputs` to `log_scale(size + 31) − 320` of int32 `sizes`, all at once."""

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        source, target = (
            vector_pointer(context, builder, signature.args[i], arguments[i], WIDTH) for i in (0, 1)
        )
        words = ir.VectorType(ir.IntType(32), WIDTH)
        kind = ir.FunctionType(words, [words, ir.IntType(1)])
        count_zeros = cgutils.get_or_insert_function(builder.module, kind, f"llvm.ctlz.v{WIDTH}i32")
        values = builder.add(builder.load(source, align=4), words([32] * WIDTH))
        zeros = builder.call(count_zeros, [values, ir.IntType(1)(0)])
        leading = builder.lshr(builder.shl(values, zeros), words([25] * WIDTH))
        wholes = builder.shl(builder.sub(words([25] * WIDTH), zeros), words([6] * WIDTH))
        builder.store(
            builder.trunc(builder.add(wholes, leading), ir.VectorType(ir.IntType(16), WIDTH)), target, align=2
        )

    return types.void(sizes, inputs), generate


def pair_weights(weights: Array) -> Array:
    """Reorder `(layers, inputs, outputs)` so that the weights of two neighbouring inputs lie side by side."""
    return weights.reshape(LAYERS, WIDTH // 2, 2, WIDTH).transpose(0, 1, 3, 2).copy()


@generated
def evaluate(typing_context: Any, weights: Any, biases: Any, inputs: Any, count: Any, outputs: Any) -> Any:
    """Write the first `count` outputs, a constant, given paired int16 weights and int32 biases.

    `inputs` (int16) and `outputs` (int32) hold `WIDTH` items. Written as loops this is several times slower:
    numba does not find the instruction that multiplies and adds pairs of 16-bit numbers.
    """
    if not isinstance(count, types.IntegerLiteral):
        return None

    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> None:
        def pointer(argument: int, lanes: int, index: int = 0) -> Any:
            return vector_pointer(
                context, builder, signature.args[argument], arguments[argument], lanes, index
            )

        def integers(lanes: int, bits: int = 32) -> Any:
            return ir.VectorType(ir.IntType(bits), lanes)

        values = builder.load(pointer(2, WIDTH), align=2)
        for layer, lanes in enumerate((WIDTH, WIDTH, count.literal_value)):
            total = pick(builder, builder.load(pointer(1, WIDTH, layer), align=4), range(lanes))
            for pair in range(WIDTH // 2):
                row = builder.load(pointer(0, 2 * WIDTH, layer * WIDTH // 2 + pair), align=2)
                factors = (
                    pick(builder, row, range(2 * lanes)),
                    pick(builder, values, [2 * pair, 2 * pair + 1] * lanes),
                )
                products = builder.mul(*(builder.sext(factor, integers(2 * lanes)) for factor in factors))
                even, odd = (pick(builder, products, range(first, 2 * lanes, 2)) for first in (0, 1))
                total = builder.add(total, builder.add(even, odd))
            total = builder.ashr(total, integers(lanes)([WEIGHT_BITS] * lanes))
            if layer < LAYERS - 1:
                for comparison, limit in (("<", 0), (">", LARGEST_ACTIVATION)):
                    limits = integers(lanes)([limit] * lanes)
                    total = builder.select(builder.icmp_signed(comparison, total, limits), limits, total)
                values = builder.trunc(total, integers(lanes, 16))
        builder.store(total, pointer(4, count.literal_value), align=4)

    return types.void(weights, biases, inputs, count, outputs), generate
