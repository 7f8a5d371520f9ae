/* The state of the sweeps on one matrix, its division into blocks, and how far those are from zero. */
#ifndef ALGORITHMS_JACOBI_SWEEPER_H
#define ALGORITHMS_JACOBI_SWEEPER_H

#include "algorithms/jacobi/job.h"
#include "algorithms/jacobi/ordering.h"
#include "algorithms/product/block_rotation.h"

#define sweeper_for TYPED(sweeper_for)
#define new_slot TYPED(new_slot)
#define form_diagonal_grams TYPED(form_diagonal_grams)
#define form_diagonal_gram TYPED(form_diagonal_gram)
#define read_diagonals TYPED(read_diagonals)
#define rule_at TYPED(rule_at)
#define weigh_block TYPED(weigh_block)
#define total_weight TYPED(total_weight)
#define weigh_all TYPED(weigh_all)
#define far_share TYPED(far_share)
#define list_far_pairs TYPED(list_far_pairs)

/* A pair's workspace. Pairs take turns at a ring of these, and its address orders their tasks. */
typedef struct {
    view a, q;
    view partial_grams; /* G_J^H G_I, one for each strip */
    real *diagonal;
    block_rotation rotation; /* its Q is empty if the pair was not far */
} slot;

/* Its memory lasts as long as the caller's scope. */
typedef struct {
    const jacobi *job;
    int64_t blocks;
    pivot_choice pivot;
    bool solve_fully;      /* subproblems are solved to convergence */
    bool solve_neighbours; /* those of neighbouring blocks are */
    bool partial;          /* this is one sweep inside an unfinished subproblem */
    int64_t split;         /* if positive, it takes only the pairs that cross this index */

    int64_t strip_rows, strips; /* rows that one task rotates; such strips in a column */
    slot *slots;
    int64_t slot_count; /* 0 if each pair is one task, which takes its own */
    view grams;         /* for columns: the diagonal blocks of G^H G, side by side */
    bool *approximate;  /* each of them, after shears */

    int64_t sweeps;      /* so far */
    weight before, left; /* the last of them, and after it */
    weight *weights;     /* of each block at or below the diagonal */
    real *diagonal;
    bool weighed; /* nothing has moved since */
} sweeper;

sweeper sweeper_for(graph *g, const jacobi *job);
slot new_slot(graph *g, const sweeper *s);

static inline view block_column(const sweeper *s, view a, int64_t J)
{
    return column_range(a, J * s->job->block, s->job->block);
}

static inline int64_t negative_in(const sweeper *s, int64_t J)
{
    const view columns = block_column(s, s->job->a, J);
    const int64_t past_end = s->job->a.cols - J * s->job->block - columns.cols;
    return larger(0, smaller(columns.cols, s->job->negative - past_end));
}

static inline view block_at(const sweeper *s, view a, int64_t I, int64_t J)
{
    return row_range(block_column(s, a, J), I * s->job->block, s->job->block);
}

/* Block (I, I) of the Hermitian or Gram matrix. */
static inline view diagonal_block(const sweeper *s, int64_t I)
{
    if (s->job->side == HERMITIAN_MATRIX)
        return block_at(s, s->job->a, I, I);
    const view gram = block_column(s, s->grams, I);
    return row_range(gram, 0, gram.cols);
}

static inline weight *weight_at(const sweeper *s, int64_t I, int64_t J)
{
    return &s->weights[I + J * s->blocks];
}

static inline weight combined(weight a, weight b)
{
    return (weight){a.excess > b.excess ? a.excess : b.excess, a.squares + b.squares};
}

/* Subproblems keep these up to date, with errors that each sweep clears. Does nothing for a
 * Hermitian matrix. */
void form_diagonal_grams(graph *g, const sweeper *s);
void form_diagonal_gram(graph *worker, const sweeper *s, int64_t I);

/* Fills `diagonal` from the diagonal blocks. */
void read_diagonals(graph *g, const sweeper *s);

/* The rule for the entries of block (I, J). A diagonal block shares it with both pairs of neighbours that it
 * belongs to, so that either can satisfy it. */
rule rule_at(const sweeper *s, int64_t I, int64_t J);

weight weigh_block(const graph *g, const sweeper *s, rule far, view a, const real *row_diagonal,
                   const real *col_diagonal);
weight total_weight(const graph *g, const sweeper *s);

/* For columns this costs a whole Gram matrix, though it never holds one. */
weight weigh_all(graph *g, sweeper *s);

/* After weigh_all: the share of the blocks that are far, and the pairs that hold them. */
real far_share(const graph *g, const sweeper *s);
int64_t list_far_pairs(const sweeper *s, weighted_pair *far);

#endif
