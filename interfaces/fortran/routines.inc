! The body of one precision's module. It takes LETTER, REAL_KIND and IS_COMPLEX, and undefines them again.
! Results are intent(inout) because a call that fails leaves them as they were.
#if IS_COMPLEX
#define SCALAR complex(wp)
#define COEFFICIENT complex(wp), intent(in)
#define HERMITIAN 'he'
#define EV rjac_heev
#define EV_WARM rjac_heev_warm
#define EV_BATCH rjac_heev_batch
#define GV rjac_hegv
#define GV_WARM rjac_hegv_warm
#define EVX rjac_heevx
#define GVX rjac_hegvx
#else
#define SCALAR real(wp)
#define COEFFICIENT real(wp), value
#define HERMITIAN 'sy'
#define EV rjac_syev
#define EV_WARM rjac_syev_warm
#define EV_BATCH rjac_syev_batch
#define GV rjac_sygv
#define GV_WARM rjac_sygv_warm
#define EVX rjac_syevx
#define GVX rjac_sygvx
#endif

use, intrinsic :: iso_c_binding, only: c_int, c_ptr, c_signed_char, wp => REAL_KIND
use rjac_errors, only: from_c, require_shape
use rjac_parts
use rjac_settings, only: handle, rjac_options
use rjac_shapes
use rjac_types, only: RJAC_OK, rjac_report
implicit none
private
public :: EV, EV_WARM, EV_BATCH, GV, rjac_gesvd, rjac_gesvd_batch, rjac_gemm, rjac_getrf, rjac_getrs
public :: GV_WARM, EVX, GVX, rjac_gesvdx

interface EV
    module procedure ev
end interface
interface EV_WARM
    module procedure ev_warm
end interface
interface EV_BATCH
    module procedure ev_batch
end interface
interface GV
    module procedure gv
end interface
interface GV_WARM
    module procedure gv_warm
end interface
interface EVX
    module procedure evx
end interface
interface GVX
    module procedure gvx
end interface
interface rjac_gesvdx
    module procedure gesvdx
end interface
interface rjac_gesvd
    module procedure gesvd
end interface
interface rjac_gesvd_batch
    module procedure gesvd_batch
end interface
interface rjac_gemm
    module procedure gemm
end interface
interface rjac_getrf
    module procedure getrf
end interface
interface rjac_getrs
    module procedure getrs, getrs_vector
end interface

#include "bindings.inc"

contains

