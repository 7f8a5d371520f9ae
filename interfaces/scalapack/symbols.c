/* ScaLAPACK's own names, over the public calls. They need none of the caller's workspace, so a query answers
 * 1 and any length from there on will do. */
#include <limits.h>
#include <string.h>

#include "algorithms/distributed/panel_width.h"
#include "algorithms/distributed/scalapack.h"
#include "interfaces/lapack/failure.h"
#include "interfaces/scalapack/names.h"

#define PARALLEL_HERMITIAN(name) PARALLEL(PASTE(HERMITIAN, name, ))
/* NOLINTNEXTLINE(bugprone-macro-parentheses): it declares them */
#define MATRIX(type, name) type *name, const int *i##name, const int *j##name, const int *desc##name

#define EIGEN_ARGUMENTS                                                                                      \
    const char *jobz, const char *uplo, const int *n, MATRIX(const scalar, a), real *w, MATRIX(scalar, z),   \
        scalar *work, const int *lwork, IF_COMPLEX(real *rwork, const int *lrwork)

RJAC_API void PARALLEL_HERMITIAN(ev)(EIGEN_ARGUMENTS int *info);
RJAC_API void PARALLEL_HERMITIAN(evd)(EIGEN_ARGUMENTS int *iwork, const int *liwork, int *info);
RJAC_API void PARALLEL(gesvd)(const char *jobu, const char *jobvt, const int *m, const int *n,
                              MATRIX(const scalar, a), real *s, MATRIX(scalar, u), MATRIX(scalar, vt),
                              scalar *work, const int *lwork, IF_COMPLEX(real *rwork) int *info);

void chk1mat_(const int *m, const int *m_position, const int *n, const int *n_position, const int *i,
              const int *j, const int *descriptor, const int *position, int *info);
void igamx2d_(const int *context, const char *scope, const char *topology, const int *m, const int *n, int *a,
              const int *lda, int *rows, int *cols, const int *ld, const int *to_row, const int *to_col,
              size_t, size_t);
void pxerbla_(const int *context, const char *routine, const int *position, size_t);

enum { QUERY = -1, CONTEXT_ENTRY = 2, PER_DESCRIPTOR = 100 }; /* entry j of argument i is 100 i + j */

#define INT(x) (&(const int){x})

typedef struct {
    const char *symbol;
    int context, info;
    int query;     /* the position of the first length that asks for one; or 0 */
    bool is_empty; /* if that holds on every rank, nothing else is looked at */
} arguments;

static void require(arguments *x, int position, bool holds)
{
    if (x->info == 0 && !holds)
        x->info = -position;
}

static void require_letter(arguments *x, int position, const char *letter, const char *allowed)
{
    require(x, position, *letter && strchr(allowed, *letter));
}

/* After an illegal job, the vectors' arguments are not read. */
static bool asks_for_vectors(char job)
{
    return job == 'V' || job == 'v';
}

/* The lengths are every second argument from `position` on, up to a NULL. Returns whether their arrays may be
 * written. */
static bool require_lengths(arguments *x, int position, const int *const lengths[])
{
    for (int k = 0; lengths[k]; k++)
        x->query = !x->query && *lengths[k] == QUERY ? position + 2 * k : x->query;
    for (int k = 0; lengths[k]; k++)
        require(x, position + 2 * k, *lengths[k] >= 1 || x->query);
    return x->info == 0;
}

static void set_lengths(scalar *work, IF_COMPLEX(real *rwork) int *iwork)
{
    *work = 1;
#if IS_COMPLEX
    *rwork = 1;
#endif
    if (iwork)
        *iwork = 1;
}

/* Its descriptor is at `position`, and its sizes at theirs. chk1mat keeps an earlier argument's complaint. */
static void require_matrix(arguments *x, int position, int m, int m_position, int n, int n_position,
                           const int *i, const int *j, const int *desc)
{
    if (place_in(x->context).row >= 0)
        chk1mat_(&m, &m_position, &n, &n_position, i, j, desc, &position, &x->info);
    require(x, PER_DESCRIPTOR * position + CONTEXT_ENTRY, desc[1] == x->context);
}

static void complain(const arguments *x)
{
    char routine[sizeof "PZHEEVD"] = "";
    for (size_t i = 0; x->symbol[i] != '_'; i++)
        routine[i] = (char)(x->symbol[i] - 'a' + 'A');
    pxerbla_(&x->context, routine, INT(-x->info), strlen(routine));
}

/* Larger for an earlier argument, and 0 for none. It is not negative, since igamx2d compares magnitudes. */
static int precedence_of(int position)
{
    return position ? INT_MAX - (position < PER_DESCRIPTOR ? position * PER_DESCRIPTOR : position) : 0;
}

