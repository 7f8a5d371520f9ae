#!/bin/sh
# preloaded.sh LIBRARY 'ROUTINE...' COMMAND...
# Runs the command with the library preloaded. Fails unless the loader bound each routine to that library.
set -eu
library=$1
routines=$2
shift 2

skipped=77
[ -x "$1" ] || { echo "$1 is not installed"; exit $skipped; }

logs=$(mktemp -d)
trap 'rm -rf "$logs"' EXIT
LD_PRELOAD=$library LD_DEBUG=bindings LD_DEBUG_OUTPUT=$logs/bindings "$@"

for routine in $routines; do
    grep -hF " to $library " "$logs"/bindings.* | grep -qF "symbol \`${routine}_'" ||
        { echo "$routine was not bound to $library"; exit 1; }
done
