"""matmul beside NumPy's, and LU beside SciPy's."""

import numpy as np
import pytest
import scipy.linalg

import rjac
from matrices import (adjoint, arrays_taken, assert_close, by_columns, every_dtype, every_storage, general,
                      padded)


@every_dtype
@pytest.mark.parametrize("left, right", [
    ((5, 7), (7, 3)), ((7,), (7, 3)), ((5, 7), (7,)), ((7,), (7,)), ((2, 1, 5, 7), (3, 7, 4)),
    ((7,), (2, 7, 3)), ((3, 0), (0, 4)), ((0, 3), (3, 4)), ((0, 2, 3), (3, 4))])
def test_products_are_numpys(dtype, left, right):
    a, b = general(*left, dtype=dtype), general(*right, dtype=dtype, seed=1)
    assert isinstance(rjac.matmul(a, b), type(a @ b))
    assert_close(rjac.matmul(a, b), a @ b)


def test_products_promote_and_pass_on_nan():
    assert_close(rjac.matmul([[1, 2]], np.ones((2, 1), np.complex64)), np.array([[3 + 0j]]))
    assert np.isnan(rjac.matmul([np.nan], [0]))


@every_dtype
@pytest.mark.parametrize("trans", [0, 1, 2])
@pytest.mark.parametrize("right", [(9,), (9, 4)])
def test_lu_is_scipys(dtype, trans, right):
    a, b = general(9, 9, dtype=dtype), general(*right)
    (lu, piv), expected = rjac.lu_factor(a), scipy.linalg.lu_factor(a)
    assert_close(lu, expected[0])
    assert piv.dtype == expected[1].dtype and np.array_equal(piv, expected[1])
    assert_close(rjac.lu_solve(expected, b, trans), scipy.linalg.lu_solve(expected, b, trans))


@every_storage
@pytest.mark.parametrize("stack", [(), (2, 3)])
def test_any_storage_is_read_and_left_alone(store, stack):
    inputs = general(*stack, 5, 5, dtype=complex), general(*stack, 5, 2, dtype=complex)
    a, b = map(store, inputs)
    expected = np.linalg.solve(*inputs)
    for left, right in (a, b), (inputs[0], b), (a, inputs[1]):
        assert_close(rjac.matmul(left, right), inputs[0] @ inputs[1])
        lu, piv = rjac.lu_factor(left)
        assert_close(rjac.lu_solve((store(lu), np.asfortranarray(piv)), right), expected)
    assert all(map(np.array_equal, (a, b), inputs))
    assert_close(rjac.lu_solve(rjac.lu_factor(a, True), b, 0, True), expected)


@pytest.mark.parametrize("store", [np.copy, by_columns, padded])
def test_only_results_take_memory(store):
    a, b = store(general(90, 90)), store(general(90, 90, seed=1))
    assert arrays_taken(a, rjac.matmul, a, adjoint(b)) == 1
    assert arrays_taken(a, rjac.lu_solve, rjac.lu_factor(a), b, overwrite_b=True) == 0
    assert arrays_taken(a, rjac.lu_factor, a, overwrite_a=True) == 0


def test_lu_stacks_broadcast():
    a, b = general(3, 1, 4, 4), general(2, 4, 5)
    assert_close(rjac.lu_solve(rjac.lu_factor(a), b), np.linalg.inv(a) @ b)
    assert_close(rjac.lu_solve(rjac.lu_factor(a), b[0, :, 0]), np.linalg.inv(a) @ b[0, :, 0])


def test_lu_of_empty_and_oblong_matrices():
    assert rjac.lu_solve(rjac.lu_factor(np.zeros((0, 0))), np.zeros((0, 2))).shape == (0, 2)
    lu, piv = rjac.lu_factor([[1], [4], [2]])
    assert (lu.tolist(), piv.tolist()) == ([[4], [0.25], [0.5]], [1])


def test_singular_matrix_is_factored_but_not_solved():
    with pytest.warns(RuntimeWarning, match=r"U\(2,2\) is exactly zero") as warned:
        lu, piv = rjac.lu_factor([[1, 2], [2, 4]])
    assert warned[0].filename == __file__
    assert (lu.tolist(), piv.tolist()) == ([[2, 4], [0.5, 0]], [1, 1])
    with pytest.raises(np.linalg.LinAlgError, match="singular"):
        rjac.lu_solve((lu, piv), [1, 1])


@pytest.mark.parametrize("function, arguments, message", [
    (rjac.matmul, (np.eye(2), np.eye(3)), "cannot be multiplied"),
    (rjac.matmul, (2, np.eye(3)), "cannot be multiplied"),
    (rjac.lu_factor, ([[np.nan]],), "NaN"),
    (rjac.lu_solve, ((np.eye(2), [0]), [1, 1]), "must match"),
    (rjac.lu_solve, ((np.eye(2), [0, 1]), [1, 1, 1]), "must match"),
    (rjac.lu_solve, ((np.eye(2), [0, 2]), [1, 1]), "pivots"),
    (rjac.lu_solve, ((np.eye(2), [0, 1]), [1, 1], 3), "trans"),
])
def test_bad_input(function, arguments, message):
    with pytest.raises(ValueError, match=message):
        function(*arguments)
