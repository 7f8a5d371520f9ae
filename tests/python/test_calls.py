"""What every function shares: settings, the report, progress, signals, threads and forks."""

import json
import multiprocessing
import resource
import signal
import subprocess
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import rjac
from matrices import assert_close, general, hermitian
from rjac import _batch

SLOW = {"method": "scalar", "num_threads": 1}  # many sweeps, each of many milliseconds


class Stop(Exception):
    pass


def stop(*_):
    raise Stop


@pytest.fixture
def small_pieces(monkeypatch):
    monkeypatch.setattr(_batch, "PIECE_WORK", 50 * _batch.LEAST_WORK)


def test_settings_of_every_kind(tmp_path, capfd):
    a, trace = hermitian(40), tmp_path / "trace é.json"
    w = rjac.eigvalsh(a, f=(0.7, 0.5), tol=np.float64(1e-15), threshold=8, ordering="row", verbose=True,
                      trace=trace, kernel=None)
    assert_close(w, np.linalg.eigvalsh(a))
    assert "sweep 1 (two-sided)" in capfd.readouterr().err
    assert json.loads(trace.read_text())


@pytest.mark.parametrize("keywords, error, message", [
    ({"colour": 1}, ValueError, "no setting 'colour'"),
    ({"num_threads": 0}, ValueError, "num_threads = '0' is not allowed"),
    ({"max_sweeps": 1}, np.linalg.LinAlgError, "max_sweeps = 1"),
    ({"report": True}, TypeError, "rjac.Report"),
    ({"progress": True}, TypeError, "function"),
])
def test_bad_keywords(keywords, error, message):
    with pytest.raises(error, match=message):
        rjac.svd(general(40, 40), **keywords)


def test_lost_trace_is_a_warning():
    with pytest.warns(RuntimeWarning, match="trace"):
        assert_close(rjac.eigvalsh(hermitian(20), trace="/dev/full"), np.linalg.eigvalsh(hermitian(20)))


def test_report_is_filled_in_even_on_failure():
    report = rjac.Report()
    rjac.svd(np.ones((5, 4)), report=report)
    assert (report.rank, report.threads) == (1, 1) and "rank=1," in repr(report)
    with pytest.raises(np.linalg.LinAlgError):
        rjac.eigh(np.eye(3), np.diag([1, -1, 1]), report=report)
    assert (report.rank, report.failed_minor) == (0, 2)


def test_report_of_a_stack_adds_up():
    a, one, three = general(20, 20), rjac.Report(), rjac.Report()
    rjac.matmul(a, a, report=one)
    rjac.matmul([a, a, a], a, report=three)
    assert (three.flops, three.threads) == (3 * one.flops, 1) and one.flops > 0


def test_progress_sees_each_sweep():
    seen, report = [], rjac.Report()
    rjac.eigh(hermitian(40), progress=lambda so_far: seen.append(so_far) or True, report=report)
    assert [so_far.sweeps for so_far in seen] == list(range(1, report.sweeps + 1)) and len(seen) > 2


def test_exception_in_progress_stops_the_call_and_loses_nothing():
    a, report = hermitian(130), rjac.Report()
    with pytest.raises(Stop):
        rjac.eigh(a, overwrite_a=True, progress=stop, report=report, num_threads=2)
    assert report.sweeps == 1 and np.array_equal(a, hermitian(130))


def test_long_stack_goes_in_pieces(small_pieces):
    a, seen = hermitian(170, 3), []
    assert_close(rjac.eigh(a, progress=seen.append)[0], np.linalg.eigvalsh(a))
    assert len(seen) == 4 and seen[0].flops < seen[-1].flops
    u, s, vh = rjac.svd(a)
    assert_close(u * s[:, None] @ vh, a)
    a[123, 1, 0] = np.nan
    with pytest.raises(ValueError, match=r"^rjac_dsyev_batch: problem 123 \(counting from 0\): [^:]*NaN"):
        rjac.eigh(a)


def test_stack_of_large_matrices_goes_one_by_one(monkeypatch):
    monkeypatch.setattr(_batch, "UNBATCHED_WORK", 12**3)
    a = hermitian(2, 12)
    assert_close(rjac.eigh(a)[0], np.linalg.eigvalsh(a))
    assert_close(rjac.eigh(a, subset_by_index=(1, 3))[0], np.linalg.eigvalsh(a)[:, 1:4])
    assert_close(rjac.svd(a, rank=2)[1], np.linalg.svd(a)[1][:, :2])


@pytest.mark.parametrize("solve", [rjac.eigh, rjac.svd])
def test_ctrl_c_stops_at_the_next_sweep(solve):
    """The timer counts this process's own time, so that it ends during the solve on a busy machine too."""
    a, whole, cut = hermitian(300), rjac.Report(), rjac.Report()
    solve(a, report=whole, **SLOW)
    previous = signal.signal(signal.SIGVTALRM, signal.default_int_handler)
    with pytest.raises(KeyboardInterrupt):
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.02)
        solve(a, report=cut, **SLOW)
    signal.signal(signal.SIGVTALRM, previous)
    assert 0 < cut.sweeps < whole.sweeps


def test_other_threads_run_during_a_call():
    """Python is told never to switch threads, so this one goes on only if the call lets go of the GIL."""
    a, report, interval = hermitian(300), rjac.Report(), sys.getswitchinterval()
    solver = threading.Thread(target=rjac.eigvalsh, args=(a,), kwargs={"report": report, **SLOW})
    sys.setswitchinterval(1000)
    solver.start()
    has_finished = report.sweeps > 0
    sys.setswitchinterval(interval)
    solver.join()
    assert not has_finished and report.sweeps > 0


def solve_in_parallel(a):
    report = rjac.Report()
    return rjac.eigvalsh(a, num_threads=2, report=report), report.threads


@pytest.mark.filterwarnings("ignore:.*fork:DeprecationWarning")
def test_forked_child_solves_after_a_parallel_call():
    a = hermitian(170)
    w, threads = solve_in_parallel(a)
    assert threads == 2
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert np.array_equal(pool.apply_async(solve_in_parallel, (a,)).get(120)[0], w)


def test_lack_of_memory_is_a_memory_error():
    a, limits = np.zeros((6000, 6000)), resource.getrlimit(resource.RLIMIT_AS)
    in_use = int(Path("/proc/self/statm").read_text().split()[0]) * resource.getpagesize()
    resource.setrlimit(resource.RLIMIT_AS, (in_use + a.nbytes // 4, limits[1]))
    try:
        with pytest.raises(MemoryError, match="rjac_dgetrf: out of memory"):
            rjac.lu_factor(a, overwrite_a=True, num_threads=1)
    finally:
        resource.setrlimit(resource.RLIMIT_AS, limits)


@pytest.mark.parametrize("name", ["truncate_state", "lowest_modes"])
def test_example(name):
    """Each checks its own result."""
    subprocess.run([sys.executable, Path(__file__).parents[2] / f"docs/examples/{name}.py"], check=True)
