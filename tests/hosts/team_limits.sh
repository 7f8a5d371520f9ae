#!/bin/sh
# team_limits.sh taskset|quota TEAM_SIZE
# The team stays within the CPUs, or the share of them, that the process was given.
set -eu
program=$2

skipped=77
unset OMP_NUM_THREADS OMP_THREAD_LIMIT OMP_PROC_BIND OMP_PLACES RJAC_NUM_THREADS
[ "$("$program")" -ge 2 ] || { echo "there is only one CPU to begin with"; exit $skipped; }
export OMP_NUM_THREADS=8

expect_team() {
    expected=$1
    shift
    found=$("$@" "$program")
    [ "$found" = "$expected" ] || { echo "$found threads, not $expected, under: $*"; exit 1; }
}

# Covers the cgroup tree with plain files, in a mount namespace that no other process sees.
with_quota() {
    # shellcheck disable=SC2016 # the inner shell expands its own arguments
    unshare --map-root-user --mount sh -ec 'mount -t tmpfs none /sys/fs/cgroup
        cd /sys/fs/cgroup
        for folder in . cpu cpu,cpuacct; do
            mkdir -p $folder
            echo "$1 100000" >$folder/cpu.max
        done
        exec "$2"' - "$@"
}

case $1 in
taskset)
    first_cpu=$(sed -n 's/^Cpus_allowed_list:\s*\([0-9]*\).*/\1/p' /proc/self/status)
    expect_team 1 taskset --cpu-list "$first_cpu"
    expect_team 1 env OMP_PROC_BIND=true taskset --cpu-list "$first_cpu"
    expect_team 2 env OMP_PROC_BIND=true OMP_NUM_THREADS=2
    ;;
quota)
    with_quota max true || { echo "private mount namespaces are not allowed here"; exit $skipped; }
    expect_team 1 with_quota 100000
    expect_team 2 with_quota 150000
    ;;
esac
