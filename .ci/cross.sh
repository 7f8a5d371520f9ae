#!/usr/bin/env bash
# Builds for aarch64, where BLIS serves the products, and runs a short test under qemu.
# shellcheck source=.ci/common.sh
source "$(dirname "${BASH_SOURCE[0]}")/common.sh"

folder=$PWD/build/aarch64
sysroot=$folder/sysroot
libraries=$sysroot/usr/lib/aarch64-linux-gnu:$sysroot/lib/aarch64-linux-gnu
compiler=aarch64-linux-gnu-gcc

# With lists of its own, so that the machine's architectures and packages stay as they are.
arm64_apt_get() {
    apt-get -qq -o APT::Architecture=arm64 -o APT::Architectures=arm64 -o APT::Sandbox::User="$(id -un)" \
        -o Dir::State="$folder/apt" -o Dir::State::status=/dev/null -o Dir::Cache="$folder/apt" "$@"
}

unpack_sysroot() (
    packages=(libhwloc-dev libhwloc15 libudev1 libblis-serial-dev)
    say "Unpacking ${packages[*]} for arm64 into $sysroot"
    mkdir -p "$folder/apt/lists/partial"
    cd "$folder/apt"
    arm64_apt_get update || true # one unreachable source does not matter
    arm64_apt_get download "${packages[@]}"
    for package in ./*.deb; do
        dpkg-deb --extract "$package" unpacked
    done
    mv unpacked "$sysroot"
)

emulate() { qemu-aarch64 -L /usr/aarch64-linux-gnu -E LD_LIBRARY_PATH="$folder:$libraries" "$@"; }

# Each example checks its own result.
test_examples() {
    local source
    for source in docs/examples/*.c; do
        say "$source"
        $compiler -O2 -Iinclude "$source" -L"$folder" -Wl,-rpath-link,"$libraries" -lrjac -lm -o "$folder/example"
        emulate "$folder/example"
    done
}

# random_matrix real|complex: symmetric or Hermitian, and large enough for blocks, threads and mixed precision.
random_matrix() {
    awk -v field="$1" -v n=170 'BEGIN {
        print "%%MatrixMarket matrix array", field, (field == "real" ? "symmetric" : "hermitian")
        print n, n
        for (j = 0; j < n; j++)
            for (i = j; i < n; i++)
                print rand() - 0.5, (field == "real" ? "" : i == j ? 0 : rand() - 0.5)
    }'
}

# test_ratios FIELD ARGUMENT...: both of LAPACK's ratios must be under 10.
test_ratios() {
    say "rjac ${*:2} on a $1 matrix"
    random_matrix "$1" | emulate "$folder/interfaces/cli/rjac" "${@:2}" - --check --values /dev/null 2>&1 |
        awk '{ print } { good += gsub(/ratio ([0-9](\.[0-9]+)?|[0-9.]+e-[0-9]+)([ ,;]|$)/, "") } END { exit good != 2 }'
}

need cmake ninja-build gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user
[[ -d $sysroot ]] || unpack_sysroot
configure "$folder" -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 -DCMAKE_C_COMPILER=$compiler \
    -DCMAKE_FIND_ROOT_PATH="$sysroot" -DCMAKE_C_FLAGS="-isystem $sysroot/usr/include/aarch64-linux-gnu" \
    -DCMAKE_EXE_LINKER_FLAGS="-Wl,-rpath-link,$libraries" \
    -DRJAC_TESTS=OFF -DRJAC_BENCH=OFF -DRJAC_FORTRAN=OFF -DRJAC_MPI=OFF -DRJAC_WERROR=ON
cmake --build "$folder"

test_examples
for field in real complex; do
    for command in eig svd; do
        test_ratios $field $command
        test_ratios $field $command --single
    done
done
say "aarch64 passed"
