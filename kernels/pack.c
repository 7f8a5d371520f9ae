/* From blocks to panels. A vector is as wide as a panel. */
#include "kernels/leaves.h"

_Static_assert((int)WIDTH == (int)PANEL_LINES, "a vector spans a panel");

/* The terms of a sum, from the first row of a panel. */
typedef struct {
    int64_t count;
    block blocks[MOST_TERMS];
    vec factors[MOST_TERMS];
} source;

/* Part of a column, or of a row if `by_rows`. */
INLINE vec sum_at(const source *s, bool by_rows, int64_t i, int64_t k, int64_t length)
{
    vec total = splat(-(real)0);
    FOR_UNROLLED (t, s->count) {
        const block a = s->blocks[t];
        total += s->factors[t] * load_up_to(a.data + (by_rows ? i * a.down + k : i + k * a.across), length);
    }
    return total;
}

INLINE void gather_square(const source *s, int64_t lines, int64_t k, int64_t depth, vec *to)
{
    vec x[WIDTH];
    FOR_UNROLLED (i, WIDTH)
        x[i] = i < lines ? sum_at(s, true, i, k, depth) : splat(0);
    transpose_registers(x);
    FOR_UNROLLED (j, WIDTH)
        if (j < depth)
            to[k + j] = x[j];
}

/* `lines` rows of the sum, from row i, as one vector for each column. */
INLINE void gather(int64_t count, const block_sum *sum, int64_t i, int64_t lines, vec *to)
{
    const int64_t depth = sum->terms->cols;
    source s = {.count = count};
    FOR_UNROLLED (t, count) {
        const vec factor = splat(sum->factors[t]);
        s.blocks[t] = sub_block(sum->terms[t], i, 0, lines, depth);
        s.factors[t] = sum->terms[t].conjugated ? conjugate_each(factor) : factor;
    }
    int64_t k = 0;
    if (sum->terms->down == 1 && sum->terms[count - 1].down == 1) {
        for (; k < depth; k++)
            to[k] = sum_at(&s, false, 0, k, lines);
        return;
    }
    for (; depth - k >= WIDTH; k += WIDTH)
        gather_square(&s, lines, k, WIDTH, to);
    if (k < depth)
        gather_square(&s, lines, k, depth - k, to);
}

/* The loops are compiled once for each count of terms, and for whole panels. */
static void gather_panel(const block_sum *s, int64_t i, vec *to)
{
    const int64_t lines = s->terms[0].rows - i;
    FOR_UNROLLED (fewer, MOST_TERMS) {
        const int64_t count = MOST_TERMS - fewer;
        if (s->count == count && lines >= WIDTH)
            gather(count, s, i, WIDTH, to);
        else if (s->count == count)
            gather(count, s, i, lines, to);
    }
}

/* Of the whole groups among `depth` entries. Two sums take turns, to hide each other's latency. */
static vec surplus_of(const vec *x, int64_t depth)
{
    vec sum = splat(0), other = splat(0);
    for (int64_t k = 0; k + GROUP_DEPTH <= depth; k += GROUP_DEPTH) {
        const vec latest = other + x[k] * x[k + 1];
        other = sum, sum = latest;
    }
    return sum + other;
}

void KERNEL(pack)(const block_sum *s, panels to, int64_t first, bool past_cache)
{
    const int64_t depth = s->terms[0].cols, begun = first % GROUP_DEPTH;
    vec staged[MOST_SLICE_DEPTH];
    past_cache &= begun == 0 && depth <= MOST_SLICE_DEPTH;
    for (int64_t i = 0; i < s->terms[0].rows; i += PANEL_LINES) {
        vec *surplus = (vec *)(void *)panels_from(to, i).data, *place = surplus + 1 + first;
        vec *entries = past_cache ? staged : place;
        gather_panel(s, i, entries);
        *surplus = (first > 0 ? *surplus : splat(0)) + surplus_of(entries - begun, begun + depth);
        for (int64_t k = 0; past_cache && k < depth; k++)
            store_past_cache(place + k, staged[k]);
    }
    if (past_cache)
        finish_stores_past_cache();
}
