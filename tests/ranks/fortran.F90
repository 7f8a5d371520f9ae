! Each routine of the module rjac_mpi, on submatrices of a grid of one column. Compiled once for each precision.
program test_mpi_module
    use, intrinsic :: iso_c_binding, only: wp => REAL_KIND
    use rjac_mpi
    implicit none
    integer, parameter :: n = 6, order = n + 3, block = 2
    real(wp), parameter :: pi = acos(-1.0_wp), tolerance = 100*epsilon(pi)
    integer, external :: numroc
    SCALAR(wp), allocatable :: a(:, :), b(:, :), z(:, :), vt(:, :)
    real(wp) :: w(n), exact(n)
    integer :: rank, ranks, context, rows, desc(9), info, i
    type(rjac_options) :: options
    type(rjac_report) :: report

    call blacs_pinfo(rank, ranks)
    call blacs_get(-1, 0, context)
    call blacs_gridinit(context, 'R', ranks, 1)
    rows = max(1, numroc(order, block, rank, 0, ranks))
    call descinit(desc, order, order, block, block, 0, 0, context, rows, info)
    allocate (a(rows, order), b(rows, order), z(rows, order), vt(rows, order))
    a = 0
    b = 0
    do i = 1, n ! A starts at (2, 3), and B at (3, 1)
        call put(a, i + 1, i + 2, 2)
        if (i < n) call put(a, i + 2, i + 2, -1)
        if (i < n) call put(a, i + 1, i + 3, -1)
        call put(b, i + 2, i, 4)
        exact(i) = (2*sin(i*pi/(2*n + 2)))**2
    end do

    call check(EV('V', 'U', n, a, 2, 3, desc, w, z, 4, 2, desc) == RJAC_OK, 'ev')
    call check(all(abs(w - exact) < tolerance), 'the eigenvalues')
    w = 0
    call check(EV_WARM('L', n, a, 2, 3, desc, z, 4, 2, desc, w) == RJAC_OK, 'ev_warm')
    call check(all(abs(w - exact) < tolerance), 'the eigenvalues from a guess')
    call check(GV(2, 'V', 'L', n, a, 2, 3, desc, b, 3, 1, desc, w, z, 1, 4, desc) == RJAC_OK, 'gv')
    call check(all(abs(w/4 - exact) < tolerance), 'the eigenvalues of the pencil')
    call check(SVD('V', 'V', n, n, a, 2, 3, desc, w, z, 1, 2, desc, vt, 3, 4, desc, report=report) == RJAC_OK, 'gesvd')
    call check(all(abs(w(n:1:-1) - exact) < tolerance) .and. report%rank == n, 'the singular values')

    if (rank == ranks - 1) call check(rjac_options_set(options, 'accuracy', 'full') == RJAC_OK, 'a setting')
    call check(EV('N', 'U', n, a, 2, 3, desc, w, z, 1, 1, desc, options) == RJAC_BAD_OPTION, 'a refusal')
    call check(index(rjac_mpi_last_error(), 'accuracy is a setting') > 0, rjac_mpi_last_error())
    call rjac_options_destroy(options)
    deallocate (a, b, z, vt)
    call blacs_exit(0)

contains

    subroutine put(x, row, col, value)
        SCALAR(wp), intent(inout) :: x(:, :)
        integer, intent(in) :: row, col, value
        if (mod((row - 1)/block, ranks) == rank) x((row - 1)/(block*ranks)*block + mod(row - 1, block) + 1, col) = value
    end subroutine

    subroutine check(holds, what)
        logical, intent(in) :: holds
        character(*), intent(in) :: what
        if (holds) return
        print '(2a)', 'failed: ', what
        error stop 1
    end subroutine
end program
