/* ?gejsv: the SVD of a tall matrix, with its numerical rank and scaled condition. */
#include "interfaces/lapack/failure.h"
#include "interfaces/lapack/scaled_svd.h"
#include "interfaces/lapack/scaling_measures.h"
#include "interfaces/lapack/solver.h"
#include "interfaces/lapack/symbols.h"
#include "interfaces/lapack/workspace.h"

enum { LWORK_POSITION = 17, UNKNOWN_CONDITION = -1, NOT_TRANSPOSED = -1 };

/* The real workspace on exit. */
enum {
    SCALE_NUMERATOR,
    SCALE_DENOMINATOR,
    SCALED_CONDITION,
    FIRST_QR_CONDITION,
    SECOND_QR_CONDITION,
    COLUMN_ENTROPY,
    ROW_ENTROPY,
    STATISTICS
};

/* The integer workspace on exit. Only the complex routines have TRANSPOSED. */
enum { RANK, NONZERO_VALUES, SUBNORMAL_WARNING, TRANSPOSED, COUNTS };

#define UNIT_ROUNDOFF (REAL_EPSILON / 2) /* LAPACK's epsilon */

typedef struct {
    char joba, jobu, jobv, jobr, jobt, jobp;
    matrix a;
    real *sva;
    matrix u, v; /* as the caller gave them, wanted or not */
} problem;

static bool wants_u(problem p)
{
    return is_one_of(p.jobu, "UF");
}

static bool wants_v(problem p)
{
    return is_one_of(p.jobv, "VJ");
}

static bool wants_condition(problem p)
{
    return is_one_of(p.joba, "EG");
}

static bool may_transpose(problem p)
{
    return is_one_of(p.jobt, "T") && p.a.rows == p.a.cols;
}

static integer check(problem p)
{
    /* The complex routines take U or V as workspace only if they may transpose A to find the other. */
    const bool may_lend_u = !IS_COMPLEX || (wants_v(p) && may_transpose(p));
    const bool may_lend_v = !IS_COMPLEX || (wants_u(p) && may_transpose(p));
    integer info = 0;
    require(&info, 1, is_one_of(p.joba, "CEFGAR"));
    require(&info, 2, is_one_of(p.jobu, may_lend_u ? "UFWN" : "UFN"));
    require(&info, 3, is_one_of(p.jobv, may_lend_v ? "VJWN" : "VJN"));
    require(&info, 3, IS_COMPLEX || wants_u(p) || !is_one_of(p.jobv, "J"));
    require(&info, 4, is_one_of(p.jobr, "RN"));
    require(&info, 5, is_one_of(p.jobt, "TN"));
    require(&info, 6, is_one_of(p.jobp, "PN"));
    require(&info, 7, p.a.rows >= 0);
    require(&info, 8, p.a.cols >= 0 && p.a.cols <= p.a.rows);
    require(&info, 10, p.a.ld >= p.a.rows);
    require(&info, 13, !wants_u(p) || p.u.ld >= p.u.rows);
    require(&info, 15, !wants_v(p) || p.v.ld >= p.v.rows);
    return info;
}

/* LAPACK then gets V from a triangular solve, and not from the rotations. */
static bool finds_both_from_one(problem p)
{
    return wants_u(p) && is_one_of(p.jobv, "V");
}

/* The part of the documented length that depends on the job. */
static double job_length(problem p, double n)
{
    if (finds_both_from_one(p))
        return (IS_COMPLEX ? 5 : 6) * n + 2 * n * n;
    if (wants_u(p) && wants_v(p))
        return IS_COMPLEX ? 4 * n + n * n : fmax(4 * n, 2 * n + 6) + n * n;
    if (wants_u(p) || wants_v(p))
        return IS_COMPLEX ? 3 * n : 4 * n + 1;
    return (IS_COMPLEX ? 2 : 4) * n + (wants_condition(p) ? n * n : 1);
}

static lengths needed_lengths(problem p)
{
    const double m = (double)p.a.rows, n = (double)p.a.cols, statistics = STATISTICS;
    if (!IS_COMPLEX) /* for both U and V, LAPACK counts on 6 n to cover the statistics */
        return (lengths){
            .work = fmax(fmax(job_length(p, n), 2 * m + n), wants_u(p) && wants_v(p) ? 0 : statistics)};
    const bool pivots_rows = is_one_of(p.joba, "FG") || may_transpose(p);
    return (lengths){.work = fmax(fmax(job_length(p, n), wants_u(p) ? m + n : 0), 2),
                     .rwork = fmax(2 * (pivots_rows ? m : n), statistics),
                     .iwork =
                         fmax((finds_both_from_one(p) ? 2 : 1) * n + (pivots_rows ? m : 0), (double)COUNTS)};
}

