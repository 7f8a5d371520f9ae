# shellcheck shell=bash
# What ./run and the scripts in .ci/ share. Sourcing it moves to the top of the checkout.
set -euo pipefail
cd "$(dirname "${BASH_SOURCE[0]}")/.."

JOBS=$(nproc)
export CMAKE_GENERATOR=${CMAKE_GENERATOR:-Ninja} CMAKE_BUILD_PARALLEL_LEVEL=${CMAKE_BUILD_PARALLEL_LEVEL:-$JOBS}

say() { printf '\n== %s\n' "$*" >&2; }

die() {
    printf 'run: %s\n' "$*" >&2
    exit 1
}

is_installed() { dpkg-query --show --showformat='${db:Status-Status}\n' "$1" 2>/dev/null | grep -qx installed; }

apt_get() {
    local sudo=()
    ((EUID == 0)) || sudo=(sudo)
    "${sudo[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq "$@" >/dev/null
}

# need PACKAGE...: installs the Debian packages that are missing.
need() {
    if ! command -v dpkg-query >/dev/null; then
        echo "run: this is not Debian, so going on as if its equivalents of these were installed: $*" >&2
        return
    fi
    local package missing=()
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]})) || return 0

    say "Installing ${missing[*]}"
    apt_get update || true # one unreachable source does not matter
    apt_get install --yes --no-install-recommends --no-remove "${missing[@]}" ||
        die "could not install what is missing. As root, run: apt-get install ${missing[*]}"
}

# What each job needs. Arguments name further packages.
need_for_library() { need gcc libc6-dev binutils cmake ninja-build libhwloc-dev libblis-serial-dev "$@"; }
need_for_peers() { need_for_library pkgconf liblapacke-dev libopenblas-dev libmpfr-dev "$@"; }
need_for_tests() {
    need_for_peers libcmocka-dev g++ gfortran liblapack-test liblapack3 libblas3 libopenmpi-dev openmpi-bin \
        python3-scipy python3-pytest python3-pip libomp5 libscalapack-openmpi-dev scalapack-mpi-test util-linux mount git \
        dpkg-dev file "$@"
}
need_for_clang() { need_for_tests clang libomp-dev libclang-rt-dev llvm; }

# configure FOLDER [CMAKE_OPTION...]
configure() { cmake -S . -B "$@" --log-level=WARNING >/dev/null; }

# run_tests FOLDER [CTEST_OPTION...]. Tests share the cores, so their idle threads must not spin.
run_tests() {
    OPENBLAS_NUM_THREADS=1 OMP_WAIT_POLICY=passive \
        ctest --test-dir "$@" --parallel "$JOBS" --output-on-failure --no-tests=error --timeout 900
}
