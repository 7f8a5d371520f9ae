! Options. A new variable holds the defaults; the C object behind it is made when something is first set.
module rjac_settings
    use, intrinsic :: iso_c_binding
    use rjac_errors, only: failure, from_c
    use rjac_types, only: RJAC_NO_MEMORY, RJAC_OK, rjac_sweep_fn
    implicit none
    private
    public :: rjac_options, rjac_options_set, rjac_options_on_sweep, rjac_options_destroy, handle

    type :: rjac_options
        type(c_ptr), private :: object = c_null_ptr
    end type

    interface rjac_options_set
        module procedure set_text, set_int32, set_int64, set_float, set_double
    end interface

    interface
        type(c_ptr) function c_create() bind(c, name='rjac_options_create')
            import
        end function

        integer(c_int) function c_set(options, name, value) bind(c, name='rjac_options_set')
            import
            type(c_ptr), value :: options
            character(kind=c_char), intent(in) :: name(*), value(*)
        end function

        integer(c_int) function c_set_int(options, name, value) bind(c, name='rjac_options_set_int')
            import
            type(c_ptr), value :: options
            character(kind=c_char), intent(in) :: name(*)
            integer(c_int64_t), value :: value
        end function

        integer(c_int) function c_set_real(options, name, value) bind(c, name='rjac_options_set_real')
            import
            type(c_ptr), value :: options
            character(kind=c_char), intent(in) :: name(*)
            real(c_double), value :: value
        end function

        subroutine c_on_sweep(options, on_sweep, user) bind(c, name='rjac_options_on_sweep')
            import
            type(c_ptr), value :: options, user
            type(c_funptr), value :: on_sweep
        end subroutine

        subroutine c_destroy(options) bind(c, name='rjac_options_destroy')
            import
            type(c_ptr), value :: options
        end subroutine
    end interface

contains

    ! What a C routine takes for `options`.
    type(c_ptr) function handle(options)
        type(rjac_options), intent(in), optional :: options
        handle = c_null_ptr
        if (present(options)) handle = options%object
    end function

    integer function ensure_object(options) result(status)
        type(rjac_options), intent(inout) :: options
        status = RJAC_OK
        if (.not. c_associated(options%object)) options%object = c_create()
        if (.not. c_associated(options%object)) status = failure(RJAC_NO_MEMORY, 'no memory for the options')
    end function

    integer function set_text(options, name, value) result(status)
        type(rjac_options), intent(inout) :: options
        character(*), intent(in) :: name, value
        status = ensure_object(options)
        if (status == RJAC_OK) &
            status = from_c(c_set(options%object, trim(name)//c_null_char, trim(value)//c_null_char))
    end function

    integer function set_int64(options, name, value) result(status)
        type(rjac_options), intent(inout) :: options
        character(*), intent(in) :: name
        integer(c_int64_t), intent(in) :: value
        status = ensure_object(options)
        if (status == RJAC_OK) status = from_c(c_set_int(options%object, trim(name)//c_null_char, value))
    end function

    integer function set_double(options, name, value) result(status)
        type(rjac_options), intent(inout) :: options
        character(*), intent(in) :: name
        real(c_double), intent(in) :: value
        status = ensure_object(options)
        if (status == RJAC_OK) status = from_c(c_set_real(options%object, trim(name)//c_null_char, value))
    end function

    integer function set_int32(options, name, value) result(status)
        type(rjac_options), intent(inout) :: options
        character(*), intent(in) :: name
        integer(c_int32_t), intent(in) :: value
        status = set_int64(options, name, int(value, c_int64_t))
    end function

    integer function set_float(options, name, value) result(status)
        type(rjac_options), intent(inout) :: options
        character(*), intent(in) :: name
        real(c_float), intent(in) :: value
        status = set_double(options, name, real(value, c_double))
    end function

    ! Without `on_sweep`, removes the callback.
    integer function rjac_options_on_sweep(options, on_sweep, user) result(status)
        type(rjac_options), intent(inout) :: options
        procedure(rjac_sweep_fn), optional :: on_sweep
        type(c_ptr), intent(in), optional :: user
        type(c_funptr) :: callback
        type(c_ptr) :: context
        callback = c_null_funptr
        context = c_null_ptr
        if (present(on_sweep)) callback = c_funloc(on_sweep)
        if (present(user)) context = user
        status = ensure_object(options)
        if (status == RJAC_OK) call c_on_sweep(options%object, callback, context)
    end function

    ! Afterwards the variable holds the defaults again.
    subroutine rjac_options_destroy(options)
        type(rjac_options), intent(inout) :: options
        if (c_associated(options%object)) call c_destroy(options%object)
        options%object = c_null_ptr
    end subroutine
end module
