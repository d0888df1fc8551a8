"""How the inner loops are compiled, and the vector types of those that are written in LLVM's own terms."""

import hashlib
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache, partial
from pathlib import Path
from typing import Any, TypeVar, cast

from llvmlite import ir
from numba import njit
from numba.extending import intrinsic, register_jitable

Function = TypeVar("Function", bound=Callable[..., Any])


_OPTIONS: dict[str, Any] = {"error_model": "numpy", "no_cfunc_wrapper": True, "_nrt": False}


def kernel(function: Function) -> Function:
    """Compile a loop that allocates nothing, and so can do without counting references to its arrays."""
    # numba checks only the function's own file, but a kernel holds code and constants from the files beside
    # it. The name becomes that of the cache's files.
    digest = _digest(Path(function.__code__.co_filename).parent)
    function.__qualname__ += f"_{digest}"
    try:
        compiled = njit(cache=True, nogil=True, **_OPTIONS)(function)
    except RuntimeError:  # neither the package's folder nor the user's cache can be written
        return cast(Function, njit(nogil=True, **_OPTIONS)(function))
    _forget_others(Path(compiled.stats.cache_path), digest)
    # Before it reads its cache, numba loads its whole compiler and scipy.linalg: a quarter of a command's
    # time. Code that allocates nothing needs neither, and compiling loads them for itself.
    stored = getattr(compiled, "_cache", None)
    if stored is not None and hasattr(stored, "_load_overload"):
        stored.load_overload = partial(_load_or_miss, stored._load_overload)
    return cast(Function, compiled)


@cache
def _digest(package: Path) -> str:
    sources = sorted(package.glob("[!.]*.py"))  # an editor's lock is a hidden link to nowhere
    return hashlib.sha256(b"\0".join(path.read_bytes() for path in sources)).hexdigest()[:16]


@cache
def _forget_others(folder: Path, digest: str) -> None:
    """Delete what other versions of the source left in a package's cache."""
    for path in folder.glob("*.nb[ic]"):
        if digest not in path.name:
            with suppress(OSError):
                path.unlink()


def _load_or_miss(load: Callable[..., Any], *arguments: Any) -> Any:
    try:
        return load(*arguments)
    except OSError:
        return None


def inlined(function: Function) -> Function:
    """A function that kernels merge into themselves. Called from Python, it runs uncompiled."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def generated(function: Callable[..., Any]) -> Callable[..., Any]:
    """Let kernels call the LLVM code that `function` generates. They pass all its arguments but the first."""
    return cast(Callable[..., Any], intrinsic(function))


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
