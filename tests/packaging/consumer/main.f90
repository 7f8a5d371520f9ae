! The same program for a project that enables only Fortran, through the C interface.
program main
    use, intrinsic :: iso_c_binding
    implicit none
    interface
        integer(c_int) function rjac_dsyev(layout, jobz, uplo, n, a, lda, w, options, report) bind(c)
            import
            integer(c_int), value :: layout
            character(kind=c_char), value :: jobz, uplo
            integer(c_int64_t), value :: n, lda
            real(c_double) :: a(*), w(*)
            type(c_ptr), value :: options, report
        end function
    end interface
    integer(c_int), parameter :: column_major = 102
    integer(c_int64_t), parameter :: n = 2
    real(c_double) :: a(4) = [2, 1, 1, 2], w(2)

    if (rjac_dsyev(column_major, 'V', 'L', n, a, n, w, c_null_ptr, c_null_ptr) /= 0) error stop
    print '(f8.6, 1x, f8.6)', w
end program
