/* One public call, from its arguments to its report. Each check does nothing once an earlier one has failed,
 * so a routine lists its checks in order and then runs. */
#ifndef INTERFACES_C_REQUEST_H
#define INTERFACES_C_REQUEST_H

#include "runtime/graph.h"

typedef struct {
    const char *routine;
    size_t element_size;
    rjac_layout layout;
    rjac_status status;
    bool has_full_accuracy; /* the routine can honour accuracy=full */
    bool keeps_parts;       /* as in a call */
} request;

request request_begin(const char *routine, size_t element_size, rjac_layout layout);

void require(request *r, bool holds, const char *format, ...) __attribute__((format(printf, 3, 4)));

/* Returns the letter in upper case. */
char require_letter(request *r, const char *name, char letter, const char *allowed);
void require_size(request *r, const char *name, int64_t size);
void require_array(request *r, const char *name, const void *data, int64_t count);

/* The caller's matrix as a view; an empty one if a check has failed. */
view require_matrix(request *r, const char *name, const void *data, int64_t rows, int64_t cols, int64_t ld);

/* For a batch whose members each take `extent` entries of `size` bytes. Those that are written must not
 * overlap. */
void require_stride(request *r, const char *name, int64_t stride, int64_t extent, size_t size, int64_t count,
                    bool written);

/* Entries from a matrix's first to just past its last. */
int64_t extent_of(view a);

/* The lower triangle of a Hermitian matrix of which `uplo` is stored. */
static inline view lower_triangle(view a, char uplo)
{
    return uplo == 'L' ? a : adjoint(a);
}

/* Runs `body`, if the checks and the settings allow, on as many threads as about `fmas` multiply-adds can
 * use. */
rjac_status request_run(const request *r, double fmas, rjac_status (*body)(graph *g, const void *arguments),
                        const void *arguments, const rjac_options *options, rjac_report *report);

#endif
