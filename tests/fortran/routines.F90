! Every routine of one precision, mostly on sections that are not contiguous.
#if IS_COMPLEX
#define SCALAR complex(wp)
#define EV rjac_heev
#define EV_WARM rjac_heev_warm
#define EV_BATCH rjac_heev_batch
#define GV rjac_hegv
#define GV_WARM rjac_hegv_warm
#define EVX rjac_heevx
#define GVX rjac_hegvx
#else
#define SCALAR real(wp)
#define EV rjac_syev
#define EV_WARM rjac_syev_warm
#define EV_BATCH rjac_syev_batch
#define GV rjac_sygv
#define GV_WARM rjac_sygv_warm
#define EVX rjac_syevx
#define GVX rjac_sygvx
#endif

program routines
    use, intrinsic :: ieee_arithmetic, only: ieee_quiet_nan, ieee_value
    use, intrinsic :: iso_fortran_env, only: int64, wp => REAL_KIND
    use checks
    use rjac
    implicit none

    integer, parameter :: M = 5, N = 3, PROBLEMS = 4
    real(wp), parameter :: TOLERANCE = 1000 * epsilon(1.0_wp) ! for entries up to 100
    SCALAR :: tall(M, N), hermitian(N, N)

    tall = sample()
    hermitian = matmul(adjoint(tall), tall)
    call eigenproblem_in_a_section
    call warm_start
    call generalized_problem
    call parts_of_a_spectrum
    call batch_with_a_bad_matrix
    call svd_of_each_size
    call batch_of_svds
    call transposed_product
    call linear_system
    call empty_arrays

contains

    function sample() result(a)
        SCALAR :: a(M, N)
        integer :: i, j
        do concurrent (i = 1:M, j = 1:N)
            a(i, j) = merge(3 + j, mod(i * j, 3), i == j)
#if IS_COMPLEX
            a(i, j)%im = i - j
#endif
        end do
    end function

    function adjoint(a)
        SCALAR, intent(in) :: a(:, :)
        SCALAR :: adjoint(size(a, 2), size(a, 1))
        adjoint = transpose(a)
#if IS_COMPLEX
        adjoint = conjg(adjoint)
