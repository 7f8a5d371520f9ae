#include "runtime/plan.h"

#include <math.h>

/* Subproblems cost about b/n of the updates, and the updates run at full speed from b = 32: at this f
 * neither is felt from n = 500 to 10,000. */
static const double DEFAULT_F = 0.55;

enum {
    LEAST_BASE_ORDER = 16,
    MOST_BASE_ORDER = 64,         /* past this, products beat plain rotations even in L1 */
    MOST_COLUMN_BYTES = 96 << 10, /* likewise for the one-sided base case */
    LEAF_UNIT = 16,               /* whole cache lines in any precision; a smaller leaf is all overhead */
    LEAST_TILE = 32,
    MOST_TILE = 128,
    MOST_GRAIN = 256,          /* larger tasks leave cores idle and gain nothing */
    LEAST_STRASSEN_SIDE = 8,   /* where a forced recursion stops */
    MOST_AUTOMATIC_LEVELS = 3, /* each level multiplies the error bound by three or more */
};

/* The largest power of two in [least, most] of which `count` squares fit in `bytes`. */
static int64_t side_fitting(int64_t bytes, int64_t count, size_t element_size, int64_t least, int64_t most)
{
    int64_t side = most;
    while (side > least && count * side * side * (int64_t)element_size > bytes)
        side /= 2;
    return side;
}

cache_plan plan_for(const caches *c, size_t element_size)
{
    const int64_t l1 = c->level[0].bytes, l2 = c->level[1].bytes, l3 = c->level[2].bytes;
    cache_plan plan;
    plan.base_order = side_fitting(l1, 2, element_size, LEAST_BASE_ORDER, MOST_BASE_ORDER);
    plan.base_columns = (int64_t)sqrt((double)smaller(3 * l1, MOST_COLUMN_BYTES) / (double)element_size);
    plan.mixed_order = plan.base_columns * 3 / 2; /* just past the base case of single precision */
    plan.tile = side_fitting(l2 / 2, 3, element_size, LEAST_TILE, MOST_TILE);
    plan.grain = side_fitting(l2 / 2, 1, element_size, plan.tile, MOST_GRAIN);

    /* Strassen's additions are cheap only while the dozen quadrants that a leaf touches stay in L3. */
    const int64_t quadrant = 2 * plan.grain;
    const bool cached = 12 * quadrant * quadrant * (int64_t)element_size <= l3;
    plan.strassen_cutoff = cached ? 2 * quadrant : 4 * quadrant;
    return plan;
}

bool plan_is_literal(const settings *s)
{
    return s->block != AUTO || s->threshold != AUTO;
}

int64_t plan_leaf(const cache_plan *plan, const settings *s)
{
    if (s->threshold == AUTO)
        return plan->grain;
    return smaller(plan->grain, LEAF_UNIT * larger(1, s->threshold / 2 / LEAF_UNIT));
}

static int64_t depth_cap(const settings *s)
{
    const int64_t by_method = s->method == METHOD_RECURSIVE ? MAX_LEVELS : 1;
    return s->max_depth == AUTO ? by_method : smaller(s->max_depth, by_method);
}

int64_t plan_block(const cache_plan *plan, const settings *s, int64_t n, int level)
{
    if (level >= depth_cap(s) || n <= 2)
        return 0;
    if (s->method == METHOD_SCALAR)
        return 1;
    if (level == 0 && s->block != AUTO)
        return 2 * s->block < n ? s->block : 0;
    if (n <= (s->threshold == AUTO ? plan->base_order : s->threshold))
        return 0;

    const double f = s->f.count ? s->f.at[smaller(level, s->f.count - 1)] : DEFAULT_F;
    const double b = pow((double)n, f);
    if (plan_is_literal(s))
        return 2 * llround(b) < n ? llround(b) : 0;

    /* Whole base cases, and at least three blocks, so that the recursion gets somewhere for any f. */
    const int64_t unit = plan->base_order / 2;
    return unit * larger(1, smaller(llround(b / (double)unit), n / (3 * unit)));
}

int64_t plan_column_block(const cache_plan *plan, const settings *s, int64_t n)
{
    const bool steered = plan_is_literal(s) || s->f.count > 0 || s->method != METHOD_RECURSIVE ||
                         s->ordering != ORDERING_AUTO || s->pivot != PIVOT_AUTO || s->inner != INNER_AUTO;
    return !steered && n <= plan->base_columns ? 0 : plan_block(plan, s, n, 0);
}

int plan_strassen_levels(const cache_plan *plan, const settings *s, int64_t m, int64_t n, int64_t k)
{
    const bool forced = s->strassen_levels != AUTO;
    const int64_t most = forced ? s->strassen_levels : MOST_AUTOMATIC_LEVELS;
    /* The slack keeps an order just under a power of two on the same side of the cutoff. */
    const int64_t cutoff = forced ? INT64_C(2) * LEAST_STRASSEN_SIDE : plan->strassen_cutoff * 7 / 8;
    int levels = 0;
    for (int64_t side = smaller(m, smaller(n, k)); levels < most; side /= 2, levels++)
        /* The third level is taken inside the leaves, at half the cost of another. */
        if ((levels == 2 && !forced ? 2 * side : side) < cutoff)
            break;
    return levels;
}
