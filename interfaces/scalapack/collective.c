#include "interfaces/scalapack/collective.h"

#include <inttypes.h>
#include <limits.h>
#include <stdio.h>
#include <string.h>

#include "algorithms/distributed/panel_width.h"
#include "interfaces/c/configuration.h"
#include "rjac_mpi.h"
#include "runtime/error.h"
#include "runtime/plan.h"
#include "runtime/team.h"

const char *rjac_mpi_last_error(void)
{
    return error_message();
}

static int context_in(const int *of_matrix)
{
    return of_matrix && place_in(of_matrix[1]).row >= 0 ? of_matrix[1] : NO_CONTEXT;
}

collective collective_begin(const char *routine, size_t element_size, const int *of_a, const int *of_other)
{
    collective c = {.checks = request_begin(routine, element_size, RJAC_COL_MAJOR),
                    .context = context_in(context_in(of_a) == NO_CONTEXT ? of_other : of_a)};
    require(&c.checks, of_a, "desca is NULL; it must point to a descriptor");
    uint64_t hash = 0;
    for (const char *letter = routine; *letter; letter++)
        hash = hash * 31 + (uint64_t)*letter;
    require_shared(&c, "the routine", (int64_t)(hash >> 1));
    return c;
}

void require_shared(collective *c, const char *name, int64_t value)
{
    (void)snprintf(c->shared[c->shared_count].name, NAME_SIZE, "%s", name);
    c->shared[c->shared_count++].value = value;
}

char require_shared_letter(collective *c, const char *name, char letter, const char *allowed)
{
    letter = require_letter(&c->checks, name, letter, allowed);
    require_shared(c, name, letter);
    return letter;
}

void require_order(collective *c, const char *name, int64_t order)
{
    require_size(&c->checks, name, order);
    require(&c->checks, order <= INT_MAX, "%s = %" PRId64 "; a descriptor holds at most %d", name, order,
            INT_MAX);
    require_shared(c, name, order);
}

static void require_descriptor(collective *c, const char *name, descriptor d, grid_place grid)
{
    request *r = &c->checks;
    require(r, d.type == DENSE, "desc%s has type %d; it must be 1, a dense matrix", name, d.type);
    require(r, d.context == c->context,
            "desc%s has context %d; all matrices must be on the grid of context %d", name, d.context,
            c->context);
    require(r, d.rows >= 0 && d.cols >= 0 && d.row_block > 0 && d.col_block > 0,
            "desc%s is %d x %d in blocks of %d x %d; sizes must be at least 0, and blocks at least 1", name,
            d.rows, d.cols, d.row_block, d.col_block);
    require(r, d.first_row >= 0 && d.first_row < grid.rows && d.first_col >= 0 && d.first_col < grid.cols,
            "desc%s starts on process (%d, %d), which is not in the %d x %d grid", name, d.first_row,
            d.first_col, grid.rows, grid.cols);
}

