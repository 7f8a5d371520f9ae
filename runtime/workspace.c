/* The memory half of graph.h. */
#include "runtime/graph.h"

#include <stdlib.h>

#include "runtime/pages.h"

/* Fills the cache line before the memory that it describes, unless that is in huge pages: the first of them
 * must be left for a worker to touch. */
struct allocation {
    _Alignas(CACHE_LINE) struct allocation *older;
    int64_t number, bytes;
    void *memory;
};

static void count_bytes(call *c, int64_t change)
{
    const int64_t held = atomic_fetch_add_explicit(&c->bytes_held, change, memory_order_relaxed) + change;
    int64_t most = atomic_load_explicit(&c->most_bytes_held, memory_order_relaxed);
    while (held > most && !atomic_compare_exchange_weak(&c->most_bytes_held, &most, held))
        continue;
}

static void *aligned(size_t alignment, int64_t bytes)
{
    void *memory;
    return posix_memalign(&memory, alignment, (size_t)bytes) == 0 ? memory : NULL;
}

static struct allocation *allocate(graph *g, int64_t count, size_t size)
{
    int64_t bytes;
    const bool possible =
        !__builtin_mul_overflow(count, size, &bytes) && bytes < INT64_MAX / 2 && !graph_failed(g);
    const bool huge = possible && bytes >= HUGE_PAGE;
    struct allocation *a = possible ? aligned(CACHE_LINE, CACHE_LINE + (huge ? 0 : bytes)) : NULL;
    /* The small pages of a long tail would fault for longer than one more huge page. */
    const int64_t taken = huge && bytes % HUGE_PAGE >= HUGE_PAGE / 2 ? round_up(bytes, HUGE_PAGE) : bytes;
    void *memory = !a ? NULL : huge ? aligned(HUGE_PAGE, taken) : a + 1;
    if (!memory) {
        free(a);
        atomic_store(g->out_of_memory, true);
        return NULL;
    }
    pages_prefer_huge(memory, taken);
    *a = (struct allocation){.bytes = CACHE_LINE + bytes, .memory = memory};
    count_bytes(g->call, a->bytes);
    return a;
}

static void release(graph *g, struct allocation *a)
{
    count_bytes(g->call, -a->bytes);
    if (a->memory != a + 1)
        free(a->memory);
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
    *a = (struct allocation){.bytes = CACHE_LINE + bytes, .memory = a + 1};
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
    return a->memory;
}

void graph_give_back(graph *g, const void *memory)
{
    graph_wait(g);
    for (struct allocation **link = &g->allocations; *link; link = &(*link)->older) {
        struct allocation *a = *link;
        if (a->memory == memory) {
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
        graph_give_back(g, g->allocations->memory);
}

void *graph_scratch(graph *worker, size_t bytes)
{
    if (bytes > (worker->scratch ? (size_t)worker->scratch_record->bytes - CACHE_LINE : 0)) {
        graph_free_scratch(worker);
        worker->scratch_record = allocate(worker, 1, bytes);
        worker->scratch = worker->scratch_record ? worker->scratch_record->memory : NULL;
    }
    return worker->scratch;
}

void graph_free_scratch(graph *worker)
{
    if (worker->scratch)
        release(worker, worker->scratch_record);
    worker->scratch = NULL;
}
