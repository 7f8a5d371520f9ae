"""eigh and eigvalsh, beside SciPy's."""

import numpy as np
import pytest
import scipy.linalg

import rjac
from matrices import (adjoint, arrays_taken, assert_close, assert_orthonormal, by_columns, definite,
                      every_dtype, every_storage, general, hermitian, padded, read_only)


def assert_solves(a, b, result):
    w, v = result
    bv = v if b is None else b @ v
    assert_close(bv * w[..., None, :], a @ v)
    assert_orthonormal(v, adjoint(v) @ bv)


@every_dtype
@pytest.mark.parametrize("n", [1, 3, 40])
@pytest.mark.parametrize("lower", [True, False])
def test_reads_one_triangle(dtype, n, lower):
    a = hermitian(n, dtype=dtype)
    triangle = np.tril(a) if lower else np.triu(a)
    result = rjac.eigh(triangle, None, lower)
    assert_close(result.eigenvalues, scipy.linalg.eigvalsh(a))
    assert_close(rjac.eigh(triangle, None, lower, True), result.eigenvalues)
    assert_close(rjac.eigvalsh(triangle, None, lower), result.eigenvalues)
    assert_solves(a, None, result)


@every_dtype
@pytest.mark.parametrize("kind", [1, 2, 3])
@pytest.mark.parametrize("keywords", [{}, {"subset_by_index": (2, 5)}, {"subset_by_value": (-np.inf, 0.5)}])
@pytest.mark.parametrize("is_warm", [False, True])
def test_pencils_are_scipys(dtype, kind, keywords, is_warm):
    a, b = hermitian(9, dtype=dtype), definite(9, dtype=dtype)
    guess = scipy.linalg.eigh(a + 1e-3, b, type=kind)[1] if is_warm else None
    w, v = rjac.eigh(np.triu(a), np.triu(b), False, type=kind, guess=guess, **keywords)
    expected_w, expected_v = scipy.linalg.eigh(a, b, type=kind, **keywords)
    assert_close(w, expected_w)
    assert_close(abs(v), abs(expected_v))
    assert_close(rjac.eigvalsh(a, b, type=kind, guess=guess, **keywords), expected_w)


@every_dtype
@pytest.mark.parametrize("keywords", [{"subset_by_index": [0, 0]}, {"subset_by_index": (3, 19)},
                                      {"subset_by_value": [-2, np.inf]}, {"subset_by_value": [90, 99]}])
@pytest.mark.parametrize("store", [np.copy, by_columns])
def test_subsets_are_scipys(dtype, keywords, store):
    a = hermitian(20, dtype=dtype)
    result = rjac.eigh(store(a), **keywords)
    assert_close(result[0], scipy.linalg.eigvalsh(a, **keywords))
    assert_close(rjac.eigvalsh(store(a), **keywords), result[0])
    assert_solves(a, None, result)


@pytest.mark.parametrize("guess", [None, np.eye(4)])
def test_interval_has_its_upper_end_alone(guess):
    assert rjac.eigvalsh(np.diag([4, 3, 2, 1]), subset_by_value=(1, 3), guess=guess).tolist() == [2, 3]


@pytest.mark.filterwarnings("error")
@pytest.mark.parametrize("guess", [None, np.eye(2)])
def test_interval_may_end_beyond_single_precision(guess):
    assert rjac.eigvalsh(np.eye(2, dtype="f"), subset_by_value=(0, 1e300), guess=guess).tolist() == [1, 1]
    for low, count in (1 - 1e-9, 2), (1, 0):  # both ends round to 1
        assert len(rjac.eigvalsh(np.eye(2, dtype="f"), subset_by_value=(low, 1 + 1e-9), guess=guess)) == count


def test_guess_saves_sweeps():
    a, cold, warm = hermitian(80), rjac.Report(), rjac.Report()
    guess = read_only(rjac.eigh(a + 1e-8 * hermitian(80, seed=1), report=cold)[1])
    assert_solves(a, None, rjac.eigh(a, guess=guess, report=warm))
    assert warm.sweeps < cold.sweeps


def test_small_values_survive_scaling():
    scales = np.logspace(0, -12, 30)[np.random.default_rng(0).permutation(30)]
    core = definite(30)
    w = rjac.eigvalsh(scales[:, None] * core * scales)
    assert np.log(w).sum() == pytest.approx(np.linalg.slogdet(core)[1] + 2 * np.log(scales).sum(), abs=1e-10)


