#!/usr/bin/env bash
# The paper's experiments, as CSV and PNG files in BUILD_DIR/results/paper. docs/paper.md explains them.
set -euo pipefail
shopt -s inherit_errexit

usage() {
    cat >&2 <<END
usage: $0 BUILD_DIR [EXPERIMENT...]

With no experiment, all but the last run:
  sweeps[=N]      sweeps of block Jacobi by n and n/b, for n up to N (1024)
  convergence     scalar, blocked and recursive Jacobi against flops
  adversarial     a sabotaged base case, and its cures
  accuracy        a base case that stops early
  depth           a cap on the recursion
  communication   words moved under Cachegrind, beside the theorems' bounds
  oblivious       the same for fixed plans, beside block Jacobi tuned for each cache
  fast            words and flops of a sweep with Strassen's products, beside the classical sweep's
  leaves[=N]      what small leaves cost in time, with whole solves of order N (1024)
END
    exit 2
}

use_default_settings() {
    local name
    for name in "${!RJAC_@}"; do
        [[ $name == RJAC_NUM_THREADS ]] || unset "$name"
    done
}

# The paper's method, whatever the caller's environment says.
use_paper_settings() {
    use_default_settings
    export RJAC_STOP=absolute RJAC_TOL=1e-7 RJAC_ORDERING=row RJAC_PIVOT=none RJAC_INNER=full RJAC_MIXED=off
}

require() {
    command -v "$1" >/dev/null || {
        echo "$0: $1 is needed. On Debian: apt-get install $1" >&2
        exit 1
    }
}

# plot SCRIPT NAME TITLE: draws NAME.png from NAME.csv.
plot() {
    (cd "$results" && gnuplot -e "name = '$2'; heading = '$3'" "$here/style.gp" "$here/$1.gp")
    echo "wrote $results/$2.csv and .png" >&2
}

# experiment_leaves [N]
experiment_leaves() (
    use_default_settings
    "$programs/paper_leaves" "${1:-1024}" | tee "$results/leaves.txt"
)

(($# > 0)) || usage
here=$(cd "$(dirname "$0")" && pwd)
programs=$1/bench/paper
results=$1/results/paper
shift
(($# > 0)) || set -- sweeps convergence adversarial accuracy depth communication oblivious fast

require gnuplot
for experiment; do
    [[ $experiment =~ ^((sweeps|leaves)(=[1-9][0-9]{2,})?|convergence|adversarial|accuracy|depth|communication|oblivious|fast)$ ]] ||
        usage
    [[ ! $experiment =~ ^(communication|oblivious|fast) ]] || require valgrind
done
if [[ ! -x $programs/paper_history || ! -x $programs/paper_traffic || ! -x $programs/paper_leaves ]]; then
    echo "$0: $programs lacks the programs. Build the target bench_paper first." >&2
    exit 1
fi

# shellcheck source=bench/paper/convergence.sh
source "$here/convergence.sh"
# shellcheck source=bench/paper/communication.sh
source "$here/communication.sh"

use_paper_settings
mkdir -p "$results"
for experiment; do
    IFS='=' read -r name argument <<<"$experiment"
    "experiment_$name" "$argument"
done
