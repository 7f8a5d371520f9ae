#include "algorithms/refine/fold.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/product.h"
#include "algorithms/refine/formulas.h"
#include "algorithms/refine/second_order.h"
#include "runtime/progress.h"

enum { TILES_PER_TASK = 2 }; /* a task that is first to touch many pages would hold up a large team */

typedef struct {
    view s;
    view k, e;               /* in single precision, whole */
    view commutator, square; /* in single precision, lower: (E K - K E) / 2 and K^2 */
    view k_next;             /* in single precision, lower: the angles of the next sweep */
    view w;                  /* W - I */
    real *diagonal;
    real size;   /* about ||S||, the unit of E */
    real angle;  /* the largest that the next pass takes */
    real e_norm; /* ||E||_2 */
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

/* The tiles are numbered by rows. */
static void fold_pass(graph *worker, const void *context, int64_t first, int64_t count)
{
    (void)worker;
    const pass *p = context;
    const view s = p->f->s;
    for (int64_t number = first; number < first + count; number++) {
        int64_t I = 0, J = number;
        while (J > I)
            J -= ++I;
        p->visit((tile){p->f, I * s.tile, J * s.tile, row_run(s, I * s.tile), column_run(s, J * s.tile)});
    }
}

static void for_lower_tiles(graph *g, const fold *f, void (*visit)(tile t))
{
    const pass p = {f, visit};
    const int64_t side = divide_up(f->s.rows, f->s.tile);
    read_diagonal(g, f->s, f->diagonal);
    FOR_RANGES(g, fold_pass, &p, side * (side + 1) / 2, TILES_PER_TASK);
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
            e[i] = commutator_factor(k[i], s[i], gap, f->size);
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

/* W - I = K + K', which also replaces K in single precision. */
static void start_rotation(tile t)
{
    const fold *f = t.f;
    for (int64_t j = 0; j < t.cols; j++) {
        single_scalar *k = column_of(f->k, t, j), *k_mirror = mirror_of(f->k, t, j);
        const single_scalar *k_next = column_of(f->k_next, t, j);
        scalar *w = column_of(f->w, t, j);
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++) {
            w[i] = (scalar)k[i] + (scalar)k_next[i];
            k[i] = (single_scalar)w[i];
            k_mirror[i * f->k.ld] = (single_scalar)-conjugate(w[i]);
        }
    }
}

static void finish_rotation(tile t)
{
    const fold *f = t.f;
    for (int64_t j = 0; j < t.cols; j++) {
        const single_scalar *square = column_of(f->square, t, j);
        scalar *w = column_of(f->w, t, j), *w_mirror = mirror_of(f->w, t, j);
        if (t.row == t.col)
            w[j] = real_part((scalar)square[j]) / 2;
        for (int64_t i = first_below_diagonal(t, j); i < t.rows; i++) {
            const scalar skew = w[i], hermitian = (scalar)square[i] * (real)0.5;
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

/* S = W^H S W; or false, with S as it was, if the terms that a fold drops would exceed the budget. */
static bool fold_matrix(graph *g, fold *f, real budget)
{
    f->e = new_single(g, f->s, false);
    for_lower_tiles(g, f, find_angles);
    const real k_norm = (real)SINGLE(skew_norm)(g, f->k);
    if (!(loss_of_orthogonality(k_norm) <= budget))
        return false;

    f->commutator = new_single(g, f->s, true);
    SINGLE(second_order_term)(g, f->e, f->k, f->commutator);
    f->e_norm = 2 * (real)SINGLE(spectral_norm)(g, f->e);
    matrix_free(g, f->e);
    const real second_order = (real)SINGLE(skew_norm)(g, f->commutator);
    const real third_order = third_order_term(second_order, (real)SINGLE(spectral_norm)(g, f->k));
    progress_note(g, "fold: off-diagonal %.1e, angles %.1e; second order %.1e, third %.1e", (double)f->e_norm,
                  (double)k_norm, (double)second_order, (double)third_order);
    if (!(third_order <= budget))
        return false;
    for_lower_tiles(g, f, rotate_matrix);
    return true;
}

static void fold_next_sweep(graph *g, fold *f, real allowed)
{
    f->k_next = f->commutator;
    f->angle = allowed / 2;
    do {
        for_lower_tiles(g, f, find_next_angles);
        f->angle /= FOLD_TIGHTENING;
    } while ((real)SINGLE(skew_norm)(g, f->k_next) > allowed);
    for_lower_tiles(g, f, rotate_matrix_again);
}

/* X = X + X (W - I). Strassen's error is beside the small term only. */
static void fold_vectors(graph *g, fold *f, view x, bool short_of_room)
{
    const int64_t n = f->s.rows;
    f->w = matrix_tiled(g, sizeof(scalar), n, n, f->s.tile);
    for_lower_tiles(g, f, start_rotation);
    f->square = f->k_next;
    SINGLE(second_order_term)(g, f->k, f->k, f->square);
    for_lower_tiles(g, f, finish_rotation);
    matrix_free(g, f->k);
    matrix_free(g, f->square);

    const int64_t rows = short_of_room && x.rows > x.tile ? half_in_units(x.rows, x.tile) : x.rows;
    for (int64_t i = 0; i < x.rows; i += rows)
        multiply_in_place(g, NORMWISE, row_range(x, i, rows), f->w, 1);
}

real try_fold(graph *g, const refinement *r, real angle)
{
    const view s = r->s;
    const real budget = (real)s.rows * REAL_EPSILON;
    const scope local = graph_enter(g);
    fold f = {.s = s,
              .k = new_single(g, s, false),
              .diagonal = new_reals(g, s.rows),
              .size = r->size,
              .angle = angle};
    const bool folded = fold_matrix(g, &f, budget);
    if (folded) {
        fold_next_sweep(g, &f, next_angles_allowed(s.rows, fold_margin(r), f.e_norm, f.angle));
        if (!is_empty(r->x))
            fold_vectors(g, &f, r->x, r->graded); /* for then the caller still holds its matrix */
    }
    graph_leave(g, local);
    return folded ? fmax(f.angle * FOLD_TIGHTENING, REAL_MIN) : 0;
}
