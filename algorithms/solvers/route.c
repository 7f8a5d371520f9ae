#include "algorithms/solvers/route.h"

#include "algorithms/refine/refine.h"

enum {
    LEAST_FACTORED_ORDER = 10, /* below it, a factorization does not pay */
    GRADED_ROWS = 32,          /* rows whose sizes differ by more make a matrix graded */
    MOST_MIXED_DEPTH = 2,      /* each start resolves five digits more; a deeper cluster has resisted them */
    VERY_TALL = 4,             /* rows per column from which a QR without pivoting goes first */
    MOST_QR_PIVOT_SPREAD = 30000, /* past it, too many vectors from single precision are noise */
    MOST_LANE_ROWS = 64,
};

/* Powers of 1 / eps. A start that is right only beside ||A|| says nothing of eigenvalues too far below that.
 */
static const real MOST_PIVOT_SPREAD = (real)0.6, MOST_VALUE_SPREAD = (real)0.75;

/* An error of a few eps ||A|| keeps the promise of n eps cond(scaled A) if the scaling has at most this
 * spread. */
static real harmless_spread(int64_t n)
{
    return (real)n / 32;
}

/* Other settings describe the paper's own method, or a tolerance on A's own entries. */
static bool is_default_method(const settings *s)
{
    return s->method == METHOD_RECURSIVE && !plan_is_literal(s) && s->stop == STOP_RELATIVE && s->tol == AUTO;
}

static bool may_mix(const call *c, int64_t n)
{
    return IS_DOUBLE && c->settings.mixed == MIXED_AUTO &&
           n >= plan_for(c->caches, sizeof(scalar)).mixed_order;
}

eigen_route route_for_eigen(const call *c, eigen_facts f)
{
    const settings *s = &c->settings;
    const cache_plan plan = plan_for(c->caches, sizeof(scalar));
    const bool graded_rows = f.row_spread > GRADED_ROWS;
    const bool warm =
        f.best_start == FROM_GUESS && f.n > refine_block(&plan, f.n) && plan_block(&plan, s, f.n, 0) > 0;
    const bool asks_two_sided =
        !is_default_method(s) || s->ordering == ORDERING_DYNAMIC || c->hooks.base_case;
    eigen_route r = {.needs_range =
                         graded_rows || (f.positive_diagonal && f.diagonal_spread > 1 / REAL_EPSILON),
                     .most_value_spread = pow(REAL_EPSILON, -MOST_VALUE_SPREAD)};

    if (f.nearly_diagonal || (!warm && (f.n < LEAST_FACTORED_ORDER || asks_two_sided)))
        r.method = TWO_SIDED;
    else if (f.positive_diagonal && !f.cholesky_failed)
        r.method = DEFINITE_FACTOR;
    else /* A surely indefinite matrix has no promise of relative accuracy that would bar a guess. */
        r.method =
            graded_rows && f.depth == 0 && !(warm && !f.positive_diagonal) ? TWO_SIDED : SHIFTED_FACTOR;

    const bool mixed = f.best_start != NO_START && may_mix(c, f.n) && f.depth <= MOST_MIXED_DEPTH;
    if (r.method != TWO_SIDED && f.pivot_spread <= pow(REAL_EPSILON, -MOST_PIVOT_SPREAD))
        r.start = warm ? FROM_GUESS : mixed ? FROM_SINGLE_PRECISION : NO_START;
    r.graded = r.method == DEFINITE_FACTOR && f.diagonal_spread > harmless_spread(f.n);
    return r;
}

svd_route route_for_svd(const call *c, svd_facts f)
{
    const bool graded = f.column_spread > harmless_spread(f.n),
               even = !graded && f.norm_spread <= harmless_spread(f.n);
    return (svd_route){
        .needs_range = graded,
        .even = even,
        .reduced = f.m >= VERY_TALL * f.n && f.n > plan_for(c->caches, sizeof(scalar)).base_order / 2,
        .start =
            even && is_default_method(&c->settings) && may_mix(c, f.n) ? FROM_SINGLE_PRECISION : NO_START,
        .most_pivot_spread = MOST_QR_PIVOT_SPREAD};
}

bool fits_lanes(const call *c, int64_t m, int64_t n, bool alone)
{
    /* By itself, with all lanes but one idle, only a tiny problem beats the general solver's fixed costs. */
    const int64_t most = alone ? LEAST_FACTORED_ORDER - 1 : MOST_LANE_ORDER;
    return n > 0 && n <= most && m <= MOST_LANE_ROWS && is_default_method(&c->settings);
}
