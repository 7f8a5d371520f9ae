/* Runs a function as the body of a call with the default settings, for tests of the internals. */
#ifndef TESTS_LIBRARY_HARNESS_IN_GRAPH_H
#define TESTS_LIBRARY_HARNESS_IN_GRAPH_H

#include "interfaces/c/configuration.h"
#include "runtime/graph.h"
#include "tests/library/harness/testing.h"

typedef struct {
    void (*run)(graph *g);
} graph_body;

static inline rjac_status enter_body(graph *g, const void *body)
{
    ((const graph_body *)body)->run(g);
    return RJAC_OK;
}

static inline rjac_report in_graph(int threads, void (*run)(graph *g))
{
    call c = {.caches = topology_caches()};
    EXPECT_OK(configure(NULL, &c.settings));
    rjac_report report;
    EXPECT_OK(graph_run(&c, threads, enter_body, &(graph_body){run}, &report));
    return report;
}

#endif
