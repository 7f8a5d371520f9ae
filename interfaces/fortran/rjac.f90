! The one module that programs use. Generic names of the four precisions merge here.
module rjac
    use rjac_types
    use rjac_errors, only: rjac_last_error
    use rjac_settings, only: rjac_options, rjac_options_set, rjac_options_on_sweep, rjac_options_destroy
    use rjac_routines_s
    use rjac_routines_d
    use rjac_routines_c
    use rjac_routines_z
    implicit none
    public
end module
