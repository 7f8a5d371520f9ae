#include "algorithms/distributed/fold.h"

#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/single.h"
#include "algorithms/refine/formulas.h"
#include "runtime/progress.h"

typedef struct {
    ranks *r;
    cyclic s;
    cyclic k, e, second; /* in single precision; the last is the commutator, then K', then -K^2 */
    cyclic w;            /* W - I */
    real *diagonal;
    real size, angle;
} fold;

static single_scalar *single_column(cyclic a, int64_t l)
{
    return address(a.here, 0, l);
}

static cyclic new_single(const fold *f)
{
    return p_dealt(f->r, sizeof(single_scalar), f->s.rows, f->s.cols, f->s.block);
}

/* Where the gap is zero so is the angle, so the diagonal needs no case of its own in these passes. */
static void find_angles(const fold *f, cyclic angles)
{
    const real *d = f->diagonal, most = f->angle;
    FOR_OWN_COLUMNS (f->r, f->s, l, j) {
        const scalar *s = at(f->s.here, 0, l);
        single_scalar *k = single_column(angles, l);
#pragma omp simd
        for (int64_t i = 0; i < f->s.rows; i++)
            k[i] = angle_of(s[i], d[j] - d[i], most);
    }
}

static void find_off_diagonal(const fold *f)
{
    const real *d = f->diagonal, size = f->size;
    FOR_OWN_COLUMNS (f->r, f->s, l, j) {
        const scalar *s = at(f->s.here, 0, l);
        const single_scalar *k = single_column(f->k, l);
        single_scalar *e = single_column(f->e, l);
        for (int64_t i = 0; i < f->s.rows; i++)
            e[i] = commutator_factor(k[i], s[i], d[j] - d[i], size);
        e[j] = 0;
    }
}

/* S = what the angles leave of S, plus `share` times the second-order term. */
static void rotate_matrix(const fold *f, cyclic angles, real share)
{
    const real *d = f->diagonal;
    FOR_OWN_COLUMNS (f->r, f->s, l, j) {
        scalar *s = at(f->s.here, 0, l);
        const single_scalar *k = single_column(angles, l), *second = single_column(f->second, l);
        for (int64_t i = 0; i < f->s.rows; i++)
            s[i] = left_by(k[i], s[i], d[j] - d[i]) + share * (scalar)second[i];
    }
}

/* S = W^H S W, and ||E||; or a negative number, with S as it was, if that would exceed the budget. */
static real fold_matrix(fold *f, real budget)
{
    ranks *r = f->r;
    p_read_diagonal(r, f->s, f->diagonal);
    find_angles(f, f->k);
    const real k_norm = (real)SINGLE(p_skew_norm)(r, f->k);
    if (!(loss_of_orthogonality(k_norm) <= budget))
        return -1;

    f->e = new_single(f);
    find_off_diagonal(f);
    f->second = SINGLE(p_gram)(r, f->e, f->k); /* E K - K E, since K is skew */
    const real e_norm = 2 * (real)SINGLE(p_spectral_norm)(r, f->e);
    p_free(r, f->e);
    const real second_order = (real)SINGLE(p_skew_norm)(r, f->second);
    const real third_order = third_order_term(second_order, (real)SINGLE(p_spectral_norm)(r, f->k));
    progress_note(r->g, "fold: off-diagonal %.1e, angles %.1e; second order %.1e, third %.1e", (double)e_norm,
                  (double)k_norm, (double)second_order, (double)third_order);
    if (!(third_order <= budget))
        return -1;
    rotate_matrix(f, f->k, f->size);
    return e_norm;
}

static void fold_next_sweep(fold *f, real allowed)
{
    p_read_diagonal(f->r, f->s, f->diagonal);
    f->angle = allowed / 2;
    do {
        find_angles(f, f->second);
        f->angle /= FOLD_TIGHTENING;
    } while ((real)SINGLE(p_skew_norm)(f->r, f->second) > allowed && !graph_failed(f->r->g));
    rotate_matrix(f, f->second, 0);
}

/* X = X + X (W - I), with W - I = K + K' + (K + K')^2 / 2. */
static void fold_vectors(fold *f, cyclic x)
{
    ranks *r = f->r;
    f->w = p_new_matrix(r, f->s.rows, f->s.cols);
    FOR_OWN_COLUMNS (r, f->s, l, j) {
        scalar *w = at(f->w.here, 0, l);
        single_scalar *k = single_column(f->k, l);
        const single_scalar *k_next = single_column(f->second, l);
        for (int64_t i = 0; i < f->s.rows; i++)
            k[i] = (single_scalar)(w[i] = (scalar)k[i] + (scalar)k_next[i]);
    }
    p_free(r, f->second);
    f->second = SINGLE(p_gram)(r, f->k, f->k);
    FOR_OWN_COLUMNS (r, f->s, l, j) {
        scalar *w = at(f->w.here, 0, l);
        const single_scalar *square = single_column(f->second, l);
        for (int64_t i = 0; i < f->s.rows; i++)
            w[i] -= (scalar)square[i] * (real)0.5;
    }
    p_free(r, f->k);
    p_free(r, f->second);
    p_multiply_in_place(r, x, f->w, 1);
}

real p_try_fold(ranks *r, cyclic s, cyclic x, real size, real angle, real margin)
{
    const real budget = (real)s.rows * REAL_EPSILON;
    const scope local = graph_enter(r->g);
    p_mirror(r, 'L', s); /* K must be skew to the last bit, and rotations round the two triangles apart */
    fold f = {.r = r, .s = s, .diagonal = new_reals(r->g, s.rows), .size = size, .angle = angle};
    f.k = new_single(&f);
    const real e_norm = fold_matrix(&f, budget);
    if (e_norm >= 0) {
        fold_next_sweep(&f, next_angles_allowed(s.rows, margin, e_norm, angle));
        if (x.cols > 0)
            fold_vectors(&f, x);
    }
    graph_leave(r->g, local);
    return e_norm >= 0 ? fmax(f.angle * FOLD_TIGHTENING, REAL_MIN) : 0;
}
