! The four precisions of routines.inc. CMake finds a module only by its literal name, so each is spelled out.

module rjac_routines_s
#define LETTER 's'
#define REAL_KIND c_float
#define IS_COMPLEX 0
#include "routines.inc"
end module

module rjac_routines_d
#define LETTER 'd'
#define REAL_KIND c_double
#define IS_COMPLEX 0
#include "routines.inc"
end module

module rjac_routines_c
#define LETTER 'c'
#define REAL_KIND c_float
#define IS_COMPLEX 1
#include "routines.inc"
end module

module rjac_routines_z
#define LETTER 'z'
#define REAL_KIND c_double
#define IS_COMPLEX 1
#include "routines.inc"
end module
