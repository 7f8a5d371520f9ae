#include "interfaces/scalapack/redistribute.h"

#include <inttypes.h>
#include <limits.h>
#include <string.h>

#include "algorithms/distributed/algebra.h"
#include "algorithms/distributed/panel_width.h"
#include "algorithms/distributed/scalapack.h"
#include "runtime/error.h"
#include "runtime/progress.h"

enum {
    STRIP_ENTRIES = 1 << 17, /* that each rank moves at a time, so that the buffers stay in cache */
    STRIP_ROWS = 1 << 25,    /* at most; see move */
    BLOCKS_PER_RANK = 2,     /* at least, or the triangular products would leave ranks idle */
};

static int64_t block_for(int workers, int64_t k)
{
    int64_t width = PANEL_WIDTH;
    while (width > 1 && width * BLOCKS_PER_RANK * workers > k)
        width /= 2;
    return width;
}

static int64_t strip_width(const ranks *workers, submatrix a)
{
    const int64_t round = workers->block * workers->size;
    return round * larger(1, STRIP_ENTRIES / larger(1, a.rows * workers->block));
}

/* ScaLAPACK's buffers hold a strip in either layout, and some integers for each row and column. */
static bool have_room_to_move(ranks *all, const ranks *workers, submatrix a)
{
    if (a.rows == 0)
        return true;
    const grid_place grid = place_in(a.whole.context);
    const int64_t width = smaller(a.cols, strip_width(workers, a));
    const int64_t theirs = smaller(a.rows, (int64_t)a.rows / grid.rows + a.whole.row_block) *
                           smaller(width, width / grid.cols + a.whole.col_block);
    const int64_t ours = a.rows * smaller(width, width / workers->size + workers->block);
    return all_have_room(all, (theirs + ours + 4 * (a.rows + width)) * (int64_t)sizeof(scalar));
}

/* The rows or the columns of a strip, as a descriptor would have them. */
typedef struct {
    int size, block, first, start;
    int64_t skipped; /* of this rank's own */
} stretch;

/* `count` of them from `start`, counted from 0. A longer block is cut down to that, and ends where it did. */
static stretch stretch_of(int start, int count, int length, int first, int me, int processes)
{
    const int owner = (int)(((int64_t)first + start / length) % processes), cut = (int)smaller(length, count);
    const int before = cut - (int)smaller(cut, length - start % length);
    return (stretch){before + count, cut, owner, before + 1,
                     numroc_(&start, &length, &me, &first, &processes) - (me == owner ? before : 0)};
}

/* Part of A, from (i, j) counted from 0, within a matrix of at most twice its height and width. */
static submatrix strip_of(submatrix a, int64_t i, int64_t j, int rows, int cols)
{
    const descriptor d = a.whole;
    const grid_place grid = place_in(d.context);
    if (grid.row < 0)
        return a;
    const stretch down = stretch_of((int)(a.i - 1 + i), rows, d.row_block, d.first_row, grid.row, grid.rows),
                  across =
                      stretch_of((int)(a.j - 1 + j), cols, d.col_block, d.first_col, grid.col, grid.cols);
    return (submatrix){
        a.data ? (scalar *)a.data + down.skipped + across.skipped * d.ld : NULL,
        down.start,
        across.start,
        rows,
        cols,
        {DENSE, d.context, down.size, across.size, down.block, across.block, down.first, across.first, d.ld}};
}

/* ScaLAPACK counts the entries of a message, and finds those of an array, with an int. It also ends the
 * program at a size or a block of 10^8. So it sees only a strip at a time. */
static void move(const ranks *all, const ranks *workers, submatrix a, cyclic c, bool to_caller)
{
    if (a.rows == 0)
        return;
    const submatrix ours = {
        workers->me < 0 ? NULL : at(c.here, 0, 0), 1, 1, a.rows, a.cols, descriptor_of(workers, c)};
    int64_t ld = larger(a.whole.ld, ours.whole.ld);
    MPI_Allreduce(MPI_IN_PLACE, &ld, 1, MPI_INT64_T, MPI_MAX, all->comm);
    const int64_t width = smaller(strip_width(workers, a), larger(1, INT_MAX / 2 / ld));
    for (int64_t j = 0; j < a.cols; j += width)
        for (int64_t i = 0; i < a.rows; i += STRIP_ROWS) {
            const int rows = (int)smaller(STRIP_ROWS, a.rows - i), cols = (int)smaller(width, a.cols - j);
            const submatrix from = strip_of(to_caller ? ours : a, i, j, rows, cols),
                            to = strip_of(to_caller ? a : ours, i, j, rows, cols);
            pgemr2d(&rows, &cols, from.data, &from.i, &from.j, &from.whole, to.data, &to.i, &to.j, &to.whole,
                    &all->context);
        }
}

