/* The public product and LU. */
#include "algorithms/solvers/linear_system.h"

#include <inttypes.h>

#include "algorithms/product/product.h"
#include "interfaces/c/request.h"

#if IS_COMPLEX
typedef const scalar *coefficient;
#define VALUE_OF(r, x) (require(r, x, #x " is NULL; it must point to a number"), (x) ? *(x) : 0)
#else
typedef scalar coefficient;
#define VALUE_OF(r, x) (x)
#endif

typedef struct {
    view a, b, c;
    scalar alpha, beta;
    int64_t *pivots;
    char op;
} arguments;

static rjac_status run_product(graph *g, const void *context)
{
    const arguments *x = context;
    multiply_arrays(g, x->alpha, x->a, x->b, x->beta, x->c);
    return RJAC_OK;
}

static rjac_status run_factor(graph *g, const void *context)
{
    const arguments *x = context;
    return is_empty(x->a) ? RJAC_OK : factor_system(g, x->a, x->pivots);
}

static rjac_status run_solve(graph *g, const void *context)
{
    const arguments *x = context;
    return is_empty(x->b) ? RJAC_OK : solve_system(g, x->op, x->a, x->pivots, x->b);
}

/* Callers may carry derivatives in tiny imaginary parts. */
static request begin(const char *routine, rjac_layout layout)
{
    request r = request_begin(routine, sizeof(scalar), layout);
    r.keeps_parts = true;
    return r;
}

/* op(A), which is rows x cols. */
static view require_operand(request *r, const char *name, char op, const scalar *data, int64_t rows,
                            int64_t cols, int64_t ld)
{
    if (op == 'N')
        return require_matrix(r, name, data, rows, cols, ld);
    const view stored = require_matrix(r, name, data, cols, rows, ld);
    return op == 'C' ? adjoint(stored) : transpose(stored);
}

rjac_status PUBLIC(gemm)(rjac_layout layout, char transa, char transb, int64_t m, int64_t n, int64_t k,
                         coefficient alpha, const scalar *a, int64_t lda, const scalar *b, int64_t ldb,
                         coefficient beta, scalar *c, int64_t ldc, const rjac_options *options,
                         rjac_report *report)
{
    request r = begin(__func__, layout);
    transa = require_letter(&r, "transa", transa, "NTC");
    transb = require_letter(&r, "transb", transb, "NTC");
    require_size(&r, "m", m);
    require_size(&r, "n", n);
    require_size(&r, "k", k);
    arguments x = {.alpha = VALUE_OF(&r, alpha)};
    x.a = require_operand(&r, "a", transa, a, m, k, lda);
    x.b = require_operand(&r, "b", transb, b, k, n, ldb);
    x.beta = VALUE_OF(&r, beta);
    x.c = require_matrix(&r, "c", c, m, n, ldc);
    return request_run(&r, (double)m * (double)n * (double)k, run_product, &x, options, report);
}

rjac_status PUBLIC(getrf)(rjac_layout layout, int64_t m, int64_t n, scalar *a, int64_t lda, int64_t *ipiv,
                          const rjac_options *options, rjac_report *report)
{
    request r = begin(__func__, layout);
    require_size(&r, "m", m);
    require_size(&r, "n", n);
    const arguments x = {.a = require_matrix(&r, "a", a, m, n, lda), .pivots = ipiv};
    require_array(&r, "ipiv", ipiv, smaller(m, n));
    return request_run(&r, (double)m * (double)n * (double)smaller(m, n) / 3, run_factor, &x, options,
                       report);
}

rjac_status PUBLIC(getrs)(rjac_layout layout, char trans, int64_t n, int64_t nrhs, const scalar *a,
                          int64_t lda, const int64_t *ipiv, scalar *b, int64_t ldb,
                          const rjac_options *options, rjac_report *report)
{
    request r = begin(__func__, layout);
    arguments x = {.op = require_letter(&r, "trans", trans, "NTC"), .pivots = (int64_t *)ipiv};
    require_size(&r, "n", n);
    require_size(&r, "nrhs", nrhs);
    x.a = require_matrix(&r, "a", a, n, n, lda);
    require_array(&r, "ipiv", ipiv, n);
    x.b = require_matrix(&r, "b", b, n, nrhs, ldb);
    for (int64_t i = 0; i < n && r.status == RJAC_OK; i++)
        require(&r, ipiv[i] >= 1 && ipiv[i] <= n,
                "ipiv[%" PRId64 "] = %" PRId64 "; pivots run from 1 to n = %" PRId64, i, ipiv[i], n);
    return request_run(&r, (double)n * (double)n * (double)nrhs, run_solve, &x, options, report);
}
