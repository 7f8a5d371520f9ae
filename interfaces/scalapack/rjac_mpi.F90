! The module rjac_mpi. CMake finds a module only by its literal name, so each precision is spelled out.

module rjac_mpi_s
#define NAMED(name) 'rjac_pssy'//name
#define SVD_NAME 'rjac_psgesvd'
#define REAL_KIND c_float
#define SCALAR real(wp)
#include "routines.inc"
end module

module rjac_mpi_d
#define NAMED(name) 'rjac_pdsy'//name
#define SVD_NAME 'rjac_pdgesvd'
#define REAL_KIND c_double
#define SCALAR real(wp)
#include "routines.inc"
end module

module rjac_mpi_c
#define NAMED(name) 'rjac_pche'//name
#define SVD_NAME 'rjac_pcgesvd'
#define REAL_KIND c_float
#define SCALAR complex(wp)
#include "routines.inc"
end module

module rjac_mpi_z
#define NAMED(name) 'rjac_pzhe'//name
#define SVD_NAME 'rjac_pzgesvd'
#define REAL_KIND c_double
#define SCALAR complex(wp)
#include "routines.inc"
end module

module rjac_mpi_errors
    use, intrinsic :: iso_c_binding, only: c_char, c_f_pointer, c_ptr, c_size_t
    implicit none
    private
    public :: rjac_mpi_last_error

    interface
        pure type(c_ptr) function c_last_error() bind(c, name='rjac_mpi_last_error')
            import
        end function

        pure integer(c_size_t) function c_length(text) bind(c, name='strlen')
            import
            type(c_ptr), value :: text
        end function
    end interface

contains

    pure integer function error_length()
        error_length = int(c_length(c_last_error()))
    end function

    function rjac_mpi_last_error() result(message)
        character(len=error_length()) :: message
        character(kind=c_char), pointer :: letters(:)
        call c_f_pointer(c_last_error(), letters, [len(message)])
        message = transfer(letters, message)
    end function
end module

! The names are specific, as ScaLAPACK's are, so that a local array may have any rank.
module rjac_mpi
    use rjac
    use rjac_mpi_errors
    use rjac_mpi_s, only: rjac_pssyev => ev, rjac_pssyev_warm => ev_warm, rjac_pssygv => gv, rjac_psgesvd => gesvd
    use rjac_mpi_d, only: rjac_pdsyev => ev, rjac_pdsyev_warm => ev_warm, rjac_pdsygv => gv, rjac_pdgesvd => gesvd
    use rjac_mpi_c, only: rjac_pcheev => ev, rjac_pcheev_warm => ev_warm, rjac_pchegv => gv, rjac_pcgesvd => gesvd
    use rjac_mpi_z, only: rjac_pzheev => ev, rjac_pzheev_warm => ev_warm, rjac_pzhegv => gv, rjac_pzgesvd => gesvd
    implicit none
    public
end module