/* joba 'A' counts the values above the noise, 'R' those before the first gap, the others all but zeros. */
static int64_t numerical_rank(problem p)
{
    const real *s = p.sva;
    const real noise = is_one_of(p.joba, "A") ? (real)p.a.cols * UNIT_ROUNDOFF * s[0] : 0;
    const int64_t rank = count_above(s, p.a.cols, noise);
    if (is_one_of(p.joba, "R"))
        for (int64_t r = 1; r < rank; r++)
            if (s[r] < UNIT_ROUNDOFF * s[r - 1])
                return r;
    return rank;
}

static void write_counts(int64_t rank, bool subnormal, integer *counts)
{
    counts[RANK] = counts[NONZERO_VALUES] = (integer)rank;
    counts[SUBNORMAL_WARNING] = subnormal;
    if (IS_COMPLEX)
        counts[TRANSPOSED] = NOT_TRANSPOSED;
}

static rjac_status write_statistics(problem p, real scale, bool full_rank, real *statistics)
{
    statistics[SCALE_NUMERATOR] = scale;
    statistics[SCALE_DENOMINATOR] = 1;
    statistics[SCALED_CONDITION] = UNKNOWN_CONDITION;
    statistics[FIRST_QR_CONDITION] = statistics[SECOND_QR_CONDITION] = UNKNOWN_CONDITION;
    statistics[COLUMN_ENTROPY] = may_transpose(p) ? column_entropy(p.a, scale) : 0;
    statistics[ROW_ENTROPY] = may_transpose(p) ? row_entropy(p.a, scale) : 0;
    return wants_condition(p) && full_rank ? scaled_condition(p.a, scale, &statistics[SCALED_CONDITION])
                                           : RJAC_OK;
}

static rjac_status solve(problem p, real *statistics, integer *counts)
{
    svd result = {.s = p.sva, .u = wants_u(p) ? p.u : NO_MATRIX, .v = wants_v(p) ? p.v : NO_MATRIX};
    const rjac_status status = scaled_svd(p.a, &result);
    if (status != RJAC_OK)
        return status;
    const int64_t rank = numerical_rank(p);
    for (int64_t i = rank; i < p.a.cols; i++)
        p.sva[i] = 0;
    write_counts(rank, has_subnormal_column(p.a), counts);
    return write_statistics(p, result.scale, rank == p.a.cols, statistics);
}

/* With no columns there is nothing to decompose or report, and any basis will do for a square U. */
static void solve_empty(matrix u, workspace given, integer *counts)
{
    memset(counts, 0, (IS_COMPLEX ? COUNTS : TRANSPOSED) * sizeof *counts);
    for (int64_t i = 0; i < smaller(STATISTICS, IS_COMPLEX ? *given.lrwork : *given.lwork); i++)
        real_work(given)[i] = 0;
    for (int64_t j = 0; j < u.cols; j++)
        for (int64_t i = 0; i < u.rows; i++)
            *at(u, i, j) = (real)(i == j);
}

void LAPACK(gejsv)(const char *joba, const char *jobu, const char *jobv, const char *jobr, const char *jobt,
                   const char *jobp, const integer *m, const integer *n, scalar *a, const integer *lda,
                   real *sva, scalar *u, const integer *ldu, scalar *v, const integer *ldv, scalar *work,
                   const integer *lwork, RWORK_LRWORK integer *iwork, integer *info)
{
    const matrix left = {u, *m, is_one_of(*jobu, "F") ? *m : *n, *ldu}, right = {v, *n, *n, *ldv};
    const problem p = {*joba, *jobu, *jobv, *jobr, *jobt, *jobp, {a, *m, *n, *lda}, sva, left, right};
    const workspace given = {WORK_AND_RWORK};
    *info = check(p);
    const lengths needed = needed_lengths(p);
    if (admit(__func__, given, needed, LWORK_POSITION, info)) {
        write_counts(0, false, iwork);
        if (*n == 0)
            solve_empty(left, given, iwork);
        else if (!solver() || solve(p, real_work(given), iwork) != RJAC_OK)
            *info = fail(sva, *n);
    } else if (IS_COMPLEX && *info == 0) {
        /* Their query also gives the least lwork and the length of iwork. */
        work[1] = work[0];
        iwork[0] = (integer)fmin(needed.iwork, (double)INT32_MAX);
    }
}
