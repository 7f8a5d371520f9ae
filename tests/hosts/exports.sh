#!/bin/sh
# exports.sh NM HEADER SHARED_LIBRARY STATIC_LIBRARY
# Both libraries define what the header declares and nothing else, so they cannot replace a host's BLAS or clash
# with its names.
set -eu
nm=$1
declared=$(sed -n 's/^RJAC_API[^(]*\(rjac_[a-z_]*\)(.*/\1/p' "$2" | sort)

check() {
    defined=$("$nm" --defined-only --extern-only "$@" | awk 'NF == 3 { print $3 }' | sort)
    [ "$defined" = "$declared" ] || { printf 'nm %s gives:\n%s\n' "$*" "$defined"; exit 1; }
}

check --dynamic "$3"
check "$4"
