/* The public eigensolvers. */
#include "algorithms/solvers/eigen.h"

#include <inttypes.h>

#include "algorithms/solvers/generalized.h"
#include "algorithms/solvers/side_by_side.h"
#include "interfaces/c/batch.h"
#include "interfaces/c/range.h"

/* A solve's multiply-adds. One that is swept directly, in single precision, has no parallelism to offer. */
static double eigen_fmas(int64_t n)
{
    const bool direct = n <= plan_for(topology_caches(), sizeof(single_scalar)).base_columns;
    return direct ? 0 : 20 * (double)n * (double)n * (double)n;
}

typedef struct {
    pencil in; /* of which a standard problem has only A and the guess */
    destination out;
} arguments;

static rjac_status run_standard(graph *g, const void *context)
{
    const arguments *x = context;
    if (is_empty(x->in.guess) && !x->out.found && solve_tiny_eigen(g, x->in.a, x->out.values, x->out.vectors))
        return RJAC_OK;
    return eigen_into(g, x->in.a, x->in.guess, x->out);
}

static rjac_status run_generalized(graph *g, const void *context)
{
    const arguments *x = context;
    return is_empty(x->in.a) ? run_standard(g, x) : generalized_eigen(g, x->in, x->out);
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
    return (arguments){{.a = lower_triangle(whole, *uplo), .guess = no_matrix()},
                       {.values = w, .vectors = jobz == 'V' ? whole : no_matrix()}};
}

static void check_pencil(request *r, int64_t itype, char uplo, scalar *b, int64_t ldb, pencil *p)
{
    r->has_full_accuracy = false;
    require(r, itype >= AX_IS_WBX && itype <= BAX_IS_WX, "itype = %" PRId64 "; use 1, 2 or 3", itype);
    p->type = (pencil_type)itype;
    p->b = lower_triangle(require_matrix(r, "b", b, p->a.rows, p->a.rows, ldb), uplo);
}

/* The vectors, if any, go to Z instead of A. */
static void check_subset(request *r, char range, real vl, real vu, int64_t il, int64_t iu, int64_t *found,
                         scalar *z, int64_t ldz, arguments *x)
{
    const int64_t n = x->in.a.rows;
    selection s = require_range(r, range, vl, vu, il, iu, n);
    s.ranks.first = n - s.ranks.first - s.ranks.count; /* eigenvalues are counted from the lowest up */
    require(r, found, "found is NULL; it must point to an integer");
    x->out.wanted = s;
    x->out.found = found;
    if (!is_empty(x->out.vectors))
        x->out.vectors = require_matrix(r, "z", z, n, room_for(s, n, ldz, r->layout == RJAC_ROW_MAJOR), ldz);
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
    x.in.guess = x.out.vectors = require_matrix(&r, "q", q, n, n, ldq);
    return request_run(&r, eigen_fmas(n), run_standard, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(evx)(rjac_layout layout, char jobz, char range, char uplo, int64_t n,
                                  const scalar *a, int64_t lda, real vl, real vu, int64_t il, int64_t iu,
                                  int64_t *found, real *w, scalar *z, int64_t ldz,
                                  const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, true);
    check_subset(&r, range, vl, vu, il, iu, found, z, ldz, &x);
    return request_run(&r, eigen_fmas(n), run_standard, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(gv)(rjac_layout layout, int64_t itype, char jobz, char uplo, int64_t n,
                                 scalar *a, int64_t lda, scalar *b, int64_t ldb, real *w,
                                 const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, true);
    check_pencil(&r, itype, uplo, b, ldb, &x.in);
    return request_run(&r, eigen_fmas(n), run_generalized, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(gvx)(rjac_layout layout, int64_t itype, char jobz, char range, char uplo,
                                  int64_t n, const scalar *a, int64_t lda, scalar *b, int64_t ldb, real vl,
                                  real vu, int64_t il, int64_t iu, int64_t *found, real *w, scalar *z,
                                  int64_t ldz, const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, true);
    check_pencil(&r, itype, uplo, b, ldb, &x.in);
    check_subset(&r, range, vl, vu, il, iu, found, z, ldz, &x);
    return request_run(&r, eigen_fmas(n), run_generalized, &x, options, report);
}

rjac_status PUBLIC_HERMITIAN(gv_warm)(rjac_layout layout, int64_t itype, char fact, char uplo, int64_t n,
                                      const scalar *a, int64_t lda, scalar *b, int64_t ldb, scalar *x,
                                      int64_t ldx, real *w, const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    arguments args = check_problem(&r, 'N', &uplo, n, a, lda, w, true);
    check_pencil(&r, itype, uplo, b, ldb, &args.in);
    args.in.factored = require_letter(&r, "fact", fact, "NF") == 'F';
    args.in.guess = args.out.vectors = require_matrix(&r, "x", x, n, n, ldx);
    return request_run(&r, eigen_fmas(n), run_generalized, &args, options, report);
}

rjac_status PUBLIC_HERMITIAN(ev_batch)(rjac_layout layout, char jobz, char uplo, int64_t n, scalar *a,
                                       int64_t lda, int64_t stride_a, real *w, int64_t stride_w,
                                       int64_t count, rjac_status *each, const rjac_options *options,
                                       rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    const arguments x = check_problem(&r, jobz, &uplo, n, a, lda, w, count != 0);
    require_size(&r, "count", count);
    require_stride(&r, "a", stride_a, extent_of(x.in.a), sizeof(scalar), count, !is_empty(x.out.vectors));
    require_stride(&r, "w", stride_w, n, sizeof(real), count, true);
    const batch b = {
        false, {x.in.a, stride_a}, {no_matrix(), 0}, {x.out.vectors, stride_a}, w, stride_w, count, each};
    return request_run_batch(&r, &b, options, report);
}
