/* The BLIS configuration to run on. */
#ifndef KERNELS_BLIS_CONTEXT_H
#define KERNELS_BLIS_CONTEXT_H

#include <chosen_blis.h> /* written by cmake/Blis.cmake */

cntx_t *blis_context(bool for_complex);

#endif
