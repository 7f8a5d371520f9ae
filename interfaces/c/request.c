#include "interfaces/c/request.h"

#include <inttypes.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "interfaces/c/configuration.h"
#include "runtime/error.h"
#include "runtime/team.h"

/* About a hundred microseconds: less would not repay waking a thread. */
static const double FMAS_PER_THREAD = 3e6;

/* The caller's arrays are divided like this for the purpose of dependences. */
enum { CALLER_TILE = 128 };

request request_begin(const char *routine, size_t element_size, rjac_layout layout)
{
    request r = {.routine = routine, .element_size = element_size, .layout = layout};
    require(&r, layout == RJAC_ROW_MAJOR || layout == RJAC_COL_MAJOR,
            "layout = %d; use RJAC_ROW_MAJOR (101) or RJAC_COL_MAJOR (102)", (int)layout);
    return r;
}

void require(request *r, bool holds, const char *format, ...)
{
    if (holds || r->status != RJAC_OK)
        return;
    char cause[256];
    va_list arguments;
    va_start(arguments, format);
    (void)vsnprintf(cause, sizeof cause, format, arguments);
    va_end(arguments);
    r->status = fail(RJAC_BAD_ARGUMENT, "%s", cause);
}

char require_letter(request *r, const char *name, char letter, const char *allowed)
{
    const char upper = (char)(letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter);
    require(r, upper && strchr(allowed, upper), "%s = '%c'; use one of the letters %s", name,
            letter >= ' ' && letter <= '~' ? letter : '?', allowed);
    return upper;
}

void require_size(request *r, const char *name, int64_t size)
{
    require(r, size >= 0, "%s = %" PRId64 "; it must be at least 0", name, size);
}

void require_array(request *r, const char *name, const void *data, int64_t count)
{
    require(r, data || count == 0, "%s is NULL; it must point to an array", name);
}

/* Whether `count` steps of `step` entries, and then `last` more, can be addressed. */
static bool is_addressable(int64_t count, int64_t step, int64_t last, size_t size)
{
    int64_t total;
    return !__builtin_mul_overflow(count, step, &total) && !__builtin_add_overflow(total, last, &total) &&
           !__builtin_mul_overflow(total, size, &total);
}

view require_matrix(request *r, const char *name, const void *data, int64_t rows, int64_t cols, int64_t ld)
{
    const bool by_rows = r->layout == RJAC_ROW_MAJOR;
    const int64_t length = by_rows ? cols : rows, lines = by_rows ? rows : cols;
    require_array(r, name, data, rows > 0 && cols > 0);
    require(r, ld >= larger(1, length),
            "ld%s = %" PRId64 "; it must be at least %" PRId64 " for a %" PRId64 " x %" PRId64
            " matrix by %s",
            name, ld, larger(1, length), rows, cols, by_rows ? "rows" : "columns");
    require(r, r->status != RJAC_OK || is_addressable(larger(lines - 1, 0), ld, length, r->element_size),
            "%s, at %" PRId64 " x %" PRId64 " with ld%s = %" PRId64 ", would span more than 2^63 bytes", name,
            rows, cols, name, ld);
    if (r->status != RJAC_OK)
        return view_of_array(NULL, r->element_size, 0, 0, 1);
    view a = view_of_array(data, r->element_size, length, lines, ld);
    a.tile = CALLER_TILE;
    return by_rows ? transpose(a) : a;
}

int64_t extent_of(view a)
{
    const view stored = a.transposed ? transpose(a) : a;
    return is_empty(a) ? 0 : (stored.cols - 1) * a.ld + stored.rows;
}

void require_stride(request *r, const char *name, int64_t stride, int64_t extent, size_t size, int64_t count,
                    bool written)
{
    if (count <= 1 || extent == 0)
        return;
    const int64_t least = written ? extent : 0;
    require(r, stride >= least, "stride_%s = %" PRId64 "; it must be at least %" PRId64, name, stride, least);
    require(r, is_addressable(count - 1, stride, extent, size),
            "%" PRId64 " problems with stride_%s = %" PRId64 " would span more than 2^63 bytes", count, name,
            stride);
}

static rjac_status check_accuracy(const request *r, const settings *s)
{
    if (s->accuracy == ACCURACY_FULL && !r->has_full_accuracy)
        return fail(RJAC_BAD_OPTION, "accuracy = full is only for standard eigenproblems and SVDs; use auto");
    if (s->accuracy == ACCURACY_FULL && (s->stop != STOP_RELATIVE || s->tol != AUTO))
        return fail(RJAC_BAD_OPTION, "accuracy = full needs stop = relative and tol = auto");
    return RJAC_OK;
}

rjac_status request_run(const request *r, double fmas, rjac_status (*body)(graph *g, const void *arguments),
                        const void *arguments, const rjac_options *options, rjac_report *report)
{
    rjac_report counted = {0};
    call c = {.hooks = options ? options->hooks : (hooks){0}, .keeps_parts = r->keeps_parts};
    rjac_status status = r->status == RJAC_OK ? configure(options, &c.settings) : r->status;
    if (status == RJAC_OK)
        status = check_accuracy(r, &c.settings);
    if (status == RJAC_OK) {
        const int64_t useful = as_count(fmas / FMAS_PER_THREAD);
        const int threads = useful < 2 ? 1 : (int)smaller(useful, team_limit(&c.settings));
        c.caches = topology_caches();
        if (c.settings.verbose)
            log_configuration(r->routine, &c.settings, r->element_size);
        status = graph_run(&c, threads, body, arguments, &counted);
    }
    if (status != RJAC_OK)
        error_locate("%s", r->routine);
    if (report)
        *report = counted;
    return status;
}
