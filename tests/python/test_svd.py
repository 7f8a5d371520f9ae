"""svd and svdvals, beside NumPy's."""

import numpy as np
import pytest

import rjac
from matrices import (adjoint, arrays_taken, assert_close, assert_orthonormal, by_columns, every_dtype,
                      every_storage, general, hermitian, padded, read_only)


def product(u, s, vh):
    return u[..., :s.shape[-1]] * s[..., None, :] @ vh[..., :s.shape[-1], :]


def assert_like(ours, expected):
    assert [(x.shape, x.dtype) for x in ours] == [(x.shape, x.dtype) for x in expected]
    assert_close(ours.S, expected[1])
    assert_close(product(*ours), product(*expected))
    assert_orthonormal(ours.U)
    assert_orthonormal(adjoint(ours.Vh))


def truncated(a, rank):
    u, s, vh = np.linalg.svd(a, full_matrices=False)
    return u[..., :rank], s[..., :rank], vh[..., :rank, :]


@every_dtype
@pytest.mark.parametrize("shape", [(1, 1), (1, 4), (4, 1), (40, 25), (5, 9), (3, 4, 6), (2, 1, 6, 4), (0, 0),
                                   (0, 3), (3, 0), (0, 2, 3), (2, 0, 3)])
@pytest.mark.parametrize("full_matrices", [True, False])
def test_shapes_are_numpys(dtype, shape, full_matrices):
    a = general(*shape, dtype=dtype)
    expected = np.linalg.svd(a, full_matrices)
    assert_like(rjac.svd(a, full_matrices), expected)
    assert_close(rjac.svd(a, full_matrices, False), expected[1])
    assert_close(rjac.svdvals(a), expected[1])
    for rank in 0, 2, 99:
        assert_like(rjac.svd(a, full_matrices, rank=rank), truncated(a, rank))


@every_dtype
@pytest.mark.parametrize("stack", [(), (3,)])
def test_hermitian_reads_the_lower_triangle(dtype, stack):
    a = general(*stack, 6, 6, dtype=dtype)
    assert_like(rjac.svd(read_only(a), True, True, True), np.linalg.svd(a, hermitian=True))


@every_dtype
@pytest.mark.parametrize("keywords, kept", [
    ({"cutoff": 0.02}, 6), ({"cutoff": 0.02, "rank": 4}, 4), ({"cutoff": 0.02, "rank": 9}, 6),
    ({"cutoff": 0}, 12), ({"cutoff": 2}, 0), ({"cutoff": np.inf}, 0)])
def test_truncation(dtype, keywords, kept):
    u, s, vh = np.linalg.svd(general(12, 17, dtype=dtype))
    a = product(u, 0.5 ** np.arange(12, dtype=s.dtype), vh)
    assert_like(rjac.svd(a, **keywords), truncated(a, kept))
    assert_close(rjac.svdvals(a, **keywords), truncated(a, kept)[1])


def test_cutoff_drops_what_equals_it():
    assert rjac.svdvals(np.diag([0, 1, 2, 3]), cutoff=2).tolist() == [3]
    assert rjac.svdvals(np.diag([0, 1, 2, 3]), cutoff=0).tolist() == [3, 2, 1]


@pytest.mark.parametrize("rank", [None, 3])
@pytest.mark.parametrize("dtype, cutoff, kept", [
    (np.float32, 0.1, 1), (np.float32, np.float64(0.1), 1), (np.float32, 1e300, 0), (np.float32, 10**40, 0),
    (np.float32, np.float16(0.5), 1), (np.float64, np.float32(0.5), 1)])
def test_cutoff_takes_the_precision_of_the_matrix(dtype, cutoff, kept, rank):
    assert len(rjac.svdvals(np.diag([1, 0.1, 0.01]).astype(dtype), cutoff=cutoff, rank=rank)) == kept


@every_storage
@pytest.mark.parametrize("shape", [(7, 4), (1, 4), (4, 1), (3, 7, 4), (2, 3, 4, 7)])
@pytest.mark.parametrize("dtype", [np.float64, np.complex64])
def test_any_storage_is_read_and_left_alone(store, shape, dtype):
    original = general(*shape, dtype=dtype)
    a = store(original)
    assert_like(rjac.svd(a, overwrite_a=True), np.linalg.svd(original))
    assert_like(rjac.svd(a, rank=2), truncated(original, 2))
    assert np.array_equal(a, original)


@pytest.mark.parametrize("store", [np.copy, by_columns, padded, read_only])
def test_only_results_take_memory(store):
    a = store(hermitian(90))
    assert arrays_taken(a, rjac.svdvals, a) == 0
    assert arrays_taken(a, rjac.svd, a, rank=3) == 0
    assert arrays_taken(a, rjac.svd, a) == 2


@pytest.mark.parametrize("keywords, error, message", [
    ({"a": [1, 2]}, np.linalg.LinAlgError, "must be a matrix"),
    ({"a": [[1, np.inf]]}, np.linalg.LinAlgError, "rjac_dgesvd: .*Inf"),
    ({"hermitian": True}, ValueError, "square"),
    ({"rank": -1}, ValueError, "rank"),
    ({"rank": 1.5}, TypeError, "integer"),
    ({"cutoff": np.nan}, ValueError, "cutoff"),
    ({"cutoff": 1, "a": np.ones((2, 2, 2))}, ValueError, "stack"),
])
def test_bad_input(keywords, error, message):
    with pytest.raises(error, match=message):
        rjac.svd(**{"a": np.ones((2, 3)), **keywords})
