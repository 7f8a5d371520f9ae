#!/bin/sh
# End-to-end test of the program. Usage: command_line.sh PATH/TO/rjac
set -eu
rjac=$(realpath "$1")
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

fail() {
    echo "FAILED: $*" >&2
    cat out err >&2
    exit 1
}

# run STATUS ARGUMENT...: leaves standard output in `out` and standard error in `err`.
run() {
    expected=$1
    shift
    status=0
    "$rjac" "$@" >out 2>err || status=$?
    [ "$status" -eq "$expected" ] || fail "rjac $* exited with $status, not $expected"
}

has() {
    grep -q -e "$2" "$1" || fail "no '$2' in $1"
}

# refuses WORDS ARGUMENT...
refuses() {
    words=$1
    shift
    run 2 "$@"
    has err "$words"
    [ ! -s out ] || fail "rjac $* wrote to standard output"
}

# prints VALUE...: one a line, each to within single precision.
prints() {
    awk -v list="$*" 'BEGIN { n = split(list, want) }
        NF != 1 || $1 !~ /^-?[0-9]/ || ($1 - want[NR]) ^ 2 > 1e-10 { bad = 1 }
        END { exit bad || NR != n }' out || fail "expected the values $*"
}

passes_check() {
    has err 'residual ratio [0-9]\.[0-9]*, orthogonality ratio [0-9]\.'
}

printf '2 1\n1 2\n' >real.txt
printf '2,1j\n-1j,2\n' >complex.csv
printf '0 3 0\n4 0 0\n' >wide.txt
awk 'BEGIN { for (i = 1; i <= 60; i++) for (j = 1; j <= 60; j++)
    printf "%.17g%s", sin(i * j), j < 60 ? " " : "\n" }' >large.txt

# Values, in every precision.
for file in real.txt complex.csv; do
    for flag in --num-threads=1 --single; do
        run 0 eig "$file" --check "$flag"
        prints 1 3
        passes_check
        run 0 svd "$flag" --check - <"$file"
        prints 3 1
        passes_check
    done
done
echo 0.30000000000000004 >exact.txt
run 0 eig exact.txt
has out '^0.30000000000000004$'
[ "$(wc -l <err)" -eq 1 ] || fail "more than a summary, though not on a terminal"

# Vectors, in every format: their singular values are all 1.
for format in txt csv tsv mtx npy; do
    run 0 eig complex.csv --vectors "q.$format" --values "w.$format"
    [ ! -s out ] || fail "--values left values on standard output"
    run 0 svd "q.$format"
    prints 1 1
done
run 0 svd wide.txt --left-vectors u.mtx --right-vectors v.mtx
prints 4 3
has err 'rank 2'
has v.mtx '^3 2$'
run 0 svd wide.txt --right-vectors v --full --format mtx --check
passes_check
has v '^3 3$'

# Parts of a spectrum, and pencils.
printf '2 1 0\n1 2 0\n0 0 -5\n' >three.txt
printf '2 0\n0 2\n' >twice.txt
for flag in --num-threads=1 --single; do
    run 0 eig three.txt --lowest 2 --check "$flag"
    prints -5 1
    passes_check
    run 0 eig complex.csv --metric twice.txt --check "$flag"
    prints 0.5 1.5
    passes_check
    run 0 svd complex.csv --above 2 --check "$flag"
    prints 3
    passes_check
done
run 0 eig three.txt --largest 2
prints 1 3
run 0 eig three.txt --index 2
prints 1
run 0 eig three.txt --interval -6:2 --vectors q.mtx
prints -5 1
has q.mtx '^3 2$'
run 0 eig twice.txt --metric complex.csv --interval :1 --check
prints 0.666666667
passes_check
run 0 svd three.txt --largest 2 --right-vectors v.mtx
prints 5 3
has v.mtx '^3 2$'
run 0 svd wide.txt --lowest 1 --check
prints 3
passes_check
run 0 svd wide.txt --above 4.5 --check --right-vectors v.mtx
prints
has err '0 of the values'
has v.mtx '^3 0$'
for command in eig svd; do # the ends need not be floats
    run 0 "$command" twice.txt --single --interval 1.999999999:2.000000001
    prints 2 2
    run 0 "$command" twice.txt --single --above 1.999999999
    prints 2 2
    for interval in 2:2.000000001 :1.999999999 1e-60:1e-50 1e50: :-1e50; do
        run 0 "$command" twice.txt --single --interval "$interval"
        prints
    done
