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

/* Addresses to prefetch. A kernel may take a few more steps than are left, which is harmless. */
typedef struct {
    uintptr_t at, step;
    int64_t steps_left;
} line_walk;

/* A stack: the region that was added last is fetched first. */
typedef struct {
    int count;
    int products;   /* that will share the fetching */
    int64_t step;   /* bytes for each step of the inner loop; 0 until lookahead_pace */
    int64_t offset; /* reached in the runs of the top region */
    line_walk walk; /* under way */
    region regions[MOST_REGIONS];
} lookahead;

static inline void lookahead_clear(lookahead *l)
{
    l->count = 0;
    l->products = 1;
    l->step = l->offset = 0;
    l->walk = (line_walk){0};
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

static inline void prefetch_to_l2(uintptr_t address)
{
    __builtin_prefetch((const void *)address, 0, 2); /* NOLINT(performance-no-int-to-ptr) */
}

static inline void fetch_line(line_walk *walk)
{
    __builtin_prefetch((const void *)walk->at); /* NOLINT(performance-no-int-to-ptr) */
    walk->at += walk->step;
}

/* The next walk: along a region that is one run, and otherwise across its runs. With nothing left to fetch,
 * it stays on the lookahead itself. */
static inline line_walk lookahead_take(lookahead *l)
{
    if (l->count == 0)
        return (line_walk){(uintptr_t)l, 0, INT64_MAX};
    const region r = l->regions[l->count - 1];
    const uintptr_t start = (uintptr_t)(r.start + l->offset);
    l->offset += LINE_BYTES;
    /* A run that starts within a line also ends in one more. */
    if (r.runs == 1 || l->offset >= r.length + (int64_t)((uintptr_t)r.start % LINE_BYTES)) {
        l->offset = 0;
        l->count--;
    }
    return r.runs == 1 ? (line_walk){start, (uintptr_t)l->step, r.length / l->step}
                       : (line_walk){start, (uintptr_t)r.stride, r.runs};
}

/* Returns the walk for the next `steps` steps, which count as taken. */
static inline line_walk lookahead_advance(lookahead *l, int64_t steps)
{
    if (__builtin_expect(l->walk.steps_left <= 0, 0))
        l->walk = lookahead_take(l);
    const line_walk walk = l->walk;
    l->walk.at += (uintptr_t)steps * walk.step;
    l->walk.steps_left -= steps;
    return walk;
}

#endif
