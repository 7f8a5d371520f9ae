/* What the batched eigensolver and SVD share. */
#ifndef INTERFACES_C_BATCH_H
#define INTERFACES_C_BATCH_H

#include "algorithms/solvers/batch.h"
#include "interfaces/c/request.h"

#define request_run_batch TYPED(request_run_batch)

rjac_status request_run_batch(const request *r, const batch *b, const rjac_options *options,
                              rjac_report *report);

#endif
