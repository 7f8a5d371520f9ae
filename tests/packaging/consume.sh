#!/bin/bash
# consume.sh WAY SOURCE_FOLDER BUILD_FOLDER
# Builds and runs a user's program outside the checkout, getting rjac in one of the documented ways.
set -euo pipefail
way=$1 source=$2 build=$3

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp -r "$source/tests/packaging/consumer" .

die() {
    echo "$*"
    exit 1
}

skip_without() {
    local skipped=77
    command -v "$1" >/dev/null || { echo "$1 is not installed"; exit $skipped; }
}

check_programs() {
    [[ $("$1/with_shared") == "1.000000 3.000000" ]] || die "with_shared gave a wrong answer"
    [[ $("$1/with_static") == "1.000000 3.000000" ]] || die "with_static gave a wrong answer"
    [[ $(readelf --dynamic "$1/with_shared") == *'[librjac.so.1]'* ]] || die "with_shared does not use the soname"
    [[ $(readelf --dynamic "$1/with_static") != *librjac* ]] || die "with_static needs the shared library"
}

check_call_arrives() {
    [[ $("$1") == "1.000000 3.000000" ]] || die "$1 gave a wrong answer"
    [[ $(RJAC_F=banana "$1") == "nan nan" ]] || die "the call in $1 does not reach rjac"
}

# build_consumer LANGUAGE CMAKE_OPTION...
build_consumer() {
    cmake -S consumer -B "$1" -DLANGUAGE="$1" "${@:2}"
    cmake --build "$1" --target with_shared with_static
    check_programs "$1"
    if [[ $1 == C ]]; then
        cmake --build C --target through_lapacke
        check_call_arrives C/through_lapacke
    fi
}

# Moving the tree shows that no path was written into it.
install_and_move() {
    cmake --install "$build" --prefix "$scratch/first"
    mv first prefix
    ! grep -rE --include='*.cmake' --include='*.pc' '/lib[gi]?omp|/gcc/' prefix || die "a package is tied to one compiler"
}

by_find_package() {
    install_and_move
    build_consumer C -DCMAKE_PREFIX_PATH="$scratch/prefix"
    skip_without "${CXX:-c++}"
    build_consumer CXX -DCMAKE_PREFIX_PATH="$scratch/prefix" -DCMAKE_CXX_STANDARD=11 \
        -DCMAKE_CXX_FLAGS='-Wall -Wextra -Wpedantic -Werror'
    skip_without "${FC:-gfortran}"
    build_consumer Fortran -DCMAKE_PREFIX_PATH="$scratch/prefix"
}

# shellcheck disable=SC2046 # pkg-config prints lists of words
by_pkg_config() {
    install_and_move
    PKG_CONFIG_PATH=$(find "$scratch/prefix" -name pkgconfig)
    export PKG_CONFIG_PATH
    "$CC" consumer/main.c -o with_shared $(pkg-config --cflags --libs rjac) \
        -Wl,-rpath,"$(pkg-config --variable=libdir rjac)"
    "$CC" consumer/main.c -o with_static $(pkg-config --static --cflags --libs rjac | sed 's/-lrjac/-l:librjac.a/')
    check_programs .

    local folder
    folder=$(pkg-config --variable=libdir rjac_lapack)
    link_lapacke() { "$CC" consumer/through_lapacke.c -o through_lapacke -Wl,--as-needed,-rpath,"$folder" "$@" -llapacke -llapack; }
    link_lapacke $(pkg-config --libs rjac_lapack)
    check_call_arrives ./through_lapacke
    link_lapacke -L"$folder" -Wl,--push-state,--no-as-needed -lrjac_lapack -Wl,--pop-state
    check_call_arrives ./through_lapacke

    rm "$folder"/librjac.so*
    [[ $(RJAC_VERBOSE=1 ./through_lapacke 2>&1) == *librjac.so.1*"nan nan" ]] || die "a missing librjac.so goes unnoticed"
}

by_deb() {
    skip_without dpkg-shlibdeps
    cpack --config "$build/CPackConfig.cmake" -B "$scratch"
    [[ $(dpkg-deb --field rjac_*.deb Depends) == *libhwloc* ]] || die "the package does not depend on hwloc"
    dpkg-deb --extract rjac_*.deb root
    root/usr/bin/rjac --version
    build_consumer C -DCMAKE_PREFIX_PATH="$scratch/root/usr"
}

# A repository of the files as they are now, whether or not they are committed anywhere.
snapshot_source() {
    unset "${!GIT_@}"
    mkdir repository
    cp -r "$source"/{CMakeLists.txt,LICENSE,algorithms,cmake,include,interfaces,kernels,runtime} repository
    git -C repository init --quiet --initial-branch=main
    git -C repository add .
    git -C repository -c user.name=test -c user.email=test@example.invalid -c commit.gpgsign=false \
        commit --quiet --no-verify --message=snapshot
}

command_for() { grep '"command".*'"$1" C/compile_commands.json; }

by_fetch_content() {
    skip_without git
    snapshot_source
    cmake -S consumer -B C -DLANGUAGE=C -DREPOSITORY="file://$scratch/repository" -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
        -DCMAKE_BUILD_TYPE= -DCMAKE_C_FLAGS=-ffast-math
    [[ $(command_for runtime/graph.c) == *-O3* ]] || die "without a build type, rjac is not optimized"
    [[ $(command_for runtime/graph.c) == *-ffast-math*-fno-fast-math* ]] || die "the parent's -ffast-math reaches rjac"
    ! command_for consumer/main.c | grep -E -e ' -(O|W|D|std|fopenmp|fPI|fvis|fno)' || die "rjac's flags leak"
    # Without optimization, to be quick.
    build_consumer C -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG= -DCMAKE_C_FLAGS=
}

"by_$way"
