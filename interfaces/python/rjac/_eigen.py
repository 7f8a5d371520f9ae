"""Symmetric and Hermitian eigenproblems and pencils, called as in scipy.linalg."""

from __future__ import annotations

import ctypes
import operator
from typing import Any, Literal, NamedTuple, Sequence, overload

import numpy as np
from numpy.typing import ArrayLike

from ._arrays import (Array, BadMatrix, address, broadcast, common_stack, copied, layout_of, matrices, matrix,
                      new, new_values, readable, rounded, working_type, writable)
from ._batch import run_batch, suits_batch
from ._call import Call, work_of

DRIVERS = None, "ev", "evd", "evr", "evx", "gv", "gvd", "gvx"


class EighResult(NamedTuple):
    eigenvalues: Array
    eigenvectors: Array


class Subset(NamedTuple):
    """As the library takes it: the values in (vl, vu] (range V), or the il-th to the iu-th (I)."""

    range: bytes
    vl: float
    vu: float
    il: int
    iu: int

    def among(self, w: Array) -> slice:
        if self.range == b"I":
            return slice(self.il - 1, self.iu)
        return slice(*np.searchsorted(w, (self.vl, self.vu), "right"))


class Problem(NamedTuple):
    """A matrix or a pencil, or a stack of either, and the library's three ways to solve it."""

    call: Call
    a: Array
    b: Array | None
    type: int
    uplo: bytes
    dtype: np.dtype[Any]
    layout: int

    def is_batch(self) -> bool:
        return self.b is None and suits_batch(self.a)

    def solve(self, eigvals_only: bool, overwrite: bool) -> tuple[Array, Array]:
        if eigvals_only:
            job, a = b"N", readable(self.a, self.dtype, self.layout)
        else:
            job, a = b"V", writable(self.a, self.dtype, self.layout, overwrite)
        w = new_values(a.shape[:-1], self.dtype)
        if self.is_batch():
            run_batch(self.call, "syev_batch", self.layout, (job, self.uplo, a.shape[-1]), a, w)
        else:
            for i in self.call.each(a.shape[:-2]):
                self._run("", (job,), a, i, address(w[i]))
        return w, a

    def solve_part(self, subset: Subset, eigvals_only: bool) -> tuple[Array, Array]:
        a, found = readable(self.a, self.dtype, self.layout), ctypes.c_int64(subset.iu - subset.il + 1)
        job, columns = (b"N", 0) if eigvals_only else (b"V", found.value)
        w, v = new_values(a.shape[:-1], self.dtype), new(a.shape[:-1] + (columns,), self.dtype, self.layout)
        for i in self.call.each(a.shape[:-2]):
            self._run("x", (job, subset.range), a, i, *subset[1:], ctypes.byref(found), address(w[i]),
                      *matrix(v[i], self.layout))
        return w[..., :found.value], v[..., :found.value]

    def solve_from(self, guess: Array) -> tuple[Array, Array]:
        a, stack = readable(self.a, self.dtype, self.layout), self.a.shape[:-2]
        w, v = new_values(a.shape[:-1], self.dtype), copied(broadcast(guess, stack), self.dtype, self.layout)
        fact = () if self.b is None else (b"N",)
        for i in self.call.each(stack):
            self._run("_warm", fact, a, i, *matrix(v[i], self.layout), address(w[i]))
        return w, v

    def _run(self, suffix: str, letters: tuple[bytes, ...], a: Array, index: tuple[int, ...],
             *rest: object) -> None:
        """Each sygv routine takes the arguments of its syev twin, with the type before and B after A."""
        n = a.shape[-1]
        name, head = "syev", (*letters, self.uplo, n, *matrix(a[index], self.layout))
        if self.b is not None:
            name, head = "sygv", (self.type, *head, *matrix(self.b[index], self.layout))
        self.call.run(name + suffix, self.dtype, self.layout, *head, *rest, sweep_work=work_of(n, n))


def _subset(by_index: Sequence[int] | None, by_value: Sequence[float] | None, n: int,
            stack: tuple[int, ...], dtype: np.dtype[Any]) -> Subset | None:
    if by_index is not None:
        if by_value is not None:
            raise ValueError("subset_by_index and subset_by_value are both given; use one")
        low, high = map(operator.index, by_index)
        if not 0 <= low <= high < n:
            raise ValueError(f"subset_by_index = [{low}, {high}]; use 0 <= low <= high <= {n - 1}")
        return Subset(b"I", 0, 0, low + 1, high + 1)
    if by_value is not None:
        above, up_to = map(float, by_value)
        if not above < up_to:
            raise ValueError(f"subset_by_value = [{above}, {up_to}]; use low < high")
        if stack:
            raise ValueError("subset_by_value would give the matrices of a stack unlike numbers of values; "
                             "use subset_by_index")
        low_end, high_end = rounded(above, dtype), rounded(up_to, dtype)
        if low_end == high_end and above < high_end <= up_to:  # the one float between them must stay there
            low_end = float(np.nextafter(*np.array((low_end, -np.inf), dtype.char.lower())))
        return Subset(b"V", low_end, high_end, 1, n)
    return None


