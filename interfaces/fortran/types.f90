! The statuses, the report and the callback of rjac.h.
module rjac_types
    use, intrinsic :: iso_c_binding, only: c_double, c_int, c_int64_t, c_ptr
    implicit none
    private :: c_double, c_int, c_int64_t, c_ptr

    enum, bind(c)
        enumerator :: RJAC_OK = 0, RJAC_BAD_ARGUMENT, RJAC_BAD_OPTION, RJAC_NOT_FINITE, RJAC_NO_MEMORY, &
                      RJAC_NOT_CONVERGED, RJAC_SINGULAR, RJAC_NOT_DEFINITE, RJAC_CANCELLED, &
                      RJAC_TRACE_LOST
    end enum

    type, bind(c) :: rjac_report
        integer(c_int64_t) :: sweeps = 0
        real(c_double) :: off_diagonal = 0
        real(c_double) :: flops = 0
        integer(c_int64_t) :: depth = 0
        integer(c_int64_t) :: pivotings = 0
        integer(c_int64_t) :: threads = 0
        real(c_double) :: seconds = 0
        integer(c_int64_t) :: zero_pivot = 0
        integer(c_int64_t) :: rank = 0
        integer(c_int64_t) :: failed_minor = 0
        integer(c_int64_t) :: single_sweeps = 0
        integer(c_int64_t) :: workspace_bytes = 0
        integer(c_int64_t) :: reserved(52) = 0
    end type

    abstract interface
        integer(c_int) function rjac_sweep_fn(progress, user) bind(c)
            import :: c_int, c_ptr, rjac_report
            type(rjac_report), intent(in) :: progress
            type(c_ptr), value :: user
        end function
    end interface
end module
