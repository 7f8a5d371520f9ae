/* LAPACK's work arrays. rjac allocates its own memory, yet asks for the lengths that LAPACK does: a program
 * that runs on this library then still runs on LAPACK. */
#ifndef INTERFACES_LAPACK_WORKSPACE_H
#define INTERFACES_LAPACK_WORKSPACE_H

#include "interfaces/lapack/arguments.h"

#define admit TYPED(SUFFIXED(admit))
#define announce_lengths TYPED(SUFFIXED(announce_lengths))
#define is_query TYPED(SUFFIXED(is_query))

/* A length that the routine does not take is NULL, and its array is then left alone. */
typedef struct {
    scalar *work;
    const integer *lwork;
    real *rwork;
    const integer *lrwork;
    integer *iwork;
    const integer *liwork;
} workspace;

/* The first four members of a workspace, from the parameters of the same names. */
#if IS_COMPLEX
#define WORK_AND_RWORK .work = work, .lwork = lwork, .rwork = rwork, .lrwork = lrwork
#else
#define WORK_AND_RWORK .work = work, .lwork = lwork
#endif

/* In floating point, where the formulas cannot overflow. */
typedef struct {
    double work, rwork, iwork;
} lengths;

bool is_query(workspace given);

/* Puts each length into the first entry of its array. */
void announce_lengths(workspace given, lengths needed);

/* Ends the argument checks: tests the lengths, reports an illegal argument, answers a query. True if the
 * routine is to go on and compute. */
bool admit(const char *symbol, workspace given, lengths needed, int lwork_position, integer *info);

/* Where an SVD leaves its scale and statistics. */
static inline real *real_work(workspace given)
{
#if IS_COMPLEX
    return given.rwork;
#else
    return given.work;
#endif
}

#endif
