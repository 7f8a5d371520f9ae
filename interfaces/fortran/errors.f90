! Checks of shapes, which the C library cannot see, and this thread's last error from either side.
module rjac_errors
    use, intrinsic :: iso_c_binding, only: c_char, c_int, c_int64_t, c_null_char, c_size_t
    use rjac_types, only: RJAC_BAD_ARGUMENT, RJAC_OK
    implicit none
    private
    public :: rjac_last_error, failure, from_c, require_shape

    integer, parameter :: LONGEST_SHAPE = 64 ! three extents of 19 digits, with punctuation

    interface
        subroutine set_error(message) bind(c, name='rjac_fortran_set_error')
            import :: c_char
            character(kind=c_char), intent(in) :: message(*)
        end subroutine

        pure integer(c_size_t) function c_error_length() bind(c, name='rjac_fortran_error_length')
            import :: c_size_t
        end function

        subroutine copy_error(text) bind(c, name='rjac_fortran_copy_error')
            import :: c_char
            character(kind=c_char), intent(out) :: text(*)
        end subroutine
    end interface

contains

    ! Callers of rjac_last_error evaluate this themselves, and cannot reach the hidden C function.
    pure integer function error_length()
        error_length = int(c_error_length())
    end function

    ! Not of deferred length: gfortran keeps such a length in a static variable, which threads would share.
    function rjac_last_error() result(message)
        character(len=error_length()) :: message
        call copy_error(message)
    end function

    ! Returns the status of a failure found on this side, and records its message.
    integer function failure(status, message)
        integer(c_int), intent(in) :: status
        character(*), intent(in) :: message
        call set_error(trim(message)//c_null_char)
        failure = status
    end function

    ! Returns the status of a C call. If that failed, its message is now the last.
    integer function from_c(status)
        integer(c_int), intent(in) :: status
        if (status /= RJAC_OK) call set_error(c_null_char)
        from_c = status
    end function

    ! An earlier failure in `status` stands.
    subroutine require_shape(status, array, actual, expected)
        integer, intent(inout) :: status
        character(*), intent(in) :: array
        integer(c_int64_t), intent(in) :: actual(:), expected(:)
        if (status /= RJAC_OK .or. all(actual == expected)) return
        status = failure(RJAC_BAD_ARGUMENT, array//' has shape '//trim(shape_text(actual))// &
                         '; it must be '//shape_text(expected))
    end subroutine

    function shape_text(extents) result(text)
        integer(c_int64_t), intent(in) :: extents(:)
        character(len=LONGEST_SHAPE) :: text
        write (text, '("(", *(i0, :, ", "))') extents
        text = trim(text)//')'
    end function
end module
