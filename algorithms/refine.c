/* When every angle is small, the rotations of a sweep commute to first order and fold into one: W = exp(K),
 * with K_ij = s_ij / (s_jj - s_ii). This is Ogita and Aishima's refinement step for an orthonormal X. With S
 * = D + E,
 *
 *     W = I + K + K^2 / 2,    W^H S W = D + (E K - K E) / 2,
 *
 * to second order. The second-order terms are so small that single precision computes them to the last bit
 * that counts, which leaves X W as the only product in full precision. Large angles, which come from close
 * eigenvalues, are left to Jacobi. */
#include "algorithms/refine.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"
#include "algorithms/strassen.h"
#include "runtime/progress.h"

void SINGLE(multiply)(graph *g, single_scalar alpha, view a, view b, single_scalar beta, view c);
float SINGLE(off_diagonal_norm)(graph *g, view a, const float *sizes);

enum {
    ATTEMPTS = 3,    /* at a fold, before plain Jacobi finishes the job */
    TIGHTENING = 32, /* of the angle after each attempt that fails */
};

typedef struct {
    view s;
    view k, e;               /* in single precision, whole */
    view commutator, square; /* in single precision, lower: (E K - K E) / 2 and K^2 */
    view k_next;             /* in single precision, lower: the angles of the next sweep */
    view w;                  /* W - I */
    real *diagonal;
    real size, angle;
} fold;

/* One tile of S at or below the diagonal, at (row, col), and a pass that treats them all. */
typedef struct {
    const fold *f;
    int64_t row, col, rows, cols;
} tile;

typedef struct {
    const fold *f;
    void (*visit)(tile t);
} pass;

static void fold_pass(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const pass *p = context;
    for (int64_t row = first; row < p->f->s.rows; row += row_run(p->f->s, row))
        p->visit((tile){p->f, row, first, row_run(p->f->s, row), count});
}

static void for_lower_tiles(graph *g, const fold *f, void (*visit)(tile t))
{
    const pass p = {f, visit};
    read_diagonal(g, f->s, f->diagonal);
    FOR_RANGES(g, fold_pass, &p, f->s.cols, f->s.tile);
}

/* Column j of the tile in matrix A, and row j of its mirror image, whose entries are A.ld apart. */
static void *column_of(view a, tile t, int64_t j)
{
    return address(a, t.row, t.col + j);
}

static void *mirror_of(view a, tile t, int64_t j)
{
    return address(a, t.col + j, t.row);
}

static int64_t first_below_diagonal(tile t, int64_t j)
{
    return t.row == t.col ? j + 1 : 0;
}

static real gap_at(tile t, int64_t i, int64_t j)
{
    return t.f->diagonal[t.col + j] - t.f->diagonal[t.row + i];
}

/* Zero if it is not small. */
static single_scalar angle_of(scalar entry, real gap, real most)
{
    const bool small = fabs(real_part(entry)) + fabs(imaginary_part(entry)) < most * fabs(gap);
    return (single_scalar)(small ? entry / gap : 0);
}

/* What a rotation leaves of an entry: its angle was rounded, or was zero. */
static scalar left_by(single_scalar angle, scalar entry, real gap)
{
    return entry - gap * (scalar)angle;
}

static void find_angles(tile t)
{
    const fold *f = t.f;
    for (int64_t j = 0; j < t.cols; j++) {
        const scalar *s = column_of(f->s, t, j);
        single_scalar *k = column_of(f->k, t, j), *k_mirror = mirror_of(f->k, t, j);
        single_scalar *e = column_of(f->e, t, j), *e_mirror = mirror_of(f->e, t, j);
        if (t.row == t.col)
            k[j] = e[j] = 0;
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++) {
            const real gap = gap_at(t, i, j);
            k[i] = angle_of(s[i], gap, f->angle);
            /* The part that is rotated away counts half in the commutator, and the part that stays in full.
             */
            e[i] = (single_scalar)((s[i] + left_by(k[i], s[i], gap)) * (1 / (2 * f->size)));
            k_mirror[i * f->k.ld] = (single_scalar)-conjugate((scalar)k[i]);
            e_mirror[i * f->e.ld] = (single_scalar)conjugate((scalar)e[i]);
        }
    }
}

static void rotate_matrix(tile t)
{
    const fold *f = t.f;
    for (int64_t j = 0; j < t.cols; j++) {
        scalar *s = column_of(f->s, t, j);
        const single_scalar *k = column_of(f->k, t, j), *commutator = column_of(f->commutator, t, j);
        if (t.row == t.col)
            s[j] = real_part(s[j] + f->size * (scalar)commutator[j]);
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++)
            s[i] = left_by(k[i], s[i], gap_at(t, i, j)) + f->size * (scalar)commutator[i];
    }
}

static void find_next_angles(tile t)
{
    for (int64_t j = 0; j < t.cols; j++) {
        const scalar *s = column_of(t.f->s, t, j);
        single_scalar *k_next = column_of(t.f->k_next, t, j);
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++)
            k_next[i] = angle_of(s[i], gap_at(t, i, j), t.f->angle);
    }
}

static void rotate_matrix_again(tile t)
{
    for (int64_t j = 0; j < t.cols; j++) {
        scalar *s = column_of(t.f->s, t, j);
        const single_scalar *k_next = column_of(t.f->k_next, t, j);
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++)
            s[i] = left_by(k_next[i], s[i], gap_at(t, i, j));
    }
}

