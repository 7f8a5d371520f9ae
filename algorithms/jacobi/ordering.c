#include "algorithms/jacobi/ordering.h"

#include <stdlib.h>
#include <string.h>

#include "runtime/integers.h"
#include "runtime/random.h"

static pair pair_of(int64_t I, int64_t J)
{
    return (pair){(int32_t)smaller(I, J), (int32_t)larger(I, J)};
}

static int64_t by_rows(int64_t blocks, int64_t width, pair *pairs)
{
    int64_t count = 0;
    for (int64_t I = 0; I < blocks; I++)
        for (int64_t J = I + 1; J < blocks && J <= I + width; J++)
            pairs[count++] = pair_of(I, J);
    return count;
}

/* Row-cyclic over squares of pairs, and within each: the order that attains Theorem 1's bound. */
static int64_t by_squares(int64_t blocks, int64_t side, pair *pairs)
{
    int64_t count = 0;
    for (int64_t top = 0; top < blocks; top += side)
        for (int64_t left = top; left < blocks; left += side)
            for (int64_t I = top; I < smaller(top + side, blocks); I++)
                for (int64_t J = larger(left, I + 1); J < smaller(left + side, blocks); J++)
                    pairs[count++] = pair_of(I, J);
    return count;
}

static int64_t by_columns(int64_t blocks, pair *pairs)
{
    int64_t count = 0;
    for (int64_t J = 1; J < blocks; J++)
        for (int64_t I = 0; I < J; I++)
            pairs[count++] = pair_of(I, J);
    return count;
}

/* Every block of one half meets the other half, each starting at its mirror image and going round; then each
 * half is swept. Like a merging network, this sorts. It is listed so that one block stays in cache. */
static int64_t by_halves(int64_t first, int64_t count, pair *pairs)
{
    if (count < 2)
        return 0;
    const int64_t left = count / 2, right = count - left, middle = first + left;
    int64_t listed = 0;
    for (int wrapped = 0; wrapped < 2; wrapped++)
        for (int64_t j = 0; j < right; j++)
            for (int64_t i = left - 1; i >= 0; i--)
                if ((i > j) == wrapped)
                    pairs[listed++] = pair_of(middle - 1 - i, middle + j);
    listed += by_halves(first, left, pairs + listed);
    return listed + by_halves(middle, right, pairs + listed);
}

/* A tournament: one player sits still, or is a bye, while the others move round a circle. */
static int64_t round_robin(int64_t blocks, pair *pairs)
{
    const int64_t circle = blocks % 2 ? blocks : blocks - 1;
    int64_t count = 0;
    for (int64_t turn = 0; turn < circle; turn++) {
        if (circle < blocks)
            pairs[count++] = pair_of(turn, circle);
        for (int64_t step = 1; step <= circle / 2; step++)
            pairs[count++] = pair_of((turn + step) % circle, (turn + circle - step) % circle);
    }
    return count;
}

static int64_t shuffled(int64_t blocks, uint64_t seed, uint64_t sweep, pair *pairs)
{
    const int64_t count = by_rows(blocks, blocks, pairs);
    uint64_t state = next_random(&seed) + sweep;
    for (int64_t i = count - 1; i > 0; i--) {
        const uint64_t other = next_random(&state) % (uint64_t)(i + 1);
        const pair kept = pairs[i];
        pairs[i] = pairs[other];
        pairs[other] = kept;
    }
    return count;
}

static int64_t band_width(int64_t blocks)
{
    return (blocks + BAND_FRACTION / 4) / BAND_FRACTION;
}

int64_t list_band(int64_t blocks, pair *pairs)
{
    return by_rows(blocks, band_width(blocks), pairs);
}

int64_t list_diagonal(int64_t blocks, int64_t distance, pair *pairs)
{
    int64_t count = 0;
    for (int64_t round = 0; round < 2; round++)
        for (int64_t I = 0; I + distance < blocks; I++)
            if (I / distance % 2 == round)
                pairs[count++] = pair_of(I, I + distance);
    return count;
}

int64_t list_pairs(const settings *s, int64_t blocks, int64_t sweep, pair *pairs)
{
    switch (s->ordering) {
    case ORDERING_COLUMN: return by_columns(blocks, pairs);
    case ORDERING_ROUND_ROBIN: return round_robin(blocks, pairs);
    case ORDERING_RANDOM: return shuffled(blocks, (uint64_t)s->seed, (uint64_t)sweep, pairs);
    default: break;
    }
    if (s->method == METHOD_SCALAR)
        return by_squares(blocks, s->block == AUTO ? blocks : s->block, pairs);
    const bool band_first = s->ordering == ORDERING_AUTO && sweep > 0;
    const int64_t band = band_first ? list_band(blocks, pairs) : 0;
    return band + by_rows(blocks, blocks, pairs + band);
}

int64_t list_wide(int64_t blocks, int64_t sweep, pair *pairs)
{
    int64_t band = 0;
    for (int64_t distance = sweep > 0 ? band_width(blocks) : 0; distance > 0; distance--)
        band += list_diagonal(blocks, distance, pairs + band);
    return band + by_halves(0, blocks, pairs + band);
}

int64_t list_signed(const int64_t *ranked, int64_t blocks, int64_t positive, int64_t sweep, pair *pairs)
{
    int64_t count = sweep > 0 ? list_band(blocks, pairs) : 0;
    for (pair *p = pairs; p < pairs + count; p++)
        *p = pair_of(ranked[p->first], ranked[p->second]);
    for (int unlike = 0; unlike < 2; unlike++)
        for (int64_t I = 0; I < blocks; I++)
            for (int64_t J = I + 1; J < blocks; J++)
                if (((ranked[I] < positive) != (ranked[J] < positive)) == unlike)
                    pairs[count++] = pair_of(ranked[I], ranked[J]);
    return count;
}

static int heavier_first(const void *a, const void *b)
{
    const weighted_pair *x = a, *y = b;
    if (x->weight != y->weight)
        return x->weight > y->weight ? -1 : 1;
    return x->pair.first != y->pair.first ? x->pair.first - y->pair.first : x->pair.second - y->pair.second;
}

int64_t match_heaviest(weighted_pair *candidates, int64_t count, int64_t blocks, int64_t *taken, pair *pairs)
{
    qsort(candidates, (size_t)count, sizeof *candidates, heavier_first);
    memset(taken, 0, (size_t)blocks * sizeof *taken);
    int64_t matched = 0;
    for (int64_t i = 0; i < count; i++) {
        const pair p = candidates[i].pair;
        if (!taken[p.first] && !taken[p.second]) {
            taken[p.first] = taken[p.second] = true;
            pairs[matched++] = p;
        }
    }
    return matched;
}

void arrange_in_wavefronts(const pair *pairs, int64_t count, int64_t blocks, int64_t *work, pair *arranged)
{
    int64_t *free_from = work, *front = free_from + blocks, *start = front + count;
    memset(work, 0, (size_t)(blocks + 2 * count + 1) * sizeof *work);
    for (int64_t i = 0; i < count; i++) {
        front[i] = larger(free_from[pairs[i].first], free_from[pairs[i].second]);
        free_from[pairs[i].first] = free_from[pairs[i].second] = front[i] + 1;
        start[front[i] + 1]++;
    }
    for (int64_t f = 0; f < count; f++)
        start[f + 1] += start[f];
    for (int64_t i = 0; i < count; i++)
        arranged[start[front[i]]++] = pairs[i];
}
