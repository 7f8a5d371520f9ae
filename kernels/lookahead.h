/* Memory that the next leaves will use. The product kernel fetches up to a line of it with each step of its
 * inner loop: tiles are too short for the hardware to get ahead by itself, and unfetched they cost a third of
 * the speed. */
#ifndef KERNELS_LOOKAHEAD_H
#define KERNELS_LOOKAHEAD_H

#include <stdint.h>

enum { MOST_REGIONS = 8, LINE_BYTES = 64 };

/* Runs of `length` bytes, `stride` apart. */
typedef struct {
    const char *start;
    int64_t length, stride, runs;
} region;

/* A stack: the region that was added last is fetched first. */
typedef struct {
    int count;
    int products;        /* that will share the fetching */
    int64_t step;        /* bytes for each step of the inner loop; 0 until lookahead_pace */
    int64_t run, offset; /* reached in the top region */
    region regions[MOST_REGIONS];
} lookahead;

static inline void lookahead_clear(lookahead *l)
{
    l->count = 0;
    l->products = 1;
    l->step = l->run = l->offset = 0;
}

static inline void lookahead_add(lookahead *l, region r)
{
    if (!r.start || r.runs == 0 || l->count == MOST_REGIONS)
        return;
    l->regions[l->count++] = r.length == r.stride ? (region){r.start, r.length * r.runs, 0, 1} : r;
}

/* Spreads the fetching over products of `steps` steps each: in a burst it would fill the queue that their own
 * loads need. */
static inline void lookahead_pace(lookahead *l, int64_t steps)
{
    if (l->count == 0 || l->step > 0)
        return;
    int64_t bytes = 0;
    for (int i = 0; i < l->count; i++)
        bytes +=
            l->regions[i].runs * (l->regions[i].runs == 1 ? l->regions[i].length : 2 * l->regions[i].length);
    const int64_t step = bytes / (l->products * steps + 1) + LINE_BYTES / 8;
    l->step = step < LINE_BYTES ? step : LINE_BYTES;
}

/* Addresses to prefetch; the last few may lie past the region, which is harmless. */
typedef struct {
    uintptr_t at, step;
} line_walk;

static inline void prefetch_to_l2(uintptr_t address)
{
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

static inline void fetch_line(line_walk *walk)
{
    __builtin_prefetch((const void *)walk->at); /* NOLINT(performance-no-int-to-ptr) */
    walk->at += walk->step;
}

/* The walk for the next `steps` steps: along a region that is one run, and otherwise across its runs. With
 * nothing left to fetch, the walk stays on the lookahead itself. */
static inline line_walk lookahead_take(lookahead *l, int64_t steps)
{
    if (l->count == 0)
        return (line_walk){(uintptr_t)l, 0};
    const region *r = &l->regions[l->count - 1];
    const line_walk walk = {(uintptr_t)(r->start + l->run * r->stride + l->offset),
                            (uintptr_t)(r->runs == 1 ? l->step : r->stride)};
    if (r->runs == 1) {
        l->offset += steps * l->step;
    } else if ((l->run += steps) >= r->runs) {
        l->run = 0;
        l->offset += LINE_BYTES;
    }
    /* A run that starts within a line also ends in one more. */
    if (l->offset >= r->length + (int64_t)((uintptr_t)r->start % LINE_BYTES)) {
        l->offset = 0;
        l->count--;
    }
    return walk;
}

#endif
