module cancelling
    use, intrinsic :: iso_c_binding
    use rjac
    implicit none

contains

    ! `user` is where to note the sweeps so far.
    integer(c_int) function note_and_cancel(progress, user) bind(c)
        type(rjac_report), intent(in) :: progress
        type(c_ptr), value :: user
        integer(c_int64_t), pointer :: sweeps
        call c_f_pointer(user, sweeps)
        sweeps = progress%sweeps
        note_and_cancel = 1
    end function
end module

program settings
    use cancelling
    use checks
    implicit none

    integer, parameter :: N = 100
    character(16), parameter :: PADDED_NAME = 'ordering'
    type(rjac_options) :: options
    integer(c_int64_t), target :: sweeps = 0

    call expect(solve(), RJAC_OK, 'a call with untouched options')

    call expect(rjac_options_set(options, PADDED_NAME, 'row  '), RJAC_OK, 'text')
    call expect(rjac_options_set(options, 'max_sweeps', 40), RJAC_OK, 'an integer')
    call expect(rjac_options_set(options, 'seed', 7_c_int64_t), RJAC_OK, 'a long integer')
    call expect(rjac_options_set(options, 'f', 0.5), RJAC_OK, 'a real')
    call expect(rjac_options_set(options, 'f', 1.5_c_double), RJAC_BAD_OPTION, 'a value out of range')
    call expect(rjac_options_set(options, 'colour', 'red'), RJAC_BAD_OPTION, 'an unknown name')
    call check(index(rjac_last_error(), 'colour') > 0, 'the message names the setting')

    call expect(rjac_options_on_sweep(options, note_and_cancel, c_loc(sweeps)), RJAC_OK, 'on_sweep')
    call expect(solve(), RJAC_CANCELLED, 'a cancelled call')
    call check(sweeps > 0, 'the callback saw the report and its own data')
    call expect(rjac_options_on_sweep(options), RJAC_OK, 'removing the callback')
    call expect(solve(), RJAC_OK, 'a call without the callback')

    call rjac_options_destroy(options)
    call rjac_options_destroy(options)
    call expect(solve(), RJAC_OK, 'a call with destroyed options')

contains

    integer function solve()
        real(c_float) :: a(N, N), w(N)
        integer :: i, j
        a = reshape([((real(min(i, j), c_float), i = 1, N), j = 1, N)], shape(a))
        solve = rjac_syev('V', 'L', a, w, options)
    end function
end program
