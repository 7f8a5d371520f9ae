"""What the Python package adds to a call, and stacks of tiny matrices beside NumPy. Prints Markdown."""

import argparse
import time

import numpy as np

import rjac

RNG = np.random.default_rng(0)


def symmetric(*shape):
    a = RNG.standard_normal((*shape, shape[-1]))
    return a + a.swapaxes(-2, -1)


def seconds(function):
    start = time.perf_counter()
    function()
    return time.perf_counter() - start


def added_time(call, repeats):
    """Medians of a call's time, and of that time less what the library's own clock shows in the same call.
    The second thus counts the library's checks of arguments and settings against Python."""
    report = rjac.Report()
    totals, inside = np.transpose([(seconds(lambda: call(report=report)), report.seconds)
                                   for _ in range(repeats)])
    return np.median(totals), np.median(totals - inside)


def calls(n):
    a, b = symmetric(n), symmetric(n) + 4 * n * np.eye(n)
    vectors, factors = rjac.eigh(a)[1], rjac.lu_factor(a)
    return {
        "eigh(a)": lambda **k: rjac.eigh(a, **k),
        "eigh(a, num_threads=1)": lambda **k: rjac.eigh(a, num_threads=1, **k),
        "eigh(a, guess=v)": lambda **k: rjac.eigh(a, guess=vectors, **k),
        "eigh(a, b)": lambda **k: rjac.eigh(a, b, **k),
        "eigh(a, b, subset_by_index=(0, 1))": lambda **k: rjac.eigh(a, b, subset_by_index=(0, 1), **k),
        "eigh(a[None])": lambda **k: rjac.eigh(a[None], **k),
        "eigvalsh(a)": lambda **k: rjac.eigvalsh(a, **k),
        "svd(a)": lambda **k: rjac.svd(a, **k),
        "svd(a, rank=2)": lambda **k: rjac.svd(a, rank=2, **k),
        "svd(a[None])": lambda **k: rjac.svd(a[None], **k),
        "svdvals(a)": lambda **k: rjac.svdvals(a, **k),
        "matmul(a, b)": lambda **k: rjac.matmul(a, b, **k),
        "lu_factor(a)": lambda **k: rjac.lu_factor(a, **k),
        "lu_solve(factors, b)": lambda **k: rjac.lu_solve(factors, b, **k),
    }


def print_added_times(repeats):
    print("| call | n | whole call, µs | added to the C routine, µs |\n| --- | ---: | ---: | ---: |")
    for n in 3, 32:
        for name, call in calls(n).items():
            total, added = added_time(call, repeats)
            print(f"| `{name}` | {n} | {1e6 * total:.1f} | {1e6 * added:.1f} |")


def print_stacks(count, repeats):
    print(f"| a stack of {count} | n | rjac, ms | NumPy, ms | time ratio |")
    print("| --- | ---: | ---: | ---: | ---: |")
    for name in "eigh", "eigvalsh", "svd":
        for n in 3, 8:
            a, both = symmetric(count, n), (getattr(rjac, name), getattr(np.linalg, name))
            ours, peer = np.median([[seconds(lambda: f(a)) for f in both] for _ in range(repeats)], axis=0)
            print(f"| `{name}` | {n} | {1e3 * ours:.1f} | {1e3 * peer:.1f} | {ours / peer:.2f} |")


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--quick", action="store_true", help="fewer repeats, and smaller stacks")
    quick = parser.parse_args().quick
    print_added_times(200 if quick else 5000)
    print()
    print_stacks(*((5000, 1) if quick else (100000, 5)))
