"""Seeded matrices, the ways that NumPy can store them, and how close results must be."""

import tracemalloc

import numpy as np
import pytest

every_dtype = pytest.mark.parametrize("dtype", [np.float32, np.float64, np.complex64, np.complex128])


def adjoint(a):
    return a.swapaxes(-2, -1).conj()


def general(*shape, dtype=np.float64, seed=0):
    real, imaginary = np.random.default_rng([seed, *shape]).standard_normal((2, *shape))
    return (real + 1j * imaginary if np.dtype(dtype).kind == "c" else real).astype(dtype)


def hermitian(*shape, **keywords):
    a = general(*shape, shape[-1], **keywords)
    return a + adjoint(a)


def definite(*shape, **keywords):
    a = general(*shape, 3 * shape[-1], **keywords)
    return a @ adjoint(a) / shape[-1]


def by_columns(a):
    return a.swapaxes(-2, -1).copy().swapaxes(-2, -1)


def padded(a):
    return np.pad(a, 1, constant_values=np.nan)[(slice(1, -1),) * a.ndim]


def in_records(a):
    """Rows that are no whole number of entries apart."""
    records = np.zeros(a.shape[:-1], [("row", a.dtype, a.shape[-1:]), ("tag", np.int32)])
    records["row"] = a
    return records["row"]


def unaligned(a):
    return np.frombuffer(b"." + a.tobytes(), a.dtype, offset=1).reshape(a.shape)


def read_only(a):
    return np.frombuffer(a.tobytes(), a.dtype).reshape(a.shape)


STORAGES = {
    "C": np.copy,
    "Fortran": lambda a: a.copy("F"),
    "by columns": by_columns,
    "padded": padded,
    "padded columns": lambda a: padded(a.swapaxes(-2, -1)).swapaxes(-2, -1),
    "strided": lambda a: np.repeat(a, 2, -1)[..., ::2],
    "reversed": lambda a: np.flip(np.flip(a).copy()),
    "first axis reversed": lambda a: a[::-1].copy()[::-1],
    "first axes exchanged": lambda a: a.swapaxes(0, 1).copy().swapaxes(0, 1),
    "records": in_records,
    "unaligned": unaligned,
    "read-only": read_only,
    "byte-swapped": lambda a: a.astype(a.dtype.newbyteorder()),
}
every_storage = pytest.mark.parametrize("store", STORAGES.values(), ids=list(STORAGES))


def assert_close(ours, expected):
    """The same shape and dtype, and an error of some hundreds of epsilons beside the largest entry."""
    assert (ours.shape, ours.dtype) == (expected.shape, expected.dtype)
    assert np.all(abs(ours - expected) <= 900 * np.finfo(ours.dtype).eps * abs(expected).max(initial=0))


def assert_orthonormal(q, gram=None):
    gram = adjoint(q) @ q if gram is None else gram
    assert_close(gram, np.broadcast_to(np.eye(q.shape[-1], dtype=q.dtype), gram.shape))


def arrays_taken(like, function, *arguments, **keywords):
    """The most memory that NumPy held during a call, in arrays of the size of `like`."""
    tracemalloc.start()
    try:
        function(*arguments, **keywords)
        return round(tracemalloc.get_traced_memory()[1] / like.nbytes)
    finally:
        tracemalloc.stop()