done
refuses 'only 3 values' eig three.txt --lowest 4
refuses 'FIRST <= LAST' eig three.txt --index 2:1
refuses 'LOW < HIGH' eig three.txt --interval 1:nan
refuses 'takes a number' svd three.txt --above x
refuses 'only one of' svd three.txt --above 1 --largest 1
refuses 'needs all the values' svd three.txt --largest 1 --full
refuses 'twice.txt: B has order 2' eig three.txt --metric twice.txt
refuses 'not positive definite' eig three.txt --metric three.txt

# Settings.
run 0 eig large.txt --f 0.6 --max_sweeps=50 --verbose
run 0 eig --verbose large.txt
run 0 eig large.txt --accuracy full --verbose --check
has err 'in doubled precision'
passes_check
refuses 'tol = auto' svd wide.txt --accuracy full --tol 1e-3
run 1 eig large.txt --max-sweeps 1 --vectors never.txt
[ ! -e never.txt ] || fail "a failed solve wrote vectors"
refuses '1\.5' eig real.txt --f=1.5
(export RJAC_F=1.5 && refuses '1\.5' eig real.txt && run 0 eig real.txt --f 0.5)

# Usage.
run 0 --help
has out '--max-sweeps'
run 0 --version
has out '^rjac [0-9]'
run 0 info 512 --single
refuses 'command is needed'
refuses 'unknown command' lu
refuses 'needs a file' eig
refuses 'unexpected argument' eig real.txt real.txt
refuses 'unknown flag --vector' eig real.txt --vector q
refuses 'needs a value' eig real.txt --vectors --check
refuses 'does not apply' svd real.txt --vectors q
refuses 'at least 1' info --n 0

# Input.
refuses 'missing.txt: No such file' eig missing.txt
refuses 'not square' eig wide.txt
printf '1 2\n3 4\n' | refuses 'A(2,1) = 3 and A(1,2) = 2' eig -
echo 1e39 | refuses 'overflows in single' svd - --single
cp real.txt bare.mtx
refuses 'starts with %%MatrixMarket' eig bare.mtx
printf ';a;b\nx;2,0;1\ny;1;2\n' | run 0 eig -
prints 1 3
has err 'skipped 1 label column'

# Output.
refuses 'cannot write missing/q' eig missing.txt --vectors missing/q
refuses 'both be written' svd real.txt --left-vectors same --right-vectors ./same
echo before >log
"$rjac" eig real.txt --values /dev/stdout >>log 2>err
[ "$(wc -l <log)" -eq 3 ] || fail "/dev/stdout did not append to the redirected file"
for command in --version "eig real.txt"; do
    # shellcheck disable=SC2086 # two words
    if "$rjac" $command >/dev/full 2>err; then fail "a full disk went unnoticed"; fi
    has err 'cannot write standard output'
done
echo old >kept.txt
(ulimit -f 8 && refuses 'cannot write q.txt' eig large.txt --values kept.txt --vectors q.txt)
has kept.txt old
[ -z "$(find . -name '.rjac-*')" ] || fail "a temporary file was left behind"

# Tuning: what it prints is accepted back, and a setting given as a flag stays.
for routine in eig svd; do
    run 0 tune "$routine" 40 --budget 600 --f 0.5 --threshold 16
    has out '^export RJAC_F=0.5$'
    (eval "$(cat out)" && run 0 "$routine" real.txt)
done
run 0 tune --n 8 --budget 600
(eval "$(cat out)" && run 0 eig real.txt)
refuses 'positive number' tune --budget 0
