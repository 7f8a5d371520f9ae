/* The block-rotation update, in place: each panel of rows is copied to L1 and multiplied back. */
#include "kernels/leaves.h"

static void multiply_back(product_kernel *product, block panel, block q, block target, scalar *spare,
                          lookahead *next)
{
    const bool direct = is_by_columns(target);
    const block result = direct ? target : block_by_columns(spare, target.rows, target.cols, panel.across);
    product(1, panel, q, 0, result, next);
    if (!direct)
        KERNEL(axpby)(1, result, 0, target);
}

void KERNEL(rotate)(product_kernel *product, block x, block y, block q, scalar *scratch, lookahead *next)
{
    const int64_t order = q.rows, height = rotate_rows(order);
    scalar *spare = scratch + height * order;
    if (next)
        next->products = 2 * (int)((x.rows + height - 1) / height);
    for (int64_t i = 0; i < x.rows; i += height) {
        const int64_t rows = x.rows - i < height ? x.rows - i : height;
        const block panel = block_by_columns(scratch, rows, order, height);
        const block left = sub_block(x, i, 0, rows, x.cols), right = sub_block(y, i, 0, rows, y.cols);
        KERNEL(axpby)(1, left, 0, sub_block(panel, 0, 0, rows, x.cols));
        KERNEL(axpby)(1, right, 0, sub_block(panel, 0, x.cols, rows, y.cols));
        multiply_back(product, panel, sub_block(q, 0, 0, order, x.cols), left, spare, next);
        multiply_back(product, panel, sub_block(q, 0, x.cols, order, y.cols), right, spare, next);
    }
}
