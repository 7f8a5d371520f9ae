#include "interfaces/lapack/reuse.h"

#include <string.h>

#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/history.h"
#include "interfaces/lapack/solver.h"
#include "runtime/float_mode.h"
#include "runtime/random.h"
#include "runtime/settings.h"

/* Up to this order the solver has no use for a guess. */
enum { LARGEST_COLD_ORDER = 39 };

static bool is_wanted(int64_t n)
{
    settings s;
    return n > LARGEST_COLD_ORDER && settings_resolve(NULL, &s) == RJAC_OK && s.reuse;
}

/* Each column adds its entries, with fixed pseudo-random weights, to one entry of the sketch. */
static void sketch_triangle(matrix a, char uplo, double *sketch)
{
    uint64_t state = 0;
    for (int64_t j = 0; j < a.cols; j++) {
        const span rows = rows_in_triangle(a, uplo, j);
        double sum = 0;
        for (int64_t i = rows.first; i < rows.first + rows.count; i++) {
            sum += random_unit_variance(&state) * real_part(*at(a, i, j));
            if (IS_COMPLEX && i != j)
                sum += random_unit_variance(&state) * imaginary_part(*at(a, i, j));
        }
        sketch[j % SKETCH_LENGTH] += sum;
    }
}

/* Labels a triangle, and recalls the nearest record. A NaN or an overflow must not trap. */
static record *look_up(matrix a, char uplo, int content, label *l)
{
    const float_mode host = float_mode_enter_default();
    *l = (label){.precision = PRECISION, .content = content, .order = a.rows};
    sketch_triangle(a, uplo, l->sketch);
    record *nearest = recall(l);
    float_mode_restore(host);
    return nearest;
}

/* A record of B has `uplo` for its content. It holds B's triangle and then its factor's, both packed. */
static scalar *packed_b(record *r)
{
    return (scalar *)r->data;
}

static scalar *packed_factor(record *r)
{
    return (scalar *)(r->data + r->bytes / 2);
}

static void pack(matrix a, char uplo, scalar *packed)
{
    for (int64_t j = 0; j < a.cols; j++) {
        const span rows = rows_in_triangle(a, uplo, j);
        memcpy(packed, at(a, rows.first, j), (size_t)rows.count * sizeof(scalar));
        packed += rows.count;
    }
}

static void unpack(const scalar *packed, char uplo, matrix a)
{
    for (int64_t j = 0; j < a.cols; j++) {
        const span rows = rows_in_triangle(a, uplo, j);
        memcpy(at(a, rows.first, j), packed, (size_t)rows.count * sizeof(scalar));
        packed += rows.count;
    }
}

static bool has_same_bits(matrix a, char uplo, const scalar *packed)
{
    for (int64_t j = 0; j < a.cols; j++) {
        const span rows = rows_in_triangle(a, uplo, j);
        if (memcmp(at(a, rows.first, j), packed, (size_t)rows.count * sizeof(scalar)) != 0)
            return false;
        packed += rows.count;
    }
    return true;
}

/* The record of this very B, or a new one that still lacks the factor; NULL when out of memory. */
static record *record_of_b(const eigenproblem *p, bool *is_factored)
{
    label l;
    record *r = look_up(p->b, p->uplo, p->uplo, &l);
    *is_factored = r && has_same_bits(p->b, p->uplo, packed_b(r));
    if (*is_factored)
        return r;
    release(r);
    r = new_record(&l, (size_t)(l.order * (l.order + 1)) * sizeof(scalar));
    if (r)
        pack(p->b, p->uplo, packed_b(r));
    return r;
}

/* A record of a solution has `itype` for its content. It holds all the vectors, and then the values. */
static matrix vectors_in(record *r)
{
    return (matrix){(scalar *)r->data, r->label.order, r->label.order, r->label.order};
}

static real *values_in(record *r)
{
    return (real *)at(vectors_in(r), 0, r->label.order);
}

/* X holds the guess, or else a copy of A. */
static rjac_status solve_standard(const eigenproblem *p, bool warm, matrix x, real *w)
{
    return ignore_lost_trace(
        warm ? solver()->ev_warm(RJAC_COL_MAJOR, p->uplo, x.rows, p->a.entries, p->a.ld, x.entries, x.ld, w,
                                 NULL, NULL)
             : solver()->ev(RJAC_COL_MAJOR, 'V', p->uplo, x.rows, x.entries, x.ld, w, NULL, NULL));
}

static rjac_status solve_generalized(const eigenproblem *p, bool warm, matrix x, real *w)
{
    bool is_factored;
    record *b = record_of_b(p, &is_factored);
    if (!b)
        return RJAC_NO_MEMORY;
    if (warm && is_factored)
        unpack(packed_factor(b), p->uplo, p->b);
    const rjac_status status = ignore_lost_trace(
        warm ? solver()->gv_warm(RJAC_COL_MAJOR, p->itype, is_factored ? 'F' : 'N', p->uplo, x.rows,
                                 p->a.entries, p->a.ld, p->b.entries, p->b.ld, x.entries, x.ld, w, NULL, NULL)
             : solver()->gv(RJAC_COL_MAJOR, p->itype, 'V', p->uplo, x.rows, x.entries, x.ld, p->b.entries,
                            p->b.ld, w, NULL, NULL));
    if (status == RJAC_OK && !is_factored)
        pack(p->b, p->uplo, packed_factor(b));
    if (status == RJAC_OK)
        remember(b);
    else
        unpack(packed_b(b), p->uplo, p->b);
    release(b);
    return status;
}

static int64_t count_up_to(const real *ascending, int64_t n, real bound)
{
    int64_t count = 0;
    while (count < n && ascending[count] <= bound)
        count++;
    return count;
}

/* Copies what the caller asked for, and returns how many values that is. */
static int64_t hand_over(const eigenproblem *p, matrix x, const real *w)
{
    const selection s = p->part;
    const int64_t first = s.range == 'V' ? count_up_to(w, x.cols, s.vl) : s.range == 'I' ? s.il - 1 : 0;
    const int64_t end = s.range == 'V' ? count_up_to(w, x.cols, s.vu) : s.range == 'I' ? s.iu : x.cols;
    memcpy(p->w, w + first, (size_t)(end - first) * sizeof(real));
    if (p->jobz == 'V')
        copy_matrix((matrix){at(x, 0, first), x.rows, end - first, x.ld}, p->z);
    return end - first;
}

/* The guess stays on the list beside the new record: it may belong to another sequence, such as the other
 * spin, which will want it next. */
bool solve_with_reuse(const eigenproblem *p, int64_t *found)
{
    const int64_t n = p->a.rows;
    if (!is_wanted(n) || isunordered(p->part.vl, p->part.vu))
        return false;
    label l;
    record *guess = look_up(p->a, p->uplo, (int)p->itype, &l);
    record *result = new_record(&l, (size_t)(n * n) * sizeof(scalar) + (size_t)n * sizeof(real));
    rjac_status status = RJAC_NO_MEMORY;
    if (result) {
        copy_matrix(guess ? vectors_in(guess) : p->a, vectors_in(result));
        status = (p->generalized ? solve_generalized : solve_standard)(p, guess, vectors_in(result),
                                                                       values_in(result));
    }
    if (status == RJAC_OK) {
        *found = hand_over(p, vectors_in(result), values_in(result));
        remember(result);
    }
    release(guess);
    release(result);
    if (status == RJAC_NO_MEMORY)
        forget_everything();
    return status == RJAC_OK;
}
