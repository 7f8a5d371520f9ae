#include "interfaces/cli/decompose.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/check.h"
#include "interfaces/cli/files/output.h"
#include "interfaces/cli/files/symmetry.h"
#include "interfaces/cli/solve.h"
#include "runtime/integers.h"

/* A solve holds at least the matrix and its tiles. */
enum { WORKING_COPIES = 2 };

typedef struct {
    const arguments *args;
    output_file outputs[RESULT_COUNT];
    dense a, metric, right; /* V, from the library's V^H */
    decomposition d;
    complaint why;
} job;

static bool prepare_outputs(job *j)
{
    for (int k = 0; k < RESULT_COUNT; k++) {
        const char *path = j->args->outputs[k];
        if (path && !output_prepare(&j->outputs[k], path, &j->why))
            return false;
        for (int earlier = 0; earlier < k && *j->outputs[k].target; earlier++)
            if (strcmp(j->outputs[earlier].target, j->outputs[k].target) == 0)
                return REFUSE(&j->why, "two results cannot both be written to %s", path);
    }
    return true;
}

/* Says what was detected and passed over, since only the user can tell if that was right. */
static void note_skipped(const text_layout *given, const text_layout *found)
{
    if (given->header_lines == DETECT && found->header_lines > 0)
        fprintf(stderr, "note: skipped %" PRId64 " header line(s)\n", found->header_lines);
    if (given->label_columns == DETECT && found->label_columns > 0)
        fprintf(stderr, "note: skipped %" PRId64 " label column(s)\n", found->label_columns);
}

static bool load_matrix(job *j, const char *path, dense *a)
{
    read_request request = {dense_memory_limit() / WORKING_COPIES, j->args->layout};
    if (!read_matrix(path, &request, a, &j->why))
        return false;
    note_skipped(&j->args->layout, &request.layout);

    const double stored_epsilon = dense_epsilon(a);
    if (!dense_set_precision(a, j->args->single, &j->why))
        return false;
    double gap = 0;
    if (!j->d.is_svd && !symmetrize_input(a, fmax(stored_epsilon, dense_epsilon(a)), &gap, &j->why))
        return false;
    if (gap > 0)
        fprintf(stderr, "note: averaged the two triangles, which differ by up to %.2g\n", gap);
    return true;
}

static bool load_metric(job *j)
{
    if (!load_matrix(j, j->args->metric, &j->metric))
        return false;
    if (j->metric.rows != j->a.rows)
        return REFUSE(&j->why, "B has order %" PRId64 ", and A %" PRId64, j->metric.rows, j->a.rows);
    j->d.metric = &j->metric;
    return j->a.is_complex == j->metric.is_complex ||
           dense_make_complex(j->a.is_complex ? &j->metric : &j->a, &j->why);
}

static const char *name_of_input(const char *path)
{
    return strcmp(path, "-") == 0 ? "standard input" : path;
}

static char vector_job(const arguments *args, int side)
{
    const bool exists = side == LEFT_VECTORS || args->command == COMMAND_SVD;
    if (args->outputs[side] && args->full)
        return 'A';
    return args->outputs[side] || (args->check && exists) ? 'S' : 'N';
}

static int show_sweep(const rjac_report *progress, void *user)
{
    (void)user;
    show_progress("sweep %" PRId64 ": off-diagonal %.1e, %.1f s", progress->sweeps, progress->off_diagonal,
                  progress->seconds);
    return 0;
}

static rjac_status solve_with_progress(job *j, rjac_report *report)
{
    rjac_options options = j->args->options;
    settings resolved;
    if (settings_resolve(&options, &resolved) == RJAC_OK &&
        !resolved.verbose) { /* the log shows the sweeps */
        rjac_options_on_sweep(&options, show_sweep, NULL);
        show_progress("solving a %" PRId64 " x %" PRId64 " matrix", j->a.rows, j->a.cols);
    }
    const rjac_status status = decomposition_solve(&j->a, &j->d, &options, report);
    clear_progress();
    return status;
}

