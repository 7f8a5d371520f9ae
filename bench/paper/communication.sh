# shellcheck shell=bash
# Words moved between memory and a simulated cache of M words. Sourced by run.sh.
: "${programs:?}" "${results:?}"

readonly WORD_BYTES=8 LINE_BYTES=64 WAYS=16

# misses ROUTINE N M work|idle. The code has a cache of its own, and D1 is too small to hide anything from LL.
misses() {
    local counts=$results/cachegrind.out log=$results/cachegrind.log reads writes
    valgrind --tool=cachegrind --cache-sim=yes --cachegrind-out-file="$counts" --log-file="$log" \
        --I1=1048576,$WAYS,$LINE_BYTES --D1=$((WAYS * LINE_BYTES)),$WAYS,$LINE_BYTES \
        --LL=$(($3 * WORD_BYTES)),$WAYS,$LINE_BYTES "$programs/paper_traffic" "$1" "$2" "$4"
    # summary: Ir I1mr ILmr Dr D1mr DLmr Dw D1mw DLmw
    read -r _ _ _ _ _ _ reads _ _ writes < <(grep '^summary:' "$counts")
    rm "$counts" "$log"
    echo $((reads + writes))
}

square_root() {
    local root=0
    while (((root + 1) ** 2 <= $1)); do root=$((root + 1)); done
    echo "$root"
}

# plan_for L1_BYTES L2_BYTES
plan_for() {
    export HWLOC_SYNTHETIC="l2:1(size=$2) l1d:1(size=$1) core:1 pu:1"
}

# configure METHOD N M: exports the settings that suit the method to that problem and cache.
configure() {
    local n=$2 words=$3
    plan_for $((words * WORD_BYTES)) $((words * WORD_BYTES))
    case $1 in
    scalar-row) export RJAC_METHOD=scalar ;;
    # Two blocks of columns fill half of the cache.
    scalar-blocked) export RJAC_METHOD=scalar RJAC_BLOCK=$((words / (4 * n))) ;;
    # So do a subproblem and its vectors, 8 b^2 words.
    blocked) export RJAC_METHOD=blocked RJAC_BLOCK=$(($(square_root "$words") / 4)) ;;
    recursive) export RJAC_F=0.7 RJAC_THRESHOLD=$(($(square_root $((2 * words))) / 2)) ;;
    fixed-plan) plan_for 32768 1048576 ;;
    # As many levels as take order n down to the smallest tile, 32.
    strassen | lupp)
        export RJAC_STRASSEN_LEVELS=0
        for (( ; n > 32; n /= 2)); do RJAC_STRASSEN_LEVELS=$((RJAC_STRASSEN_LEVELS + 1)); done
        ;;
    esac
}

# words_moved METHOD ROUTINE N M
words_moved() (
    # Valgrind has no AVX-512. It is also slow enough that subproblems get one sweep each.
    export RJAC_KERNEL=avx2 RJAC_INNER=auto RJAC_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
    configure "$1" "$3" "$4"
    work=$(misses "$2" "$3" "$4" work)
    idle=$(misses "$2" "$3" "$4" idle)
    echo $(((work - idle) * LINE_BYTES / WORD_BYTES))
)

# series METHOD ROUTINE N:M...: each later point shares M or n with the first, and so belongs to one fit.
series() {
    local first_n=${3%:*} first_words=${3#*:} point n words moved
    echo "  $1" >&2
    for point in "${@:3}"; do
        n=${point%:*} words=${point#*:}
        moved=$(words_moved "$1" "$2" "$n" "$words")
        echo "$1,$n,$words,$moved,$((words == first_words)),$((n == first_n))"
    done | sort -t, -k2,2n -k3,3n
}

experiment_communication() {
    {
        echo method,n,M,words,in_fit_by_n,in_fit_by_M
        # A row of the matrix takes a line for each entry, so Theorem 1's range starts at M = 32 n.
        series scalar-row sweep 256:{8192,16384} 192:8192
        series scalar-blocked sweep 256:{16384,8192} 512:16384
        series blocked sweep 384:{4096,1024,16384} {192,256}:4096
        series recursive sweep 384:{4096,1024,16384} {192,256}:4096
        series strassen product 512:{8192,4096,16384,65536} {128,256}:8192
        series lupp lu 512:{8192,4096,16384,65536} {256,384}:8192
        series fixed-plan sweep 384:{4096,1024,16384,32768}
    } >"$results/communication.csv"
    plot communication communication "Words moved"
    cat "$results/exponents.csv"
}
