"""How the inner loops are compiled, and the vector types of the two that are written in LLVM's own terms."""

from collections.abc import Callable, Iterable
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import njit

Function = TypeVar("Function", bound=Callable[..., Any])


def kernel(function: Function, **options: Any) -> Function:
    """Compile a loop that allocates nothing, and so needs no reference counts, which would double its time."""
    options = {"nogil": True, "error_model": "numpy", "_nrt": False, **options}
    try:
        return cast(Function, njit(cache=True, **options)(function))
    except RuntimeError:  # neither the package's folder nor the user's cache can be written
        return cast(Function, njit(**options)(function))


def inlined(function: Function) -> Function:
    """A `kernel` that is merged into its callers."""
    return kernel(function, forceinline=True)


def vector_pointer(
    context: Any, builder: Any, array_type: Any, array: Any, lanes: int, index: int = 0
) -> Any:
    """The address of the `index`-th run of `lanes` items in a contiguous array."""
    data = context.make_array(array_type)(context, builder, array).data
    first = builder.gep(data, [ir.IntType(64)(index * lanes)])
    return builder.bitcast(first, ir.VectorType(context.get_data_type(array_type.dtype), lanes).as_pointer())


def pick(builder: Any, vector: Any, lanes: Iterable[int]) -> Any:
    """A vector made of the given lanes of another."""
    chosen = [int(lane) for lane in lanes]
    return builder.shuffle_vector(vector, vector, ir.VectorType(ir.IntType(32), len(chosen))(chosen))
