"""Symmetric eigendecompositions and SVDs that get the small values right, called as in SciPy and NumPy.

Every function also takes these keywords:

report
    A `Report`, which is filled in whether or not the call succeeds.
progress
    A function that gets the `Report` so far after each sweep. If it raises, the call stops and raises that.
num_threads, accuracy, max_sweeps, ...
    Any of the library's settings.
"""

from importlib import metadata

from ._eigen import EighResult, eigh, eigvalsh
from ._library import Report
from ._linear import lu_factor, lu_solve, matmul
from ._svd import SVDResult, svd, svdvals

__all__ = ["EighResult", "Report", "SVDResult", "eigh", "eigvalsh", "lu_factor", "lu_solve", "matmul", "svd",
           "svdvals"]

try:
    __version__ = metadata.version(__name__)
except metadata.PackageNotFoundError:  # imported from a checkout
    __version__ = "unknown"
