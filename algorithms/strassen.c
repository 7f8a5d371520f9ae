/* The recursion passes down sums of quadrants without forming them. A leaf adds up each operand while it
 * converts it to tiles, and adds each patch of its product to all its destinations while that is in cache. */
#include "algorithms/strassen.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"

enum {
    FUSED_LEVELS = 2, /* past this, re-reading the terms costs more than storing their sum */
    MOST_STAGES = 8,
    BUFFERS = 2,     /* the next operands are formed while this product runs */
    LEAF_DEPTHS = 2, /* bounds a leaf's rows and columns, and so the workspace */
};

_Static_assert(1 << FUSED_LEVELS <= MOST_TERMS, "each level doubles the terms");

typedef struct {
    view matrix; /* zero beyond its bounds */
    scalar factor;
    scalar keep; /* in a destination, the factor of what it holds already */
} term;

typedef struct {
    int count;
    term terms[MOST_TERMS];
} sum;

typedef struct {
    int64_t m, n, k;
} shape;

typedef struct {
    view a, b, c;
} operands;

typedef struct {
    operands stage[MOST_STAGES]; /* where sums are stored, every FUSED_LEVELS levels */
    view a[BUFFERS], b[BUFFERS];
    int a_uses, b_uses;
    bool balanced; /* the operands suit the paired kernel */
} workspace;

/* The signs of quadrants 11, 12, 21 and 22 in each product's left factor, right factor and destinations. */
static const struct {
    signed char a[4], b[4], c[4];
} products[7] = {
    {{1, 0, 0, 1}, {1, 0, 0, 1}, {1, 0, 0, 1}},  /* (A11 + A22) (B11 + B22) */
    {{0, 0, 1, 1}, {1, 0, 0, 0}, {0, 0, 1, -1}}, /* (A21 + A22) B11 */
    {{1, 0, 0, 0}, {0, 1, 0, -1}, {0, 1, 0, 1}}, /* A11 (B12 - B22) */
    {{0, 0, 0, 1}, {-1, 0, 1, 0}, {1, 0, 1, 0}}, /* A22 (B21 - B11) */
    {{1, 1, 0, 0}, {0, 0, 0, 1}, {-1, 1, 0, 0}}, /* (A11 + A12) B22 */
    {{-1, 0, 1, 0}, {1, 1, 0, 0}, {0, 0, 0, 1}}, /* (A21 - A11) (B11 + B12) */
    {{0, 1, 0, -1}, {0, 0, 1, 1}, {1, 0, 0, 0}}, /* (A12 - A22) (B21 + B22) */
};
static const int first_product_in[4] = {0, 2, 1, 0};

static sum single_term(view matrix, scalar factor, scalar keep)
{
    return (sum){1, {{matrix, factor, keep}}};
}

static sum part_of_sum(sum s, int64_t i, int64_t j, int64_t rows, int64_t cols)
{
    for (int t = 0; t < s.count; t++)
        s.terms[t].matrix = part(s.terms[t].matrix, i, j, rows, cols);
    return s;
}

static sum signed_quadrants(const sum *s, const signed char signs[4], int number, int64_t rows, int64_t cols)
{
    sum result = {0};
    for (int q = 0; q < 4; q++)
        for (const term *t = s->terms; signs[q] && t < s->terms + s->count; t++) {
            const view quadrant = part(t->matrix, q / 2 * rows, q % 2 * cols, rows, cols);
            if (!is_empty(quadrant))
                result.terms[result.count++] =
                    (term){quadrant, t->factor * (real)signs[q], number == first_product_in[q] ? t->keep : 1};
        }
    return result;
}

typedef struct {
    sum sum;
    view result;
} forming;

static bool is_one_block(view a, view like)
{
    return row_run(a, 0) == like.rows && column_run(a, 0) == like.cols && !a.transposed && !a.conjugated;
}

