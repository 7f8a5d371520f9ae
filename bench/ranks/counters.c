#include "bench/ranks/counters.h"

#include <dlfcn.h>
#include <mpi.h>
#include <string.h>

traffic sent[KINDS];

static void record(int kind, double messages, int count, MPI_Datatype type)
{
    MPI_Count size;
    MPI_Type_size_x(type, &size);
    sent[kind].messages += messages;
    sent[kind].bytes += messages * (double)size * count;
}

static void record_tree(int trees, int count, MPI_Datatype type, MPI_Comm comm)
{
    int ranks;
    MPI_Comm_size(comm, &ranks);
    record(COLLECTIVES, trees * (ranks - 1.0) / ranks, count, type);
}

/* NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): each MPI has its own */
int MPI_Send(const void *x, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm)
{
    record(OTHER_MESSAGES, 1, count, type);
    return PMPI_Send(x, count, type, to, tag, comm);
}

int MPI_Rsend(const void *x, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm)
{
    record(OTHER_MESSAGES, 1, count, type);
    return PMPI_Rsend(x, count, type, to, tag, comm);
}

/* rjac itself uses this for the pieces alone. */
int MPI_Isend(const void *x, int count, MPI_Datatype type, int to, int tag, MPI_Comm comm,
              MPI_Request *request)
{
    Dl_info caller;
    const int is_ours =
        dladdr(__builtin_return_address(0), &caller) && strstr(caller.dli_fname, "librjac_mpi");
    record(is_ours ? PIECES : OTHER_MESSAGES, 1, count, type);
    return PMPI_Isend(x, count, type, to, tag, comm, request);
}

int MPI_Sendrecv(const void *x, int count, MPI_Datatype type, int to, int tag, void *y, int y_count,
                 MPI_Datatype y_type, int from, int y_tag, MPI_Comm comm, MPI_Status *status)
{
    record(OTHER_MESSAGES, to != MPI_PROC_NULL, count, type);
    return PMPI_Sendrecv(x, count, type, to, tag, y, y_count, y_type, from, y_tag, comm, status);
}

int MPI_Bcast(void *x, int count, MPI_Datatype type, int root, MPI_Comm comm)
{
    record_tree(1, count, type, comm);
    return PMPI_Bcast(x, count, type, root, comm);
}

int MPI_Reduce(const void *x, void *y, int count, MPI_Datatype type, MPI_Op op, int root, MPI_Comm comm)
{
    record_tree(1, count, type, comm);
    return PMPI_Reduce(x, y, count, type, op, root, comm);
}

int MPI_Allreduce(const void *x, void *y, int count, MPI_Datatype type, MPI_Op op, MPI_Comm comm)
{
    record_tree(2, count, type, comm);
    return PMPI_Allreduce(x, y, count, type, op, comm);
}
/* NOLINTEND(readability-inconsistent-declaration-parameter-name) */
