#!/bin/sh
# ranks.sh MPIRUN PROGRAM
# Runs two Open MPI ranks on this machine, bound to a core each, that talk through shared memory.
set -eu

skipped=77
cores=$(lscpu --parse=core | grep -v '^#' | sort -u | wc -l)
[ "$cores" -ge 2 ] || { echo "there is only one core"; exit $skipped; }

OMP_NUM_THREADS=8 exec "$1" --allow-run-as-root -n 2 --host localhost:2 --map-by core --bind-to core \
    --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo "$2"
