#!/bin/bash
# unlike_cores.sh RJAC
# On a CPU with a large core and a small one, the plan and the bits are the same however OpenMP binds the threads.
set -euo pipefail
rjac=$1

skipped=77
unset OMP_PROC_BIND OMP_PLACES HWLOC_SYNTHETIC HWLOC_COMPONENTS
[[ $(grep Cpus_allowed_list /proc/self/status) == *:$'\t'0-* ]] || { echo "this needs CPUs 0 and 1"; exit $skipped; }

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

sets() { echo "cpuset=\"$1\" complete_cpuset=\"$1\" nodeset=\"0x1\" complete_nodeset=\"0x1\""; }

# core CPU L1_KIB L2_KIB
core() {
    local own
    own=$(sets "0x$((1 << $1))")
    cat <<END
<object type="L2Cache" $own cache_size="$(($3 * 1024))" depth="2" cache_type="0">
<object type="L1Cache" $own cache_size="$(($2 * 1024))" depth="1" cache_type="1">
<object type="Core" os_index="$1" $own><object type="PU" os_index="$1" $own/></object>
</object>
</object>
END
}

cat >machine.xml <<END
<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE topology SYSTEM "hwloc2.dtd">
<topology version="2.0">
<object type="Machine" os_index="0" $(sets 0x3) allowed_cpuset="0x3" allowed_nodeset="0x1">
<object type="NUMANode" os_index="0" $(sets 0x3)/>
$(core 0 64 2048)
$(core 1 8 64)
</object>
</topology>
END
export HWLOC_XMLFILE=$scratch/machine.xml HWLOC_THISSYSTEM=1 OMP_NUM_THREADS=2

awk 'BEGIN { for (i = 1; i <= 80; i++) for (j = 1; j <= 80; j++) printf "%g%s", sin(i * j), j < 80 ? " " : "\n" }' >a.txt

plan_and_values() { env "$@" "$rjac" info | grep -v '^  threads' && env "$@" "$rjac" eig a.txt; }

plan_and_values >unbound
grep -q 'L1 cache  *8 KiB' unbound || { cat unbound; echo "the plan is not that of the small core"; exit 1; }
for binding in OMP_PROC_BIND=true 'OMP_PLACES={0}' 'OMP_PLACES={1},{0}'; do
    plan_and_values "$binding" | diff unbound - || { echo "$binding changes the results"; exit 1; }
done
