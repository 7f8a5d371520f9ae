/* A call of the library with its arrays, in a form that hides the routine and the precision, so that one test
 * can put every route through the same ordeal. */
#ifndef TESTS_HOSTS_JOB_H
#define TESTS_HOSTS_JOB_H

#include <stdbool.h>
#include <stddef.h>

#include "rjac.h"

enum { MOST_OPERANDS = 4, MOST_PROBLEMS = 512 };

/* Lines are columns or rows, as the layout has it. The problems of a batch follow each other. */
typedef struct {
    char *data;
    int64_t length, lines, ld;
    size_t entry_bytes;
} operand;

typedef struct job job;

typedef struct {
    const char *name;
    void (*prepare)(job *j);
    rjac_status (*call)(job *j, const rjac_options *options);
    int64_t m, n;
    int64_t problems; /* more than one in a batch */
    double decades;   /* of grading */
    bool by_rows;
    const char *settings; /* name=value, with spaces between */
} route;

struct job {
    const route *route;
    operand operands[MOST_OPERANDS]; /* those not in use have no lines */
    rjac_sweep_fn on_sweep;
    void *user;
    rjac_status each[MOST_PROBLEMS];
    rjac_report report;
};

/* Every task graph, in each precision. A list ends with a route that has no name. */
extern const route routes_s[], routes_d[], routes_c[], routes_z[];
const route *route_among(const route *routes, const char *name);
const route *route_named(const char *name); /* among routes_d */

job job_create(const route *r);
job job_copy(const job *j);
void job_destroy(job *j);

rjac_status job_run(job *j, int threads); /* 0 threads leaves the choice to the library */
job job_solved(const job *j);             /* a copy, run on one thread */

/* The two may differ in their leading dimensions. */
void job_assign(job *to, const job *from);
bool same_problem(const job *a, const job *b, int64_t problem);
bool same_bits(const job *a, const job *b);

/* Whether a copy of `input` succeeds with the bits of `expected`. Safe on any thread. */
bool reproduces(const job *input, int threads, const job *expected);

#endif
