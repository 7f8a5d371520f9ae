#include "interfaces/lapack/scaling_measures.h"

#include "interfaces/lapack/scaled_svd.h"

/* Row or column k of A. */
typedef matrix line_of(matrix a, int64_t k);

static matrix column(matrix a, int64_t j)
{
    return (matrix){at(a, 0, j), a.rows, 1, a.ld};
}

static matrix row(matrix a, int64_t i)
{
    return (matrix){at(a, i, 0), 1, a.cols, a.ld};
}

/* ||A / scale||_F, with no square to overflow or underflow */
static real norm(matrix a, real scale)
{
    double sum = 0;
    for (int64_t j = 0; j < a.cols; j++)
        for (int64_t i = 0; i < a.rows; i++)
            sum = hypot(sum, magnitude(*at(a, i, j) / scale));
    return (real)sum;
}

bool has_subnormal_column(matrix a)
{
    for (int64_t j = 0; j < a.cols; j++) {
        const bool starts_small = magnitude(*at(a, 0, j)) < REAL_MIN; /* spares most columns the norm */
        if (starts_small && fpclassify(norm(column(a, j), 1)) == FP_SUBNORMAL)
            return true;
    }
    return false;
}

static void equilibrate(matrix a, real scale, matrix b)
{
    for (int64_t j = 0; j < a.cols; j++) {
        divide_column(a, j, scale, b);
        const real length = norm(column(b, j), 1);
        if (length > 0)
            divide_column(b, j, length, b);
    }
}

rjac_status scaled_condition(matrix a, real scale, real *condition)
{
    const matrix b = new_matrix(a.rows, a.cols);
    svd values = {.s = calloc((size_t)a.cols, sizeof(real)), .u = NO_MATRIX, .v = NO_MATRIX};
    rjac_status status = RJAC_NO_MEMORY;
    if (b.entries && values.s) {
        equilibrate(a, scale, b);
        status = scaled_svd(b, &values);
    }
    if (status == RJAC_OK && values.s[a.cols - 1] >= REAL_MIN)
        *condition = 1 / values.s[a.cols - 1];
    free(values.s);
    free(b.entries);
    return status;
}

static real entropy(matrix a, real scale, line_of *line, int64_t lines)
{
    const real safe_scale =
        isinf(norm(a, scale)) ? scale * (real)lines : scale; /* ||A||_F may exceed ||A||_2 */
    const real whole = norm(a, safe_scale);
    if (whole == 0 || lines == 1)
        return 0;
    real sum = 0;
    for (int64_t k = 0; k < lines; k++) {
        const real share = squared_magnitude(norm(line(a, k), safe_scale) / whole);
        if (share > 0)
            sum -= share * log(share);
    }
    return sum / log((real)lines);
}

real column_entropy(matrix a, real scale)
{
    return entropy(a, scale, column, a.cols);
}

real row_entropy(matrix a, real scale)
{
    return entropy(a, scale, row, a.rows);
}