integer function ev(jobz, uplo, a, w, options, report) result(status)
    character, intent(in) :: jobz, uplo
    SCALAR, intent(inout) :: a(:, :)
    real(wp), intent(inout) :: w(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n
    n = size(a, 1, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (status /= RJAC_OK) return
    status = from_c(c_ev(COLUMN_MAJOR, to_c(jobz), to_c(uplo), n, a, leading(n), w, handle(options), report))
end function

integer function ev_warm(uplo, a, q, w, options, report) result(status)
    character, intent(in) :: uplo
    SCALAR, intent(in) :: a(:, :)
    SCALAR, intent(inout) :: q(:, :)
    real(wp), intent(inout) :: w(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n
    n = size(a, 1, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'q', shape(q, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (status /= RJAC_OK) return
    status = from_c(c_ev_warm(COLUMN_MAJOR, to_c(uplo), n, a, leading(n), q, leading(n), w, &
                              handle(options), report))
end function

integer function ev_batch(jobz, uplo, a, w, each, options, report) result(status)
    character, intent(in) :: jobz, uplo
    SCALAR, intent(inout) :: a(:, :, :)
    real(wp), intent(inout) :: w(:, :)
    integer(c_int), intent(inout), optional :: each(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n, count
    n = size(a, 1, i8)
    count = size(a, 3, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n, count])
    call require_shape(status, 'w', shape(w, i8), [n, count])
    if (present(each)) call require_shape(status, 'each', shape(each, i8), [count])
    if (status /= RJAC_OK) return
    status = from_c(c_ev_batch(COLUMN_MAJOR, to_c(jobz), to_c(uplo), n, a, leading(n), n * n, w, n, &
                               count, each, handle(options), report))
end function

integer function gv(itype, jobz, uplo, a, b, w, options, report) result(status)
    integer, intent(in) :: itype
    character, intent(in) :: jobz, uplo
    SCALAR, intent(inout) :: a(:, :), b(:, :)
    real(wp), intent(inout) :: w(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n
    n = size(a, 1, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'b', shape(b, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (status /= RJAC_OK) return
    status = from_c(c_gv(COLUMN_MAJOR, int(itype, i8), to_c(jobz), to_c(uplo), n, a, leading(n), &
                         b, leading(n), w, handle(options), report))
end function

integer function gv_warm(itype, fact, uplo, a, b, x, w, options, report) result(status)
    integer, intent(in) :: itype
    character, intent(in) :: fact, uplo
    SCALAR, intent(in) :: a(:, :)
    SCALAR, intent(inout) :: b(:, :), x(:, :)
    real(wp), intent(inout) :: w(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n
    n = size(a, 1, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'b', shape(b, i8), [n, n])
    call require_shape(status, 'x', shape(x, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (status /= RJAC_OK) return
    status = from_c(c_gv_warm(COLUMN_MAJOR, int(itype, i8), to_c(fact), to_c(uplo), n, a, leading(n), &
                              b, leading(n), x, leading(n), w, handle(options), report))
end function

#include "subsets.inc"

integer function gesvd(a, s, u, vt, options, report) result(status)
    SCALAR, intent(in) :: a(:, :)
    real(wp), intent(inout) :: s(:)
    SCALAR, intent(inout), optional :: u(:, :), vt(:, :)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: m, n, left, right
    m = size(a, 1, i8)
    n = size(a, 2, i8)
    left = 0
    right = 0
    if (present(u)) left = svd_vectors(size(u, 2, i8), m, min(m, n))
    if (present(vt)) right = svd_vectors(size(vt, 1, i8), n, min(m, n))
    status = RJAC_OK
    call require_shape(status, 's', shape(s, i8), [min(m, n)])
    if (present(u)) call require_shape(status, 'u', shape(u, i8), [m, left])
    if (present(vt)) call require_shape(status, 'vt', shape(vt, i8), [right, n])
    if (status /= RJAC_OK) return
    status = from_c(c_gesvd(COLUMN_MAJOR, svd_job(left, m), svd_job(right, n), m, n, a, leading(m), s, &
                            u, leading(m), vt, leading(right), handle(options), report))
end function

integer function gesvd_batch(a, s, u, vt, each, options, report) result(status)
    SCALAR, intent(in) :: a(:, :, :)
    real(wp), intent(inout) :: s(:, :)
    SCALAR, intent(inout), optional :: u(:, :, :), vt(:, :, :)
    integer(c_int), intent(inout), optional :: each(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: m, n, count, left, right
    m = size(a, 1, i8)
    n = size(a, 2, i8)
    count = size(a, 3, i8)
    left = 0
    right = 0
    if (present(u)) left = svd_vectors(size(u, 2, i8), m, min(m, n))
    if (present(vt)) right = svd_vectors(size(vt, 1, i8), n, min(m, n))
    status = RJAC_OK
    call require_shape(status, 's', shape(s, i8), [min(m, n), count])
    if (present(u)) call require_shape(status, 'u', shape(u, i8), [m, left, count])
    if (present(vt)) call require_shape(status, 'vt', shape(vt, i8), [right, n, count])
    if (present(each)) call require_shape(status, 'each', shape(each, i8), [count])
    if (status /= RJAC_OK) return
    status = from_c(c_gesvd_batch(COLUMN_MAJOR, svd_job(left, m), svd_job(right, n), m, n, &
                                  a, leading(m), m * n, s, min(m, n), u, leading(m), m * left, &
                                  vt, leading(right), right * n, count, each, handle(options), report))
end function

integer function gemm(transa, transb, alpha, a, b, beta, c, options, report) result(status)
    character, intent(in) :: transa, transb
    SCALAR, intent(in) :: alpha, a(:, :), b(:, :), beta
    SCALAR, intent(inout) :: c(:, :)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: op_a(2), op_b(2)
    op_a = op_shape(transa, shape(a, i8))
    op_b = op_shape(transb, shape(b, i8))
    associate (m => op_a(1), k => op_a(2), n => op_b(2))
        status = RJAC_OK
        call require_shape(status, 'b', shape(b, i8), op_shape(transb, [k, n]))
        call require_shape(status, 'c', shape(c, i8), [m, n])
        if (status /= RJAC_OK) return
        status = from_c(c_gemm(COLUMN_MAJOR, to_c(transa), to_c(transb), m, n, k, alpha, &
                               a, leading(size(a, 1, i8)), b, leading(size(b, 1, i8)), beta, &
                               c, leading(m), handle(options), report))
    end associate
end function

integer function getrf(a, ipiv, options, report) result(status)
    SCALAR, intent(inout) :: a(:, :)
    integer(i8), intent(inout) :: ipiv(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: m, n
    m = size(a, 1, i8)
    n = size(a, 2, i8)
    status = RJAC_OK
    call require_shape(status, 'ipiv', shape(ipiv, i8), [min(m, n)])
    if (status /= RJAC_OK) return
    status = from_c(c_getrf(COLUMN_MAJOR, m, n, a, leading(m), ipiv, handle(options), report))
end function

integer function getrs(trans, a, ipiv, b, options, report) result(status)
    character, intent(in) :: trans
    SCALAR, intent(in) :: a(:, :)
    integer(i8), intent(in) :: ipiv(:)
    SCALAR, intent(inout) :: b(:, :)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    integer(i8) :: n, nrhs
    n = size(a, 1, i8)
    nrhs = size(b, 2, i8)
    status = RJAC_OK
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'ipiv', shape(ipiv, i8), [n])
    call require_shape(status, 'b', shape(b, i8), [n, nrhs])
    if (status /= RJAC_OK) return
    status = from_c(c_getrs(COLUMN_MAJOR, to_c(trans), n, nrhs, a, leading(n), ipiv, b, leading(n), &
                            handle(options), report))
end function

integer function getrs_vector(trans, a, ipiv, b, options, report) result(status)
    character, intent(in) :: trans
    SCALAR, intent(in) :: a(:, :)
    integer(i8), intent(in) :: ipiv(:)
    SCALAR, intent(inout), target :: b(:)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    SCALAR, pointer :: column(:, :)
    column(1:size(b, 1, i8), 1:1) => b
    status = getrs(trans, a, ipiv, column, options, report)
end function

#undef LETTER
#undef REAL_KIND
#undef IS_COMPLEX
#undef SCALAR
#undef COEFFICIENT
#undef HERMITIAN
#undef EV
#undef EV_WARM
#undef EV_BATCH
#undef GV
#undef GV_WARM
#undef EVX
#undef GVX