#endif
    end function

    ! Q diag(w)
    function scaled(q, w)
        SCALAR, intent(in) :: q(:, :)
        real(wp), intent(in) :: w(:)
        SCALAR :: scaled(size(q, 1), size(w))
        scaled = q(:, :size(w)) * spread(w, 1, size(q, 1))
    end function

    subroutine check_close(a, b, what)
        SCALAR, intent(in) :: a(:, :), b(:, :)
        character(*), intent(in) :: what
        call check(all(abs(a - b) <= TOLERANCE), what)
    end subroutine

    subroutine eigenproblem_in_a_section
        SCALAR :: grid(2 * N, N + 1)
        real(wp) :: w(N)
        type(rjac_report) :: report
        grid = 0
        grid(::2, 2:) = hermitian
        call expect(EV('V', 'L', grid(::2, 2:), w(N:1:-1), report=report), RJAC_OK, 'ev')
        call check_close(matmul(scaled(grid(::2, 2:), w(N:1:-1)), adjoint(grid(::2, 2:))), hermitian, 'ev')
        call check(w(1) > w(N) .and. report%sweeps > 0, 'order and report of ev')
        call check(.not. any(abs(grid(2::2, :)) > 0), 'entries outside the section')
    end subroutine

    subroutine warm_start
        SCALAR :: q(M, N)
        real(wp) :: w(N)
        q = tall
        call expect(EV_WARM('U', hermitian, q(:N, :), w), RJAC_OK, 'ev_warm')
        call check_close(matmul(scaled(q(:N, :), w), adjoint(q(:N, :))), hermitian, 'ev_warm')
    end subroutine

    subroutine generalized_problem
        SCALAR :: a(N, N), b(N, N)
        real(wp) :: w(N)
        type(rjac_report) :: report
        a = 2 * hermitian
        b = -hermitian
        call expect(GV(1, 'N', 'L', a, b, w, report=report), RJAC_NOT_DEFINITE, 'gv with a negative B')
        call check(report%failed_minor == 1, 'the failed minor')
        b = hermitian
        call expect(GV(1, 'V', 'L', a, b, w), RJAC_OK, 'gv')
        call check(all(abs(w - 2) <= TOLERANCE), 'gv')
        call expect(GV_WARM(1, 'F', 'L', 3 * hermitian, b, a, w), RJAC_OK, 'gv_warm')
        call check(all(abs(w - 3) <= TOLERANCE), 'gv_warm')
    end subroutine

    subroutine parts_of_a_spectrum
        SCALAR :: b(N, N), z(M, N), vt(N, N)
        real(wp) :: every(N), w(N)
        integer :: found
        found = 0
        call expect(EVX('L', hermitian, found, every), RJAC_OK, 'evx of everything')
        call check(found == N, 'evx of everything')
        call expect(EVX('U', hermitian, found, w, z(:N, :2), il=2), RJAC_OK, 'evx by index')
        call check(found == 2 .and. all(abs(w(:2) - every(2:)) <= TOLERANCE), 'evx by index')
        call check_close(matmul(hermitian, z(:N, :2)), scaled(z(:N, :), w(:2)), 'evx by index')
        call expect(EVX('L', hermitian, found, w, vu=sum(every(:2)) / 2), RJAC_OK, 'evx by value')
        call check(found == 1 .and. abs(w(1) - every(1)) <= TOLERANCE, 'evx by value')
        b = hermitian
        call expect(GVX(1, 'L', 2 * hermitian, b, found, w, z(:N, :), vl=1.0_wp), RJAC_OK, 'gvx')
        call check(found == N .and. all(abs(w - 2) <= TOLERANCE), 'gvx')
        call expect(rjac_gesvdx(tall, found, w, z(:, :2), vt(:2, :), iu=2), RJAC_OK, 'gesvdx')
        call check(found == 2 .and. abs(w(1)**2 - every(N)) <= TOLERANCE, 'gesvdx')
        call check_close(matmul(tall, adjoint(vt(:2, :))), scaled(z, w(:2)), 'gesvdx')
    end subroutine

    subroutine batch_with_a_bad_matrix
        SCALAR :: a(N, N, PROBLEMS)
        real(wp) :: w(N, PROBLEMS)
        integer :: each(2, PROBLEMS)
        a = spread(hermitian, 3, PROBLEMS)
        call expect(EV_BATCH('N', 'L', a, w), RJAC_OK, 'ev_batch')
        a(1, 1, 2) = ieee_value(1.0_wp, ieee_quiet_nan)
        call expect(EV_BATCH('V', 'L', a, w, each(1, :)), RJAC_NOT_FINITE, 'ev_batch with a NaN')
        call check(all(each(1, :) == [RJAC_OK, RJAC_NOT_FINITE, RJAC_OK, RJAC_OK]), 'each status')
        call check_close(matmul(scaled(a(:, :, 4), w(:, 4)), adjoint(a(:, :, 4))), hermitian, 'ev_batch')
    end subroutine

    subroutine svd_of_each_size
        SCALAR :: u(M, M), vt(M, M)
        real(wp) :: s(N), alone(N)
        type(rjac_report) :: report
        call expect(rjac_gesvd(tall, s, u, vt(:N, :N)), RJAC_OK, 'full gesvd')
        call check_close(matmul(scaled(u, s), vt(:N, :N)), tall, 'full gesvd')
        call check(abs(sum(abs(u)**2) - M) <= TOLERANCE, 'all columns of U')
        call expect(rjac_gesvd(adjoint(tall), s, u(:N, :N), vt(:N, :)), RJAC_OK, 'thin gesvd')
        call check_close(matmul(scaled(u(:N, :N), s), vt(:N, :)), adjoint(tall), 'thin gesvd')
        call expect(rjac_gesvd(tall, alone, report=report), RJAC_OK, 'gesvd without vectors')
        call check(all(abs(alone - s) <= TOLERANCE) .and. report%rank == N, 'gesvd without vectors')
    end subroutine

    subroutine batch_of_svds
        SCALAR :: a(M, N, PROBLEMS), u(M, N, PROBLEMS), vt(N, N, PROBLEMS)
        real(wp) :: s(N, PROBLEMS)
        a = spread(tall, 3, PROBLEMS)
        a(1, 1, 4) = 9 ! so that a wrong stride shows
        call expect(rjac_gesvd_batch(a, s), RJAC_OK, 'gesvd_batch without vectors')
        call expect(rjac_gesvd_batch(a, s, u, vt), RJAC_OK, 'gesvd_batch')
        call check_close(matmul(scaled(u(:, :, 4), s(:, 4)), vt(:, :, 4)), a(:, :, 4), 'gesvd_batch')
    end subroutine

    subroutine transposed_product
        SCALAR, parameter :: ALPHA = 3, BETA = -1
        SCALAR :: c(N, N)
        c = hermitian
        call expect(rjac_gemm('C', 'n', ALPHA, tall, tall(:, 2:), BETA, c(:, 2:)), RJAC_OK, 'gemm')
        call check_close(c(:, 2:), (ALPHA + BETA) * hermitian(:, 2:), 'gemm')
        call check_close(c(:, :1), hermitian(:, :1), 'the column outside the section')
    end subroutine

    subroutine linear_system
        SCALAR :: lu(N, N), x(N, N)
        integer(int64) :: ipiv(N)
        lu = tall(N:1:-1, :)
        x = hermitian
        call expect(rjac_getrf(lu, ipiv), RJAC_OK, 'getrf')
        call expect(rjac_getrs('N', lu, ipiv, x(:, :2)), RJAC_OK, 'getrs')
        call expect(rjac_getrs('N', lu, ipiv, x(:, 3)), RJAC_OK, 'getrs of a vector')
        call check_close(matmul(tall(N:1:-1, :), x), hermitian, 'getrs')
        x = transpose(hermitian)
        call expect(rjac_getrs('N', lu, ipiv, x(1, :)), RJAC_OK, 'getrs of a row')
        call check(all(abs(matmul(tall(N:1:-1, :), x(1, :)) - hermitian(:, 1)) <= TOLERANCE), 'the row')
    end subroutine

    subroutine empty_arrays
        SCALAR :: a(0, 0)
        real(wp) :: w(0)
        call expect(EV('V', 'L', a, w), RJAC_OK, 'empty ev')
        call expect(rjac_gesvd(tall(:, :0), w), RJAC_OK, 'empty gesvd')
    end subroutine
end program
