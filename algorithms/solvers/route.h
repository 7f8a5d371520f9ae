/* Which method a problem gets. Every threshold is here, and no work: each choice follows from a few facts,
 * and is made again when a factorization, or a start that gave up, has added to them. */
#ifndef ALGORITHMS_SOLVERS_ROUTE_H
#define ALGORITHMS_SOLVERS_ROUTE_H

#include "algorithms/factor/probes.h"
#include "algorithms/refine/guess.h"

#define route_for_eigen TYPED(route_for_eigen)
#define fits_lanes TYPED(fits_lanes)
#define route_for_svd TYPED(route_for_svd)

enum { MOST_LANE_ROWS = 64 };

typedef enum { NO_START, FROM_SINGLE_PRECISION, FROM_GUESS } start_choice;

typedef struct {
    int64_t n;
    real row_spread;      /* leaving out rows of zeros */
    real diagonal_spread; /* leaving out zeros */
    bool positive_diagonal, nearly_diagonal;
    bool light_rows;         /* so that it may be graded; see has_light_row */
    start_choice best_start; /* that is at hand, and has not given up */
    bool plain_route_failed;
    bool only_factor; /* is at hand, with its rows in no order of size */
    bool reduced;     /* from a pencil whose B is not diagonal, in a sequence */
    bool lowered;     /* by the floor of a crowd, so that its small eigenvalues are no longer small */
    int depth;        /* the clusters that the matrix lies within */

    /* What costs more to learn, and is 0 until it is known. */
    enum { UNTRIED, DEFINITE, NEAR_UNDERFLOW, NOT_DEFINITE } cholesky;
    real cancellation; /* the least ratio of one of its pivots to the diagonal entry */
    moments moments;
    real pivot_spread, widest_gap, mean_pivot;
    real scale_spread;      /* from the largest entry down to the least scale of a signed factor's pivots */
    int64_t rank, negative; /* of that factor */
    int64_t above_gap;      /* its first columns, that include all above the widest gap */
    real mean_spread;       /* of a definite A's diagonal, averaged over each starting vector */
    bool judged;
    guess_quality guess;
    real own_cosines; /* of the factor; infinite until the guess would else be used */
} eigen_facts;

typedef enum {
    TWO_SIDED,       /* on A itself */
    DEFINITE_FACTOR, /* one-sided, on the Cholesky factor */
    SIGNED_FACTOR,   /* the same for G J G^H, which reveals the rank */
    SHIFTED_FACTOR,  /* the same for A + shift I, which keeps no small eigenvalue */
    UNDECIDED,       /* between the last two, until the kurtosis is known */
} eigen_method;

typedef struct {
    eigen_method method;
    start_choice start;
    bool judges_guess; /* which may then change the start, and `turns` */
    bool turns;        /* the factor toward the guess, before the first sweep */
    bool negates;      /* A before it is shifted */
    bool centres;      /* the shift on the mean eigenvalue */
    bool has_dregs;    /* columns so far below the rest that a guess need not resolve them */
    bool drops_tail;   /* of a signed factor, from the sweeps in single precision */
    bool seeks_crowd;  /* at the bottom of the spectrum, to move it to zero */
    bool needs_range;  /* A is to be scaled to the top of the range, and not to order one */
    bool graded;       /* small eigenvalues need an accuracy of their own; after a start, a second pass */
    real most_value_spread; /* that such a pass can mend */
    real least_large_share; /* of ||A||, from which a value has no need of it */
} eigen_route;

typedef struct {
    int64_t m, n;                   /* m >= n */
    real row_spread, column_spread; /* of their largest entries, leaving out rows of zeros */
    real norm_spread;               /* of the columns; 0 until it is known */
    real decay;                     /* see probe_decay; likewise */
} svd_facts;

typedef struct {
    bool needs_range, uneven_rows;
    bool even;    /* errors beside ||A|| are small enough */
    bool reduced; /* a tree of QR factorizations goes first */
    start_choice start;
    real unresolved; /* the share of a column under which that start is of no use */
    real negligible; /* and under which what is left of it is rounding error */
} svd_route;

/* Of that rank, for a matrix with that largest entry. */
static inline void learn_of_signed_factor(eigen_facts *facts, hermitian_factor f, int64_t rank, real largest)
{
    facts->scale_spread = largest / f.least_scale;
    facts->pivot_spread = f.pivot_spread;
    facts->widest_gap = f.widest_gap;
    facts->mean_pivot = f.mean_pivot;
    facts->rank = rank;
    facts->negative = f.negative;
    facts->above_gap = f.above_gap;
}

static inline bool uses_guess(eigen_route r)
{
    return r.turns || r.start == FROM_GUESS;
}

/* With A = D B D, an eigenvalue is x^H D^2 x times a Rayleigh quotient of B. So the spread of those means
 * bounds cond(A) / cond(B) as that of the diagonal does, and is far less if no vector keeps to the light
 * rows. */
static inline bool needs_second_pass(eigen_route r, eigen_facts f)
{
    return r.graded && !(f.mean_spread > 0 && f.mean_spread * r.least_large_share <= 1);
}

/* Of L L^H, when only L and a guess are at hand, and every value is to keep its relative accuracy. */
static inline eigen_facts facts_of_graded_factor(int64_t n, real row_spread)
{
    return (eigen_facts){.n = n,
                         .diagonal_spread = INFINITY,
                         .only_factor = true,
                         .positive_diagonal = true,
                         .best_start = FROM_GUESS,
                         .cholesky = DEFINITE,
                         .cancellation = 1,
                         .pivot_spread = row_spread * row_spread};
}

eigen_route route_for_eigen(const call *c, eigen_facts f);
svd_route route_for_svd(const call *c, svd_facts f);

/* Whether problems of this size, m >= n, may be solved side by side, one in each vector lane. */
bool fits_lanes(const call *c, int64_t m, int64_t n, bool alone);

#endif
