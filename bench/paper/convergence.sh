# shellcheck shell=bash
# The experiments that count sweeps and flops. Sourced by run.sh.
: "${programs:?}" "${results:?}"

readonly ORDER=512
readonly PARTITIONS=(4 8 16 32)

# curve LABEL [BASE_CASE...]: the history of one solve, under the settings in the environment.
curve() {
    echo "  $1" >&2
    "$programs/paper_history" "$ORDER" "${@:2}" | sed "s|^|$1,|"
}

# figure NAME TITLE: tabulates and plots what NAME_curves prints.
figure() {
    {
        echo run,sweep,flops,off_diagonal
        "$1_curves"
    } >"$results/$1.csv"
    plot history "$1" "$2, n = $ORDER"
}

convergence_curves() {
    local parts f
    RJAC_METHOD=scalar curve scalar
    for parts in "${PARTITIONS[@]}"; do
        RJAC_METHOD=blocked RJAC_BLOCK=$((ORDER / parts)) curve "blocked n/b = $parts"
    done
    for f in 0.2 0.4 0.6 0.8; do
        RJAC_F=$f RJAC_THRESHOLD=4 curve "recursive f = $f"
    done
}

adversarial_curves() {
    local -x RJAC_METHOD=blocked RJAC_BLOCK=2 RJAC_MAX_SWEEPS=30
    # The paper caps the sweeps on a subproblem, but does not say where.
    local rules=("$RJAC_TOL" 10)
    curve plain plain "${rules[@]}"
    curve sabotaged sabotaged "${rules[@]}"
    RJAC_PIVOT=lupp curve "sabotaged + LUPP" sabotaged "${rules[@]}"
    RJAC_PIVOT=qrcp curve "sabotaged + QRCP" sabotaged "${rules[@]}"
    RJAC_ORDERING=random curve "sabotaged + random order" sabotaged "${rules[@]}"
    RJAC_PIVOT=auto curve "sabotaged + pivot=auto" sabotaged "${rules[@]}"
}

accuracy_curves() {
    # In a stall every level runs to its cap of 30 sweeps, so the paper's third level costs 30 times more.
    local -x RJAC_F=0.4 RJAC_THRESHOLD=4 RJAC_MAX_DEPTH=2 RJAC_MAX_SWEEPS=12
    local tolerance
    for tolerance in 1e-3 1e-5 1e-7 1e-9; do
        curve "base case to $tolerance" plain "$tolerance" 30
    done
}

depth_curves() {
    local depth
    for depth in 1 2 3 4 5; do
        RJAC_F=0.8 RJAC_THRESHOLD=4 RJAC_MAX_DEPTH=$depth curve "max_depth = $depth"
    done
}

sweep_counts() {
    local n parts last
    echo n,partition,sweeps,flops,off_diagonal
    for ((n = 128; n <= $1; n *= 2)); do
        echo "  n = $n" >&2
        for parts in "${PARTITIONS[@]}"; do
            last=$(RJAC_METHOD=blocked RJAC_BLOCK=$((n / parts)) "$programs/paper_history" "$n" | tail -n 1)
            echo "$n,$parts,$last"
        done
    done
}

experiment_sweeps() {
    sweep_counts "${1:-1024}" >"$results/sweeps.csv"
    plot sweeps sweeps "Sweeps of block Jacobi"
}

experiment_convergence() { figure convergence "Scalar, blocked and recursive Jacobi"; }
experiment_adversarial() { figure adversarial "An adversarial base case, b = 2"; }
experiment_accuracy() { figure accuracy "Accuracy of the base case, f = 0.4"; }
experiment_depth() { figure depth "Depth of the recursion, f = 0.8"; }
