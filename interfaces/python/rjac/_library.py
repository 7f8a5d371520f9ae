"""rjac.h in ctypes, which releases the GIL for each call."""

from __future__ import annotations

import ctypes
import functools
from ctypes import c_char, c_char_p, c_double, c_float, c_int, c_int64, c_void_p
from pathlib import Path
from typing import Any

ROW_MAJOR, COL_MAJOR = 101, 102
(OK, BAD_ARGUMENT, BAD_OPTION, NOT_FINITE, NO_MEMORY, NOT_CONVERGED, SINGULAR, NOT_DEFINITE, CANCELLED,
 TRACE_LOST) = range(10)


class Report(ctypes.Structure):
    """What a call did, as in C's `rjac_report`. For a stack it has the total of `flops`, `pivotings` and
    `seconds`, and the largest of each other field."""

    _fields_ = [("sweeps", c_int64), ("off_diagonal", c_double), ("flops", c_double), ("depth", c_int64),
                ("pivotings", c_int64), ("threads", c_int64), ("seconds", c_double), ("zero_pivot", c_int64),
                ("rank", c_int64), ("failed_minor", c_int64), ("single_sweeps", c_int64),
                ("workspace_bytes", c_int64), ("_reserved", c_int64 * 52)]

    def __repr__(self) -> str:
        return f"Report({', '.join(f'{name}={getattr(self, name)}' for name in REPORT_FIELDS)})"


REPORT_FIELDS = [field[0] for field in Report._fields_[:-1]]

# It leaves out the last argument, `user`, which a callee is free to ignore.
SweepFunction = ctypes.CFUNCTYPE(c_int, c_void_p)

# The arguments between `layout` and `options`: c is a letter, i an integer, p a pointer, r a real number, and
# x a coefficient, which goes by pointer if it is complex.
SIGNATURES = {
    "syev": "cc i pi p",
    "syev_warm": "c i pi pi p",
    "syev_batch": "cc i pii pi ip",
    "syevx": "ccc i pi rrii p p pi",
    "sygv": "i cc i pi pi p",
    "sygv_warm": "i cc i pi pi pi p",
    "sygvx": "i ccc i pi pi rrii p p pi",
    "gesvd": "cc ii pi p pi pi",
    "gesvd_batch": "cc ii pii pi pii pii ip",
    "gesvdx": "ccc ii pi rrii p p pi pi",
    "gemm": "cc iii x pi pi x pi",
    "getrf": "ii pi p",
    "getrs": "c ii pi p pi",
}

# A wheel has the library inside. In a checkout, the dynamic loader looks for it.
_bundled = Path(__file__).with_name("librjac.so")
_library = ctypes.CDLL(str(_bundled) if _bundled.exists() else "librjac.so.1")


def _function(name: str, result: Any, *arguments: Any) -> Any:
    function = _library["rjac_" + name]
    function.restype, function.argtypes = result, arguments
    return function


options_create = _function("options_create", c_void_p)
options_set = _function("options_set", c_int, c_void_p, c_char_p, c_char_p)
options_on_sweep = _function("options_on_sweep", None, c_void_p, SweepFunction, c_void_p)
options_destroy = _function("options_destroy", None, c_void_p)
last_error = _function("last_error", c_char_p)


@functools.lru_cache(maxsize=None)
def routine(name: str, character: str) -> Any:
    """A routine of SIGNATURES, in the precision of the dtype that has this character."""
    letter = "sdcz"["fdFD".index(character)]
    real, is_complex = c_float if letter in "sc" else c_double, letter in "cz"
    types = {"c": c_char, "i": c_int64, "p": c_void_p, "r": real, "x": c_void_p if is_complex else real}
    arguments = [types[code] for code in SIGNATURES[name].replace(" ", "")]
    return _function(letter + (name.replace("sy", "he") if is_complex else name), c_int,
                     c_int, *arguments, c_void_p, ctypes.POINTER(Report))
