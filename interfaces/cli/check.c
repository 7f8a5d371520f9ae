#include "interfaces/cli/check.h"

#include <float.h>
#include <math.h>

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

/* Of Q^H image, where the image is Q or B Q. */
static bool measure_orthogonality(const dense *q, const dense *image, const rjac_options *options,
                                  double *ratio, complaint *why)
{
    dense error;
    if (!dense_create_like(q, q->cols, q->cols, &error, why))
        return false;
    for (int64_t j = 0; j < q->cols; j++)
        dense_set(&error, j, j, 1);
    double norm = 0;
    const bool ok = norm_of_difference(&error, 'C', q, image, options, &norm, why);
    *ratio = worse(*ratio, norm / ((double)q->rows * dense_epsilon(q)));
    dense_free(&error);
    return ok;
}

/* A power of two near the largest entry, so that division by it is exact, norms cannot overflow and errors
 * cannot underflow. */
static double unit_of(const dense *a)
{
    return ldexp(1, ilogb(fmax(dense_largest(a), DBL_MIN)));
}

/* error = A / unit, and weighted = S V^H / unit. */
static void fill_scaled(const dense *a, const dense *values, const dense *right, dense *error,
                        dense *weighted)
{
    const double unit = unit_of(a);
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

/* Of A V - image S, where the image is U or B U. */
static bool measure_mapping(const dense *a, const decomposition *d, const dense *image, const dense *right,
                            const rjac_options *options, double *ratio, complaint *why)
{
    dense scaled = {0}, error = {0};
    bool ok = dense_create_like(a, a->rows, a->cols, &scaled, why) &&
              dense_create_like(a, a->rows, image->cols, &error, why);
    if (ok) {
        const double unit = unit_of(a);
        double largest = 0, norm = 0;
        for (int64_t j = 0; j < a->cols; j++)
            for (int64_t i = 0; i < a->rows; i++)
                dense_set(&scaled, i, j, dense_get(a, i, j) / unit);
        for (int64_t k = 0; k < image->cols; k++) {
            const double value = creal(dense_get(&d->values, k, 0)) / unit;
            largest = fmax(largest, fabs(value));
            for (int64_t i = 0; i < a->rows; i++)
                dense_set(&error, i, k, value * dense_get(image, i, k));
        }
        ok = norm_of_difference(&error, 'N', &scaled, right, options, &norm, why);
        const double size = d->metric ? (one_norm(&scaled) + largest * one_norm(d->metric)) * one_norm(right)
                                      : one_norm(&scaled);
        *ratio = norm == 0 ? 0 : norm / (fmax((double)a->rows, (double)a->cols) * dense_epsilon(a) * size);
    }
    dense_free(&scaled);
    dense_free(&error);
    return ok;
}

static bool measure_pencil(const dense *a, const decomposition *d, const rjac_options *options,
                           test_ratios *ratios, complaint *why)
{
    const dense *x = &d->left;
    dense image = {0};
    double norm, longest = 0;
    bool ok = dense_create_like(a, x->rows, x->cols, &image, why) &&
              norm_of_difference(&image, 'N', d->metric, x, options, &norm, why);
    for (int64_t j = 0; ok && j < x->cols; j++) {
        double length = 0;
        for (int64_t i = 0; i < x->rows; i++) {
            dense_set(&image, i, j, -dense_get(&image, i, j));
            length = hypot(length, cabs(dense_get(x, i, j)));
        }
        longest = worse(longest, length);
    }
    ok = ok && measure_mapping(a, d, &image, x, options, &ratios->residual, why) &&
         measure_orthogonality(x, &image, options, &ratios->orthogonality, why);
    ratios->orthogonality /= one_norm(d->metric) * longest * longest;
    dense_free(&image);
    return ok;
}

bool measure_ratios(const dense *a, const decomposition *d, const dense *right, const rjac_options *options,
                    test_ratios *ratios, complaint *why)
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
    const dense *left = &d->left;
    if (d->metric)
        return measure_pencil(a, d, &plain, ratios, why);
    return (d->part.kind == WHOLE
                ? measure_residual(a, &d->values, left, right, &plain, &ratios->residual, why)
                : measure_mapping(a, d, left, right, &plain, &ratios->residual, why)) &&
           measure_orthogonality(left, left, &plain, &ratios->orthogonality, why) &&
           (right == left || measure_orthogonality(right, right, &plain, &ratios->orthogonality, why));
}