/* One rank is enough, and makes the node's own call. */
static rjac_status solve_on_node(ranks *r, p_problem *p, const rjac_options *options)
{
    const view a = p->given[0].here, other = p->given[1].here;
    const char jobz = p->wanted[0] ? 'V' : 'N';
    const int64_t m = a.rows, n = a.cols, k = smaller(m, n);
    rjac_report *report = &r->g->tally;
    p->found[0] = p->given[p->kind == STANDARD && !is_empty(other)];
    if (p->kind == PENCIL)
        return PUBLIC_HERMITIAN(gv)(RJAC_COL_MAJOR, p->type, jobz, p->uplo, n, at(a, 0, 0), a.ld,
                                    at(other, 0, 0), other.ld, p->values, options, report);
    if (p->kind == STANDARD && !is_empty(other))
        return PUBLIC_HERMITIAN(ev_warm)(RJAC_COL_MAJOR, p->uplo, n, at(a, 0, 0), a.ld, at(other, 0, 0),
                                         other.ld, p->values, options, report);
    if (p->kind == STANDARD)
        return PUBLIC_HERMITIAN(ev)(RJAC_COL_MAJOR, jobz, p->uplo, n, at(a, 0, 0), a.ld, p->values, options,
                                    report);
    const view u = (p->found[0] = p_new_matrix(r, m, p->wanted[0] ? k : 0)).here,
               vt = (p->found[1] = p_new_matrix(r, k, p->wanted[1] ? n : 0)).here;
    if (graph_failed(r->g))
        return RJAC_NO_MEMORY;
    return PUBLIC(gesvd)(RJAC_COL_MAJOR, p->wanted[0] ? 'S' : 'N', p->wanted[1] ? 'S' : 'N', m, n,
                         at(a, 0, 0), a.ld, p->values, at(u, 0, 0), u.ld, at(vt, 0, 0), vt.ld, options,
                         report);
}

static rjac_status solve_alone(ranks *r, p_problem *p, const rjac_options *options)
{
    const rjac_status status = solve_on_node(r, p, options);
    r->g->call->most_bytes_held =
        larger(r->g->call->most_bytes_held, r->g->call->bytes_held + r->g->tally.workspace_bytes);
    return status;
}

typedef struct {
    ranks *r;
    hooks own;
} shared_hook;

/* A rank whose callback cancels does so for all. */
static int ask_every_rank(const rjac_report *progress, void *user)
{
    const shared_hook *h = user;
    int cancelled = h->own.on_sweep && h->own.on_sweep(progress, h->own.user);
    combine(h->r, MPI_MAX, &cancelled, 1, MPI_INT);
    return cancelled;
}

static rjac_status solve_together(ranks *r, p_problem *p)
{
    hooks *of_call = &r->g->call->hooks;
    shared_hook h = {r, *of_call};
    *of_call = (hooks){.on_sweep = ask_every_rank, .user = &h};
    progress_note(r->g, "%d ranks share the columns, in blocks of %" PRId64, r->size, r->block);
    const rjac_status status = p_solve(r, p);
    *of_call = h.own;
    return status;
}

static rjac_status solve_on_workers(ranks *all, ranks *workers, grid_problem *x)
{
    p_problem *p = &x->problem;
    const int64_t k = smaller(x->given[0].rows, x->given[0].cols);
    p->values = new_reals(all->g, k);
    for (int i = 0; i < 2; i++) {
        p->wanted[i] = x->found[i].rows > 0;
        p->found[i] = p_no_matrix();
        p->given[i] = p_new_matrix(workers, x->given[i].rows, x->given[i].cols);
        if (!have_room_to_move(all, workers, x->given[i]) || !all_well(all))
            return RJAC_NO_MEMORY;
        move(all, workers, x->given[i], p->given[i], false);
    }
    const rjac_status status = agree(all, workers->me < 0      ? RJAC_OK
                                          : workers->size == 1 ? solve_alone(workers, p, x->options)
                                                               : solve_together(workers, p));
    if (status != RJAC_OK)
        return status;
    if (!have_room_to_move(all, workers, x->found[0]) || !have_room_to_move(all, workers, x->found[1]))
        return RJAC_NO_MEMORY;
    broadcast(all, p->values, k * (int64_t)sizeof(real));
    memcpy(x->values, p->values, (size_t)k * sizeof(real));
    for (int i = 0; i < 2; i++)
        move(all, workers, x->found[i], p->found[i], true);
    return RJAC_OK;
}

rjac_status solve_on_grid(ranks *all, void *arguments)
{
    grid_problem *x = arguments;
    const int64_t m = x->given[0].rows, n = x->given[0].cols;
    if (m == 0 || n == 0)
        return RJAC_OK;
    const int count = ranks_that_pay(all->size, m, n);
    const int64_t width = block_for(count, smaller(m, n));
    if (count > 1 && (larger(m, n) + PANEL_WIDTH) * (smaller(m, n) / count + 2 * width) > INT_MAX)
        return fail(RJAC_BAD_ARGUMENT,
                    "a %" PRId64 " x %" PRId64
                    " matrix leaves each of %d ranks more entries than ScaLAPACK's "
                    "integers can count; use more ranks",
                    m, n, count);
    ranks workers = ranks_open(all->comm, count);
    workers.g = all->g;
    workers.threads = all->threads;
    workers.block = width;
    const rjac_status status = solve_on_workers(all, &workers, x);
    ranks_close(&workers);
    return status;
}
