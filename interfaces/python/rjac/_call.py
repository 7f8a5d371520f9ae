"""One call from Python: its settings, its callback, its report and its errors."""

from __future__ import annotations

import inspect
import itertools
import os
import re
import threading
import warnings
from typing import Any, Callable, Generator, Iterator

import numpy as np

from . import _library as c
from ._arrays import BadMatrix
from ._library import Report

ERRORS = {c.BAD_ARGUMENT: ValueError, c.BAD_OPTION: ValueError, c.NOT_FINITE: BadMatrix,
          c.NO_MEMORY: MemoryError}  # and otherwise LinAlgError

# Below this work, m n min(m, n), a solve is over before Ctrl-C would be missed. Watching it would cost more:
# each sweep takes the GIL, and may have to wait for it.
WATCHED_WORK = 256**3


def work_of(m: int, n: int) -> int:
    return m * n * min(m, n)


def _text(value: object) -> bytes:
    if isinstance(value, (list, tuple, np.ndarray)):
        return b",".join(map(_text, value))
    return os.fsencode(value if isinstance(value, (bytes, os.PathLike)) else str(value))


def _located(message: str, first: int) -> str:
    """Names the matrix by its place in the whole stack. The library counts in the part that it was given."""
    return re.sub(r": (?:problem (\d+) \(counting from 0\): )?",
                  lambda part: f": problem {first + int(part[1] or 0)} (counting from 0): ", message, count=1)


def _frames_in_package() -> int:
    """How many of the innermost frames, from the one that asks, are not the user's."""
    frames = (info.frame for info in inspect.stack(0)[1:])
    return len(list(itertools.takewhile(lambda f: f.f_globals.get("__package__") == __package__, frames)))


class Call:
    """Takes the keywords that every function has. It runs one routine, or one for each part of a stack."""

    def __init__(self, report: Report | None = None, progress: Callable[[Report], object] | None = None,
                 **settings: object) -> None:
        if report is not None:
            if not isinstance(report, Report):
                raise TypeError(f"report = {report!r}; pass an rjac.Report(), which the call fills in")
            memoryview(report).cast("B")[:] = bytes(Report())
        if progress is not None and not callable(progress):
            raise TypeError(f"progress = {progress!r}; pass a function that takes an rjac.Report")
        self.report, self.progress, self.settings = report, progress, settings
        self.position: int | None = None  # in the stack, of the first matrix that the routine is given
        self.raised: BaseException | None = None

    def each(self, stack: tuple[int, ...]) -> Iterator[tuple[int, ...]]:
        """The index of each matrix of a stack: just (), if there is no stack."""
        for position, index in enumerate(itertools.product(*map(range, stack))):
            self.position = position if stack else None
            yield index

    def run(self, name: str, dtype: np.dtype[Any], *arguments: object, sweep_work: int = 0) -> None:
        is_watched = self.progress is not None or (
            sweep_work >= WATCHED_WORK and threading.current_thread() is threading.main_thread())
        report = Report() if self.report is not None and self.position else self.report
        options = watcher = None
        try:
            if is_watched or self.settings:
                options = c.options_create()
                self._configure(options)
            if is_watched:
                watcher = self._watch()
                next(watcher)
                on_sweep = c.SweepFunction(watcher.send)
                c.options_on_sweep(options, on_sweep, None)
            status = c.routine(name, dtype.char)(*arguments, options, report)
        finally:
            if options:
                c.options_destroy(options)
            if watcher:
                watcher.close()
        if report is not self.report:
            self._add_to_report(report)
        if self.raised is not None:
            raise self.raised
        if status != c.OK:
            self._complain(name, status)

    def _configure(self, options: int | None) -> None:
        if not options:
            raise MemoryError(os.fsdecode(c.last_error()))
        for name, value in self.settings.items():
            if value is not None and c.options_set(options, name.encode(), _text(value)) != c.OK:
                raise ValueError(os.fsdecode(c.last_error()))

    def _watch(self) -> Generator[int, int, None]:
        """Gets the report's address after each sweep, and yields whether to cancel. Python runs its signal
        handlers as soon as it is entered. A function would not yet be inside its `try`, and ctypes would drop
        the KeyboardInterrupt; a generator resumes there."""
        try:
            while True:
                so_far = yield 0
                if self.progress is not None:
                    self.progress(Report.from_buffer_copy(Report.from_address(so_far)))
        except GeneratorExit:
            return
        except BaseException as exception:
            self.raised = exception
        while True:
            yield 1

    def _add_to_report(self, part: Report | None) -> None:
        for name in c.REPORT_FIELDS:
            both = getattr(self.report, name), getattr(part, name)
            setattr(self.report, name, sum(both) if name in ("flops", "pivotings", "seconds") else max(both))

    def _complain(self, name: str, status: int) -> None:
        message = os.fsdecode(c.last_error())
        if self.position is not None and status != c.BAD_OPTION:
            message = _located(message, self.position)
        if status == c.TRACE_LOST or (status == c.SINGULAR and name == "getrf"):  # the results are complete
            warnings.warn(message, RuntimeWarning, stacklevel=_frames_in_package() + 1)
        else:
            raise ERRORS.get(status, np.linalg.LinAlgError)(message)