@every_storage
@pytest.mark.parametrize("stack", [(), (2, 3)])
@pytest.mark.parametrize("dtype", [np.float64, np.complex64])
def test_any_storage_is_read_and_left_alone(store, stack, dtype):
    inputs = hermitian(*stack, 5, dtype=dtype), definite(*stack, 5, dtype=dtype), general(5, 5, dtype=dtype)
    a, b, guess = map(store, inputs)
    for pencil in (a, None), (a, b), (inputs[0], b), (a, inputs[1]):
        for keywords in {}, {"guess": guess}, {"subset_by_index": (1, 2)}:
            result = rjac.eigh(*pencil, **keywords)
            assert_solves(*pencil, result)
            assert_close(rjac.eigvalsh(*pencil, **keywords), result[0])
    assert all(map(np.array_equal, (a, b, guess), inputs))
    assert_solves(inputs[0], None, rjac.eigh(store(a), overwrite_a=True))
    assert_solves(*inputs[:2], rjac.eigh(a, b, overwrite_a=True, overwrite_b=True))


@pytest.mark.parametrize("store", [np.copy, by_columns, padded, read_only])
def test_only_results_take_memory(store):
    a = store(definite(90))
    assert arrays_taken(a, rjac.eigvalsh, a) == 0
    assert arrays_taken(a, rjac.eigh, a, subset_by_index=(0, 2)) == 0
    assert arrays_taken(a, rjac.eigh, a) == 1
    assert arrays_taken(a, rjac.eigh, a, overwrite_a=True) == (not a.flags.writeable)
    stack = store(hermitian(200, 20))
    assert arrays_taken(stack, rjac.eigvalsh, stack) == 0


def test_overwriting_one_array_twice_is_harmless():
    a = definite(6)
    assert_close(rjac.eigh(a, a, overwrite_a=True, overwrite_b=True)[0], np.ones(6))


@pytest.mark.parametrize("stride", [-72, 0, 73])
def test_stack_of_one_is_overwritten_whatever_its_stride(stride):
    a = hermitian(3)
    stack = np.lib.stride_tricks.as_strided(a.copy(), (1, 3, 3), (stride, 24, 8))
    assert_solves(a[None], None, rjac.eigh(stack, overwrite_a=True))


def test_stacks_broadcast():
    a, b = hermitian(3, 1, 4), definite(2, 4)
    assert_solves(a, b, rjac.eigh(a, b, overwrite_a=True, overwrite_b=True))
    assert_close(rjac.eigvalsh(np.broadcast_to(b[0], (5, 4, 4))), np.tile(np.linalg.eigvalsh(b[0]), (5, 1)))


@pytest.mark.parametrize("shape", [(0, 0), (0, 3, 3), (2, 0, 0), (2, 0, 3, 3)])
def test_empty_arrays(shape):
    a = np.zeros(shape, np.complex64)
    for result in rjac.eigh(a), rjac.eigh(a, a), rjac.eigh(a, guess=a):
        for ours, expected in zip(result, np.linalg.eigh(a)):
            assert_close(ours, expected)


@pytest.mark.parametrize("a, b, expected", [
    ("?", "?", "d"), ("i1", "f", "d"), ("u8", "F", "D"), ("e", "e", "f"), ("f", "F", "F"), ("d", "F", "D")])
def test_promotion(a, b, expected):
    assert rjac.eigh(np.eye(2, dtype=a), np.eye(2, dtype=b))[1].dtype == expected


def test_lists():
    assert_close(rjac.eigvalsh([[2, 1], [1, 2]]), np.array([1.0, 3.0]))


@pytest.mark.parametrize("keywords, error, message", [
    ({"a": np.ones(3)}, ValueError, "square matrix"),
    ({"a": np.ones((2, 3))}, np.linalg.LinAlgError, "square matrix"),
    ({"a": np.eye(3, dtype=np.longdouble)}, TypeError, "not supported"),
    ({"a": [["1"]]}, TypeError, "not supported"),
    ({"a": np.diag([1, np.nan])}, ValueError, "rjac_dsyev: .*NaN"),
    ({"b": np.eye(2)}, ValueError, "b has shape"),
    ({"b": -np.eye(3)}, np.linalg.LinAlgError, "rjac_dsygv: .*positive"),
    ({"b": [np.eye(3), -np.eye(3)]}, np.linalg.LinAlgError, r"problem 1 \(counting from 0\): .*positive"),
    ({"guess": np.ones((3, 2))}, ValueError, "guess has shape"),
    ({"guess": 1j * np.eye(3)}, TypeError, "guess"),
    ({"type": 4}, ValueError, "type"),
    ({"driver": "qr"}, ValueError, "driver"),
    ({"subset_by_index": (1, 3)}, ValueError, "high <= 2"),
    ({"subset_by_index": (-1, 1)}, ValueError, "0 <= low"),
    ({"subset_by_value": (1, 1)}, ValueError, "low < high"),
    ({"subset_by_value": (0, 1), "subset_by_index": (0, 1)}, ValueError, "both"),
    ({"subset_by_value": (0, 1), "a": np.ones((2, 3, 3))}, ValueError, "stack"),
])
def test_bad_input(keywords, error, message):
    with pytest.raises(error, match=message):
        rjac.eigh(**{"a": np.eye(3), **keywords})
