#include "kernels/blis/context.h"

#include "kernels/blis/level3.h"

#define BLIS_TYPED(name) PASTE(bli_, LETTER, name)

static trans_t operation(block a)
{
    return a.conjugated ? BLIS_CONJ_NO_TRANSPOSE : BLIS_NO_TRANSPOSE;
}

/* BLIS rejects two unit strides unless the matrix is 1 x 1, and a stride that is never used may
 * be anything. */
static block with_proper_strides(block a)
{
    if (a.cols == 1)
        a.across = a.rows * a.down;
    else if (a.rows == 1)
        a.down = a.cols * a.across;
    return a;
}

#define OPERAND(a) (void *)(a).data, (inc_t)with_proper_strides(a).down, (inc_t)with_proper_strides(a).across

/* A runtime object of our own keeps BLIS on this thread, whatever BLIS_NUM_THREADS says. */
static rntm_t one_thread(void)
{
    rntm_t runtime = BLIS_RNTM_INITIALIZER;
    bli_rntm_set_num_threads(1, &runtime);
    return runtime;
}

void TYPED(blis_product)(scalar alpha, block a, block b, scalar beta, block c, lookahead *next)
{
    (void)next;
    rntm_t runtime = one_thread();
    BLIS_TYPED(gemm_ex)
    (BLIS_NO_TRANSPOSE, operation(b), (dim_t)c.rows, (dim_t)c.cols, (dim_t)a.cols, (void *)&alpha, OPERAND(a),
     OPERAND(b), (void *)&beta, OPERAND(c), blis_context(IS_COMPLEX), &runtime);
}

void TYPED(blis_solve)(block t, triangle shape, block b)
{
    rntm_t runtime = one_thread();
    scalar one = 1;
    BLIS_TYPED(trsm_ex)
    (BLIS_RIGHT, shape.lower ? BLIS_LOWER : BLIS_UPPER, operation(t),
     shape.unit_diagonal ? BLIS_UNIT_DIAG : BLIS_NONUNIT_DIAG, (dim_t)b.rows, (dim_t)b.cols, (void *)&one,
     OPERAND(t), OPERAND(b), blis_context(IS_COMPLEX), &runtime);
}
