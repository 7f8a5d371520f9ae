#!/bin/sh
# exports.sh NM LIBRARY
# A preloaded library replaces whatever it exports, so it must export only the documented routines.
set -eu

expected=$(echo rjac_last_error; for prefix in ssy dsy che zhe; do
    letter=${prefix%??}
    for suffix in _ _64_; do
        printf "$prefix%s$suffix\n" ev evd evr evx gv gvd gvx
        printf "$letter%s$suffix\n" gejsv gesdd gesvd gesvj
    done
done)
expected=$(echo "$expected" | sort)
# Names with a leading underscore belong to the toolchain.
exported=$("$1" --dynamic --defined-only "$2" | awk '$3 !~ /^_/ { print $3 }' | sort)

[ "$exported" = "$expected" ] || { printf 'exported:\n%s\n' "$exported"; exit 1; }
