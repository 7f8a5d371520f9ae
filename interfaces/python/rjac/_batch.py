"""Stacks for the batched routines. These have no callback, so a long stack goes in pieces, between which
Ctrl-C is seen."""

from __future__ import annotations

import math
from typing import Sequence

from ._arrays import Array, address, copied, leading_dimension
from ._call import Call, work_of
from ._library import Report

PIECE_WORK = 512**3  # about a tenth of a second of one core
LEAST_WORK = 200  # what the smallest problem counts as
PER_THREAD = 4  # matrices of a piece, so that the team stays busy
UNBATCHED_WORK = 1024**3  # such a matrix keeps a team busy by itself, and is worth stopping between sweeps


def suits_batch(a: Array) -> bool:
    return a.ndim > 2 and a.size > 0 and work_of(*a.shape[-2:]) < UNBATCHED_WORK


def run_batch(call: Call, name: str, layout: int, head: Sequence[object], a: Array, values: Array,
              *vectors: Array) -> None:
    """`head` has the arguments before A. An array that the routine writes must be contiguous."""
    count = math.prod(a.shape[:-2])
    a, *flat_vectors = (x.reshape(count, *x.shape[-2:]) for x in (a, *vectors))
    if count == 1:  # NumPy calls it contiguous whatever this axis's stride, which must not cause a copy
        a = a[0][None]
    if a.strides[0] < 0 or a.strides[0] % a.itemsize or not leading_dimension(a, layout):
        a = copied(a, a.dtype, layout)
    arrays = a, values.reshape(count, -1), *flat_vectors

    progress, call.progress = call.progress, None
    report = call.report = Report() if call.report is None else call.report
    first, least = 0, PIECE_WORK // max(work_of(*a.shape[1:]), LEAST_WORK)
    while first < count:
        length = min(max(least, PER_THREAD * max(report.threads, 1)), count - first)
        arguments: list[int] = []
        for x in arrays:
            arguments.append(address(x) + first * x.strides[0])
            if x.ndim == 3:
                arguments.append(leading_dimension(x, layout))
            arguments.append(x.strides[0] // x.itemsize)
        call.position = first
        call.run(name, a.dtype, layout, *head, *arguments, length, None)
        first += length
        if progress is not None:
            progress(Report.from_buffer_copy(report))
