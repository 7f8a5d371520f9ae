#!/bin/bash
# configure.sh SOURCE_FOLDER BLIS_ARCHIVE BLIS_HEADER
# What configuring chooses and refuses, among mock installations made from the real BLIS. The cases share one build
# folder, which is quick, and shows that no choice outlives its cause.
set -euo pipefail
source=$1 archive=$2 header=$3
unset BLIS_ROOT

scratch=$(realpath "$(mktemp -d)")
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"

die() {
    cat log
    echo "$*"
    exit 1
}

configure() {
    cmake -S "$source" -B build -DRJAC_TESTS=OFF -DRJAC_BENCH=OFF -DRJAC_FORTRAN=OFF -DRJAC_MPI=OFF -DRJAC_WERROR=ON \
        -DCMAKE_BUILD_TYPE=Debug -DCMAKE_C_FLAGS_DEBUG= -DCMAKE_EXPORT_COMPILE_COMMANDS=ON \
        -DCMAKE_C_FLAGS= -UBLIS_ROOT -UBLIS_LIBRARY -UBLIS_INCLUDE_DIR "$@" >log 2>&1
}

# CMake folds long messages.
has_said() { [[ $(tr -s ' \n' ' ' <log) == *"$1"* ]]; }

# chooses ARCHIVE HEADER CMAKE_OPTION...
chooses() {
    configure "${@:3}" || die "refused: ${*:3}"
    has_said "BLIS: $scratch/$1 with $scratch/$2" || die "did not choose $1 with $2, given: ${*:3}"
}

# refuses REASON CMAKE_OPTION...
refuses() {
    ! configure "${@:2}" || die "accepted: ${*:2}"
    has_said "$1" || die "did not say '$1', given: ${*:2}"
    has_said "Install " || die "did not say what to install, given: ${*:2}"
}

# mock_blis ARCHIVE HEADER SED_SCRIPT
mock_blis() {
    install -D "$archive" "$1"
    mkdir -p "$(dirname "$2")"
    sed "$3" "$header" >"$2"
}

# AMD's layout, with a header that lacks what BLIS 1.0 and 2.0 took away.
mock_blis new/lib/LP64/libblis-mt.a new/include/LP64/blis.h 's/\b\(bli_rntm_init\|bli_gks_lookup_nat_cntx\)\b/\1_gone/g'
mock_blis plain/lib/libblis.a plain/include/blis/blis.h ''
echo '#include <blis/blis.h>' >plain/include/blis.h # as BLIS installs it from 1.0 on
mock_blis old/lib/libblis.a old/include/blis/blis.h 's/BLIS_ARCH_ZEN3/BLIS_ARCH_UNHEARD_OF/g'
mkdir -p shared/{lib,include} hwloc1
touch shared/lib/libblis.so
echo '#error "the header of another installation"' >shared/include/blis.h
echo '#define HWLOC_API_VERSION 0x00010b06' >hwloc1/hwloc.h

# As under a module system, where another BLIS comes first on every path.
export CPATH=$scratch/shared/include${CPATH:+:$CPATH}
export CMAKE_PREFIX_PATH=$scratch/shared:$scratch/plain${CMAKE_PREFIX_PATH:+:$CMAKE_PREFIX_PATH}

chooses plain/lib/libblis.a plain/include/blis/blis.h
chooses new/lib/LP64/libblis-mt.a new/include/LP64/blis.h -DBLIS_INCLUDE_DIR="$scratch/new/include/LP64"
BLIS_ROOT=$scratch/new chooses new/lib/LP64/libblis-mt.a new/include/LP64/blis.h -DCMAKE_C_FLAGS=-flto
cmake --build build --target rjac_blis >log 2>&1 || die "rjac does not compile against a newer BLIS"

sections=$(readelf --sections --wide build/librjac_blis.a) || die "under -flto the objects are not machine code"
[[ $sections != *.gnu.lto* ]] || die "under -flto the objects are not machine code"
! grep '"command"' build/compile_commands.json | grep -v -e '-flto.*-fno-lto' || die "-flto reaches these sources"

# A ScaLAPACK must be that of the MPI. The mock of MPICH is the system's Open MPI without its macro.
configure -DRJAC_MPI=ON || die "refused MPI"
if has_said "/libscalapack-openmpi.so"; then
    mkdir -p site/lib other_mpi
    touch site/lib/libscalapack.so
    configure -DRJAC_MPI=ON -USCALAPACK_LIBRARY -DCMAKE_LIBRARY_PATH="$scratch/site/lib" || die "refused a ScaLAPACK"
    has_said "ScaLAPACK: $scratch/site/lib/libscalapack.so" || die "took the system's ScaLAPACK before the user's"

    printf '#include_next <mpi.h>\n#undef OPEN_MPI\n' >other_mpi/mpi.h
    configure -DRJAC_MPI=ON -USCALAPACK_LIBRARY -UCMAKE_LIBRARY_PATH -DCMAKE_C_FLAGS="-I$scratch/other_mpi" ||
        die "refused another MPI"
    ! has_said "/libscalapack-openmpi.so" || die "took Open MPI's ScaLAPACK for another MPI"
fi

refuses "is a shared library" -DBLIS_ROOT="$scratch/shared"
refuses "No BLIS library was found under BLIS_ROOT" -DBLIS_ROOT="$scratch/hwloc1"
refuses "two installations" -DBLIS_LIBRARY="$scratch/plain/lib/libblis.a" -DBLIS_INCLUDE_DIR="$scratch/new/include/LP64"
refuses "older than 0.9" -DBLIS_LIBRARY="$scratch/old/lib/libblis.a"
refuses "hwloc1/hwloc.h is older" -DHWLOC_INCLUDE_DIR="$scratch/hwloc1"
refuses "iterators in depend clauses" -URJAC_HAS_DEPEND_ITERATORS -DCMAKE_C_FLAGS=-Diterator=unheard_of
