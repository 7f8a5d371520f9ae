"""NumPy's eigh, which calls dsyevd and zheevd, with librjac_lapack.so preloaded."""
import sys
import unittest

SKIPPED = 77
try:
    import numpy as np
except ImportError:
    sys.exit(SKIPPED)

LARGEST_RATIO = 10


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


unittest.main()
