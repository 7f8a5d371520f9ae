! The body of one precision's module. It takes NAMED, SVD_NAME, REAL_KIND and SCALAR, and undefines them again.
! Results are intent(inout) because a call that fails leaves them as they were.
use, intrinsic :: iso_c_binding, only: c_int, c_ptr, c_signed_char, i8 => c_int64_t, wp => REAL_KIND
use rjac_settings, only: handle, rjac_options
use rjac_types, only: rjac_report
implicit none
private
public :: ev, ev_warm, gv, gesvd

interface
    integer(c_int) function c_ev(jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, options, report) &
        bind(c, name=NAMED('ev'))
        import
        integer(c_signed_char), value :: jobz, uplo
        integer(i8), value :: n, ia, ja, iz, jz
        integer(c_int), intent(in) :: desca(*), descz(*)
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: z(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_ev_warm(uplo, n, a, ia, ja, desca, q, iq, jq, descq, w, options, report) &
        bind(c, name=NAMED('ev_warm'))
        import
        integer(c_signed_char), value :: uplo
        integer(i8), value :: n, ia, ja, iq, jq
        integer(c_int), intent(in) :: desca(*), descq(*)
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: q(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gv(itype, jobz, uplo, n, a, ia, ja, desca, b, ib, jb, descb, w, z, iz, jz, descz, &
                                 options, report) bind(c, name=NAMED('gv'))
        import
        integer(c_signed_char), value :: jobz, uplo
        integer(i8), value :: itype, n, ia, ja, ib, jb, iz, jz
        integer(c_int), intent(in) :: desca(*), descb(*), descz(*)
        SCALAR, intent(in) :: a(*), b(*)
        SCALAR, intent(inout) :: z(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gesvd(jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, &
                                    options, report) bind(c, name=SVD_NAME)
        import
        integer(c_signed_char), value :: jobu, jobvt
        integer(i8), value :: m, n, ia, ja, iu, ju, ivt, jvt
        integer(c_int), intent(in) :: desca(*), descu(*), descvt(*)
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: u(*), vt(*)
        real(wp), intent(inout) :: s(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function
end interface

contains

integer(c_signed_char) function code(letter)
    character, intent(in) :: letter
    code = transfer(letter, code)
end function

integer(i8) function wide(number)
    integer, intent(in) :: number
    wide = number
end function

integer function ev(jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, options, report) result(status)
    character, intent(in) :: jobz, uplo
    integer, intent(in) :: n, ia, ja, desca(9), iz, jz, descz(9)
    SCALAR, intent(in) :: a(*)
    SCALAR, intent(inout) :: z(*)
    real(wp), intent(inout) :: w(*)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    status = c_ev(code(jobz), code(uplo), wide(n), a, wide(ia), wide(ja), desca, w, z, wide(iz), wide(jz), descz, &
                  handle(options), report)
end function

integer function ev_warm(uplo, n, a, ia, ja, desca, q, iq, jq, descq, w, options, report) result(status)
    character, intent(in) :: uplo
    integer, intent(in) :: n, ia, ja, desca(9), iq, jq, descq(9)
    SCALAR, intent(in) :: a(*)
    SCALAR, intent(inout) :: q(*)
    real(wp), intent(inout) :: w(*)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    status = c_ev_warm(code(uplo), wide(n), a, wide(ia), wide(ja), desca, q, wide(iq), wide(jq), descq, w, &
                       handle(options), report)
end function

integer function gv(itype, jobz, uplo, n, a, ia, ja, desca, b, ib, jb, descb, w, z, iz, jz, descz, options, report) &
    result(status)
    character, intent(in) :: jobz, uplo
    integer, intent(in) :: itype, n, ia, ja, desca(9), ib, jb, descb(9), iz, jz, descz(9)
    SCALAR, intent(in) :: a(*), b(*)
    SCALAR, intent(inout) :: z(*)
    real(wp), intent(inout) :: w(*)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    status = c_gv(wide(itype), code(jobz), code(uplo), wide(n), a, wide(ia), wide(ja), desca, b, wide(ib), wide(jb), &
                  descb, w, z, wide(iz), wide(jz), descz, handle(options), report)
end function

integer function gesvd(jobu, jobvt, m, n, a, ia, ja, desca, s, u, iu, ju, descu, vt, ivt, jvt, descvt, options, &
                       report) result(status)
    character, intent(in) :: jobu, jobvt
    integer, intent(in) :: m, n, ia, ja, desca(9), iu, ju, descu(9), ivt, jvt, descvt(9)
    SCALAR, intent(in) :: a(*)
    SCALAR, intent(inout) :: u(*), vt(*)
    real(wp), intent(inout) :: s(*)
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    status = c_gesvd(code(jobu), code(jobvt), wide(m), wide(n), a, wide(ia), wide(ja), desca, s, u, wide(iu), &
                     wide(ju), descu, vt, wide(ivt), wide(jvt), descvt, handle(options), report)
end function

#undef NAMED
#undef SVD_NAME
#undef REAL_KIND
#undef SCALAR
