"""Products, as in NumPy, and LU, as in scipy.linalg."""

from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (Array, BadMatrix, address, broadcast, common_stack, layout_of, matrices, matrix,
                      readable, working_type, writable)
from ._call import Call
from ._library import ROW_MAJOR

# gemm's alpha and beta, 1 and 0. Complex ones go by pointer.
_COMPLEX_COEFFICIENTS = {character: np.array([1, 0], character) for character in "FD"}
COEFFICIENTS = {character: (address(x), address(x[1:])) for character, x in _COMPLEX_COEFFICIENTS.items()}


def matmul(a: ArrayLike, b: ArrayLike, **keywords: Any) -> Array:
    """a @ b, with NumPy's rules for vectors and stacks. Integers are multiplied as float64.

    Large products use Strassen's identities, unless strassen_levels=0. `help(rjac)` has the other keywords.
    """
    call = Call(**keywords)
    a, b = np.asarray(a), np.asarray(b)
    left, right = a[None] if a.ndim == 1 else a, b[:, None] if b.ndim == 1 else b
    if not a.ndim or not b.ndim or left.shape[-1] != right.shape[-2]:
        raise BadMatrix(f"arrays of shapes {a.shape} and {b.shape} cannot be multiplied")
    dtype, stack = working_type(a.dtype, b.dtype), common_stack((left, right))
    (m, k), n = left.shape[-2:], right.shape[-1]
    layouts = layout_of(left), layout_of(right)
    left = broadcast(readable(left, dtype, layouts[0]), stack)
    right = broadcast(readable(right, dtype, layouts[1]), stack)
    transposes = [b"N" if layout == ROW_MAJOR else b"T" for layout in layouts]
    one, zero = COEFFICIENTS.get(dtype.char, (1, 0))

    product = np.empty(stack + (m, n), dtype)
    for i in call.each(stack):
        call.run("gemm", dtype, ROW_MAJOR, *transposes, m, n, k, one, *matrix(left[i], layouts[0]),
                 *matrix(right[i], layouts[1]), zero, *matrix(product[i], ROW_MAJOR))
    result: Array = product[..., 0 if a.ndim == 1 else slice(None), 0 if b.ndim == 1 else slice(None)][()]
    return result


def lu_factor(a: ArrayLike, overwrite_a: bool = False, check_finite: bool = True,
              **keywords: Any) -> tuple[Array, Array]:
    """lu, which holds U and the part of L below its unit diagonal, and piv: row i was exchanged with piv[i].

    A singular matrix is factored with a RuntimeWarning. `overwrite_a` allows lu to replace a, and
    `check_finite` has no effect. `help(rjac)` has the other keywords.
    """
    call = Call(**keywords)
    a = matrices("a", a)
    dtype, layout, stack, (m, n) = working_type(a.dtype), layout_of(a), a.shape[:-2], a.shape[-2:]
    lu, pivots = writable(a, dtype, layout, overwrite_a), np.empty(stack + (min(m, n),), np.int64)
    for i in call.each(stack):
        call.run("getrf", dtype, layout, m, n, *matrix(lu[i], layout), address(pivots[i]))
    return lu, (pivots - 1).astype(np.int32)


def lu_solve(lu_and_piv: tuple[ArrayLike, ArrayLike], b: ArrayLike, trans: int = 0, overwrite_b: bool = False,
             check_finite: bool = True, **keywords: Any) -> Array:
    """x with a x = b (trans 0), a^T x = b (1) or a^H x = b (2), from what `lu_factor` returned for a.

    b is a vector, a matrix or a stack of matrices. `overwrite_b` allows x to replace b, and `check_finite`
    has no effect. `help(rjac)` has the other keywords.
    """
    call = Call(**keywords)
    lu, piv, b = matrices("lu", lu_and_piv[0], square=True), np.asarray(lu_and_piv[1]), np.asarray(b)
    x, n = b[:, None] if b.ndim == 1 else b, lu.shape[-1]
    if piv.shape != lu.shape[:-1] or x.shape[-2:-1] != (n,):
        raise BadMatrix(f"lu, piv and b have shapes {lu.shape}, {piv.shape} and {b.shape}; they must match")
    if trans not in (0, 1, 2):
        raise ValueError(f"trans = {trans!r}; use 0, 1 or 2")
    dtype, layout, stack = working_type(lu.dtype, b.dtype), layout_of(lu), common_stack((lu, x))
    lu = broadcast(readable(lu, dtype, layout), stack)
    pivots = broadcast(np.add(piv, 1, dtype=np.int64, order="C")[..., None], stack)
    x = writable(broadcast(x, stack), dtype, layout, overwrite_b, lu)
    for i in call.each(stack):
        call.run("getrs", dtype, layout, (b"N", b"T", b"C")[trans], n, x.shape[-1], *matrix(lu[i], layout),
                 address(pivots[i]), *matrix(x[i], layout))
    return x[..., 0] if b.ndim == 1 else x
