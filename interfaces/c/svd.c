/* The public SVDs. */
#include "algorithms/solvers/svd.h"

#include "interfaces/c/batch.h"
#include "interfaces/c/range.h"

typedef struct {
    view a;
    destination out;
} subset_arguments;

/* A solve's multiply-adds. */
static double svd_fmas(int64_t m, int64_t n, view u, view v)
{
    const double k = (double)smaller(m, n), longer = (double)larger(m, n);
    return (k < 96 ? 3 : 20) * longer * k * k + (double)larger(u.cols, v.cols) * longer * k;
}

static rjac_status run_subset(graph *g, const void *context)
{
    const subset_arguments *x = context;
    return svd_into(g, x->a, x->out);
}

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
    return request_run(&r, svd_fmas(m, n, b.u.first, b.v.first), run_one, &b, options, report);
}

rjac_status PUBLIC(gesvdx)(rjac_layout layout, char jobu, char jobvt, char range, int64_t m, int64_t n,
                           const scalar *a, int64_t lda, real vl, real vu, int64_t il, int64_t iu,
                           int64_t *found, real *s, scalar *u, int64_t ldu, scalar *vt, int64_t ldvt,
                           const rjac_options *options, rjac_report *report)
{
    request r = request_begin(__func__, sizeof(scalar), layout);
    const bool want_u = require_letter(&r, "jobu", jobu, "NV") == 'V';
    const bool want_v = require_letter(&r, "jobvt", jobvt, "NV") == 'V', by_rows = layout == RJAC_ROW_MAJOR;
    const view whole = check_problem(&r, 'N', 'N', m, n, a, lda, s, NULL, 1, NULL, 1, 1).a.first;
    const int64_t k = smaller(whole.rows, whole.cols);
    const selection wanted = require_range(&r, range, vl, vu, il, iu, k);
    require(&r, found, "found is NULL; it must point to an integer");
    subset_arguments x = {whole, {wanted, found, s, no_matrix(), no_matrix()}};
    if (want_u)
        x.out.left = require_matrix(&r, "u", u, m, room_for(wanted, k, ldu, by_rows), ldu);
    if (want_v)
        x.out.vectors = adjoint(require_matrix(&r, "vt", vt, room_for(wanted, k, ldvt, !by_rows), n, ldvt));
    return request_run(&r, svd_fmas(m, n, x.out.left, x.out.vectors), run_subset, &x, options, report);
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
