! Shapes that do not match, and the last error from either side of the binding.
program errors
    use, intrinsic :: iso_fortran_env, only: int64
    use checks
    use rjac
    implicit none

    real :: a(3, 3) = 1, b(3, 3) = 1, c(3, 3) = 1, w(3) = 0, stack(3, 3, 2) = 1, values(3, 2) = 0
    integer(int64) :: ipiv(3) = [1, 2, 3]
    integer :: each(3), found = -1
    type(rjac_report) :: report

    call check(len(rjac_last_error()) == 0, 'no error at first')

    report%sweeps = 1
    call refused(rjac_syev('V', 'L', a(:, :2), w, report=report), 'a has shape (3, 2); it must be (3, 3)')
    call check(report%sweeps == 0, 'the report of a refused call')
    call refused(rjac_syev('V', 'L', a, w(:2)), 'w has shape (2); it must be (3)')
    call refused(rjac_syev_warm('L', a, b(:2, :), w), 'q has shape (2, 3); it must be (3, 3)')
    call refused(rjac_sygv(1, 'V', 'L', a, b(:2, :2), w), 'b has shape (2, 2); it must be (3, 3)')
    call refused(rjac_sygv_warm(1, 'N', 'L', a, b, c(:, :2), w), 'x has shape (3, 2); it must be (3, 3)')
    call refused(rjac_syevx('L', a, found, w, b, iu=2), 'z has shape (3, 3); it must be (3, 2)')
    call refused(rjac_sygvx(1, 'L', a, b, found, w, c(:, :2), vl=0.0), 'z has shape (3, 2); it must be (3, 3)')
    call refused(rjac_gesvdx(a, found, w, vl=0.0, iu=1), 'give vl and vu, or il and iu, but not both')
    call check(found == -1, 'found after a refusal')
    call refused(rjac_syev_batch('V', 'L', stack, values, each), 'each has shape (3); it must be (2)')
    call refused(rjac_gesvd(a(:, :2), w(:2), b(:, :1)), 'u has shape (3, 1); it must be (3, 2)')
    call refused(rjac_gesvd(a, w, vt=b(:, :2)), 'vt has shape (3, 2); it must be (3, 3)')
    call refused(rjac_gesvd_batch(stack, values(:, :1)), 's has shape (3, 1); it must be (3, 2)')
    call refused(rjac_gemm('N', 'T', 1.0, a(:, :2), b, 0.0, c), 'b has shape (3, 3); it must be (3, 2)')
    call refused(rjac_gemm('T', 'N', 1.0, a(:, :2), b, 0.0, c), 'c has shape (3, 3); it must be (2, 3)')
    call refused(rjac_getrf(a(:2, :), ipiv), 'ipiv has shape (3); it must be (2)')
    call refused(rjac_getrs('N', a, ipiv, b(:2, :)), 'b has shape (2, 3); it must be (3, 3)')

    call expect(rjac_syev('N', 'L', a, w), RJAC_OK, 'a good call')
    call check(index(rjac_last_error(), 'has shape') > 0, 'a good call keeps the last error')
    call expect(rjac_syev('X', 'L', a, w), RJAC_BAD_ARGUMENT, 'a bad job')
    call check(len(rjac_last_error()) > 0, 'a message from C')
    call check(index(rjac_last_error(), 'has shape') == 0, 'the later error wins')

contains

    subroutine refused(status, message)
        integer, intent(in) :: status
        character(*), intent(in) :: message
        call expect(status, RJAC_BAD_ARGUMENT, message)
        call check(rjac_last_error() == message, message)
    end subroutine
end program
