! From the optional arguments that choose part of a spectrum to the range of a C call.
module rjac_parts
    use, intrinsic :: iso_c_binding, only: c_double, c_signed_char
    use rjac_errors, only: failure
    use rjac_shapes, only: i8, to_c
    use rjac_types, only: RJAC_BAD_ARGUMENT, RJAC_OK
    implicit none
    private
    public :: spectrum_part, choose_part, vector_job, INFINITY

    ! By its bits: ieee_arithmetic would save and restore the floating-point state around every call.
    real(c_double), parameter :: INFINITY = transfer(ishft(2047_i8, 52), 1.0_c_double)

    type :: spectrum_part
        integer(c_signed_char) :: range
        integer(i8) :: il, iu
        integer(i8) :: room ! the most vectors that it may have
    end type

contains

    ! Of n values. An absent index is the first or the last.
    subroutine choose_part(status, n, by_value, il, iu, part)
        integer, intent(out) :: status
        integer(i8), intent(in) :: n
        logical, intent(in) :: by_value
        integer, intent(in), optional :: il, iu
        type(spectrum_part), intent(out) :: part
        part = spectrum_part(to_c(merge('V', 'I', by_value)), 1, n, n)
        if (present(il)) part%il = il
        if (present(iu)) part%iu = iu
        part%room = max(0_i8, part%iu - part%il + 1)
        status = RJAC_OK
        if (by_value .and. (present(il) .or. present(iu))) &
            status = failure(RJAC_BAD_ARGUMENT, 'give vl and vu, or il and iu, but not both')
    end subroutine

    pure integer(c_signed_char) function vector_job(wanted)
        logical, intent(in) :: wanted
        vector_job = to_c(merge('V', 'N', wanted))
    end function
end module