submatrix require_submatrix(collective *c, const char *name, const void *data, int64_t i, int64_t j,
                            const int *of_whole, int64_t rows, int64_t cols)
{
    request *r = &c->checks;
    descriptor d = {0};
    require(r, of_whole || c->context == NO_CONTEXT, "desc%s is NULL; it must point to a descriptor", name);
    if (!of_whole || r->status != RJAC_OK || c->context == NO_CONTEXT)
        return (submatrix){0};
    memcpy(&d, of_whole, sizeof d);
    const grid_place grid = place_in(c->context);
    require_descriptor(c, name, d, grid);
    require(
        r, i >= 1 && j >= 1 && (rows == 0 || cols == 0 || (i <= d.rows - rows + 1 && j <= d.cols - cols + 1)),
        "%s is %" PRId64 " x %" PRId64 " from (%" PRId64 ", %" PRId64
        "), counting from 1; it must lie within its %d x %d matrix",
        name, rows, cols, i, j, d.rows, d.cols);
    if (r->status != RJAC_OK)
        return (submatrix){0};

    const int own_rows = numroc_(&d.rows, &d.row_block, &grid.row, &d.first_row, &grid.rows),
              own_cols = numroc_(&d.cols, &d.col_block, &grid.col, &d.first_col, &grid.cols);
    require(r, d.ld >= (own_cols > 0 ? larger(1, own_rows) : 1),
            "desc%s has a leading dimension of %d; it must be at least %" PRId64 " here", name, d.ld,
            larger(1, own_rows));
    require_array(r, name, data, own_rows > 0 && own_cols > 0 && rows > 0 && cols > 0);
    const int64_t shared[] = {i, j, d.rows, d.cols, d.row_block, d.col_block, d.first_row, d.first_col};
    for (size_t k = 0; k < sizeof shared / sizeof *shared; k++) {
        char label[NAME_SIZE];
        (void)snprintf(label, sizeof label, "%s%s", k == 0 ? "i" : k == 1 ? "j" : "desc", name);
        require_shared(c, label, shared[k]);
    }
    d.ld = (int)larger(d.ld, own_rows); /* which ScaLAPACK asks for even where there are no columns */
    return (submatrix){
        (void *)data, (int)smaller(i, INT_MAX), (int)smaller(j, INT_MAX), (int)rows, (int)cols, d};
}

/* Those that need the whole matrix in one place, or one file for each rank. */
static rjac_status refuse_node_settings(const settings *s)
{
    const char *name = s->accuracy != ACCURACY_AUTO    ? "accuracy"
                       : s->method != METHOD_RECURSIVE ? "method"
                       : s->ordering != ORDERING_AUTO  ? "ordering"
                       : plan_is_literal(s)            ? s->block != AUTO ? "block" : "threshold"
                       : *s->trace                     ? "trace"
                                                       : NULL;
    return name ? fail(RJAC_BAD_OPTION, "%s is a setting of the calls on one node; leave it at its default",
                       name)
                : RJAC_OK;
}

static rjac_status compare_arguments(ranks *all, const collective *c)
{
    int64_t first[MOST_SHARED];
    for (int k = 0; k < MOST_SHARED; k++)
        first[k] = c->shared[k].value;
    broadcast(all, first, sizeof first);
    for (int k = 0; k < c->shared_count; k++)
        if (first[k] != c->shared[k].value)
            return fail(RJAC_BAD_ARGUMENT, "%s differs from rank 0's; it must be the same on every rank",
                        c->shared[k].name);
    return RJAC_OK;
}

static rjac_status compare_settings(ranks *all, const settings *own)
{
    settings first = *own;
    broadcast(all, &first, sizeof first);
    for (int k = 0; k < settings_count(); k++) {
        char here[MAX_PATH], there[MAX_PATH];
        settings_format(own, k, here, sizeof here);
        settings_format(&first, k, there, sizeof there);
        if (strcmp(here, there) != 0)
            return fail(RJAC_BAD_OPTION, "%s = %s, but %s on rank 0; settings must be the same on every rank",
                        settings_describe(k).name, here, there);
    }
    return RJAC_OK;
}

/* The message says which rank of the grid, counted by rows, had the complaint. */
static rjac_status agree_on_check(ranks *all, rjac_status own)
{
    if (own != RJAC_OK)
        error_locate("rank %d", all->me);
    return agree(all, own);
}

static rjac_status check_together(ranks *all, const collective *c, const rjac_options *options, settings *s)
{
    settings asked = {0};
    rjac_status status = c->checks.status;
    if (status == RJAC_OK && (status = configure(options, s)) == RJAC_OK)
        status = refuse_node_settings(s);
    if (status == RJAC_OK)
        status = settings_resolve(options, &asked); /* unlike cores may resolve `kernel` apart */
    if ((status = agree_on_check(all, status)) == RJAC_OK)
        status = agree_on_check(all, compare_arguments(all, c));
    return status == RJAC_OK ? agree_on_check(all, compare_settings(all, &asked)) : status;
}

