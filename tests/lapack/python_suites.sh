#!/bin/sh
# python_suites.sh LIBRARY [PYTHON]
# NumPy's and SciPy's own tests of linear algebra, with the library preloaded. Too long for every change.
set -eu
library=$(realpath "${1:?give the path of librjac_lapack.so}")

# test_gejsv_NAG expects the signs that LAPACK happens to give its vectors.
exec "$(dirname "$0")/preloaded.sh" "$library" 'dsyevd dsyevr dsygvx dgesdd dgesvd' "${2:-/usr/bin/python3}" \
    -B -m pytest -q -p no:cacheprovider --pyargs numpy.linalg scipy.linalg -k 'not test_gejsv_NAG'
