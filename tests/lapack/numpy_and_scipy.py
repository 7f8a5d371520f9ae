"""NumPy and SciPy with librjac_lapack.so preloaded."""
import os
import re
import sys
import tempfile
import unittest
from unittest import mock

SKIPPED = 77
try:
    import numpy as np
    import scipy.linalg
except ImportError:
    sys.exit(SKIPPED)

LARGEST_RATIO = 10


def with_log(function, **variables):
    """The function's result, and what rjac wrote to standard error meanwhile."""
    with tempfile.TemporaryFile("w+") as log, mock.patch.dict(os.environ, RJAC_VERBOSE="1", **variables):
        stderr = os.dup(2)
        os.dup2(log.fileno(), 2)
        try:
            result = function()
        finally:
            os.dup2(stderr, 2)
        log.seek(0)
        return result, log.read()


class Eigh(unittest.TestCase):
    def check(self, a, triangle):
        w, q = np.linalg.eigh(np.tril(a) if triangle == "L" else np.triu(a), triangle)
        bound = LARGEST_RATIO * len(a) * np.finfo(float).eps
        self.assertLessEqual(np.linalg.norm(a @ q - q * w, 1), bound * np.linalg.norm(a, 1))
        self.assertLessEqual(np.linalg.norm(q.conj().T @ q - np.eye(len(a)), 1), bound)
        self.assertLessEqual(abs(np.linalg.eigvalsh(a, triangle) - w).max(), bound * np.linalg.norm(a, 1))

    def test_real_and_complex_from_either_triangle(self):
        random = np.random.default_rng(1)
        for n in 1, 2, 7, 150:
            real, imaginary = random.standard_normal((2, n, n))
            for x in real, real + 1j * imaginary:
                for triangle in "LU":
                    with self.subTest(n=n, type=x.dtype, triangle=triangle):
                        self.check(x + x.conj().T, triangle)

    def test_nan_raises(self):
        with self.assertRaises(np.linalg.LinAlgError):
            np.linalg.eigh(np.full((3, 3), np.nan))

    def test_reuse_starts_warm_and_changes_no_result(self):
        spins = [x + x.T for x in np.random.default_rng(2).standard_normal((2, 100, 100))]
        b = np.eye(100) + spins[0] / 100

        def solve_all():
            return [scipy.linalg.eigh(a + change * b, **problem) for change in (0, 1e-3) for a in spins
                    for problem in ({}, dict(b=b, subset_by_index=[3, 9]))]

        results, log = with_log(solve_all, RJAC_REUSE="1")
        self.assertEqual(re.findall(r"rjac_d(\w+): kernel", log),
                         2 * ["syev", "sygv"] + 2 * ["syev_warm", "sygv_warm"])
        for (w, x), (cold_w, cold_x) in zip(results, solve_all()):
            np.testing.assert_allclose(w, cold_w, atol=1e-11)
            np.testing.assert_allclose(x, cold_x, atol=1e-9)


class Svd(unittest.TestCase):
    def test_small_values_of_scaled_columns(self):
        values = np.logspace(0, -40, 20)
        q = np.linalg.qr(np.random.default_rng(3).standard_normal((30, 20)))[0]
        np.testing.assert_allclose(np.linalg.svd(q * values[::-1])[1], values, rtol=1e-13)


unittest.main()