typedef struct {
    ranks *all;
    rjac_status (*body)(ranks *all, void *arguments);
    void *arguments;
} collective_work;

static rjac_status work_together(graph *g, const void *arguments)
{
    const collective_work *w = arguments;
    w->all->g = g;
    const rjac_status status = w->body(w->all, w->arguments);
    w->all->g = NULL;
    return status;
}

/* Flops add up, memory and threads are the most that any rank had, and the rest is rank 0's. */
static void merge_reports(ranks *all, rjac_report *report)
{
    double flops = report->flops;
    int64_t most[] = {report->workspace_bytes, report->threads};
    MPI_Allreduce(MPI_IN_PLACE, &flops, 1, MPI_DOUBLE, MPI_SUM, all->comm);
    MPI_Allreduce(MPI_IN_PLACE, most, 2, MPI_INT64_T, MPI_MAX, all->comm);
    broadcast(all, report, sizeof *report);
    report->flops = flops;
    report->workspace_bytes = most[0];
    report->threads = most[1];
}

enum { TOPOLOGIES = 6 };

/* The routes of PBLAS's broadcasts and sums belong to the process, and some routines leave them changed.
 * Ranks that then disagree, because only some took part, would deadlock in the host's next product. */
static void swap_topologies(int context, char topologies[TOPOLOGIES])
{
    for (int k = 0; k < TOPOLOGIES; k++) {
        const char operation = "BC"[k / 3], group = "RCA"[k % 3], next = topologies[k];
        pb_topget_(&context, &operation, &group, &topologies[k], 1, 1, 1);
        pb_topset_(&context, &operation, &group, &next, 1, 1, 1);
    }
}

static rjac_status run_on_grid(ranks *all, const collective *c, collective_work work,
                               const rjac_options *options, rjac_report *report)
{
    caches first = *topology_caches(); /* one cache plan for all, so that they choose alike */
    call shared = {.hooks = options ? options->hooks : (hooks){0}, .caches = &first};
    rjac_status status = check_together(all, c, options, &shared.settings);
    if (status != RJAC_OK)
        return status;
    broadcast(all, &first, sizeof first);
    int kernel = (int)shared.settings.kernel; /* and one kernel, so that they round alike */
    MPI_Allreduce(MPI_IN_PLACE, &kernel, 1, MPI_INT, MPI_MIN, all->comm);
    shared.settings.kernel = (kernel_choice)kernel;
    shared.settings.verbose = all->me == 0 ? shared.settings.verbose : 0;
    if (shared.settings.verbose)
        log_configuration(c->checks.routine, &shared.settings, c->checks.element_size);
    all->threads = team_limit(&shared.settings);

    char topologies[TOPOLOGIES + 1] = "      "; /* the defaults */
    swap_topologies(all->context, topologies);
    use_wide_panels(true);
    status = graph_run(&shared, 1, work_together, &work, report);
    use_wide_panels(false);
    swap_topologies(all->context, topologies);
    report->threads = all->threads;
    merge_reports(all, report);
    return agree(all, status);
}

rjac_status collective_run(const collective *c, rjac_status (*body)(ranks *all, void *arguments),
                           void *arguments, const rjac_options *options, rjac_report *report)
{
    rjac_report counted = {0};
    rjac_status status = c->checks.status;
    if (c->context != NO_CONTEXT) {
        const grid_place grid = place_in(c->context);
        int handle;
        blacs_get_(&c->context, &(const int){GET_COMMUNICATOR}, &handle);
        ranks all = ranks_open(MPI_Comm_f2c(handle), grid.rows * grid.cols);
        status = run_on_grid(&all, c, (collective_work){&all, body, arguments}, options, &counted);
        ranks_close(&all);
    }
    if (status != RJAC_OK)
        error_locate("%s", c->checks.routine);
    if (report)
        *report = counted;
    return status;
}