/* The factors of operands are real. */
static void form_tile(graph *worker, sum s, view result)
{
    block blocks[MOST_TERMS];
    real factors[MOST_TERMS];
    int whole = 0;
    for (; whole < s.count && is_one_block(s.terms[whole].matrix, result); whole++) {
        blocks[whole] = block_of(s.terms[whole].matrix);
        factors[whole] = real_part(s.terms[whole].factor);
    }
    if (whole > 0)
        kernels_of(worker)->sum(whole, factors, blocks, block_of(result));
    if (s.count == 0)
        rescale(worker, 0, result);
    for (int t = whole; t < s.count; t++)
        add_now(worker, s.terms[t].factor, s.terms[t].matrix, t == 0 ? 0 : 1, result);
}

static void form_strip(graph *worker, const void *arguments)
{
    const forming *f = arguments;
    const int64_t tile = cut_unit(worker, f->result);
    for (int64_t i = 0; i < f->result.rows; i += tile)
        form_tile(worker, part_of_sum(f->sum, i, 0, tile, tile), row_range(f->result, i, tile));
}

/* Nothing writes the terms while they are in use, so only the result has dependences. */
static void form(graph *g, sum s, view result)
{
    const int64_t cols = cut_unit(g, result), rows = round_up(product_depth(g), cols);
    for (int64_t j = 0; j < result.cols; j += cols)
        for (int64_t i = 0; i < result.rows; i += rows) {
            const forming f = {part_of_sum(s, i, j, rows, cols), part(result, i, j, rows, cols)};
            writes(g, f.result);
            SUBMIT(g, form_strip, f);
        }
}

typedef struct {
    view a, b;
    sum c;
    bool balanced;
} scattering;

static void foresee_tile(lookahead *ahead, view a)
{
    if (!is_empty(a))
        lookahead_add(ahead, region_of(block_of(part(a, 0, 0, row_run(a, 0), column_run(a, 0)))));
}

static void multiply_and_scatter(graph *worker, const void *arguments)
{
    const scattering *s = arguments;
    const int64_t tile = plan_of(worker).tile;
    for (int64_t j = 0; j < s->b.cols; j += tile)
        for (int64_t i = 0; i < s->a.rows; i += tile) {
            const view a = row_range(s->a, i, tile), b = column_range(s->b, j, tile);
            const view result = view_of_array(worker->scratch, sizeof(scalar), a.rows, b.cols, tile);
            const sum c = part_of_sum(s->c, i, j, tile, tile);
            const bool last_row = i + tile >= s->a.rows;

            lookahead ahead;
            lookahead_clear(&ahead);
            foresee_tile(&ahead, row_range(s->a, last_row ? 0 : i + tile, tile));
            foresee_tile(&ahead, column_range(s->b, last_row ? j + tile : j, tile));
            for (const term *t = c.terms; t < c.terms + c.count; t++)
                foresee_tile(&ahead, t->matrix);
            multiply_now(worker, (product){1, a, b, 0, result, s->balanced ? 1 : 0}, &ahead);
            for (const term *t = c.terms; t < c.terms + c.count; t++)
                add_now(worker, t->factor, result, t->keep, t->matrix);
        }
}

/* Every leaf cuts its destinations alike, so the first entry of a patch can stand for it. */
static void scatter_product(graph *g, scattering all, int64_t side)
{
    for (int64_t j = 0; j < all.b.cols; j += side)
        for (int64_t i = 0; i < all.a.rows; i += side) {
            const scattering s = {row_range(all.a, i, side), column_range(all.b, j, side),
                                  part_of_sum(all.c, i, j, side, side), all.balanced};
            reads(g, s.a);
            reads(g, s.b);
            for (const term *t = s.c.terms; t < s.c.terms + s.c.count; t++)
                if (!is_empty(t->matrix))
                    writes_object(g, address(t->matrix, 0, 0));
            SUBMIT(g, multiply_and_scatter, s);
        }
}

