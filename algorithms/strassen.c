/* The recursion passes down sums of quadrants without forming them. A leaf adds up each operand while it
 * converts it to tiles, and adds each patch of its product to all its destinations while that is in cache. */
#include "algorithms/strassen.h"

#include "algorithms/elementwise.h"
#include "algorithms/multiply.h"
#include "algorithms/norms.h"

enum {
    FUSED_LEVELS = 2, /* past this, re-reading the terms costs more than storing their sum */
    MOST_TERMS = 1 << FUSED_LEVELS,
    MOST_STAGES = 8,
    BUFFERS = 2,      /* the next operands are formed while this product runs */
    LEAF_DEPTHS = 2,  /* bounds a leaf's rows and columns, and so the workspace */
    SAFE_SPREAD = 16, /* between rows or columns: about a digit lost on the smallest */
    GROWTH_BITS = 2,  /* of the intermediate sums, per level */
};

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

/* A few whole columns at a time, summed in scratch: memory delivers long runs at twice the rate of short
 * ones. */
static void form_strip(graph *worker, const void *arguments)
{
    const forming *f = arguments;
    const int64_t rows = f->result.rows, ld = round_up(rows, CACHE_LINE / sizeof(scalar));
    const int64_t tile = plan_of(worker).tile, width = tile * tile / ld;
    const bool by_tiles =
        width == 0 || f->sum.count == 0 || f->sum.terms->matrix.offsets || f->sum.terms->matrix.transposed;
    const int64_t cols = by_tiles ? tile : width, height = by_tiles ? tile : rows;

    for (int64_t j = 0; j < f->result.cols; j += cols)
        for (int64_t i = 0; i < rows; i += height) {
            const view result = part(f->result, i, j, height, cols);
            const view total =
                by_tiles ? result : view_of_array(worker->scratch, sizeof(scalar), rows, result.cols, ld);
            const sum s = part_of_sum(f->sum, i, j, height, cols);
            if (s.count == 0)
                rescale(worker, 0, total);
            for (int t = 0; t < s.count; t++)
                add_now(worker, s.terms[t].factor, s.terms[t].matrix, t == 0 ? 0 : 1, total);
            if (!by_tiles)
                add_now(worker, 1, total, 0, result);
        }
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

void strassen(graph *g, int levels, product p)
{
    if (graph_failed(g))
        return;
    const real scale = p.balance > 0 ? p.balance : 1;
    sum a = single_term(p.a, scale, 0), b = single_term(p.b, 1, 0);
    if (p.c.transposed) {
        b = single_term(transpose(p.a), scale, 0);
        a = single_term(transpose(p.b), 1, 0);
        p.c = transpose(p.c);
    }
    const scope local = graph_enter(g);
    const shape size = {p.c.rows, p.c.cols, p.a.cols};
    workspace w = take_workspace(g, levels, size);
    w.balanced = p.balance > 0;
    if (!graph_failed(g))
        (levels > 0 ? seven_products : multiply_sums)(g, &w, levels, size, a, b,
                                                      single_term(p.c, p.alpha * (1 / scale), p.beta));
    graph_leave(g, local);
}

int strassen_levels_for(graph *g, view a, view b)
{
    const cache_plan plan = plan_of(g);
    const int levels = plan_strassen_levels(&plan, settings_of(g), a.rows, b.cols, a.cols);
    if (levels == 0)
        return 0;
    const extremes left = survey(g, a), right = survey(g, b);
    const real growth = ldexp((real)a.cols, GROWTH_BITS * levels);
    const bool in_range = left.largest * growth < REAL_MAX && right.largest * growth < REAL_MAX &&
                          left.largest * right.largest * growth < REAL_MAX;
    /* Along k, only opposite scalings of the two factors do harm. */
    const real spreads =
        fmax(fmax(left.row_spread, right.column_spread), fmin(left.column_spread, right.row_spread));
    return in_range && spreads <= SAFE_SPREAD ? levels : 0;
}

void multiply_fast(graph *g, scalar alpha, view a, view b, scalar beta, view c)
{
    const int levels = strassen_levels_for(g, a, b);
    if (levels > 0)
        strassen(g, levels, (product){alpha, a, b, beta, c, measured_balance(g, a, b)});
    else
        multiply(g, alpha, a, b, beta, c);
}

void multiply_normwise(graph *g, view a, view b, view c)
{
    const cache_plan plan = plan_of(g);
    const int levels = plan_strassen_levels(&plan, settings_of(g), a.rows, b.cols, a.cols);
    const real balance = measured_balance(g, a, b);
    if (levels > 0) /* a third level would need workspace for three quadrants */
        strassen(g, (int)smaller(levels, FUSED_LEVELS), (product){1, a, b, 0, c, balance});
    else
        multiply_balanced(g, balance, 1, a, b, 0, c);
}

void multiply_in_place(graph *g, view x, view w, scalar beta, bool normwise)
{
    const view space = new_matrix(g, smaller(x.rows, half_in_units(x.rows, plan_of(g).tile)), x.cols);
    for (int64_t i = 0; i < x.rows && !graph_failed(g); i += space.rows) {
        const view rows = row_range(x, i, space.rows), result = row_range(space, 0, rows.rows);
        if (normwise)
            multiply_normwise(g, rows, w, result);
        else
            multiply(g, 1, rows, w, 0, result);
        add(g, 1, result, beta, rows);
    }
    matrix_free(g, space);
}
