/* Jacobi's base case: a sweep of plane rotations with the rows of one matrix across the lanes. */
#include "kernels/leaves.h"
#include "kernels/plane.h"

/* The rotations of one step, by pair for the columns and by index for the rows. */
typedef struct {
    int64_t count;
    int32_t *p, *q;
    real *c, *s_re, *s_im, *shift;
    real *row_c, *row_s_re,
        *row_s_im;  /* row i becomes row_c[i] row i + row_s[i] row (i ^ k); one entry a lane */
    real *diagonal; /* kept apart from A during the sweep */
} step;

static step carve(int64_t n, real *scratch)
{
    const int64_t length = (n + LANES) / LANES * LANES;
    real *rows = scratch + 5 * length;
    int32_t *indices = (int32_t *)(void *)(rows + 6 * length);
    return (step){.p = indices,
                  .q = indices + length,
                  .c = scratch,
                  .s_re = scratch + length,
                  .s_im = scratch + 2 * length,
                  .shift = scratch + 3 * length,
                  .diagonal = scratch + 4 * length,
                  .row_c = rows,
                  .row_s_re = rows + 2 * length,
                  .row_s_im = rows + 4 * length};
}

/* Lists the pairs of step k and finds their rotations. A column without a partner is paired with itself, and
 * gets the identity. Returns how many rotate. */
static int64_t find_rotations(step *s, block a, int64_t k, rule far)
{
    const int64_t n = a.cols, below_top_bit = step_count(k + 1) / 2;
    int64_t count = 0, active = 0;
    /* Until the rotations replace them: c = a_pp, shift = a_qq and s = a_pq. */
    for (int64_t p = 0; p < n; count++, p = count + (count & ~below_top_bit)) {
        const int64_t q = (p ^ k) < n ? p ^ k : p;
        const scalar a_pq = q == p ? 0 : a.data[p + q * a.across];
        s->p[count] = (int32_t)p, s->q[count] = (int32_t)q;
        s->c[count] = s->diagonal[p], s->shift[count] = s->diagonal[q];
        s->s_re[count] = real_part(a_pq);
        if (IS_COMPLEX)
            s->s_im[count] = imaginary_part(a_pq);
    }
    s->count = count;

    for (int64_t i = 0; i < count; i += LANES) {
        const vec a_pp = load(s->c + i), a_qq = load(s->shift + i);
        const vec limit = choose(lane_numbers() < (real_bits)(count - i), two_sided_limit(a_pp, a_qq, far),
                                 splat(INFINITY));
        const rotation r = rotation_for(a_pp, a_qq, load(s->s_re + i), load(s->s_im + i), limit);
        store(s->c + i, r.c), store(s->s_re + i, r.s_re), store(s->s_im + i, r.s_im);
        store(s->shift + i, choose(r.active, r.shift, splat(NAN)));
        active += (int64_t)sum_of_lanes(choose(r.active, splat(1), splat(0)));
    }
    return active;
}

static void spread_over_rows(const step *s)
{
    for (int64_t i = 0; i < s->count; i++)
        FOR_UNROLLED (part, PARTS) {
            const int64_t p = (int64_t)s->p[i] * PARTS + part, q = (int64_t)s->q[i] * PARTS + part;
            s->row_c[p] = s->row_c[q] = s->c[i];
            s->row_s_re[p] = -s->s_re[i], s->row_s_re[q] = s->s_re[i];
            if (IS_COMPLEX)
                s->row_s_im[p] = s->row_s_im[q] = -s->s_im[i];
        }
}

/* c x + (s_re + i s_im) y */
INLINE vec combine(vec c, vec x, vec s_re, vec s_im, vec y)
{
    return IS_COMPLEX ? c * x + s_re * y + s_im * times_i(y) : c * x + s_re * y;
}