static void multiply_leaf(graph *g, workspace *w, shape size, sum a, sum b, sum c)
{
    const shape most = {w->a->rows, w->b->cols, w->a->cols};
    const int64_t side = product_patch(g, most.m, most.n, plan_of(g).tile);
    for (int64_t k = 0; k < size.k; k += most.k) {
        for (int64_t j = 0; j < size.n; j += most.n) {
            const view right = part(w->b[w->b_uses++ % BUFFERS], 0, 0, size.k - k, size.n - j);
            form(g, part_of_sum(b, k, j, right.rows, right.cols), right);
            for (int64_t i = 0; i < size.m; i += most.m) {
                const view left = part(w->a[w->a_uses++ % BUFFERS], 0, 0, size.m - i, size.k - k);
                form(g, part_of_sum(a, i, k, left.rows, left.cols), left);
                const sum to = part_of_sum(c, i, j, left.rows, right.cols);
                scatter_product(g, (scattering){left, right, to, w->balanced}, side);
            }
        }
        for (int t = 0; t < c.count; t++)
            c.terms[t].keep = 1;
    }
}

static shape halved(shape size)
{
    return (shape){divide_up(size.m, 2), divide_up(size.n, 2), divide_up(size.k, 2)};
}

static void multiply_sums(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c);

static void seven_products(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c)
{
    const shape half = halved(size);
    for (int p = 0; p < 7; p++)
        multiply_sums(g, w, levels - 1, half, signed_quadrants(&a, products[p].a, p, half.m, half.k),
                      signed_quadrants(&b, products[p].b, p, half.k, half.n),
                      signed_quadrants(&c, products[p].c, p, half.m, half.n));
}

static void multiply_sums(graph *g, workspace *w, int levels, shape size, sum a, sum b, sum c)
{
    if (c.count == 0)
        return;
    if (levels == 0) {
        multiply_leaf(g, w, size, a, b, c);
    } else if (levels % FUSED_LEVELS != 0) {
        seven_products(g, w, levels, size, a, b, c);
    } else {
        const operands stored = w->stage[levels / FUSED_LEVELS];
        form(g, a, stored.a);
        form(g, b, stored.b);
        graph_wait(g);
        seven_products(g, w, levels, size, single_term(stored.a, 1, 0), single_term(stored.b, 1, 0),
                       single_term(stored.c, 1, 0));
        graph_wait(g);
        for (const term *t = c.terms; t < c.terms + c.count; t++)
            add(g, t->factor, stored.c, t->keep, t->matrix);
    }
}

static workspace take_workspace(graph *g, int levels, shape size)
{
    workspace w = {0};
    while (levels > 0) {
        size = halved(size);
        if (--levels > 0 && levels % FUSED_LEVELS == 0)
            w.stage[levels / FUSED_LEVELS] = (operands){
                new_matrix(g, size.m, size.k), new_matrix(g, size.k, size.n), new_matrix(g, size.m, size.n)};
    }
    /* Equal pieces, so that none is a sliver. */
    const int64_t depth = product_depth(g), tile = plan_of(g).tile;
    const int64_t m = round_up(divide_up(size.m, divide_up(size.m, LEAF_DEPTHS * depth)), tile);
    const int64_t n = round_up(divide_up(size.n, divide_up(size.n, LEAF_DEPTHS * depth)), tile);
    const int64_t k = round_up(divide_up(size.k, larger(1, size.k / depth)), tile);
    for (int i = 0; i < BUFFERS; i++) {
        w.a[i] = new_matrix(g, smaller(m, size.m), smaller(k, size.k));
        w.b[i] = new_matrix(g, smaller(k, size.k), smaller(n, size.n));
    }
    graph_reserve_scratch(g, product_scratch(g));
    return w;
}

void strassen(graph *g, shortcuts how, scalar alpha, view a, view b, scalar beta, view c)
{
    if (c.transposed) {
        how.balance = how.balance > 0 ? 1 / how.balance : 0;
        strassen(g, how, alpha, transpose(b), transpose(a), beta, transpose(c));
        return;
    }
    if (graph_failed(g))
        return;
    const scope local = graph_enter(g);
    const shape size = {c.rows, c.cols, a.cols};
    const real scale = how.balance > 0 ? how.balance : 1;
    workspace w = take_workspace(g, how.levels, size);
    w.balanced = how.balance > 0;
    if (!graph_failed(g))
        (how.levels > 0 ? seven_products : multiply_sums)(g, &w, how.levels, size, single_term(a, scale, 0),
                                                          single_term(b, 1, 0),
                                                          single_term(c, alpha * (1 / scale), beta));
    graph_leave(g, local);
}
