/* The public SVDs. */
#include "algorithms/solvers/svd.h"

#include "interfaces/c/batch.h"

static rjac_status run_one(graph *g, const void *context)
{
    const batch *b = context;
    return svd(g, b->a.first, b->values, b->u.first, b->v.first);
}

static batch check_problem(request *r, char jobu, char jobvt, int64_t m, int64_t n, const scalar *a,
                           int64_t lda, real *s, scalar *u, int64_t ldu, scalar *vt, int64_t ldvt,
                           int64_t count)
{
    r->has_full_accuracy = true;
    jobu = require_letter(r, "jobu", jobu, "NSA");
    jobvt = require_letter(r, "jobvt", jobvt, "NSA");
    require_size(r, "m", m);
    require_size(r, "n", n);
    require_size(r, "count", count);
    if (count == 0)
        m = n = 0;
    const int64_t k = smaller(m, n);
    batch b = {.is_svd = true, .values = s, .count = count};
    b.a.first = require_matrix(r, "a", a, m, n, lda);
    require_array(r, "s", s, k);
    b.u.first = jobu == 'N' ? no_matrix() : require_matrix(r, "u", u, m, jobu == 'A' ? m : k, ldu);
    b.v.first =
        jobvt == 'N' ? no_matrix() : adjoint(require_matrix(r, "vt", vt, jobvt == 'A' ? n : k, n, ldvt));
    return b;
}

rjac_status PUBLIC(gesvd)(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n, const scalar *a,
                          int64_t lda, real *s, scalar *u, int64_t ldu, scalar *vt, int64_t ldvt,
                          const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    const batch b = check_problem(&r, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, 1);
    const double k = (double)smaller(m, n), longer = (double)larger(m, n);
    const double fmas =
        (k < 96 ? 3 : 20) * longer * k * k + (double)larger(b.u.first.cols, b.v.first.cols) * longer * k;
    return request_run(&r, fmas, run_one, &b, options, report);
}

rjac_status PUBLIC(gesvd_batch)(rjac_layout layout, char jobu, char jobvt, int64_t m, int64_t n,
                                const scalar *a, int64_t lda, int64_t stride_a, real *s, int64_t stride_s,
                                scalar *u, int64_t ldu, int64_t stride_u, scalar *vt, int64_t ldvt,
                                int64_t stride_vt, int64_t count, rjac_status *each,
                                const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    batch b = check_problem(&r, jobu, jobvt, m, n, a, lda, s, u, ldu, vt, ldvt, count);
    require_stride(&r, "a", b.a.stride = stride_a, extent_of(b.a.first), sizeof(scalar), count, false);
    require_stride(&r, "s", b.values_stride = stride_s, smaller(m, n), sizeof(real), count, true);
    require_stride(&r, "u", b.u.stride = stride_u, extent_of(b.u.first), sizeof(scalar), count, true);
    require_stride(&r, "vt", b.v.stride = stride_vt, extent_of(b.v.first), sizeof(scalar), count, true);
    b.each = each;
    return request_run_batch(&r, &b, options, report);
}
