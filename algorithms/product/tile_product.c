#include "algorithms/product/tile_product.h"

#include "algorithms/dense/elementwise.h"
#include "algorithms/product/halves.h"
#include "algorithms/product/winograd.h"

enum {
    STAIR = 2 * PANEL_LINES, /* columns of a triangle at a time */
    MOST_HELD_OF_B = 4,      /* leaves */
};

/* The part of a product from (i, j, k) on that lies within one tile of each operand. */
typedef struct {
    int64_t i, j, k;
    block a, b, c;
} piece;

/* A product under way. Leaves that the kernel cannot read where they lie are held in scratch: one of A, and
 * if they are packed, a row of B. */
typedef struct {
    product p;
    graph *worker;
    const kernel_set *kernels;
    int64_t most, leaf; /* sides of a piece, and of one that goes to the kernel */
    scalar *scratch;
    const scalar *held[1 + MOST_HELD_OF_B];
    piece now;
    lookahead ahead;
} patch_job;

static piece piece_at(const patch_job *job, int64_t i, int64_t j, int64_t k)
{
    const product *p = &job->p;
    const int64_t rows = smaller(job->most, smaller(row_run(p->a, i), row_run(p->c, i)));
    const int64_t depth = smaller(job->most, smaller(column_run(p->a, k), row_run(p->b, k)));
    const int64_t cols = smaller(job->most, smaller(column_run(p->b, j), column_run(p->c, j)));
    return (piece){i,
                   j,
                   k,
                   block_of(part(p->a, i, k, rows, depth)),
                   block_of(part(p->b, k, j, depth, cols)),
                   block_of(part(p->c, i, j, rows, cols))};
}

/* The next piece; its C has no rows if there is none. The order of the indices leaves in place what cost most
 * to get there. */
static piece piece_after(const patch_job *job, const piece *l)
{
    enum { ROW, COLUMN, DEPTH };
    static const int keeping_c[] = {DEPTH, COLUMN, ROW}, keeping_a[] = {COLUMN, DEPTH, ROW},
                     keeping_a_and_b[] = {COLUMN, ROW, DEPTH};
    const int *order = job->p.balance > 0 ? keeping_a_and_b : job->scratch ? keeping_a : keeping_c;
    const int64_t steps[] = {l->c.rows, l->c.cols, l->a.cols},
                  ends[] = {job->p.c.rows, job->p.c.cols, job->p.a.cols};
    int64_t next[] = {l->i, l->j, l->k};
    for (const int *index = order; index < order + 3; index++) {
        next[*index] += steps[*index];
        if (next[*index] < ends[*index])
            return piece_at(job, next[ROW], next[COLUMN], next[DEPTH]);
        next[*index] = 0;
    }
    return (piece){0};
}

static int64_t place_of_b(const patch_job *job, const piece *l)
{
    return 1 + l->j / job->leaf % MOST_HELD_OF_B;
}

static void foresee(patch_job *job, const piece *next)
{
    const piece *now = &job->now;
    lookahead *ahead = &job->ahead;
    lookahead_clear(ahead);
    if (next->c.data != now->c.data)
        lookahead_add(ahead, region_of(next->c));
    if (next->b.data != now->b.data && next->b.data != job->held[place_of_b(job, next)])
        lookahead_add(ahead, region_of(next->b));
    if (next->a.data != now->a.data)
        lookahead_add(ahead, region_of(next->a));
}

static block held_by_columns(patch_job *job, block a)
{
    const block copied = block_by_columns(job->scratch, a.rows, a.cols, round_up(a.rows, PANEL_LINES));
    if (job->held[0] != a.data)
        job->kernels->axpby(1, a, 0, copied);
    job->held[0] = a.data;
    return copied;
}

static panels held_packed(patch_job *job, int64_t place, real factor, block lines)
{
    const panels packed = {job->scratch + place * panels_size(job->leaf, job->leaf), lines.rows, lines.cols};
    if (job->held[place] != lines.data)
        (void)pack_rows(job->kernels, factor, lines, packed, 0);
    job->held[place] = lines.data;
    return packed;
}

