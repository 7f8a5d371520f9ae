#!/bin/sh
# exports.sh NM LIBRARY
# A preloaded library replaces whatever it exports, so it must export only the documented routines.
set -eu

expected=$(for prefix in ssy dsy che zhe; do
    letter=${prefix%??}
    printf '%s_\n' "${prefix}ev" "${prefix}evd" "${prefix}gv" "${prefix}gvd" "${letter}gesvj" "${letter}gejsv"
done | sort)
# Names with a leading underscore belong to the toolchain.
exported=$("$1" --dynamic --defined-only "$2" | awk '$3 !~ /^_/ { print $3 }' | sort)

[ "$exported" = "$expected" ] || { printf 'exported:\n%s\n' "$exported"; exit 1; }
