#include "algorithms/solvers/route.h"

#include "algorithms/dense/norms.h"
#include "algorithms/refine/finish.h"

enum {
    LEAST_FACTORED_ORDER = 10,       /* below it, a factorization does not pay */
    LEAST_GUESSED_ORDER = 40,        /* nor does a guess */
    LEAST_CROWDED_ORDER = 256,       /* below it, the search for a crowd costs too much where there is none */
    MOST_COSINES_PER_RESIDUAL = 100, /* between their bounds for the finish */
    VERY_TALL = 4,                   /* rows per column from which a QR without pivoting goes first */
    MOST_QR_PIVOT_SPREAD = 30000,    /* past it, too many vectors from single precision are noise */
};

/* Powers of 1 / eps. A start that is right only beside ||A|| says nothing of eigenvalues too far below that.
 */
static const real MOST_PIVOT_SPREAD = (real)0.6, MOST_VALUE_SPREAD = (real)0.75;

/* Past it, so many eigenvalues lie near zero that a shift would crowd them into clusters. The second bound is
 * for a matrix whose signed factor has shown no low rank and no tiny pivots: a shift saves it two sweeps. */
static const real MOST_SHIFTED_KURTOSIS = (real)2.6, MOST_REGULAR_KURTOSIS = 6;

/* The eigenvalues' geometric mean, over their root mean square. Past it, a high kurtosis comes from a few
 * outliers, such as a nonnegative matrix has, and the rest do not crowd toward zero. */
static const real LEAST_BULK = (real)0.1;

/* Past such a gap between its pivots, and with this share of the order on either side, a signed factor has a
 * tail. That barely moves the vectors above it, and is a cluster to the finish whether it is swept or not. */
static const real LEAST_TAIL_GAP = 1000, LEAST_TAIL_SHARE = (real)(1.0 / 6);

/* A Cholesky factor with so much cancellation is slow to converge, and pivoting may find a lower rank. */
static const real MOST_CANCELLATION = (real)0.6;

/* Of the order. A narrower factor is quicker by itself than through a finish of full order. */
static const real LEAST_MIXED_RANK = (real)0.6;

/* Likewise, a narrower one is quicker by itself than the products with a guess are. */
static const real LEAST_GUESSED_RANK = (real)0.4;

/* Past it, the finish has so many large angles to rotate that a sweep is quicker. */
static const real MOST_FINISHED_RESIDUAL = (real)(IS_DOUBLE ? 4e-6 : 5e-4);

/* Past it, what the guess leaves as one cluster costs nearly as much as all of A. */
static const real MOST_FINISHED_OVERLAP = (real)0.55;

/* That of a value which a third of the spectrum shares. */
static const real LEAST_MULTIPLE_OVERLAP = (real)0.1;

/* To turn the factor costs nearly a sweep. It saves less than that past these, or unless it divides the
 * factor's own cosines by the gain; and from the least of those, a sweep or two are left in any case. */
static const real MOST_TURNED_COSINES = (real)0.25, MOST_TURNED_OVERLAP = (real)0.15;
static const real LEAST_TURN_GAIN = (real)2.5, LEAST_OWN_COSINES = (real)0.02;

/* Past it, values near zero have changed sign since the guess, and the turn of a signed factor fails. */
static const real MOST_SIGNED_OVERLAP = (real)0.04;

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

/* The lightest finish, an eigenproblem's with no second pass, repays a start even within the base case. */
static bool may_mix(const call *c, int64_t n, bool light_finish)
{
    const cache_plan plan = plan_for(c->caches, sizeof(scalar));
    return n >= (light_finish ? plan.base_columns * 7 / 8 : plan.mixed_order) && IS_DOUBLE &&
           c->settings.mixed == MIXED_AUTO;
}

static bool may_sweep_in_single(const call *c, eigen_facts f, bool light_finish)
{
    return f.best_start != NO_START && f.depth < PLAIN_DEPTH && may_mix(c, f.n, light_finish);
}

static bool has_tail(eigen_facts f)
{
    return f.widest_gap >= LEAST_TAIL_GAP &&
           (real)smaller(f.above_gap, f.rank - f.above_gap) >= LEAST_TAIL_SHARE * (real)f.n;
}

/* Within a cluster only a definite matrix needs its small eigenvalues. In an indefinite one the terms of a
 * light row's pivot can grow by hundreds, and hide that it is light. */
