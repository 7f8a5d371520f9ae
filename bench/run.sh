#!/usr/bin/env bash
# Runs one benchmark from a finished build: bench/run.sh BUILD_DIR [NAME] [ARGS]
set -euo pipefail

usage() {
    cat <<'END'
usage: ./run bench [NAME] [ARGS]

  tables [--quick] [--matrix FILE]
                             the tables of docs/performance.md, in Markdown
  speed [--quick] [--matrix FILE] [FILTER...]
                             each routine beside OpenBLAS (the default)
  avx2 [--quick] [FILTER...] the same under kernel=avx2 and kernel=blis
  kinds [--quick] [FILTER...]
                             the kinds of matrix that users bring
  subsets [N...]             part of a spectrum, beside the whole and dsyevr
  sequences [N...]           warm starts, by the size of the change
  small [N...]               one call and batches at n = 3 to 32
  medium [N...]              n = 96 to 170, back to back and after a pause
  cliffs [N...]              orders on either side of a power of two
  memory [N]                 peak extra memory beside its bound
  large [N...]               time / (n^3 sweeps), up to n = 8192
  budget [N]                 where the eigensolver's time goes
  accuracy [--brief | N]     each value's relative error, beside LAPACK's
  scaling [N]                by threads, by order and by f
  simulate [N [FILTER...] | TRACE_FILE]
                             the simulated speed-up on up to 128 cores
  python [--quick]           what the Python package adds to a call; stacks beside NumPy
  ranks [EIG_N [SVD_N]]      two MPI ranks beside ScaLAPACK and ELPA
  traffic                    memory and messages on four ranks, and their projection
  paper [ARGS]               the paper's experiments

Results are kept in the build directory, under results/.
END
}

cpu_has() {
    grep -qsw "$1" /proc/cpuinfo
}

# On a CPU that it does not know, OpenBLAS falls back to a slow kernel, which would flatter rjac.
use_fastest_openblas_kernel() {
    unset OPENBLAS_L2_SIZE
    if cpu_has avx512f; then
        export OPENBLAS_CORETYPE=SkylakeX
    elif cpu_has avx2; then
        export OPENBLAS_CORETYPE=Haswell
    fi
}

plot() {
    if ! command -v gnuplot >/dev/null; then
        echo "Wrote $results/$1.csv; a plot needs gnuplot."
        return
    fi
    (cd "$results" && gnuplot "$here/plots/style.gp" "$here/plots/$1.gp")
    echo "Wrote $results/$1.csv and $1.png"
}

# Each kernel meets the OpenBLAS kernel for its own instructions; BLIS uses the widest there are.
compare_other_kernels() {
    [[ $# == 0 || $* == --quick ]] && set -- "$@" eig-1024 eig-2048 svd-1024 svd-2048 gemm-4096 lu-4096
    RJAC_KERNEL=avx2 OPENBLAS_CORETYPE=Haswell "$programs/bench_speed" "$@"
    echo
    RJAC_KERNEL=blis "$programs/bench_speed" "$@"
}

# on_ranks COUNT PROGRAM [ARG...]: on this machine, over shared memory, with one thread each. For Open MPI.
on_ranks() {
    OMP_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1 mpirun --allow-run-as-root --oversubscribe --host "localhost:$1" \
        --mca plm isolated --mca pml ob1 --mca btl self,vader --mca oob_tcp_if_include lo \
        --mca mpi_yield_when_idle $(($1 > $(nproc))) -n "$@"
}

# section TITLE NAME [ARG...]
section() {
    printf '## %s\n\n%s\n\n' "$1" "\`./run bench ${*:2}\`"
    run_benchmark "${@:2}"
    echo
}

# Tables stay whole; the machine and the legends are stated once.
drop_repeated_prose() {
    awk '/^(\||$)/ || !seen[$0]++ { if ($0 != "" || last != "") print; last = $0; fflush() }'
}

print_tables() {
    local quick=() small=() medium=() budget=() large=(2048 4096) cliffs=(512 1024) memory=2048
    if [[ " $* " == *" --quick "* ]]; then
        quick=(--quick) small=(3) medium=(24) budget=(256) large=(256) cliffs=(64) memory=256
    fi
    section "Beside OpenBLAS" speed "$@"
    section "Kinds of matrix" kinds "${quick[@]}"
    section "Other kernels" avx2 "${quick[@]}" eig-1024 svd-1024 gemm-2048
    section "Small problems" small "${small[@]}"
    section "Medium orders" medium "${medium[@]}"
    section "Where the time goes" budget "${budget[@]}" | sed '/^By task/,$d'
    section "Size" large "${large[@]}"
    section "Cliffs" cliffs "${cliffs[@]}"
    section "Memory" memory "$memory"
}

# run_benchmark NAME [ARG...]
run_benchmark() {
    local name=$1 program=$programs/bench_$1
    shift
    case $name in
    tables) print_tables "$@" | drop_repeated_prose ;;
    avx2) compare_other_kernels "$@" ;;
    accuracy | scaling)
        "$program" "$results/$name.csv" "$@"
        plot "$name"
        ;;
    budget) "$program" "$results/budget.json" "$@" ;;
    simulate)
        if [[ ${1-} == *[!0-9]* ]]; then
            "$program" "$1"
        else
            "$program" "$results/simulate.json" "${1:-4096}" "$results/simulate.csv" "${@:2}"
            plot simulate
        fi
        ;;
    ranks) on_ranks 2 "$programs/ranks/bench_ranks_speed" "$@" ;;
    traffic) on_ranks 4 "$programs/ranks/bench_ranks_traffic" "$@" ;;
    python) PYTHONPATH=$here/../interfaces/python LD_LIBRARY_PATH=$build /usr/bin/python3 -B "$here/python.py" "$@" ;;
    *) "$program" "$@" ;;
    esac
}

here=$(cd "$(dirname "$0")" && pwd)
build=${1:?usage: bench/run.sh BUILD_DIR [NAME] [ARGS]}
programs=$build/bench
results=$build/results
shift
name=speed
if [[ $# -gt 0 && $1 != --quick && $1 != --matrix ]]; then
    name=$1
    shift
fi

use_fastest_openblas_kernel
case $name in
paper) exec "$here/paper/run.sh" "$build" "$@" ;;
tables | speed | avx2 | kinds | small | medium | cliffs | memory | large | budget | accuracy | scaling | simulate | \
    subsets | sequences | python | ranks | traffic)
    [[ $name == accuracy && ${1-} == --brief ]] && exec "$programs/bench_accuracy" --brief
    mkdir -p "$results"
    run_benchmark "$name" "$@" | tee "$results/$name.txt"
    ;;
-h | --help) usage ;;
*)
    echo "There is no benchmark '$name'." >&2
    usage >&2
    exit 2
    ;;
esac
