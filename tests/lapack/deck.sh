#!/bin/sh
# deck.sh PROGRAM DECK
# Runs one of LAPACK's test programs. They exit with 0 whatever they find, so their output is the verdict.
set -eu
program=$1
deck=$2

skipped=77
[ -x "$program" ] || { echo "$program is not installed"; exit $skipped; }

# A deck also tests routines that are not ours, and with some of OpenBLAS's kernels those miss a threshold.
# Debian keeps the reference LAPACK and BLAS beside the programs.
folder=$(dirname "$program")
export LD_LIBRARY_PATH="$folder:$folder/../blas${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}"

output=$("$program" <"$deck")
printf '%s\n' "$output"

printed() { printf '%s\n' "$output" | grep -qiE "$1"; }

printed 'passed the threshold' && printed 'End of tests' && ! printed 'fail|\*\*\*|INFO *='
