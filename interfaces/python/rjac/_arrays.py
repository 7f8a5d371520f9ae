"""From what the caller passes to what the library can address, with a copy only where it cannot."""

from __future__ import annotations

import functools
from typing import Any, Sequence

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._library import COL_MAJOR, ROW_MAJOR

Array = NDArray[Any]


class BadMatrix(np.linalg.LinAlgError, ValueError):
    """A wrong shape, a NaN or an Inf. For these NumPy raises the one base class, and SciPy the other."""


@functools.lru_cache(maxsize=None)
def working_type(*dtypes: np.dtype[Any]) -> np.dtype[Any]:
    for dtype in dtypes:
        if dtype.kind not in "biu" and dtype.char not in "efdFD":
            raise TypeError(f"arrays of {dtype} are not supported; use float32, float64, complex64 or "
                            "complex128")
    return np.result_type("f", *("d" if dtype.kind in "biu" else dtype.char for dtype in dtypes))


def matrices(name: str, value: ArrayLike, square: bool = False) -> Array:
    a = np.asarray(value)
    if a.ndim < 2 or (square and a.shape[-2] != a.shape[-1]):
        raise BadMatrix(f"{name} has shape {a.shape}; it must be a {'square ' if square else ''}matrix, or a "
                        "stack of them")
    return a


def common_stack(arrays: Sequence[Array]) -> tuple[int, ...]:
    stacks = {a.shape[:-2] for a in arrays}
    return stacks.pop() if len(stacks) == 1 else np.broadcast_shapes(*stacks)


def broadcast(a: Array, stack: tuple[int, ...]) -> Array:
    return a if a.shape[:-2] == stack else np.broadcast_to(a, stack + a.shape[-2:])


def leading_dimension(a: Array, layout: int) -> int:
    """0 if the matrices do not have this layout."""
    major, minor = (-2, -1) if layout == ROW_MAJOR else (-1, -2)
    shape, strides, size = a.shape, a.strides, a.itemsize
    if a.size and shape[minor] > 1 and strides[minor] != size:
        return 0
    if not a.size or shape[major] == 1:
        return shape[minor] or 1
    step, rest = divmod(strides[major], size)
    return step if step >= shape[minor] and not rest else 0


def layout_of(a: Array) -> int:
    return ROW_MAJOR if leading_dimension(a, ROW_MAJOR) or not leading_dimension(a, COL_MAJOR) else COL_MAJOR


def new(shape: tuple[int, ...], dtype: np.dtype[Any], layout: int) -> Array:
    if layout == ROW_MAJOR:
        return np.empty(shape, dtype)
    return np.empty(shape[:-2] + (shape[-1], shape[-2]), dtype).swapaxes(-2, -1)


def new_values(shape: tuple[int, ...], dtype: np.dtype[Any]) -> Array:
    return np.empty(shape, dtype.char.lower())


def rounded(limit: float, dtype: np.dtype[Any]) -> float:
    """A limit on the values, as the library takes it: in their precision, and infinite beyond its range.
    Unrounded, it would be compared in a precision that depends on its type and on NumPy's version."""
    with np.errstate(over="ignore"):
        return float(np.array(float(limit), dtype.char.lower()))


def copied(a: Array, dtype: np.dtype[Any], layout: int) -> Array:
    copy = new(a.shape, dtype, layout)
    copy[...] = a
    return copy


def readable(a: Array, dtype: np.dtype[Any], layout: int) -> Array:
    fits = a.dtype == dtype and a.flags.aligned and leading_dimension(a, layout)
    return a if fits else copied(a, dtype, layout)


def writable(a: Array, dtype: np.dtype[Any], layout: int, overwrite: bool, *inputs: Array) -> Array:
    """The array itself if the caller allows it, and if no other input, nor matrix of its own stack, would be
    overwritten with it."""
    if (overwrite and a.flags.writeable and not any(np.may_share_memory(a, other) for other in inputs)
            and (a.ndim == 2 or (a if layout == ROW_MAJOR else a.swapaxes(-2, -1)).flags.c_contiguous)):
        return readable(a, dtype, layout)
    return copied(a, dtype, layout)


def address(a: Array) -> int:
    return a.ctypes.data


def matrix(a: Array, layout: int) -> tuple[int, int]:
    """The library's two arguments for a matrix."""
    return a.ctypes.data, leading_dimension(a, layout)
