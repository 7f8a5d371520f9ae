/* The order in which a sweep takes the pairs of blocks. */
#ifndef ALGORITHMS_JACOBI_ORDERING_H
#define ALGORITHMS_JACOBI_ORDERING_H

#include "runtime/settings.h"

/* Once blocks are sorted by eigenvalue, the large angles that delay quadratic convergence are all between
 * near blocks. A pass over this fraction of the width costs a fifth of a sweep and saves two sweeps
 * in six. */
enum { BAND_FRACTION = 8 };

typedef struct {
    int32_t first, second; /* first < second */
} pair;

typedef struct {
    pair pair;
    double weight;
} weighted_pair;

/* Room for any sweep on `blocks` blocks. */
static inline int64_t most_pairs(int64_t blocks)
{
    return blocks * (blocks - 1);
}

/* Lists sweep number `sweep`, from 0, of any ordering but the dynamic one. Returns its length. */
int64_t list_pairs(const settings *s, int64_t blocks, int64_t sweep, pair *pairs);

/* The automatic ordering's other form. Its longest chain has half as many pairs as that of the rows, and few
 * of them are the dear ones between near blocks. It converges as fast only if the blocks are alike in size.
 */
int64_t list_wide(int64_t blocks, int64_t sweep, pair *pairs);

/* Its form for graded columns of two signs, where the first `positive` blocks have one. Hyperbolic angles are
 * large between blocks of like size, however far apart those lie. So the rows and the band follow `ranked`,
 * the blocks from the longest down, and unlike signs meet last. That saves a sweep. */
int64_t list_signed(const int64_t *ranked, int64_t blocks, int64_t positive, int64_t sweep, pair *pairs);

/* Only the pairs near the diagonal, with which the automatic ordering begins its later sweeps. */
int64_t list_band(int64_t blocks, pair *pairs);

/* The pairs that are `distance` apart, in two rounds of disjoint ones. */
int64_t list_diagonal(int64_t blocks, int64_t distance, pair *pairs);

/* One round of the dynamic ordering: disjoint pairs, heaviest first. Reorders the candidates; `taken` is room
 * for a number per block. */
int64_t match_heaviest(weighted_pair *candidates, int64_t count, int64_t blocks, int64_t *taken, pair *pairs);

/* Moves each pair as early as those that share a block with it allow. The sweep stays the same in exact
 * arithmetic, but neighbours in the list are now independent, so a bounded window of tasks sees all its
 * parallelism. `work` is room for blocks + 2 count + 1 numbers. */
void arrange_in_wavefronts(const pair *pairs, int64_t count, int64_t blocks, int64_t *work, pair *arranged);

#endif
