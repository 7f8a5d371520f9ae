/* Memory that the next leaves will use. The product kernel fetches it into L2 a few lines at a time between its
 * multiply-adds; tiles are too short for the hardware to get ahead by itself. */
#ifndef KERNELS_LOOKAHEAD_H
#define KERNELS_LOOKAHEAD_H

#include <stdint.h>

enum {
    MOST_REGIONS = 12,
    LINE_BYTES = 64,
    LINES_AT_ONCE = 4,
};

/* Runs of `length` bytes, `stride` apart. */
typedef struct {
    const char *start;
    int64_t length, stride, runs;
} region;

/* A stack: the region that was added last is fetched first. */
typedef struct {
    int count;
    int64_t bytes;  /* in all that were added */
    int64_t offset; /* reached in the top region's first run */
    region regions[MOST_REGIONS];
} lookahead;

static inline void lookahead_clear(lookahead *l)
{
    l->count = 0;
    l->bytes = 0;
    l->offset = 0;
}

static inline void lookahead_add(lookahead *l, region r)
{
    if (!r.start || r.runs == 0 || l->count == MOST_REGIONS)
        return;
    if (r.length == r.stride)
        r = (region){r.start, r.length * r.runs, 0, 1};
    l->regions[l->count++] = r;
    l->bytes += r.length * r.runs;
    l->offset = 0;
}

static inline __attribute__((always_inline)) void lookahead_fetch_some(lookahead *l)
{
    if (l->count == 0)
        return;
    region *r = &l->regions[l->count - 1];
    for (int64_t line = 0; line < LINES_AT_ONCE; line++)
        __builtin_prefetch(r->start + l->offset + line * LINE_BYTES, 0, 2);
    l->offset += (int64_t)LINES_AT_ONCE * LINE_BYTES;
    if (l->offset >= r->length) {
        l->offset = 0;
        r->start += r->stride;
        l->count -= --r->runs == 0;
    }
}

#endif