static bool is_signed_factor_graded(eigen_facts f)
{
    if (f.cholesky == DEFINITE)
        return fmin(f.scale_spread, f.pivot_spread) > harmless_spread(f.n);
    const real scales = f.light_rows ? fmax(f.scale_spread, f.row_spread) : f.scale_spread;
    return f.depth == 0 && fmin(scales, f.pivot_spread) > GRADED;
}

static eigen_method by_kurtosis(eigen_facts f, real most)
{
    return f.moments.kurtosis == 0 ? UNDECIDED : f.moments.kurtosis > most ? SIGNED_FACTOR : SHIFTED_FACTOR;
}

/* With hardly any columns of one sign, a signed factor converges like a Cholesky factor. */
static real most_kurtosis_at_full_rank(eigen_facts f)
{
    if (f.pivot_spread > 1 / sqrt(REAL_EPSILON))
        return f.light_rows ? 0 : MOST_SHIFTED_KURTOSIS;
    const bool has_bulk = f.mean_pivot > LEAST_BULK * f.moments.root_mean_square;
    return has_bulk && 64 * smaller(f.negative, f.rank - f.negative) >= f.n ? INFINITY
                                                                            : MOST_REGULAR_KURTOSIS;
}

static eigen_method method_for(const call *c, eigen_facts f, bool warm)
{
    const settings *s = &c->settings;
    const bool asks_two_sided =
        !is_default_method(s) || s->ordering == ORDERING_DYNAMIC || c->hooks.base_case;
    const bool large = f.n >= plan_for(c->caches, sizeof(scalar)).mixed_order;
    /* Even rows can hide a grading only behind tiny blocks, which a reduction fills. */
    const bool may_be_graded =
        f.light_rows && f.depth == 0 && !(f.reduced && large && f.row_spread <= GRADED);
    if (f.nearly_diagonal || (asks_two_sided && !warm) || (f.n < LEAST_FACTORED_ORDER && !may_be_graded) ||
        f.cholesky == NEAR_UNDERFLOW || f.plain_route_failed)
        return TWO_SIDED;
    if (f.positive_diagonal && f.cholesky == UNTRIED)
        return DEFINITE_FACTOR;
    if (f.cholesky == DEFINITE)
        return large && f.cancellation < pow(REAL_EPSILON, MOST_CANCELLATION) ? SIGNED_FACTOR
                                                                              : DEFINITE_FACTOR;
    if (f.rank > 0) {
        const bool needs_signs = !large || is_signed_factor_graded(f) || 10 * f.rank < 9 * f.n ||
                                 (may_sweep_in_single(c, f, false) && has_tail(f));
        return needs_signs ? SIGNED_FACTOR : by_kurtosis(f, most_kurtosis_at_full_rank(f));
    }
    /* A semidefinite matrix may have a low rank, whatever its kurtosis. */
    if (may_be_graded || (large && f.positive_diagonal))
        return SIGNED_FACTOR;
    return large ? by_kurtosis(f, MOST_SHIFTED_KURTOSIS) : SHIFTED_FACTOR;
}

/* Most values are so small beside the norm that even a small residual confuses neighbours. Unless they are
 * equal, that links them into one cluster, which the finish would have to solve afresh. */
static bool chains_values(eigen_facts f)
{
    return f.guess.cosines > MOST_COSINES_PER_RESIDUAL * MOST_FINISHED_RESIDUAL &&
           f.guess.overlap < LEAST_MULTIPLE_OVERLAP;
}

/* Sweeps are quicker well within the base case, and so is the one sweep that nearly orthogonal columns need,
 * unless a finish would follow it anyway. */
static bool is_worth_the_finish(const cache_plan *plan, eigen_facts f, bool graded, bool mixed)
{
    const bool sweeps_are_quick =
        4 * f.n < 3 * plan->base_columns || (!mixed && f.own_cosines < 10 * sqrt(REAL_EPSILON));
    return !sweeps_are_quick && (graded ? f.guess.cosines : f.guess.residual) <= MOST_FINISHED_RESIDUAL &&
           f.guess.overlap <= MOST_FINISHED_OVERLAP && !chains_values(f);
}

static bool is_worth_a_turn(eigen_facts f, eigen_method method)
{
    const real most_overlap = method == SIGNED_FACTOR ? MOST_SIGNED_OVERLAP : MOST_TURNED_OVERLAP;
    return f.guess.cosines <= MOST_TURNED_COSINES && f.guess.overlap <= most_overlap &&
           f.own_cosines >= fmax(LEAST_TURN_GAIN * f.guess.cosines, LEAST_OWN_COSINES);
}

