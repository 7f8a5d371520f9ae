#include "tests/support/measures.h"

#include <stdlib.h>

static double one_norm(dense a)
{
    double norm = 0;
    for (int64_t j = 0; j < a.cols; j++) {
        double sum = 0;
        for (int64_t i = 0; i < a.rows; i++)
            sum += (double)magnitude(AT(a, i, j));
        norm = isnan(sum) ? (double)INFINITY : fmax(norm, sum);
    }
    return norm;
}

double orthogonality_ratio(dense q)
{
    const dense gram = product_of('C', q, 'N', q);
    for (int64_t j = 0; j < gram.cols; j++)
        AT(gram, j, j) -= 1;
    const double norm = one_norm(gram);
    free(gram.data);
    return norm / (fmax(1, (double)q.rows) * (double)REAL_EPSILON);
}

double residual_ratio(dense a, dense u, const real *values, dense v)
{
    real top = 0; /* everything is divided by it, to stay clear of overflow and underflow */
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        top = fmax(top, magnitude(a.data[i]));
    top = top > 0 ? top : 1;

    u.cols = v.cols = a.rows < a.cols ? a.rows : a.cols;
    const dense left = duplicate(u), scaled = duplicate(a);
    for (int64_t j = 0; j < u.cols; j++)
        for (int64_t i = 0; i < u.rows; i++)
            AT(left, i, j) *= values[j] / top;
    const dense error = product_of('N', left, 'C', v);
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        error.data[i] -= scaled.data[i] /= top;

    const double size = fmax(1, fmax((double)a.rows, (double)a.cols));
    const double ratio = one_norm(error) / (fmax(one_norm(scaled), 1) * size * (double)REAL_EPSILON);
    free(left.data);
    free(scaled.data);
    free(error.data);
    return ratio;
}
