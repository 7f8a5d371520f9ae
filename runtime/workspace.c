/* The memory half of graph.h. */
#include "runtime/graph.h"

#include <stdlib.h>

#include "runtime/pages.h"

/* Fills the cache line before the memory that it describes. */
struct allocation {
    _Alignas(CACHE_LINE) struct allocation *older;
    int64_t number, bytes;
};

static void count_bytes(call *c, int64_t change)
{
    const int64_t held = atomic_fetch_add_explicit(&c->bytes_held, change, memory_order_relaxed) + change;
    int64_t most = atomic_load_explicit(&c->most_bytes_held, memory_order_relaxed);
    while (held > most && !atomic_compare_exchange_weak(&c->most_bytes_held, &most, held))
        continue;
}

static struct allocation *allocate(graph *g, int64_t count, size_t size)
{
    int64_t bytes;
    void *memory = NULL;
    const bool possible = !__builtin_mul_overflow(count, size, &bytes) &&
                          !__builtin_add_overflow(bytes, sizeof(struct allocation), &bytes);
    const bool huge = bytes >= HUGE_PAGE;
    if (graph_failed(g) || !possible ||
        posix_memalign(&memory, huge ? HUGE_PAGE : CACHE_LINE, (size_t)bytes)) {
        atomic_store(g->out_of_memory, true);
        return NULL;
    }
    pages_prefer_huge(memory, bytes);
    count_bytes(g->call, bytes);
    struct allocation *a = memory;
    a->bytes = bytes;
    return a;
}

static void release(graph *g, struct allocation *a)
{
    count_bytes(g->call, -a->bytes);
    free(a);
}

static bool is_in_arena(const graph *g, const struct allocation *a)
{
    return (uintptr_t)a - (uintptr_t)g->arena < sizeof g->arena;
}

/* Just past the newest allocation that is still there. */
static struct allocation *from_arena(graph *g, int64_t count, size_t size)
{
    const struct allocation *newest = g->allocations;
    while (newest && !is_in_arena(g, newest))
        newest = newest->older;
    const int64_t used = newest ? (const char *)newest - g->arena + newest->bytes : 0;
    const int64_t bytes =
        count > ARENA_BYTES || size > ARENA_BYTES ? ARENA_BYTES : round_up(count * (int64_t)size, CACHE_LINE);
    if (used + CACHE_LINE + bytes > ARENA_BYTES || graph_failed(g))
        return NULL;
    struct allocation *a = (struct allocation *)(void *)(g->arena + used);
    a->bytes = CACHE_LINE + bytes;
    return a;
}

void *graph_take(graph *g, int64_t count, size_t size)
{
    struct allocation *a = from_arena(g, count, size);
    if (!a)
        a = allocate(g, count, size);
    if (!a)
        return NULL;
    a->older = g->allocations;
    a->number = g->allocations_made++;
    g->allocations = a;
    return a + 1;
}

void graph_give_back(graph *g, const void *memory)
{
    graph_wait(g);
    for (struct allocation **link = &g->allocations; *link; link = &(*link)->older) {
        struct allocation *a = *link;
        if (a + 1 == memory) {
            *link = a->older;
            if (!is_in_arena(g, a))
                release(g, a);
            return;
        }
    }
}

scope graph_enter(const graph *g)
{
    return (scope){g->allocations_made};
}

void graph_leave(graph *g, scope s)
{
    while (g->allocations && g->allocations->number >= s.first_allocation)
        graph_give_back(g, g->allocations + 1);
}

void *graph_scratch(graph *worker, size_t bytes)
{
    if (bytes > worker->scratch_bytes) {
        graph_free_scratch(worker);
        struct allocation *a = allocate(worker, 1, bytes);
        worker->scratch = a ? a + 1 : NULL;
        worker->scratch_bytes = a ? bytes : 0;
    }
    return worker->scratch;
}

void graph_free_scratch(graph *worker)
{
    if (worker->scratch)
        release(worker, (struct allocation *)worker->scratch - 1);
    worker->scratch = NULL;
    worker->scratch_bytes = 0;
}
