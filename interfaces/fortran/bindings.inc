! The C routines of one precision, as rjac.h declares them. An absent optional argument is NULL.
interface
    integer(c_int) function c_ev(layout, jobz, uplo, n, a, lda, w, options, report) &
        bind(c, name='rjac_'//LETTER//HERMITIAN//'ev')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobz, uplo
        integer(i8), value :: n, lda
        SCALAR, intent(inout) :: a(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_ev_warm(layout, uplo, n, a, lda, q, ldq, w, options, report) &
        bind(c, name='rjac_'//LETTER//HERMITIAN//'ev_warm')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: uplo
        integer(i8), value :: n, lda, ldq
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: q(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_ev_batch(layout, jobz, uplo, n, a, lda, stride_a, w, stride_w, count, each, &
                                       options, report) bind(c, name='rjac_'//LETTER//HERMITIAN//'ev_batch')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobz, uplo
        integer(i8), value :: n, lda, stride_a, stride_w, count
        SCALAR, intent(inout) :: a(*)
        real(wp), intent(inout) :: w(*)
        integer(c_int), intent(inout), optional :: each(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gv(layout, itype, jobz, uplo, n, a, lda, b, ldb, w, options, report) &
        bind(c, name='rjac_'//LETTER//HERMITIAN//'gv')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobz, uplo
        integer(i8), value :: itype, n, lda, ldb
        SCALAR, intent(inout) :: a(*), b(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gv_warm(layout, itype, fact, uplo, n, a, lda, b, ldb, x, ldx, w, options, report) &
        bind(c, name='rjac_'//LETTER//HERMITIAN//'gv_warm')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: fact, uplo
        integer(i8), value :: itype, n, lda, ldb, ldx
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: b(*), x(*)
        real(wp), intent(inout) :: w(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_evx(layout, jobz, range, uplo, n, a, lda, vl, vu, il, iu, found, w, z, ldz, &
                                  options, report) bind(c, name='rjac_'//LETTER//HERMITIAN//'evx')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobz, range, uplo
        integer(i8), value :: n, lda, il, iu, ldz
        real(wp), value :: vl, vu
        SCALAR, intent(in) :: a(*)
        integer(i8), intent(inout) :: found
        real(wp), intent(inout) :: w(*)
        SCALAR, intent(inout), optional :: z(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gvx(layout, itype, jobz, range, uplo, n, a, lda, b, ldb, vl, vu, il, iu, found, &
                                  w, z, ldz, options, report) bind(c, name='rjac_'//LETTER//HERMITIAN//'gvx')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobz, range, uplo
        integer(i8), value :: itype, n, lda, ldb, il, iu, ldz
        real(wp), value :: vl, vu
        SCALAR, intent(in) :: a(*)
        SCALAR, intent(inout) :: b(*)
        integer(i8), intent(inout) :: found
        real(wp), intent(inout) :: w(*)
        SCALAR, intent(inout), optional :: z(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gesvdx(layout, jobu, jobvt, range, m, n, a, lda, vl, vu, il, iu, found, s, &
                                     u, ldu, vt, ldvt, options, report) bind(c, name='rjac_'//LETTER//'gesvdx')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobu, jobvt, range
        integer(i8), value :: m, n, lda, il, iu, ldu, ldvt
        real(wp), value :: vl, vu
        SCALAR, intent(in) :: a(*)
        integer(i8), intent(inout) :: found
        real(wp), intent(inout) :: s(*)
        SCALAR, intent(inout), optional :: u(*), vt(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gesvd(layout, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, options, report) &
        bind(c, name='rjac_'//LETTER//'gesvd')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobu, jobvt
        integer(i8), value :: m, n, lda, ldu, ldvt
        SCALAR, intent(in) :: a(*)
        real(wp), intent(inout) :: s(*)
        SCALAR, intent(inout), optional :: u(*), vt(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gesvd_batch(layout, jobu, jobvt, m, n, a, lda, stride_a, s, stride_s, u, ldu, &
                                          stride_u, vt, ldvt, stride_vt, count, each, options, report) &
        bind(c, name='rjac_'//LETTER//'gesvd_batch')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: jobu, jobvt
        integer(i8), value :: m, n, lda, stride_a, stride_s, ldu, stride_u, ldvt, stride_vt, count
        SCALAR, intent(in) :: a(*)
        real(wp), intent(inout) :: s(*)
        SCALAR, intent(inout), optional :: u(*), vt(*)
        integer(c_int), intent(inout), optional :: each(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_gemm(layout, transa, transb, m, n, k, alpha, a, lda, b, ldb, beta, c, ldc, &
                                   options, report) bind(c, name='rjac_'//LETTER//'gemm')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: transa, transb
        integer(i8), value :: m, n, k, lda, ldb, ldc
        COEFFICIENT :: alpha, beta
        SCALAR, intent(in) :: a(*), b(*)
        SCALAR, intent(inout) :: c(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_getrf(layout, m, n, a, lda, ipiv, options, report) &
        bind(c, name='rjac_'//LETTER//'getrf')
        import
        integer(c_int), value :: layout
        integer(i8), value :: m, n, lda
        SCALAR, intent(inout) :: a(*)
        integer(i8), intent(inout) :: ipiv(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function

    integer(c_int) function c_getrs(layout, trans, n, nrhs, a, lda, ipiv, b, ldb, options, report) &
        bind(c, name='rjac_'//LETTER//'getrs')
        import
        integer(c_int), value :: layout
        integer(c_signed_char), value :: trans
        integer(i8), value :: n, nrhs, lda, ldb
        SCALAR, intent(in) :: a(*)
        integer(i8), intent(in) :: ipiv(*)
        SCALAR, intent(inout) :: b(*)
        type(c_ptr), value :: options
        type(rjac_report), intent(out), optional :: report
    end function
end interface