/* The leaf's columns from j on, from row j down. */
static void multiply_stair(patch_job *job, const piece *l, scalar beta, int64_t j, int64_t cols)
{
    const product *p = &job->p;
    const block c = sub_block(l->c, j, j, l->c.rows - j, cols);
    count_fmas(job->worker, c.rows, c.cols, l->a.cols);
    if (p->balance > 0) {
        const panels a = held_packed(job, 0, p->balance, l->a);
        const panels b = held_packed(job, place_of_b(job, l), 1 / p->balance, block_transpose(l->b));
        job->kernels->paired(p->alpha, panels_from(a, j), panels_from(b, j), beta, c, &job->ahead);
    } else {
        const block a = job->scratch ? held_by_columns(job, l->a) : l->a;
        product_kernel_of(job->worker)(p->alpha, sub_block(a, j, 0, c.rows, a.cols),
                                       sub_block(l->b, 0, j, a.cols, cols), beta, c, &job->ahead);
    }
}

static piece part_of(const piece *whole, const box *b)
{
    const span i = b->rows, j = b->cols, k = b->depth;
    return (piece){whole->i + i.first,
                   whole->j + j.first,
                   whole->k + k.first,
                   sub_block(whole->a, i.first, k.first, i.count, k.count),
                   sub_block(whole->b, k.first, j.first, k.count, j.count),
                   sub_block(whole->c, i.first, j.first, i.count, j.count)};
}

static void multiply_leaf(void *context, const box *b)
{
    patch_job *job = context;
    const piece l = part_of(&job->now, b);
    const scalar beta = job->now.k == 0 && b->opens ? job->p.beta : 1;
    const int64_t below_diagonal = job->p.c.row + l.i - (job->p.c.col + l.j);
    if (job->p.c.lower && below_diagonal == 0) {
        const int64_t side = smaller(l.c.rows, l.c.cols);
        job->ahead.products = (int)(divide_up(side, STAIR) + 1) / 2; /* all stairs, in units of the first */
        for (int64_t j = 0; j < side; j += STAIR)
            multiply_stair(job, &l, beta, j, smaller(STAIR, side - j));
    } else if (!job->p.c.lower || below_diagonal + l.c.rows > 0) {
        multiply_stair(job, &l, beta, 0, l.c.cols);
    }
}

static void multiply_piece(patch_job *job)
{
    const piece *l = &job->now;
    if (!l->a.data || !l->b.data || !l->c.data) {
        rescale(job->worker, l->k == 0 ? job->p.beta : 1, part(job->p.c, l->i, l->j, l->c.rows, l->c.cols));
        return;
    }
    box all = whole_box(l->c.rows, l->c.cols, l->a.cols, true); /* where a patch ends depends on the team */
    job->ahead.products = (int)leaves_in(all, job->leaf);
    by_halves(multiply_leaf, job, job->leaf, &all, false);
}

/* The same product, with C stored by columns. */
static product as_stored(product p)
{
    if (p.c.transposed)
        p = (product){p.alpha, transpose(p.b), transpose(p.a),
                      p.beta,  transpose(p.c), swapped_balance(p.balance)};
    if (p.c.conjugated)
        p = (product){conjugate(p.alpha), conjugated(p.a), conjugated(p.b),
                      conjugate(p.beta),  conjugated(p.c), p.balance};
    return p;
}

/* Its scratch is NULL if it needs none, or if the graph has failed. */
static patch_job begin(graph *worker, product p)
{
    const cache_plan plan = plan_of(worker);
    patch_job job = {.p = p, .worker = worker, .kernels = kernels_of(worker), .most = plan.tile};
    const bool copies_a = !is_by_columns(block_of(p.a));
    if (p.balance > 0)
        job.most = smaller(job.most, p.b.tile);
    else if (!copies_a && p.a.offsets)
        job.most = p.a.tile;
    job.leaf = smaller(job.most, plan_leaf(&plan, settings_of(worker)));

    if (p.balance > 0) {
        const int64_t places = 1 + smaller(MOST_HELD_OF_B, divide_up(p.c.cols, job.leaf));
        job.scratch =
            graph_scratch(worker, (size_t)(places * panels_size(job.leaf, job.leaf)) * sizeof(scalar));
    } else if (copies_a) {
        job.scratch = graph_scratch(worker, product_scratch(worker));
    }
    return job;
}

void multiply_patch(graph *worker, const void *arguments)
{
    patch_job job = begin(worker, as_stored(*(const product *)arguments));
    if (graph_failed(worker))
        return;
    for (job.now = piece_at(&job, 0, 0, 0); job.now.c.rows > 0;) {
        const piece next = piece_after(&job, &job.now);
        foresee(&job, &next);
        multiply_piece(&job);
        job.now = next;
    }
}
