#include "kernels/leaves.h"

const kernel_set KERNEL(kernels) = {
    .lanes = LANES,
    .product = product_leaf,
#if VECTOR_BYTES == 64 /* with narrower vectors, the extra instructions cost more than pairing saves */
    .paired = KERNEL(paired),
    .pack = KERNEL(pack),
#endif
#if VECTOR_BYTES == 64 && IS_COMPLEX
    .three_products = KERNEL(three_products),
#endif
    .axpby = KERNEL(axpby),
    .sum = KERNEL(sum),
    .solve = solve_leaf,
    .dot = KERNEL(dot),
    .largest_part = KERNEL(largest_part),
    .sum_squares = KERNEL(sum_squares),
    .pivot_index = KERNEL(pivot_index),
    .weigh = KERNEL(weigh),
    .sweep = KERNEL(sweep),
    .sweep_columns = KERNEL(sweep_columns),
    .diagonalize_lanes = KERNEL(diagonalize_lanes),
    .orthogonalize_lanes = KERNEL(orthogonalize_lanes),
    .normalize_lanes = KERNEL(normalize_lanes),
    .orient_lanes = KERNEL(orient_lanes),
};
