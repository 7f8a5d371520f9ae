/* The task graph gives the result of running its tasks in order, with a bounded number pending. */
#include <sched.h>
#include <string.h>

#include "runtime/matrix.h"
#include "tests/library/harness/in_graph.h"

enum { TILE = 8, SIDE = 280 }; /* 35 x 35 tiles: more than one task can name */

typedef struct {
    view from, to;
} mixing;

/* No two of these commute unless they are independent. */
static void mix(graph *worker, const void *arguments)
{
    const mixing *m = arguments;
    uint64_t hash = 1;
    for (int64_t i = 0; i < m->from.rows * m->from.cols; i++)
        hash = fingerprint(hash, address(m->from, i % m->from.rows, i / m->from.rows), sizeof hash);
    if (hash % 16 == 0)
        (void)sched_yield();
    for (int64_t i = 0; i < m->to.rows * m->to.cols; i++) {
        uint64_t *entry = address(m->to, i % m->to.rows, i / m->to.rows);
        *entry = *entry * 3 + hash;
    }
    worker->tally.flops++;
}

/* Off the tile grid, and mostly within a small corner, so that tasks collide. Now and then, everything. */
static view some_part(view a, int64_t number)
{
    const uint64_t r = fingerprint(UINT64_MAX, &number, sizeof number) >> 8;
    const view piece = part(r % 2 ? a : transpose(a), (int64_t)(r / 2 % 41), (int64_t)(r / 128 % 43), 9, 5);
    return number % 701 == 0 ? a : piece;
}

enum { MIXINGS = 3000 };
static uint64_t mixed;

static void mix_at_random(graph *g)
{
    const view a = matrix_tiled(g, sizeof(uint64_t), SIDE, SIDE, TILE);
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        *(uint64_t *)address(a, i % SIDE, i / SIDE) = (uint64_t)i;
    for (int64_t t = 0; t < MIXINGS; t++) {
        const mixing m = {some_part(a, 2 * t), some_part(a, 2 * t + 1)};
        reads(g, m.from);
        writes(g, m.to);
        SUBMIT_AS(g, mix, m, t % 97 == 0);
    }
    mixed = 0;
    const mixing summary = {a, view_of_array(&mixed, sizeof mixed, 1, 1, 1)};
    reads(g, a);
    SUBMIT(g, mix, summary);
    graph_wait(g);
}

static void dependences_on_tiles_are_honoured(void)
{
    (void)in_graph(1, mix_at_random);
    const uint64_t in_order = mixed;
    for (int threads = 2; threads <= 5; threads += 3) {
        const rjac_report report = in_graph(threads, mix_at_random);
        EXPECT(mixed == in_order && report.flops == MIXINGS + 1 && report.threads == threads);
    }
}

static _Atomic int64_t links_done;

static void slow_link(graph *worker, const void *number)
{
    (void)worker;
    (void)sched_yield();
    if (links_done == *(const int64_t *)number)
        links_done++;
}

static void submit_a_long_chain(graph *g)
{
    const int64_t window = (int64_t)graph_threads(g) * PENDING_PER_THREAD;
    for (int64_t t = 0; t < 5 * window; t++) {
        writes_object(g, &links_done);
        SUBMIT(g, slow_link, t);
        EXPECT_AT_MOST(t + 1 - links_done, window);
    }
    graph_wait(g);
    EXPECT(links_done == 5 * window);
}

static void pending_tasks_fit_the_window(void)
{
    (void)in_graph(2, submit_a_long_chain);
}

static void count_visits(graph *worker, const void *visits, int64_t first, int64_t count)
{
    (void)worker;
    for (int64_t i = first; i < first + count; i++)
        ++((char *)visits)[i];
}

static void visit_ranges(graph *g)
{
    for (int64_t total = 0; total < 100; total += 7) {
        char visits[100] = {0}, expected[100] = {0};
        FOR_RANGES(g, count_visits, visits, total, 6);
        EXPECT(memcmp(visits, memset(expected, 1, (size_t)total), sizeof visits) == 0);
    }
}

static void ranges_cover_each_index_once(void)
{
    (void)in_graph(3, visit_ranges);
}

enum { LARGE_REQUEST = 1 << 20 };

static void take_and_give_back(graph *g)
{
    for (int round = 0; round < 5; round++) {
        const scope local = graph_enter(g);
        graph_give_back(g, graph_take(g, LARGE_REQUEST, 1));
        EXPECT((uintptr_t)graph_take(g, 3, 1) % CACHE_LINE == 0 && graph_take(g, LARGE_REQUEST, 1));
        graph_leave(g, local);
    }
}

static void workspace_ends_with_its_scope(void)
{
    EXPECT(in_graph(1, take_and_give_back).workspace_bytes / LARGE_REQUEST == 1);
}

int main(void)
{
    return RUN_TESTS(TEST(dependences_on_tiles_are_honoured), TEST(pending_tasks_fit_the_window),
                     TEST(ranges_cover_each_index_once), TEST(workspace_ends_with_its_scope));
}
