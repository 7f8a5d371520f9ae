! From the shapes of Fortran arrays to the sizes and jobs of a C call.
module rjac_shapes
    use, intrinsic :: iso_c_binding, only: c_int, c_int64_t, c_signed_char
    implicit none
    private
    public :: i8, COLUMN_MAJOR, leading, op_shape, svd_job, svd_vectors, to_c

    integer, parameter :: i8 = c_int64_t
    integer(c_int), parameter :: COLUMN_MAJOR = 102

contains

    ! A job travels as its code: asked for a character dummy's value, gfortran 12 passes part of its address.
    pure integer(c_signed_char) function to_c(job)
        character, intent(in) :: job
        to_c = transfer(job, to_c)
    end function

    ! Arrays reach C contiguous, by the compiler's copy where need be.
    pure integer(i8) function leading(rows)
        integer(i8), intent(in) :: rows
        leading = max(1_i8, rows)
    end function

    ! The shape of op(A) from that of A, or the other way round.
    pure function op_shape(trans, extents)
        character, intent(in) :: trans
        integer(i8), intent(in) :: extents(2)
        integer(i8) :: op_shape(2)
        op_shape = merge(extents, extents(2:1:-1), trans == 'N' .or. trans == 'n')
    end function

    ! How many singular vectors of this length go into an array with room for `room`: all, or min(m, n).
    pure integer(i8) function svd_vectors(room, length, k)
        integer(i8), intent(in) :: room, length, k
        svd_vectors = merge(length, k, room == length)
    end function

    pure integer(c_signed_char) function svd_job(vectors, length)
        integer(i8), intent(in) :: vectors, length
        svd_job = to_c('S')
        if (vectors == length) svd_job = to_c('A')
        if (vectors == 0) svd_job = to_c('N')
    end function
end module