def _operand(name: str, value: ArrayLike | None, a: Array) -> Array | None:
    if value is None:
        return None
    x = np.asarray(value)
    if x.shape[-2:] != a.shape[-2:]:
        raise BadMatrix(f"{name} has shape {x.shape}; it must match a, of shape {a.shape}")
    return x


@overload
def eigh(a: ArrayLike, b: ArrayLike | None = ..., lower: bool = ..., eigvals_only: Literal[False] = ...,
         overwrite_a: bool = ..., overwrite_b: bool = ..., **keywords: Any) -> EighResult: ...


@overload
def eigh(a: ArrayLike, b: ArrayLike | None = ..., lower: bool = ..., *, eigvals_only: Literal[True],
         **keywords: Any) -> Array: ...


@overload
def eigh(a: ArrayLike, b: ArrayLike | None = ..., lower: bool = ..., eigvals_only: bool = ...,
         overwrite_a: bool = ..., overwrite_b: bool = ..., **keywords: Any) -> Any: ...


def eigh(a: ArrayLike, b: ArrayLike | None = None, lower: bool = True, eigvals_only: bool = False,
         overwrite_a: bool = False, overwrite_b: bool = False, *, type: int = 1, check_finite: bool = True,
         subset_by_index: Sequence[int] | None = None, subset_by_value: Sequence[float] | None = None,
         driver: str | None = None, guess: ArrayLike | None = None, **keywords: Any) -> EighResult | Array:
    """The ascending eigenvalues w, and the eigenvectors v, of a Hermitian matrix, a pencil, or a stack.

    b, type
        With a positive definite b: a v = w b v (type 1), a b v = w v (2), or b a v = w v (3).
    lower
        Which triangle of a and b is read.
    eigvals_only
        Return w alone.
    subset_by_index, subset_by_value
        [low, high]: only w[low:high + 1], or only the values with low < w <= high.
    guess
        All the eigenvectors of a nearby problem. Any finite guess gives the right answer; a good one, sooner.
    overwrite_a, overwrite_b
        Allow the input to be destroyed, to save a copy.
    check_finite, driver
        Have no effect: what is read is always checked, and the solver is always Jacobi.

    `help(rjac)` has the other keywords.
    """
    call = Call(**keywords)
    a = matrices("a", a, square=True)
    b, guess, n = _operand("b", b, a), _operand("guess", guess, a), a.shape[-1]
    if type not in (1, 2, 3):
        raise ValueError(f"type = {type!r}; use 1, 2 or 3")
    if driver not in DRIVERS:
        raise ValueError(f"driver = {driver!r}; use one of {DRIVERS}")
    dtype = working_type(a.dtype) if b is None else working_type(a.dtype, b.dtype)
    if guess is not None and not np.can_cast(guess.dtype, dtype, "same_kind"):
        raise TypeError(f"a guess of {guess.dtype} does not suit a problem of {dtype}")
    stack = common_stack([x for x in (a, b, guess) if x is not None])
    subset = _subset(subset_by_index, subset_by_value, n, stack, dtype)

    layout = layout_of(a)
    if b is not None:  # its Cholesky factor replaces it
        b = writable(broadcast(b, stack), dtype, layout, overwrite_b, a)
    problem = Problem(call, broadcast(a, stack), b, int(type), b"L" if lower else b"U", dtype, layout)
    if guess is not None:
        w, v = problem.solve_from(guess)
    elif subset and not problem.is_batch():
        w, v = problem.solve_part(subset, eigvals_only)
        subset = None
    else:
        w, v = problem.solve(eigvals_only, overwrite_a)
    if subset:
        kept = subset.among(w)
        w, v = w[..., kept], v[..., kept]
    return w if eigvals_only else EighResult(w, v)


def eigvalsh(a: ArrayLike, b: ArrayLike | None = None, lower: bool = True, overwrite_a: bool = False,
             overwrite_b: bool = False, **keywords: Any) -> Array:
    """The ascending eigenvalues alone. The arguments are those of `eigh`."""
    return eigh(a, b, lower, eigvals_only=True, overwrite_a=overwrite_a, overwrite_b=overwrite_b, **keywords)
