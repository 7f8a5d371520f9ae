#!/usr/bin/env bash
# lint.sh [FILE...]: clang-format, shellcheck, flake8, mypy and clang-tidy, on the whole tree by default.
# shellcheck source=.ci/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

folder=build/lint
files=("$@")
((${#files[@]})) || mapfile -t files < <(find . -path './build*' -prune -o -name .git -prune -o -type f -printf '%P\n')

# on_files PATTERN XARGS_ARGUMENT...
on_files() { printf '%s\n' "${files[@]}" | awk "/$1/" | xargs --no-run-if-empty --delimiter='\n' "${@:2}"; }

# Double real and single complex, at the narrowest and widest vectors, reach nearly every line of generic code.
write_compile_commands() {
    CC=clang configure $folder/all -DRJAC_FUZZ=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
        -DCMAKE_DISABLE_PRECOMPILE_HEADERS=ON
    jq 'group_by(.file) | map(map(select(.command | test("PRECISION=\\W*[sz]|VECTOR_BYTES=32") | not)) as $few
        | if $few == [] then .[0] else $few[] end)' $folder/all/compile_commands.json >$folder/compile_commands.json
}

need_for_clang
need clang-format clang-tidy shellcheck jq flake8 mypy
status=0
say clang-format
on_files '\.(c|h|cpp)$' clang-format --dry-run --Werror || status=1
say shellcheck
on_files '\.sh$|(^|\/)run$' shellcheck --external-sources || status=1
say flake8
on_files '\.py$' /usr/bin/python3 -m flake8 || status=1
say mypy
/usr/bin/python3 -m mypy || status=1
say clang-tidy
write_compile_commands
on_files '\.c$' --max-procs="$JOBS" --max-args=4 clang-tidy --quiet -p $folder --extra-arg=-fno-caret-diagnostics ||
    status=1
exit $status
