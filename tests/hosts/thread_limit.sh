#!/bin/sh
# thread_limit.sh RJAC
# `rjac info` tells of no larger team than OMP_THREAD_LIMIT lets OpenMP form.
set -eu
rjac=$1

expect_threads() {
    expected=$1
    shift
    found=$(env "$@" "$rjac" info | sed -n 's/^  threads  *//p')
    [ "$found" = "$expected" ] || { echo "$found threads, not $expected, under: $*"; exit 1; }
}

unset RJAC_NUM_THREADS
expect_threads 1 OMP_THREAD_LIMIT=1 OMP_NUM_THREADS=8
expect_threads 3 OMP_THREAD_LIMIT=3 RJAC_NUM_THREADS=8
expect_threads 2 OMP_THREAD_LIMIT=3 RJAC_NUM_THREADS=2
