# shellcheck shell=bash
# Words moved between memory and a simulated cache of M words. Sourced by run.sh.
: "${programs:?}" "${results:?}"

readonly WORD_BYTES=8 LINE_BYTES=64 WAYS=16

# misses ROUTINE N M work|idle: prints them and the flops. The code has a cache of its own, and D1 is too small to hide
# anything from LL.
misses() {
    local counts=$results/cachegrind.out log=$results/cachegrind.log flops reads writes
    flops=$(valgrind --tool=cachegrind --cache-sim=yes --cachegrind-out-file="$counts" --log-file="$log" \
        --I1=1048576,$WAYS,$LINE_BYTES --D1=$((WAYS * LINE_BYTES)),$WAYS,$LINE_BYTES \
        --LL=$(($3 * WORD_BYTES)),$WAYS,$LINE_BYTES "$programs/paper_traffic" "$1" "$2" "$4")
    # summary: Ir I1mr ILmr Dr D1mr DLmr Dw D1mw DLmw
    read -r _ _ _ _ _ _ reads _ _ writes < <(grep '^summary:' "$counts")
    rm "$counts" "$log"
    echo "$((reads + writes)) $flops"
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
    blocked) export RJAC_METHOD=blocked RJAC_BLOCK=$(($(square_root "$words") / 4)) ;; # so do 8 b^2 words
    blocked-*) export RJAC_METHOD=blocked RJAC_BLOCK=${1#*-} ;;
    recursive) export RJAC_F=0.7 RJAC_THRESHOLD=$(($(square_root $((2 * words))) / 2)) ;;
    # A base case and its vectors fill 72% of the cache, and not all of it.
    roomy) export RJAC_F=0.7 RJAC_THRESHOLD=$(($(square_root "$words") * 3 / 5)) ;;
    default) plan_for 32768 1048576 ;;
    threshold) configure default "$n" "$words" && export RJAC_THRESHOLD=16 ;;
    # Its blocks are rounded to whole cache lines, as the default's are.
    oblivious) configure threshold "$n" "$words" && export RJAC_BLOCK=24 ;;
    # Under the plan for a small cache, these blocks are past Strassen's cutoff and those of the next level are not.
    fast-*) export RJAC_BLOCK=${1#*-} ;;
    classical-*) export RJAC_BLOCK=${1#*-} RJAC_STRASSEN_LEVELS=0 ;;
    # As many levels as take order n down to the smallest tile, 32.
    strassen | lupp)
        export RJAC_STRASSEN_LEVELS=0
        for (( ; n > 32; n /= 2)); do RJAC_STRASSEN_LEVELS=$((RJAC_STRASSEN_LEVELS + 1)); done
        ;;
    esac
}

# words_moved METHOD ROUTINE N M: prints "words,flops".
words_moved() (
    # Valgrind has no AVX-512. It is also slow enough that subproblems get one sweep each.
    export RJAC_KERNEL=avx2 RJAC_INNER=auto RJAC_NUM_THREADS=1 OPENBLAS_NUM_THREADS=1
    configure "$1" "$3" "$4"
    work=$(misses "$2" "$3" "$4" work)
    idle=$(misses "$2" "$3" "$4" idle)
    echo "$(((${work% *} - ${idle% *}) * LINE_BYTES / WORD_BYTES)),${work#* }"
)

# series METHOD ROUTINE N:M...: each later point shares M or n with the first, and so belongs to one fit.
series() {
    local first_n=${3%:*} first_words=${3#*:} point n words moved
    echo "  $1" >&2
    for point in "${@:3}"; do
        n=${point%:*} words=${point#*:}
        moved=$(words_moved "$1" "$2" "$n" "$words")
        echo "$1,$n,$words,${moved%,*},$((words == first_words)),$((n == first_n))"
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
    } >"$results/communication.csv"
    plot communication communication "Words moved"
    cat "$results/exponents.csv"
}

# tuned ROUTINE N M: "words,flops,b" for the best of b = sqrt(M) / 4 and the aligned sizes within a quarter of it.
tuned() {
    local rule=$(($(square_root "$3") / 4)) b moved
    for ((b = rule * 3 / 4; b <= rule * 5 / 4; b++)); do
        ((b == rule || b % (rule < 32 ? 4 : 8) == 0)) || continue
        moved=$(words_moved "blocked-$b" "$1" "$2" "$3")
        echo "$moved,$b"
    done | sort -n | sed -n 1p
}

# beside_tuned SIDE ROUTINE METHOD...
beside_tuned() {
    local n=384 words best method moved
    for words in 1024 2048 4096 8192 16384 32768; do
        echo "  $1, M = $words" >&2
        best=$(tuned "$2" $n $words)
        echo "$1 tuned,$words,${best%,*},1.00,1.00,${best##*,}"
        for method in "${@:3}"; do
            moved=$(words_moved "$method" "$2" $n $words)
            awk -F, -v row="$1 $method,$words,$moved" \
                '{ printf "%s,%.2f,%.2f,\n", row, $1 / $3, $1 / $2 / ($3 / $4) }' <<<"$moved,$best"
        done
    done | sort -s -t, -k1,1
}

experiment_oblivious() {
    {
        echo method,M,words,flops,words_over_tuned,words_per_flop_over_tuned,b
        beside_tuned two-sided sweep blocked oblivious threshold default recursive roomy
        beside_tuned one-sided columns oblivious default
    } >"$results/oblivious.csv"
    plot oblivious oblivious "Words moved by a sweep, over those of the best block Jacobi for each cache"
    cat "$results/oblivious.csv"
}

experiment_fast() {
    local size method moved words=4096
    {
        echo method,n,b,M,words,flops
        for size in 1024,128 1536,256; do
            for method in classical fast; do
                moved=$(words_moved "$method-${size#*,}" sweep "${size%,*}" $words)
                echo "$method,$size,$words,$moved"
            done
        done
    } | tee "$results/fast.csv"
}
