! The routines for part of a spectrum, within routines.inc. The optional arguments that are given choose it.

! An absent end of an interval is infinite, with that sign.
real(wp) function bound(given, sign)
    real(wp), intent(in), optional :: given
    integer, intent(in) :: sign
    bound = real(sign * INFINITY, wp)
    if (present(given)) bound = given
end function

integer function evx(uplo, a, found, w, z, vl, vu, il, iu, options, report) result(status)
    character, intent(in) :: uplo
    SCALAR, intent(in) :: a(:, :)
    integer, intent(inout) :: found
    real(wp), intent(inout) :: w(:)
    SCALAR, intent(inout), optional :: z(:, :)
    real(wp), intent(in), optional :: vl, vu
    integer, intent(in), optional :: il, iu
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    type(spectrum_part) :: part
    integer(i8) :: n, count
    n = size(a, 1, i8)
    count = -1
    call choose_part(status, n, present(vl) .or. present(vu), il, iu, part)
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (present(z)) call require_shape(status, 'z', shape(z, i8), [n, part%room])
    if (status /= RJAC_OK) return
    status = from_c(c_evx(COLUMN_MAJOR, vector_job(present(z)), part%range, to_c(uplo), n, a, leading(n), &
                          bound(vl, -1), bound(vu, 1), part%il, part%iu, &
                          count, w, z, leading(n), handle(options), report))
    if (count >= 0) found = int(count)
end function

integer function gvx(itype, uplo, a, b, found, w, z, vl, vu, il, iu, options, report) result(status)
    integer, intent(in) :: itype
    character, intent(in) :: uplo
    SCALAR, intent(in) :: a(:, :)
    SCALAR, intent(inout) :: b(:, :)
    integer, intent(inout) :: found
    real(wp), intent(inout) :: w(:)
    SCALAR, intent(inout), optional :: z(:, :)
    real(wp), intent(in), optional :: vl, vu
    integer, intent(in), optional :: il, iu
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    type(spectrum_part) :: part
    integer(i8) :: n, count
    n = size(a, 1, i8)
    count = -1
    call choose_part(status, n, present(vl) .or. present(vu), il, iu, part)
    call require_shape(status, 'a', shape(a, i8), [n, n])
    call require_shape(status, 'b', shape(b, i8), [n, n])
    call require_shape(status, 'w', shape(w, i8), [n])
    if (present(z)) call require_shape(status, 'z', shape(z, i8), [n, part%room])
    if (status /= RJAC_OK) return
    status = from_c(c_gvx(COLUMN_MAJOR, int(itype, i8), vector_job(present(z)), part%range, to_c(uplo), n, &
                          a, leading(n), b, leading(n), bound(vl, -1), &
                          bound(vu, 1), part%il, part%iu, count, w, z, leading(n), &
                          handle(options), report))
    if (count >= 0) found = int(count)
end function

integer function gesvdx(a, found, s, u, vt, vl, vu, il, iu, options, report) result(status)
    SCALAR, intent(in) :: a(:, :)
    integer, intent(inout) :: found
    real(wp), intent(inout) :: s(:)
    SCALAR, intent(inout), optional :: u(:, :), vt(:, :)
    real(wp), intent(in), optional :: vl, vu
    integer, intent(in), optional :: il, iu
    type(rjac_options), intent(in), optional :: options
    type(rjac_report), intent(out), optional :: report
    type(spectrum_part) :: part
    integer(i8) :: m, n, count
    m = size(a, 1, i8)
    n = size(a, 2, i8)
    count = -1
    call choose_part(status, min(m, n), present(vl) .or. present(vu), il, iu, part)
    call require_shape(status, 's', shape(s, i8), [min(m, n)])
    if (present(u)) call require_shape(status, 'u', shape(u, i8), [m, part%room])
    if (present(vt)) call require_shape(status, 'vt', shape(vt, i8), [part%room, n])
    if (status /= RJAC_OK) return
    status = from_c(c_gesvdx(COLUMN_MAJOR, vector_job(present(u)), vector_job(present(vt)), part%range, m, n, &
                             a, leading(m), bound(vl, -1), bound(vu, 1), &
                             part%il, part%iu, count, s, u, leading(m), vt, leading(part%room), &
                             handle(options), report))
    if (count >= 0) found = int(count)
end function
