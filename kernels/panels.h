/* The form in which the paired product wants its factors.
 *
 * The lines of a factor are the rows of A, or the columns of B. A panel is as many lines as fill a cache
 * line, stored across: first their surplus (see paired.c), then their first entries, their second entries,
 * and so on. Missing lines of the last panel are zero. */
#ifndef KERNELS_PANELS_H
#define KERNELS_PANELS_H

#include "kernels/lookahead.h"
#include "kernels/scalar.h"

enum {
    PANEL_LINES = LINE_BYTES / sizeof(scalar),
    GROUP_DEPTH = 3,       /* two entries that are paired, and one that is not */
    MOST_SLICE_DEPTH = 128 /* that is packed past the cache at a time */
};

typedef struct {
    scalar *data; /* aligned to a cache line */
    int64_t lines, depth;
} panels;

static inline int64_t panels_size(int64_t lines, int64_t depth)
{
    return (lines + PANEL_LINES - 1) / PANEL_LINES * PANEL_LINES * (depth + 1);
}

/* The lines from the start of a panel on. */
static inline panels panels_from(panels p, int64_t line)
{
    return (panels){p.data + line * (p.depth + 1), p.lines - line, p.depth};
}

#endif