static int position_of(int precedence)
{
    const int place = precedence ? INT_MAX - precedence : 0;
    return place % PER_DESCRIPTOR ? place : place / PER_DESCRIPTOR;
}

/* Whether there is a problem to solve: not outside the grid, after a query, or if any rank has a complaint.
 */
static bool may_go_on(arguments *x, int *info)
{
    *info = 0;
    if (place_in(x->context).row < 0)
        return false;
    int most[] = {precedence_of(-x->info), precedence_of(x->query), !x->query, !x->is_empty};
    igamx2d_(&x->context, "A", " ", INT(4), INT(1), most, INT(4), NULL, NULL, INT(-1), INT(-1), INT(-1), 1,
             1);
    if (!most[3])
        return false;
    const int lone_query = most[2] ? most[1] : 0; /* all ranks must ask, or none */
    x->info = -position_of(most[0] > lone_query ? most[0] : lone_query);
    if ((*info = x->info) != 0)
        complain(x);
    use_wide_panels(x->info == 0 && !x->query);
    return x->info == 0 && !x->query;
}

/* What is left to go wrong has no position: arguments that differ between ranks, a bad RJAC_ variable, a
 * matrix that is not finite, a lack of memory. */
static int info_of(rjac_status status, real *values, int count)
{
    use_wide_panels(false);
    return status == RJAC_OK ? 0 : fail(values, count);
}

/* `iwork` is NULL for a routine that has none. */
static int solve_hermitian(const char *symbol, EIGEN_ARGUMENTS int *iwork, const int *liwork)
{
    arguments x = {.symbol = symbol, .context = desca[1], .is_empty = *n == 0};
    const bool vectors = wants_vectors(*jobz);
    require_letter(&x, 1, jobz, "NnVv");
    require_letter(&x, 2, uplo, "LlUu");
    require_matrix(&x, 7, *n, 3, *n, 3, ia, ja, desca);
    if (asks_for_vectors(*jobz))
        require_matrix(&x, 12, *n, 3, *n, 3, iz, jz, descz);
    const int *lengths[] = {lwork, IF_COMPLEX(lrwork) iwork ? liwork : NULL, NULL};
    if (require_lengths(&x, 14, lengths))
        set_lengths(work, IF_COMPLEX(rwork) iwork);
    int info = 0;
    if (!may_go_on(&x, &info))
        return info;
    return info_of(DISTRIBUTED_HERMITIAN(ev)(*jobz, *uplo, *n, a, *ia, *ja, desca, w, z, vectors ? *iz : 1,
                                             vectors ? *jz : 1, descz, NULL, NULL),
                   w, *n);
}

#define EIGEN_NAMES                                                                                          \
    jobz, uplo, n, a, ia, ja, desca, w, z, iz, jz, descz, work, lwork, IF_COMPLEX(rwork, lrwork)

void PARALLEL_HERMITIAN(ev)(EIGEN_ARGUMENTS int *info)
{
    *info = solve_hermitian(__func__, EIGEN_NAMES NULL, NULL);
}

void PARALLEL_HERMITIAN(evd)(EIGEN_ARGUMENTS int *iwork, const int *liwork, int *info)
{
    *info = solve_hermitian(__func__, EIGEN_NAMES iwork, liwork);
}

void PARALLEL(gesvd)(const char *jobu, const char *jobvt, const int *m, const int *n, MATRIX(const scalar, a),
                     real *s, MATRIX(scalar, u), MATRIX(scalar, vt), scalar *work, const int *lwork,
                     IF_COMPLEX(real *rwork) int *info)
{
    const int k = *m < *n ? *m : *n, k_position = *m < *n ? 3 : 4;
    const bool wants_u = wants_vectors(*jobu), wants_vt = wants_vectors(*jobvt);
    arguments x = {.symbol = __func__, .context = desca[1]};
    require_letter(&x, 1, jobu, "NnVv");
    require_letter(&x, 2, jobvt, "NnVv");
    require_matrix(&x, 8, *m, 3, *n, 4, ia, ja, desca);
    if (asks_for_vectors(*jobu))
        require_matrix(&x, 13, *m, 3, k, k_position, iu, ju, descu);
    if (asks_for_vectors(*jobvt))
        require_matrix(&x, 17, k, k_position, *n, 4, ivt, jvt, descvt);
    if (require_lengths(&x, 19, (const int *const[]){lwork, NULL}))
        set_lengths(work, IF_COMPLEX(rwork) NULL);
    if (may_go_on(&x, info))
        *info = info_of(DISTRIBUTED(gesvd)(*jobu, *jobvt, *m, *n, a, *ia, *ja, desca, s, u, wants_u ? *iu : 1,
                                           wants_u ? *ju : 1, descu, vt, wants_vt ? *ivt : 1,
                                           wants_vt ? *jvt : 1, descvt, NULL, NULL),
                        s, k);
}
