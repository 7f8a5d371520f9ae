/* The public calls of rjac_mpi.h. */
#include <inttypes.h>

#include "interfaces/scalapack/names.h"
#include "interfaces/scalapack/redistribute.h"

static void check_hermitian(collective *c, grid_problem *x, char uplo, int64_t n, const scalar *a, int64_t ia,
                            int64_t ja, const int *desca, real *w)
{
    x->problem.uplo = require_shared_letter(c, "uplo", uplo, "LU");
    require_order(c, "n", n);
    x->given[0] = require_submatrix(c, "a", a, ia, ja, desca, n, n);
    require_array(&c->checks, "w", x->values = w, c->context != NO_CONTEXT && n > 0);
}

rjac_status DISTRIBUTED_HERMITIAN(ev)(char jobz, char uplo, int64_t n, const scalar *a, int64_t ia,
                                      int64_t ja, const int *desca, real *w, scalar *z, int64_t iz,
                                      int64_t jz, const int *descz, const rjac_options *options,
                                      rjac_report *report)
{
    collective c = collective_begin(__func__, sizeof(scalar), desca, wants_vectors(jobz) ? descz : NULL);
    grid_problem x = {.problem.kind = STANDARD, .options = options};
    jobz = require_shared_letter(&c, "jobz", jobz, "NV");
    check_hermitian(&c, &x, uplo, n, a, ia, ja, desca, w);
    if (jobz == 'V')
        x.found[0] = require_submatrix(&c, "z", z, iz, jz, descz, n, n);
    return collective_run(&c, solve_on_grid, &x, options, report);
}

rjac_status DISTRIBUTED_HERMITIAN(ev_warm)(char uplo, int64_t n, const scalar *a, int64_t ia, int64_t ja,
                                           const int *desca, scalar *q, int64_t iq, int64_t jq,
                                           const int *descq, real *w, const rjac_options *options,
                                           rjac_report *report)
{
    collective c = collective_begin(__func__, sizeof(scalar), desca, descq);
    grid_problem x = {.problem.kind = STANDARD, .options = options};
    check_hermitian(&c, &x, uplo, n, a, ia, ja, desca, w);
    x.given[1] = x.found[0] = require_submatrix(&c, "q", q, iq, jq, descq, n, n);
    return collective_run(&c, solve_on_grid, &x, options, report);
}

rjac_status DISTRIBUTED_HERMITIAN(gv)(int64_t itype, char jobz, char uplo, int64_t n, const scalar *a,
                                      int64_t ia, int64_t ja, const int *desca, const scalar *b, int64_t ib,
                                      int64_t jb, const int *descb, real *w, scalar *z, int64_t iz,
                                      int64_t jz, const int *descz, const rjac_options *options,
                                      rjac_report *report)
{
    collective c = collective_begin(__func__, sizeof(scalar), desca, descb);
    grid_problem x = {.problem = {.kind = PENCIL, .type = itype}, .options = options};
    require(&c.checks, itype >= 1 && itype <= 3, "itype = %" PRId64 "; use 1, 2 or 3", itype);
    require_shared(&c, "itype", itype);
    jobz = require_shared_letter(&c, "jobz", jobz, "NV");
    check_hermitian(&c, &x, uplo, n, a, ia, ja, desca, w);
    x.given[1] = require_submatrix(&c, "b", b, ib, jb, descb, n, n);
    if (jobz == 'V')
        x.found[0] = require_submatrix(&c, "z", z, iz, jz, descz, n, n);
    return collective_run(&c, solve_on_grid, &x, options, report);
}

rjac_status DISTRIBUTED(gesvd)(char jobu, char jobvt, int64_t m, int64_t n, const scalar *a, int64_t ia,
                               int64_t ja, const int *desca, real *s, scalar *u, int64_t iu, int64_t ju,
                               const int *descu, scalar *vt, int64_t ivt, int64_t jvt, const int *descvt,
                               const rjac_options *options, rjac_report *report)
{
    collective c = collective_begin(__func__, sizeof(scalar), desca,
                                    wants_vectors(jobu)    ? descu
                                    : wants_vectors(jobvt) ? descvt
                                                           : NULL);
    grid_problem x = {.problem.kind = SINGULAR, .values = s, .options = options};
    const int64_t k = smaller(m, n);
    jobu = require_shared_letter(&c, "jobu", jobu, "NVS");
    jobvt = require_shared_letter(&c, "jobvt", jobvt, "NVS");
    require_order(&c, "m", m);
    require_order(&c, "n", n);
    x.given[0] = require_submatrix(&c, "a", a, ia, ja, desca, m, n);
    require_array(&c.checks, "s", s, c.context != NO_CONTEXT && k > 0);
    if (jobu != 'N')
        x.found[0] = require_submatrix(&c, "u", u, iu, ju, descu, m, k);
    if (jobvt != 'N')
        x.found[1] = require_submatrix(&c, "vt", vt, ivt, jvt, descvt, k, n);
    return collective_run(&c, solve_on_grid, &x, options, report);
}
