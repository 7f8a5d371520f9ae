#include "interfaces/lapack/workspace.h"

#include <limits.h>

#include "interfaces/lapack/arguments.h"

enum {
    QUERY = -1,
    ARRAY_AND_LENGTH = 2, /* arguments from one length to the next */
    MOST_WRITTEN = 7,     /* the most entries that a routine writes */
};

/* No caller can pass a length beyond INTEGER, so there the demand is dropped. */
static int least_length(double needed)
{
    return needed > INT_MAX ? MOST_WRITTEN : (int)fmax(needed, 1);
}

/* Single precision must not round a length down: the caller would allocate too little. */
static real rounded_up(int length)
{
    const real nearest = (real)length;
    return (double)nearest < length ? nextafter(nearest, REAL_MAX) : nearest;
}

static bool asks(const int *length)
{
    return length && *length == QUERY;
}

static bool suffices(const int *length, double needed)
{
    return !length || *length >= least_length(needed);
}

bool is_query(workspace given)
{
    return asks(given.lwork) || asks(given.lrwork) || asks(given.liwork);
}

void announce_lengths(workspace given, lengths needed)
{
    given.work[0] = rounded_up(least_length(needed.work));
    if (given.lrwork)
        given.rwork[0] = rounded_up(least_length(needed.rwork));
    if (given.liwork)
        given.iwork[0] = least_length(needed.iwork);
}

bool admit(const char *symbol, workspace given, lengths needed, int lwork_position, int *info)
{
    if (!is_query(given)) {
        const int lrwork_position = lwork_position + (IS_COMPLEX ? ARRAY_AND_LENGTH : 0);
        require(info, lwork_position, suffices(given.lwork, needed.work));
        require(info, lrwork_position, suffices(given.lrwork, needed.rwork));
        require(info, lrwork_position + ARRAY_AND_LENGTH, suffices(given.liwork, needed.iwork));
    }
    if (*info != 0)
        report_illegal(symbol, *info);
    else if (is_query(given))
        announce_lengths(given, needed);
    return *info == 0 && !is_query(given);
}
