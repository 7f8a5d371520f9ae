#include "tests/hosts/job.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

static void insist(bool holds, const char *what)
{
    if (holds)
        return;
    (void)fprintf(stderr, "cannot %s. %s\n", what, rjac_last_error());
    abort();
}

static char *line_of(const operand *x, int64_t line)
{
    return x->data + (size_t)(line * x->ld) * x->entry_bytes;
}

static size_t line_bytes(const operand *x)
{
    return (size_t)x->length * x->entry_bytes;
}

const route *route_among(const route *routes, const char *name)
{
    const route *r = routes;
    while (r->name && strcmp(r->name, name) != 0)
        r++;
    insist(r->name, "find the route");
    return r;
}

const route *route_named(const char *name)
{
    return route_among(routes_d, name);
}

job job_create(const route *r)
{
    job j = {.route = r};
    r->prepare(&j);
    return j;
}

job job_copy(const job *j)
{
    job twin = *j;
    for (operand *x = twin.operands; x < twin.operands + MOST_OPERANDS; x++) {
        x->ld = x->length;
        x->data = malloc((size_t)x->lines * line_bytes(x) + 1);
        insist(x->data, "copy an array");
    }
    job_assign(&twin, j);
    return twin;
}

void job_destroy(job *j)
{
    for (int i = 0; i < MOST_OPERANDS; i++)
        free(j->operands[i].data);
}

static void apply_settings(rjac_options *options, const char *settings)
{
    char name[32], value[32];
    for (int used; settings && sscanf(settings, " %31[^=]=%31s%n", name, value, &used) == 2; settings += used)
        insist(rjac_options_set(options, name, value) == RJAC_OK, "apply a setting");
}

rjac_status job_run(job *j, int threads)
{
    rjac_options *options = rjac_options_create();
    insist(options, "create options");
    apply_settings(options, j->route->settings);
    if (threads > 0)
        insist(rjac_options_set_int(options, "num_threads", threads) == RJAC_OK, "set the threads");
    rjac_options_on_sweep(options, j->on_sweep, j->user);
    const rjac_status status = j->route->call(j, options);
    rjac_options_destroy(options);
    return status;
}

job job_solved(const job *j)
{
    job solved = job_copy(j);
    insist(job_run(&solved, 1) == RJAC_OK, "solve the problem on one thread");
    return solved;
}

void job_assign(job *to, const job *from)
{
    for (int i = 0; i < MOST_OPERANDS; i++) {
        const operand *x = &from->operands[i];
        for (int64_t line = 0; line < x->lines; line++)
            memcpy(line_of(&to->operands[i], line), line_of(x, line), line_bytes(x));
    }
}

bool same_problem(const job *a, const job *b, int64_t problem)
{
    for (int i = 0; i < MOST_OPERANDS; i++) {
        const operand *x = &a->operands[i];
        const int64_t lines = x->lines / a->route->problems;
        for (int64_t line = problem * lines; line < (problem + 1) * lines; line++)
            if (memcmp(line_of(x, line), line_of(&b->operands[i], line), line_bytes(x)) != 0)
                return false;
    }
    return true;
}

bool same_bits(const job *a, const job *b)
{
    for (int64_t problem = 0; problem < a->route->problems; problem++)
        if (!same_problem(a, b, problem))
            return false;
    return true;
}

bool reproduces(const job *input, int threads, const job *expected)
{
    job j = job_copy(input);
    const bool same = job_run(&j, threads) == RJAC_OK && same_bits(&j, expected);
    job_destroy(&j);
    return same;
}
