module checks
    use rjac
    implicit none
    private
    public :: check, expect

contains

    subroutine check(holds, what)
        logical, intent(in) :: holds
        character(*), intent(in) :: what
        if (holds) return
        print '(4a)', 'failed: ', what, '; last error: ', rjac_last_error()
        error stop
    end subroutine

    subroutine expect(status, expected, what)
        integer, intent(in) :: status, expected
        character(*), intent(in) :: what
        call check(status == expected, 'status of '//what)
    end subroutine
end module
