#include "interfaces/lapack/workspace.h"

/* Weak, so that the library also loads into a process that has no LAPACK. */
extern void SUFFIXED(xerbla)(const char *routine, const integer *position, size_t routine_length)
    __attribute__((weak, visibility("default")));

enum {
    QUERY = -1,
    LONGEST_NAME = 6,
    ARRAY_AND_LENGTH = 2, /* arguments from one length to the next */
    MOST_WRITTEN = 7,     /* the most entries that a routine writes */
};

/* Single precision must not round a length down: the caller would allocate too little. */
static real rounded_up(double length)
{
    const real nearest = (real)length;
    return nearest < length ? nextafter(nearest, REAL_MAX) : nearest;
}

/* No caller can pass a length beyond INTEGER, so there the demand is dropped. */
static double least_length(double needed)
{
    return needed >= (double)INTEGER_MAX || rounded_up(needed) >= (double)INTEGER_MAX ? MOST_WRITTEN
                                                                                      : fmax(needed, 1);
}

static bool asks(const integer *length)
{
    return length && *length == QUERY;
}

static bool suffices(const integer *length, double needed)
{
    return !length || (double)*length >= least_length(needed);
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
        given.iwork[0] = (integer)least_length(needed.iwork);
}

/* Tells the host's xerbla, if it has one, that the routine with this symbol ("dsyev_") gave info < 0. */
static void report_illegal(const char *symbol, integer info)
{
    if (!SUFFIXED(xerbla))
        return;
    char routine[LONGEST_NAME + 1] = "      "; /* blank-padded, as LAPACK passes it */
    for (size_t i = 0; symbol[i] != '_'; i++)
        routine[i] = capital(symbol[i]);
    const integer position = -info;
    SUFFIXED(xerbla)(routine, &position, LONGEST_NAME);
}

bool admit(const char *symbol, workspace given, lengths needed, int lwork_position, integer *info)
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