eigen_route route_for_eigen(const call *c, eigen_facts f)
{
    const cache_plan plan = plan_for(c->caches, sizeof(scalar));
    const bool warm = f.best_start == FROM_GUESS && f.n >= LEAST_GUESSED_ORDER &&
                      plan_block(&plan, &c->settings, f.n, 0) > 0;
    eigen_route r = {.method = method_for(c, f, warm),
                     .needs_range = f.row_spread > 1 / REAL_EPSILON || f.diagonal_spread > 1 / REAL_EPSILON,
                     .most_value_spread = pow(REAL_EPSILON, -MOST_VALUE_SPREAD)};
    if (f.lowered)
        r.graded = false;
    else if (r.method == DEFINITE_FACTOR)
        r.graded = f.diagonal_spread > harmless_spread(f.n);
    else if (r.method == SIGNED_FACTOR)
        r.graded = is_signed_factor_graded(f);
    r.least_large_share = r.graded ? 1 / harmless_spread(f.n) : 0;

    /* Outliers at the top of the spectrum do not set the shift for the rest. */
    r.negates = r.method == SHIFTED_FACTOR && f.moments.skewness < -1;
    r.centres = r.method == SHIFTED_FACTOR && f.moments.kurtosis > 0;
    r.seeks_crowd = f.cholesky == DEFINITE && f.diagonal_spread <= harmless_spread(f.n) && !f.lowered &&
                    f.n >= LEAST_CROWDED_ORDER;

    const bool wide_enough =
        r.method != SIGNED_FACTOR || (real)f.rank >= (r.graded ? 1 : LEAST_MIXED_RANK) * (real)f.n;
    /* Values that lie together far below the rest are a cluster to the finish, and no trouble. */
    const real span = r.graded ? f.pivot_spread : f.pivot_spread / fmax(f.widest_gap, (real)1);
    const bool may_start =
        r.method != TWO_SIDED && wide_enough && span <= pow(REAL_EPSILON, -MOST_PIVOT_SPREAD);
    const bool mixed = may_sweep_in_single(c, f, !r.graded && r.method != SIGNED_FACTOR);
    r.judges_guess = warm && r.method != TWO_SIDED &&
                     (r.method != SIGNED_FACTOR || (real)f.rank >= LEAST_GUESSED_RANK * (real)f.n);
    const bool finishes = f.judged && is_worth_the_finish(&plan, f, r.graded, mixed);
    r.start = !may_start ? NO_START : finishes ? FROM_GUESS : mixed ? FROM_SINGLE_PRECISION : NO_START;
    r.has_dregs = r.method == SIGNED_FACTOR && !r.graded && f.widest_gap >= 1 / sqrt(REAL_EPSILON);
    r.drops_tail = r.start == FROM_SINGLE_PRECISION && r.method == SIGNED_FACTOR && !r.graded && has_tail(f);
    r.turns = f.judged && r.start != FROM_GUESS && is_worth_a_turn(f, r.method);
    return r;
}

svd_route route_for_svd(const call *c, svd_facts f)
{
    const bool graded_columns = f.column_spread > harmless_spread(f.n), graded_rows = f.row_spread > GRADED;
    const bool even = !graded_columns && !graded_rows && f.norm_spread <= harmless_spread(f.n);
    const bool mixed =
        even && is_default_method(&c->settings) && may_mix(c, f.n, false) && f.decay <= MOST_QR_PIVOT_SPREAD;
    return (svd_route){
        .needs_range = graded_columns || graded_rows,
        .uneven_rows = graded_rows,
        .even = even,
        .reduced = f.m >= VERY_TALL * f.n && f.n > plan_for(c->caches, sizeof(scalar)).base_order / 2,
        .start = mixed ? FROM_SINGLE_PRECISION : NO_START,
        .unresolved = 1 / (real)MOST_QR_PIVOT_SPREAD,
        /* In the 1-norm that is at most m eps ||A||. It says nothing of a light row. */
        .negligible = graded_rows || !is_default_method(&c->settings) ? 0 : sqrt((real)f.m) * REAL_EPSILON};
}

bool fits_lanes(const call *c, int64_t m, int64_t n, bool alone)
{
    /* By itself, with all lanes but one idle, only a tiny problem beats the general solver's fixed costs. */
    const int64_t most = alone ? LEAST_FACTORED_ORDER - 1 : MOST_LANE_ORDER;
    return n > 0 && n <= most && m <= MOST_LANE_ROWS && is_default_method(&c->settings) &&
           c->settings.accuracy == ACCURACY_AUTO;
}