static void assemble_rotation(tile t)
{
    const fold *f = t.f;
    for (int64_t j = 0; j < t.cols; j++) {
        const single_scalar *k = column_of(f->k, t, j), *k_next = column_of(f->k_next, t, j);
        const single_scalar *square = column_of(f->square, t, j);
        scalar *w = column_of(f->w, t, j), *w_mirror = mirror_of(f->w, t, j);
        if (t.row == t.col)
            w[j] = real_part((scalar)square[j]) / 2;
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++) {
            const scalar skew = (scalar)k[i] + (scalar)k_next[i], hermitian = (scalar)square[i] * (real)0.5;
            w[i] = hermitian + skew;
            w_mirror[i * f->w.ld] = conjugate(hermitian - skew);
        }
    }
}

static view new_single(graph *g, view like, bool lower)
{
    return lower ? matrix_lower(g, sizeof(single_scalar), like.rows, like.tile)
                 : matrix_tiled(g, sizeof(single_scalar), like.rows, like.rows, like.tile);
}

static real norm_of(graph *g, view single)
{
    return (real)SINGLE(off_diagonal_norm)(g, single, NULL);
}

/* S = W^H S W. Returns ||K||; or infinity, with S as it was, if the terms that a fold drops exceed the
 * budget. */
static real fold_matrix(graph *g, fold *f, real budget)
{
    f->e = new_single(g, f->s, false);
    for_lower_tiles(g, f, find_angles);
    const real k_norm = norm_of(g, f->k), k_squared = k_norm * k_norm;
    /* W^H W = I + K^4 / 4, and K^2 is rounded to single precision. */
    if (!(k_squared * k_squared / 4 + k_squared * (real)FLT_EPSILON <= budget))
        return INFINITY;

    f->commutator = new_single(g, f->s, true);
    SINGLE(multiply)(g, 1, f->e, f->k, 0, f->commutator);
    SINGLE(multiply)(g, -1, f->k, f->e, 1, f->commutator);
    matrix_free(g, f->e);
    const real second_order = norm_of(g, f->commutator);
    progress_note(g, "fold: angles of norm %.1e leave %.1e", (double)k_norm, (double)second_order);
    if (!(second_order * (k_norm + (real)FLT_EPSILON) <= budget))
        return INFINITY;
    for_lower_tiles(g, f, rotate_matrix);
    return k_norm;
}

/* The next sweep's angles are smaller still. Those whose products with K are negligible simply add to it. */
static void fold_next_sweep(graph *g, fold *f, real k_norm, real budget)
{
    const real allowed = fmin(budget / k_norm, sqrt(budget)) / 2;
    f->k_next = f->commutator;
    f->angle = allowed;
    do {
        for_lower_tiles(g, f, find_next_angles);
        f->angle /= TIGHTENING;
    } while (norm_of(g, f->k_next) > allowed);
    for_lower_tiles(g, f, rotate_matrix_again);
}

/* X = X + X (W - I). Strassen's error is beside the small term only. */
static void fold_vectors(graph *g, fold *f, view x)
{
    const int64_t n = f->s.rows;
    f->square = new_single(g, f->s, true);
    SINGLE(multiply)(g, 1, f->k, f->k, 0, f->square);
    f->w = matrix_tiled(g, sizeof(scalar), n, n, f->s.tile);
    for_lower_tiles(g, f, assemble_rotation);
    matrix_free(g, f->k);
    matrix_free(g, f->k_next);
    matrix_free(g, f->square);

    const view change = matrix_tiled(g, sizeof(scalar), x.rows, n, f->s.tile);
    multiply_normwise(g, x, f->w, change);
    add(g, 1, change, 1, x);
}

static bool try_fold(graph *g, view s, view x, real size, real angle)
{
    const real budget = (real)s.rows * REAL_EPSILON;
    const scope local = graph_enter(g);
    /* Twice the rule's angle, which it applies to real and imaginary parts apart. */
    fold f = {.s = s,
              .k = new_single(g, s, false),
              .diagonal = new_reals(g, s.rows),
              .size = size,
              .angle = 2 * angle};
    const real k_norm = fold_matrix(g, &f, budget);
    if (isfinite(k_norm)) {
        fold_next_sweep(g, &f, k_norm, budget);
        if (!is_empty(x))
            fold_vectors(g, &f, x);
    }
    graph_leave(g, local);
    return isfinite(k_norm);
}

int64_t refine_tile(const graph *g, int64_t n)
{
    /* Few pairs are rotated, at a cost that grows with b, so the tile is the least that products run well on.
     */
    const int64_t base = plan_of(g).base_order;
    return n >= 16 * base ? larger(base, 64) : larger(base / 2, 32);
}

rjac_status refine(graph *g, view s, view x, real size, real noise)
{
    jacobi job = {.side = HERMITIAN_MATRIX,
                  .a = s,
                  .vectors = x,
                  .block = refine_tile(g, s.rows),
                  .far = {REAL_EPSILON, fmax(noise, REAL_MIN), cbrt(REAL_EPSILON) * (real)0.7},
                  .size = size,
                  .nearly_diagonal = true};
    for (int attempt = 0; attempt < ATTEMPTS; attempt++, job.far.angle /= TIGHTENING) {
        rjac_status status = jacobi_converge(g, &job);
        if (status != RJAC_OK)
            return status;
        if (progress_at_cap(g) || graph_failed(g))
            break;
        if (try_fold(g, s, x, size, job.far.angle)) {
            status = progress_sweep(g, "folded", g->tally.off_diagonal);
            if (status != RJAC_OK)
                return status;
            break;
        }
    }
    job.far.angle = 0;
    return jacobi_converge(g, &job);
}
