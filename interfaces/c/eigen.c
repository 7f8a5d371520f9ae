/* The public eigensolvers. */
#include "algorithms/solvers/eigen.h"

#include <inttypes.h>

#include "algorithms/solvers/generalized.h"
#include "algorithms/solvers/side_by_side.h"
#include "interfaces/c/batch.h"

/* A solve's multiply-adds. One that is swept directly, in single precision, has no parallelism to offer. */
static double eigen_fmas(int64_t n)
{
    const bool direct = n <= plan_for(topology_caches(), sizeof(single_scalar)).base_columns;
    return direct ? 0 : 20 * (double)n * (double)n * (double)n;
}

typedef struct {
    view a, b, guess, vectors;
    real *values;
    int64_t type;
} arguments;

static rjac_status run_standard(graph *g, const void *context)
{
    const arguments *x = context;
    if (is_empty(x->guess) && solve_tiny_eigen(g, x->a, x->values, x->vectors))
        return RJAC_OK;
    return eigen(g, x->a, x->guess, x->values, x->vectors);
}

static rjac_status run_generalized(graph *g, const void *context)
{
    const arguments *x = context;
    return is_empty(x->a) ? RJAC_OK
                          : generalized_eigen(g, (pencil_type)x->type, x->a, x->b, x->values, x->vectors);
}

static arguments check_problem(request *r, char jobz, char *uplo, int64_t n, const scalar *a, int64_t lda,
                               real *w, bool any)
{
    r->has_full_accuracy = true;
    jobz = require_letter(r, "jobz", jobz, "NV");
    *uplo = require_letter(r, "uplo", *uplo, "LU");
    require_size(r, "n", n);
    const view whole = require_matrix(r, "a", a, any ? n : 0, any ? n : 0, lda);
    require_array(r, "w", w, any ? n : 0);
    return (arguments){.a = lower_triangle(whole, *uplo),
                       .guess = no_matrix(),
                       .vectors = jobz == 'V' ? whole : no_matrix(),
                       .values = w};
}

rjac_status PUBLIC_HERMITIAN(ev)(rjac_layout layout, char jobz, char uplo, int64_t n, scalar *a, int64_t lda,
                                 real *w, const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    const arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, true);
    return request_run(&r, eigen_fmas(n), run_standard, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(ev_warm)(rjac_layout layout, char uplo, int64_t n, const scalar *a, int64_t lda,
                                      scalar *q, int64_t ldq, real *w, const rjac_options *options,
                                      rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    arguments x = check_problem(&r, 'N', &uplo, n, a, lda, w, true);
    x.guess = x.vectors = require_matrix(&r, "q", q, n, n, ldq);
    return request_run(&r, eigen_fmas(n), run_standard, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(gv)(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n,
                                 scalar *a, int64_t lda, scalar *b, int64_t ldb, real *w,
                                 const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    require(&r, itype >= AX_IS_WBX && itype <= BAX_IS_WX, "itype = %" PRId64 "; use 1, 2 or 3", itype);
    arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, true);
    x.b = lower_triangle(require_matrix(&r, "b", b, n, n, ldb), uplo);
    x.type = itype;
    r.has_full_accuracy = false;
    return request_run(&r, eigen_fmas(n), run_generalized, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(ev_batch)(rjac_layout layout, char jobz, char uplo, int64_t n, scalar *a,
                                       int64_t lda, int64_t stride_a, real *w, int64_t stride_w,
                                       int64_t count, rjac_status *each, const rjac_options *options,
                                       rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    const arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, count != 0);
    require_size(&r, "count", count);
    require_stride(&r, "a", stride_a, extent_of(x.a), sizeof(scalar), count, !is_empty(x.vectors));
    require_stride(&r, "w", stride_w, n, sizeof(real), count, true);
    const batch b = {false, {x.a, stride_a}, {no_matrix(), 0}, {x.vectors, stride_a}, w, stride_w, count,
                     each};
    return request_run_batch(&r, &b, options, report);
}
