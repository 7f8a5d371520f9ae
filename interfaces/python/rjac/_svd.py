"""Singular value decompositions, called as in numpy.linalg."""

from __future__ import annotations

import ctypes
import math
import operator
from typing import Any, Literal, NamedTuple, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (Array, address, layout_of, matrices, matrix, new, new_values, readable, rounded,
                      working_type)
from ._batch import run_batch, suits_batch
from ._call import Call, work_of


class SVDResult(NamedTuple):
    U: Array
    S: Array
    Vh: Array


def _from_lower_triangle(a: Array) -> Array:
    whole = np.where(np.tri(a.shape[-1], dtype=bool), a, a.swapaxes(-2, -1).conj())
    if whole.dtype.kind == "c":
        np.einsum("...ii->...i", whole).imag = 0
    return whole


def _new_factors(a: Array, layout: int, columns: int, rows: int) -> tuple[Array, Array, Array]:
    stack, (m, n) = a.shape[:-2], a.shape[-2:]
    return (new(stack + (m, columns), a.dtype, layout), new_values(stack + (min(m, n),), a.dtype),
            new(stack + (rows, n), a.dtype, layout))


def _whole(call: Call, a: Array, layout: int, job: bytes) -> tuple[Array, Array, Array]:
    m, n = a.shape[-2:]
    u, s, vh = _new_factors(a, layout, *{b"N": (0, 0), b"S": (min(m, n),) * 2, b"A": (m, n)}[job])
    if suits_batch(a):
        run_batch(call, "gesvd_batch", layout, (job, job, m, n), a, s, u, vh)
    else:
        for i in call.each(a.shape[:-2]):
            call.run("gesvd", a.dtype, layout, job, job, m, n, *matrix(a[i], layout), address(s[i]),
                     *matrix(u[i], layout), *matrix(vh[i], layout), sweep_work=work_of(m, n))
    return u, s, vh


def _largest(call: Call, a: Array, layout: int, compute_uv: bool, rank: int | None,
             cutoff: float | None) -> tuple[Array, Array, Array]:
    """The caller trims the result, since the library takes only one of the two limits, and no empty range."""
    m, n = a.shape[-2:]
    most = min(m, n) if rank is None else min(m, n, max(rank, 1))
    job, room = (b"V", most) if compute_uv else (b"N", 0)
    by_value = rank is None and cutoff is not None and cutoff < float(np.finfo(a.dtype).max)
    (u, s, vh), found = _new_factors(a, layout, room, room), ctypes.c_int64()
    for i in call.each(a.shape[:-2]):
        call.run("gesvdx", a.dtype, layout, job, job, b"V" if by_value else b"I", m, n, *matrix(a[i], layout),
                 cutoff or 0, math.inf, 1, most, ctypes.byref(found), address(s[i]), *matrix(u[i], layout),
                 *matrix(vh[i], layout), sweep_work=work_of(m, n))
    return u, s[..., :found.value], vh


@overload
def svd(a: ArrayLike, full_matrices: bool = ..., compute_uv: Literal[True] = ..., hermitian: bool = ...,
        **keywords: Any) -> SVDResult: ...


@overload
def svd(a: ArrayLike, full_matrices: bool = ..., *, compute_uv: Literal[False], **keywords: Any) -> Array: ...


@overload
def svd(a: ArrayLike, full_matrices: bool = ..., compute_uv: bool = ..., hermitian: bool = ...,
        **keywords: Any) -> Any: ...


def svd(a: ArrayLike, full_matrices: bool = True, compute_uv: bool = True, hermitian: bool = False, *,
        rank: int | None = None, cutoff: float | None = None, overwrite_a: bool = False,
        check_finite: bool = True, **keywords: Any) -> SVDResult | Array:
    """u, s and vh, with a = u diag(s) vh and s descending, for an m x n matrix or a stack of them.

    full_matrices
        Make u and vh square; otherwise they have min(m, n) vectors. It has no effect on a truncation.
    compute_uv
        If false, return s alone.
    hermitian
        a is Hermitian, and only its lower triangle is read.
    rank, cutoff
        Truncate: keep at most `rank` values, and only those with s > cutoff, with their vectors.
    overwrite_a, check_finite
        Have no effect: a is never written, and always checked.

    `help(rjac)` has the other keywords.
    """
    call = Call(**keywords)
    a = matrices("a", a, square=hermitian)
    dtype = working_type(a.dtype)
    if rank is not None and operator.index(rank) < 0:
        raise ValueError(f"rank = {rank}; it must be at least 0")
    if cutoff is not None and not cutoff >= 0:
        raise ValueError(f"cutoff = {cutoff}; it must be at least 0")
    if cutoff is not None and a.ndim > 2:
        raise ValueError("a cutoff would give the matrices of a stack unlike numbers of values; use rank")
    cutoff = None if cutoff is None else rounded(cutoff, dtype)
    if hermitian:
        a = _from_lower_triangle(a)
    layout = layout_of(a)
    a = readable(a, dtype, layout)

    if rank is None and cutoff is None:
        u, s, vh = _whole(call, a, layout, b"N" if not compute_uv else b"A" if full_matrices else b"S")
    else:
        if suits_batch(a) or not a.size:
            u, s, vh = _whole(call, a, layout, b"S" if compute_uv else b"N")
        else:
            u, s, vh = _largest(call, a, layout, compute_uv, rank, cutoff)
        kept = rank if cutoff is None else np.count_nonzero(s[:rank] > cutoff)
        u, s, vh = u[..., :kept], s[..., :kept], vh[..., :kept, :]
    return SVDResult(u, s, vh) if compute_uv else s


def svdvals(a: ArrayLike, overwrite_a: bool = False, check_finite: bool = True, **keywords: Any) -> Array:
    """The descending singular values alone. The arguments are those of `svd`."""
    s: Array = svd(a, compute_uv=False, **keywords)
    return s
