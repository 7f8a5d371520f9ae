#include "interfaces/cli/check.h"

#include <float.h>
#include <math.h>

#include "interfaces/cli/solve.h"
#include "runtime/settings.h"

/* Unlike fmax, keeps a NaN, which a check must not hide. */
static double worse(double x, double y)
{
    return isnan(x) || x > y ? x : y;
}

static double one_norm(const dense *a)
{
    double norm = 0;
    for (int64_t j = 0; j < a->cols; j++) {
        double sum = 0;
        for (int64_t i = 0; i < a->rows; i++)
            sum += cabs(dense_get(a, i, j));
        norm = worse(norm, sum);
    }
    return norm;
}

static bool norm_of_difference(dense *c, char op, const dense *a, const dense *b, const rjac_options *options,
                               double *norm, complaint *why)
{
    if (dense_subtract_product(op, a, b, c, options) != RJAC_OK)
        return REFUSE(why, "%s", rjac_last_error());
    *norm = one_norm(c);
    return true;
}

static bool measure_orthogonality(const dense *q, const rjac_options *options, double *ratio, complaint *why)
{
    dense error;
    if (!dense_create_like(q, q->cols, q->cols, &error, why))
        return false;
    for (int64_t j = 0; j < q->cols; j++)
        dense_set(&error, j, j, 1);
    double norm = 0;
    const bool ok = norm_of_difference(&error, 'C', q, q, options, &norm, why);
    *ratio = worse(*ratio, norm / ((double)q->rows * dense_epsilon(q)));
    dense_free(&error);
    return ok;
}

/* error = A / unit, and weighted = S V^H / unit. The unit is a power of two near the largest entry, so that
 * the scaling is exact, norms cannot overflow and errors cannot underflow. */
static void fill_scaled(const dense *a, const dense *values, const dense *right, dense *error,
                        dense *weighted)
{
    const double unit = ldexp(1, ilogb(fmax(dense_largest(a), DBL_MIN)));
    for (int64_t j = 0; j < a->cols; j++) {
        for (int64_t i = 0; i < a->rows; i++)
            dense_set(error, i, j, dense_get(a, i, j) / unit);
        for (int64_t k = 0; k < values->rows; k++)
            dense_set(weighted, k, j, creal(dense_get(values, k, 0)) / unit * conj(dense_get(right, j, k)));
    }
}

static bool measure_residual(const dense *a, const dense *values, const dense *left, const dense *right,
                             const rjac_options *options, double *ratio, complaint *why)
{
    dense error = {0}, weighted = {0}, thin_left = *left;
    thin_left.cols = values->rows;
    bool ok = dense_create_like(a, a->rows, a->cols, &error, why) &&
              dense_create_like(a, values->rows, a->cols, &weighted, why);
    if (ok) {
        fill_scaled(a, values, right, &error, &weighted);
        const double allowance = fmax((double)a->rows, (double)a->cols) * dense_epsilon(a) * one_norm(&error);
        double norm = 0;
        ok = norm_of_difference(&error, 'N', &thin_left, &weighted, options, &norm, why);
        *ratio = norm == 0 ? 0 : norm / allowance;
    }
    dense_free(&error);
    dense_free(&weighted);
    return ok;
}

bool measure_ratios(const dense *a, const dense *values, const dense *left, const dense *right,
                    const rjac_options *options, test_ratios *ratios, complaint *why)
{
    /* Strassen's own error would count against the solver, and the solve's log and trace must stand. */
    rjac_options plain = {.given = UINT32_MAX};
    if (settings_resolve(options, &plain.values) != RJAC_OK)
        return REFUSE(why, "%s", rjac_last_error());
    plain.values.accuracy = ACCURACY_AUTO;
    plain.values.strassen_levels = 0;
    plain.values.verbose = 0;
    plain.values.trace[0] = '\0';

    *ratios = (test_ratios){0};
    return measure_residual(a, values, left, right, &plain, &ratios->residual, why) &&
           measure_orthogonality(left, &plain, &ratios->orthogonality, why) &&
           (right == left || measure_orthogonality(right, &plain, &ratios->orthogonality, why));
}
