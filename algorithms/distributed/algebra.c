#include "algorithms/distributed/algebra.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/distributed/panel_width.h"
#include "algorithms/distributed/scalapack.h"

enum {
    PANELS = 3,     /* that PBLAS and BLACS hold at once */
    ROW_STRIPS = 2, /* of a product in place */
    LEAST_STRIP = 64,
};

static const int FIRST = 1;
static const scalar ONE = 1, ZERO = 0;

/* ScaLAPACK takes everything by reference. */
#define INT(x) (&(const int){(int)(x)})
#define WHOLE(a)                                                                                             \
    at((a).here, 0, 0), &FIRST, &FIRST, (const descriptor[])                                                 \
    {                                                                                                        \
        descriptor_of(r, a)                                                                                  \
    }

static const char *name_of(char op)
{
    return op == 'N' ? "N" : IS_COMPLEX ? "C" : "T";
}

/* Whether every rank has its operands, and room for panels of this one. */
static bool is_ready(ranks *r, cyclic a)
{
    return all_have_room(r,
                         PANELS * smaller(a.cols, PANEL_WIDTH) * (a.rows + a.cols) * (int64_t)sizeof(scalar));
}

void p_multiply(ranks *r, char op, cyclic a, cyclic b, cyclic c)
{
    if (!is_ready(r, a))
        return;
    pgemm(name_of(op), "N", INT(c.rows), INT(c.cols), INT(b.rows), &ONE, WHOLE(a), WHOLE(b), &ZERO, WHOLE(c));
    count_fmas(r->g, c.rows, c.here.cols, b.rows);
}

void p_multiply_in_place(ranks *r, cyclic x, cyclic w, scalar beta)
{
    const int64_t height = round_up(divide_up(x.rows, ROW_STRIPS), LEAST_STRIP);
    const cyclic room = p_new_matrix(r, height, x.cols);
    for (int64_t i = 0; i < x.rows; i += height) {
        const cyclic strip = p_row_range(x, i, height), product = p_row_range(room, 0, strip.rows);
        p_multiply(r, 'N', strip, w, product);
        add(r->g, 1, product.here, beta, strip.here);
    }
    p_free(r, room);
}

cyclic p_adjoint(ranks *r, cyclic a)
{
    const cyclic c = p_new_matrix(r, a.cols, a.rows);
    /* Each rank's part for one other is packed at either end. */
    const int64_t packed = (a.rows / r->size + a.block) * (a.cols / r->size + a.block);
    if (all_have_room(r, 2 * packed * (int64_t)sizeof(scalar)))
        ptranc(INT(c.rows), INT(c.cols), &ONE, WHOLE(a), &ZERO, WHOLE(c));
    return c;
}

void p_mirror(ranks *r, char uplo, cyclic a)
{
    const cyclic image = p_adjoint(r, a);
    FOR_OWN_COLUMNS (r, a, l, j) {
        const int64_t first = uplo == 'L' ? 0 : j + 1, end = uplo == 'L' ? j : a.rows;
        memcpy(at(a.here, first, l), at(image.here, first, l), (size_t)(end - first) * sizeof(scalar));
        *at(a.here, j, l) = real_part(*at(a.here, j, l));
    }
    p_free(r, image);
}

cyclic p_lower_gram(ranks *r, cyclic a, cyclic b)
{
    const real one = 1, zero = 0;
    const bool same = a.here.data == b.here.data;
    const cyclic c = p_new_matrix(r, a.cols, a.cols);
    if (!is_ready(r, a))
        return c;
    if (same)
        pherk("L", name_of('C'), INT(c.cols), INT(a.rows), &one, WHOLE(a), &zero, WHOLE(c));
    else
        pher2k("L", name_of('C'), INT(c.cols), INT(a.rows), &ONE, WHOLE(a), WHOLE(b), &zero, WHOLE(c));
    count_fmas(r->g, same ? c.rows / 2 : c.rows, c.here.cols, a.rows);
    return c;
}

cyclic p_gram(ranks *r, cyclic a, cyclic b)
{
    const cyclic c = p_lower_gram(r, a, b);
    p_mirror(r, 'L', c);
    return c;
}

static void apply_triangle(ranks *r, triangular_routine *routine, char side, char op, cyclic l, cyclic b)
{
    if (!is_ready(r, b))
        return;
    routine(&side, "L", name_of(op), "N", INT(b.rows), INT(b.cols), &ONE, WHOLE(l), WHOLE(b));
    count_fmas(r->g, b.rows, b.here.cols, l.rows / 2);
}

void p_triangular_multiply(ranks *r, char side, char op, cyclic l, cyclic b)
{
    apply_triangle(r, ptrmm, side, op, l, b);
}

void p_triangular_solve(ranks *r, char side, char op, cyclic l, cyclic b)
{
    apply_triangle(r, ptrsm, side, op, l, b);
}

int64_t p_cholesky(ranks *r, cyclic a)
{
    int info = 0;
    if (is_ready(r, a))
        ppotrf("L", INT(a.rows), WHOLE(a), &info, 1);
    count_fmas(r->g, a.rows, a.here.cols, a.rows / 6);
    p_clear_triangle(r, 'U', a);
    combine(r, MPI_MAX, &info, 1, MPI_INT);
    return info;
}

/* Enough for each of the QR routines. */
static int work_for(cyclic a)
{
    return (int)(a.block * (a.rows + a.here.cols + a.block) + 4 * (a.cols + a.block));
}

void p_qr_pivoted(ranks *r, cyclic a, int64_t *order)
{
    const scope local = graph_enter(r->g);
    int *pivots = graph_take(r->g, a.cols, sizeof *pivots), info;
    scalar *tau = graph_take(r->g, a.cols, sizeof *tau), *work = graph_take(r->g, work_for(a), sizeof *work);
#if IS_COMPLEX
    real *norms = new_reals(r->g, 2 * a.cols);
#endif
    if (is_ready(r, a)) {
        pgeqpf(INT(a.rows), INT(a.cols), WHOLE(a), pivots, tau, work, INT(work_for(a)),
               IF_COMPLEX(norms, INT(2 * a.cols)) & info);
        for (int64_t j = 0; j < a.cols; j++)
            order[j] = owner_of(r, a, j) == r->me ? pivots[local_column(r, a, j)] - 1 : 0;
    }
    count_fmas(r->g, a.rows - a.cols / 3, a.here.cols, a.cols);
    combine(r, MPI_SUM, order, a.cols, MPI_INT64_T);
    p_clear_triangle(r, 'L', a);
    graph_leave(r->g, local);
}

void p_qr_basis(ranks *r, cyclic x, int64_t count)
{
    const scope local = graph_enter(r->g);
    scalar *tau = graph_take(r->g, x.cols, sizeof *tau), *signs = graph_take(r->g, x.cols, sizeof *signs),
           *work = graph_take(r->g, work_for(x), sizeof *work);
    if (is_ready(r, x)) {
        int info;
        pgeqrf(INT(x.rows), INT(count), WHOLE(x), tau, work, INT(work_for(x)), &info);
        FOR_OWN_COLUMNS (r, x, l, j)
            signs[l] = j < count && real_part(*at(x.here, j, l)) < 0 ? -1 : 1;
        pungqr(INT(x.rows), INT(x.cols), INT(count), WHOLE(x), tau, work, INT(work_for(x)), &info);
        gather_columns(r->g, x.here, NULL, signs, x.here);
        count_fmas(r->g, 2 * (x.rows - count / 3), x.here.cols, count);
    }
    graph_leave(r->g, local);
}
