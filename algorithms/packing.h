/* Single blocks on their way to the paired kernel. `space` holds panels_size entries. */
#ifndef ALGORITHMS_PACKING_H
#define ALGORITHMS_PACKING_H

#include "algorithms/typed.h"

static inline panels pack_rows(const kernel_set *kernels, real factor, block a, scalar *space)
{
    const panels packed = {space, a.rows, a.cols};
    kernels->pack(&(block_sum){1, {factor}, {a}}, packed, 0, false);
    return packed;
}

static inline panels pack_columns(const kernel_set *kernels, real factor, block b, scalar *space)
{
    return pack_rows(kernels, factor, block_transpose(b), space);
}

#endif
