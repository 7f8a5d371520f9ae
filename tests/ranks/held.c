#include "tests/ranks/held.h"

#include <string.h>

#define MPI_REAL_TYPE (IS_DOUBLE ? MPI_DOUBLE : MPI_FLOAT)

static const scalar MARK = -777;

static int own_count(int n, int width, int me, int first, int count)
{
    return me < 0 ? 0 : numroc_(&n, &width, &me, &first, &count);
}

static int64_t global_index(int64_t l, int width, int me, int first, int count)
{
    return (l / width * count + (me - first + count) % count) * width + l % width;
}

/* Calls `visit` on each entry of the array, with its place in A if it has one. */
static bool for_entries(held h, dense a, bool (*visit)(scalar *own, scalar *in_a))
{
    const descriptor d = h.whole;
    const grid_place p = place_in(d.context);
    bool all = true;
    for (int64_t c = 0; h.data && c < own_count(d.cols, d.col_block, p.col, d.first_col, p.cols); c++)
        for (int64_t r = 0; r < d.ld; r++) {
            const int64_t i = global_index(r, d.row_block, p.row, d.first_row, p.rows) - h.i + 1,
                          j = global_index(c, d.col_block, p.col, d.first_col, p.cols) - h.j + 1;
            const bool inside = a.data && i >= 0 && i < a.rows && j >= 0 && j < a.cols;
            all &= visit(&h.data[r + c * d.ld], inside ? &AT(a, i, j) : NULL);
        }
    return all;
}

static bool put(scalar *own, scalar *in_a)
{
    *own = in_a ? *in_a : MARK;
    return true;
}

static bool get(scalar *own, scalar *in_a)
{
    if (in_a)
        *in_a = *own;
    return in_a || *own == MARK;
}

static bool has_same_bits(scalar *own, scalar *in_a)
{
    return memcmp((const char *)own, (const char *)(in_a ? in_a : &MARK), sizeof *own) == 0;
}

held hold(layout l, dense a)
{
    const grid_place p = place_in(l.context);
    descriptor d = {.type = DENSE,
                    .context = l.context,
                    .rows = (int)a.rows + 2 * l.above,
                    .cols = (int)a.cols + 2 * l.left,
                    .row_block = l.row_block,
                    .col_block = l.col_block,
                    .first_row = l.first_row % abs(p.rows),
                    .first_col = l.first_col % abs(p.cols)};
    d.ld = own_count(d.rows, d.row_block, p.row, d.first_row, p.rows) + 1;
    const int cols = own_count(d.cols, d.col_block, p.col, d.first_col, p.cols);
    const held h = {cols ? zeros(d.ld, cols).data : NULL, d, l.above + 1, l.left + 1, a.rows, a.cols};
    (void)for_entries(h, a, put);
    return h;
}

dense gathered(held h)
{
    const dense a = zeros(h.rows, h.cols);
    CHECK(for_entries(h, a, get));
    MPI_Allreduce(MPI_IN_PLACE, a.data, (int)(a.rows * a.cols * PARTS), MPI_REAL_TYPE, MPI_SUM,
                  MPI_COMM_WORLD);
    return a;
}

bool is_unchanged(held h, dense a)
{
    return for_entries(h, a, has_same_bits);
}

void check_everywhere(int context, const void *x, size_t bytes)
{
    char first[MOST_ORDER * sizeof(double)];
    memcpy(first, x, bytes);
    MPI_Bcast(first, (int)bytes, MPI_BYTE, 0, MPI_COMM_WORLD);
    CHECK(place_in(context).row < 0 || memcmp(first, x, bytes) == 0);
}

/* A vector's first entry of largest magnitude is real and positive, up to the rounding of a complex phase. */
static bool is_oriented(dense x)
{
    for (int64_t j = 0; j < x.cols; j++) {
        real largest = 0, positive = 0;
        for (int64_t i = 0; i < x.rows; i++) {
            largest = fmax(largest, magnitude(AT(x, i, j)));
            positive = fmax(positive, imaginary_part(AT(x, i, j)) == 0 ? real_part(AT(x, i, j)) : 0);
        }
        if (positive < largest * (1 - 8 * REAL_EPSILON))
            return false;
    }
    return true;
}

static void check_factors(dense a, dense u, const real *values, dense v, real direction)
{
    if (this_rank != 0 || u.cols == 0)
        return;
    for (int64_t j = 1; j < u.cols; j++)
        CHECK(direction * values[j] >= direction * values[j - 1]);
    CHECK(is_oriented(v));
    CHECK_UNDER(orthogonality_ratio(u), RATIO_LIMIT);
    CHECK_UNDER(orthogonality_ratio(v), RATIO_LIMIT);
    CHECK_UNDER(residual_ratio(a, u, values, v), RATIO_LIMIT);
}

static layout unlike(layout l)
{
    return l.above == 0 ? l
                        : (layout){l.context, l.col_block + 1, l.row_block, l.left, l.above, l.first_col, 1};
}

rjac_report check_eigen(layout l, char uplo, dense a, const dense *guess, const rjac_options *options,
                        real *w)
{
    const int64_t n = a.rows;
    const dense stored = duplicate(a);
    for (int64_t j = 0; j < n; j++)
        for (int64_t i = 0; i < j; i++)
            *(uplo == 'L' ? &AT(stored, i, j) : &AT(stored, j, i)) = NAN;
    const held in = hold(l, stored), z = guess ? hold(unlike(l), *guess) : room_for(unlike(l), n, n);
    rjac_report report;
    const rjac_status status =
        guess ? DISTRIBUTED_HERMITIAN(ev_warm)(uplo, n, ARGUMENTS(in), ARGUMENTS(z), w, options, &report)
              : DISTRIBUTED_HERMITIAN(ev)('V', uplo, n, ARGUMENTS(in), w, ARGUMENTS(z), options, &report);
    check_at(__FILE__, __LINE__, status == RJAC_OK, rjac_mpi_last_error(), status);
    CHECK(is_unchanged(in, stored));
    check_everywhere(l.context, w, (size_t)n * sizeof *w);
    const dense q = gathered(z);
    check_factors(a, q, w, q, 1);
    free(stored.data), free(in.data), free(z.data), free(q.data);
    return report;
}

rjac_report check_svd(layout l, dense a, const rjac_options *options, real *s)
{
    const int64_t k = a.rows < a.cols ? a.rows : a.cols;
    const held in = hold(l, a), u = room_for(unlike(l), a.rows, k), vt = room_for(l, k, a.cols);
    rjac_report report;
    const rjac_status status = DISTRIBUTED(gesvd)('V', 'V', a.rows, a.cols, ARGUMENTS(in), s, ARGUMENTS(u),
                                                  ARGUMENTS(vt), options, &report);
    check_at(__FILE__, __LINE__, status == RJAC_OK, rjac_mpi_last_error(), status);
    CHECK(is_unchanged(in, a));
    check_everywhere(l.context, s, (size_t)k * sizeof *s);
    const dense left = gathered(u), rows = gathered(vt), right = adjoint_of(rows);
    check_factors(a, left, s, right, -1);
    free(in.data), free(u.data), free(vt.data), free(left.data), free(rows.data), free(right.data);
    return report;
}

void check_values(const real *found, const real *expected, int64_t n, double bound)
{
    double worst = 0;
    for (int64_t i = 0; i < n; i++) {
        const double error = found[i] == expected[i] ? 0 : fabs((double)found[i] / (double)expected[i] - 1);
        worst = error <= worst ? worst : isnan(error) ? INFINITY : error;
    }
    CHECK_UNDER(worst, bound);
}
