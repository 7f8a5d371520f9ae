#!/bin/sh
# deck.sh PROGRAM DECK LIBRARY 'ROUTINE...' MPIRUN...
# Runs one of ScaLAPACK's test programs on four ranks, with the library preloaded. Fails unless it reports no failure
# and the loader bound each routine to that library.
set -eu
program=$1
deck=$2
library=$3
routines=$4
shift 4

skipped=77
[ -x "$program" ] || { echo "$program is not installed"; exit $skipped; }

folder=$(mktemp -d)
trap 'rm -rf "$folder"' EXIT
cd "$folder"
cp "$deck" .
"$@" -n 4 env LD_PRELOAD="$library" LD_DEBUG=bindings LD_DEBUG_OUTPUT=bindings "$program" >output </dev/null
cat output

grep -qE '^Passed|PASSED +E?EVD' output
grep -qi 'end of tests' output
if grep -E 'FAILED|Failed|SKIPPED|[1-9][0-9]* tests (completed and failed|skipped)' output; then exit 1; fi
for routine in $routines; do
    grep -hF " to $library " bindings.* | grep -qF "symbol \`${routine}_'" ||
        { echo "$routine was not bound to $library"; exit 1; }
done