/* No file is replaced until all are written, so that a failure cannot mix old results with new. */
static bool write_results(job *j)
{
    const dense *results[RESULT_COUNT] = {&j->d.values, &j->d.left, &j->right};
    for (int k = 0; k < RESULT_COUNT; k++) {
        output_file *out = &j->outputs[k];
        if (!out->path)
            continue;
        if (!output_open(out, &j->why))
            return false;
        const file_format format = j->args->has_format ? j->args->format : format_from_path(out->path);
        write_matrix(out->stream, format, results[k], k == VALUES);
        if (!output_close(out, &j->why))
            return false;
    }
    for (int k = 0; k < RESULT_COUNT; k++)
        if (!output_commit(&j->outputs[k], &j->why))
            return false;
    return true;
}

static void print_summary(const job *j, const rjac_report *report)
{
    fprintf(stderr, "%s: %" PRId64 " x %" PRId64 " %s %s, %" PRId64 " sweep%s, %.3g s",
            command_name(j->args->command), j->a.rows, j->a.cols, j->a.is_complex ? "complex" : "real",
            j->a.is_single ? "single" : "double", report->sweeps, report->sweeps == 1 ? "" : "s",
            report->seconds);
    if (j->d.part.kind != WHOLE)
        fprintf(stderr, ", %" PRId64 " of the values", j->d.values.rows);
    else if (j->d.is_svd)
        fprintf(stderr, ", rank %" PRId64, report->rank);
    fputc('\n', stderr);
}

static bool print_ratios(job *j)
{
    test_ratios ratios;
    const dense *right = j->d.is_svd ? &j->right : &j->d.left;
    if (!measure_ratios(&j->a, &j->d, right, &j->args->options, &ratios, &j->why))
        return false;
    fprintf(stderr, "check: residual ratio %.2f, orthogonality ratio %.2f (both should be under 10)\n",
            ratios.residual, ratios.orthogonality);
    return true;
}

static exit_code run(job *j)
{
    if (!prepare_outputs(j))
        return stop_with(EXIT_BAD_USAGE, "%s", j->why.text);
    if (!load_matrix(j, j->args->input, &j->a) ||
        !part_resolve(&j->d.part, smaller(j->a.rows, j->a.cols), !j->d.is_svd, &j->why))
        return stop_with(EXIT_BAD_USAGE, "%s: %s", name_of_input(j->args->input), j->why.text);
    if (j->args->metric && !load_metric(j))
        return stop_with(EXIT_BAD_USAGE, "%s: %s", name_of_input(j->args->metric), j->why.text);
    if (!decomposition_allocate(&j->d, &j->a, &j->why))
        return stop_with(EXIT_SOLVER_FAILED, "%s", j->why.text);

    rjac_report report;
    const rjac_status status = solve_with_progress(j, &report);
    if (status != RJAC_OK && status != RJAC_TRACE_LOST) /* a lost trace need not cost the results */
        return exit_for(status);
    if (j->d.right_job != 'N' && !dense_adjoint(&j->d.right_adjoint, &j->right, &j->why))
        return stop_with(EXIT_SOLVER_FAILED, "%s", j->why.text);
    dense_free(&j->d.right_adjoint);
    if (j->d.part.kind != WHOLE)
        j->right.cols = j->d.values.rows;

    if (!write_results(j))
        return stop_with(EXIT_BAD_USAGE, "%s", j->why.text);
    print_summary(j, &report);
    if (j->args->check && j->d.values.rows > 0 && !print_ratios(j))
        return stop_with(EXIT_SOLVER_FAILED, "%s", j->why.text);
    return exit_for(status);
}

exit_code run_decomposition(const arguments *args)
{
    job j = {.args = args,
             .d = {.is_svd = args->command == COMMAND_SVD,
                   .left_job = vector_job(args, LEFT_VECTORS),
                   .right_job = vector_job(args, RIGHT_VECTORS),
                   .part = args->part}};
    const exit_code code = run(&j);
    for (int k = 0; k < RESULT_COUNT; k++)
        output_discard(&j.outputs[k]);
    decomposition_free(&j.d);
    dense_free(&j.right);
    dense_free(&j.metric);
    dense_free(&j.a);
    return code;
}