INLINE void rotate_columns(const step *s, int64_t pair, vec *x, vec *y)
{
    const vec c = splat(s->c[pair]), s_re = splat(s->s_re[pair]),
              s_im = splat(IS_COMPLEX ? s->s_im[pair] : 0);
    const vec old_x = *x;
    *x = combine(c, old_x, -s_re, s_im, *y);
    *y = combine(c, *y, s_re, s_im, old_x);
}

/* J^H A J on the one or two vectors of rows, at `rows`, that hold each other's partners. */
INLINE void rotate_both_sides(step s, block a, const int64_t rows[2], int64_t vectors, words partner)
{
    vec c[2], s_re[2], s_im[2];
    FOR_UNROLLED (v, vectors) {
        c[v] = load(s.row_c + rows[v] * PARTS);
        s_re[v] = load(s.row_s_re + rows[v] * PARTS);
        s_im[v] = load(s.row_s_im + rows[v] * PARTS);
    }
    for (int64_t pair = 0; pair < s.count; pair++) {
        scalar *p = a.data + s.p[pair] * a.across, *q = a.data + s.q[pair] * a.across;
        vec x[2], y[2];
        FOR_UNROLLED (v, vectors) {
            x[v] = load(p + rows[v]), y[v] = load(q + rows[v]);
            rotate_columns(&s, pair, &x[v], &y[v]);
        }
        FOR_UNROLLED (v, vectors) {
            store(p + rows[v], combine(c[v], x[v], s_re[v], s_im[v], permute(x[vectors - 1 - v], partner)));
            store(q + rows[v], combine(c[v], y[v], s_re[v], s_im[v], permute(y[vectors - 1 - v], partner)));
        }
    }
}

static void rotate_matrix(const step *s, block a, int64_t k)
{
    const words partner = exchange_pattern(k % WIDTH * PARTS);
    for (int64_t row = 0; row < a.rows; row += WIDTH) {
        const int64_t rows[2] = {row, row ^ (k / WIDTH * WIDTH)};
        if (rows[1] == row || rows[1] >= a.rows)
            rotate_both_sides(*s, a, rows, 1, partner);
        else if (rows[1] > row)
            rotate_both_sides(*s, a, rows, 2, partner);
    }
}

/* Sets each pivot block to its exact result, which keeps small eigenvalues accurate, and does Q = Q J. */
static void finish_pairs(step s, block a, block q)
{
    for (int64_t pair = 0; pair < s.count; pair++) {
        if (isnan(s.shift[pair])) /* the mark of the identity */
            continue;
        const int64_t i = s.p[pair], j = s.q[pair];
        a.data[i + j * a.across] = a.data[j + i * a.across] = 0;
        s.diagonal[i] -= s.shift[pair];
        s.diagonal[j] += s.shift[pair];
        scalar *left = q.data + i * q.across, *right = q.data + j * q.across;
        for (int64_t row = 0; row < q.rows; row += WIDTH) {
            vec x = load(left + row), y = load(right + row);
            rotate_columns(&s, pair, &x, &y);
            store(left + row, x), store(right + row, y);
        }
    }
}

int64_t KERNEL(sweep)(block a, block q, int64_t split, rule far, void *scratch)
{
    const int64_t n = a.cols, steps = step_count(n);
    memset(scratch, 0, sweep_scratch(n));
    step s = carve(n, scratch);
    for (int64_t i = 0; i < n; i++)
        s.diagonal[i] = real_part(a.data[i + i * a.across]);

    /* The first half of the steps are those that cross the middle. */
    const int64_t last = 2 * split == steps + 1 ? split : 1;
    int64_t rotations = 0;
    for (int64_t k = steps; k >= last; k--) {
        const int64_t active = find_rotations(&s, a, k, far);
        if (active == 0)
            continue;
        rotations += active;
        spread_over_rows(&s);
        rotate_matrix(&s, a, k);
        finish_pairs(s, a, q);
    }

    for (int64_t i = 0; i < n; i++)
        a.data[i + i * a.across] = s.diagonal[i];
    return rotations;
}
