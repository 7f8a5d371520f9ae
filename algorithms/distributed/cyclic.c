#include "algorithms/distributed/cyclic.h"

#include <string.h>

#include "algorithms/dense/elementwise.h"
#include "algorithms/dense/norms.h"

/* The local numbers of some columns. */
typedef struct {
    int *at;
    int count;
} column_list;

/* A message is one of these, so that no count is of entries. */
static MPI_Datatype type_of_columns(view a, column_list list)
{
    MPI_Datatype entries, column, columns;
    MPI_Type_vector((int)a.rows, a.element_size, a.element_size, MPI_BYTE, &entries);
    MPI_Type_create_resized(entries, 0, a.ld * a.element_size, &column);
    MPI_Type_create_indexed_block(list.count, 1, list.at, column, &columns);
    MPI_Type_commit(&columns);
    MPI_Type_free(&entries);
    MPI_Type_free(&column);
    return columns;
}

static void exchange(ranks *r, view a, column_list sent, int to, view c, column_list received, int from)
{
    MPI_Datatype out = type_of_columns(a, sent), in = type_of_columns(c, received);
    MPI_Sendrecv(address(a, 0, 0), 1, out, sent.count ? to : MPI_PROC_NULL, 0, address(c, 0, 0), 1, in,
                 received.count ? from : MPI_PROC_NULL, 0, r->comm, MPI_STATUS_IGNORE);
    MPI_Type_free(&out);
    MPI_Type_free(&in);
}

void p_gather_columns(ranks *r, cyclic a, const int64_t *order, int64_t shift, cyclic c)
{
    const scope local = graph_enter(r->g);
    column_list sent = {graph_take(r->g, c.cols, sizeof(int)), 0},
                received = {graph_take(r->g, c.cols, sizeof(int)), 0};
    const bool well = all_well(r);
    for (int distance = 0; well && distance < r->size; distance++) {
        const int to = (r->me + distance) % r->size, from = (r->me + r->size - distance) % r->size;
        sent.count = received.count = 0;
        for (int64_t j = 0; j < c.cols; j++) {
            const int64_t source = shift + (order ? order[j] : j);
            if (source < 0 || source >= a.cols || (order && order[j] == NO_COLUMN))
                continue;
            if (owner_of(r, a, source) == r->me && owner_of(r, c, j) == to)
                sent.at[sent.count++] = (int)local_column(r, a, source);
            if (owner_of(r, a, source) == from && owner_of(r, c, j) == r->me)
                received.at[received.count++] = (int)local_column(r, c, j);
        }
        for (int k = 0; distance == 0 && k < sent.count; k++)
            memcpy(address(c.here, 0, received.at[k]), address(a.here, 0, sent.at[k]),
                   (size_t)(a.rows * a.here.element_size));
        if (distance > 0 && sent.count + received.count > 0)
            exchange(r, a.here, sent, to, c.here, received, from);
    }
    graph_leave(r->g, local);
}

void p_reorder_columns(ranks *r, cyclic *a, const int64_t *order)
{
    const cyclic sorted = p_new_matrix(r, a->rows, a->cols);
    p_gather_columns(r, *a, order, 0, sorted);
    p_free(r, *a);
    *a = sorted;
}

cyclic p_scaled_copy(ranks *r, real scale, cyclic a)
{
    const cyclic c = p_dealt(r, sizeof(scalar), a.rows, a.cols, a.block);
    add(r->g, scale, a.here, 0, c.here);
    return c;
}

cyclic p_in_order(ranks *r, real scale, cyclic a, const int64_t *order)
{
    if (!order)
        return p_scaled_copy(r, scale, a);
    const cyclic c = p_new_matrix(r, a.rows, a.cols);
    p_gather_columns(r, a, order, 0, c);
    gather_rows(r->g, c.here, order);
    rescale(r->g, scale, c.here);
    return c;
}

cyclic p_converted(ranks *r, cyclic a)
{
    const size_t size = a.here.element_size == sizeof(scalar) ? sizeof(single_scalar) : sizeof(scalar);
    const cyclic c = p_dealt(r, size, a.rows, a.cols, a.block);
    change_precision(r->g, a.here, NULL, c.here);
    return c;
}

void p_clear_triangle(ranks *r, char uplo, cyclic a)
{
    FOR_OWN_COLUMNS (r, a, l, j)
        rescale(r->g, 0, uplo == 'U' ? part(a.here, 0, l, j, 1) : part(a.here, j + 1, l, a.rows, 1));
}

void p_add_to_diagonal(ranks *r, real shift, cyclic a)
{
    FOR_OWN_COLUMNS (r, a, l, j)
        *at(a.here, j, l) += shift;
}

void collect(ranks *r, cyclic a, real *values)
{
    for (int64_t j = a.cols - 1; j >= 0 && !graph_failed(r->g); j--)
        values[j] = owner_of(r, a, j) == r->me ? values[local_column(r, a, j)] : 0;
    combine(r, MPI_SUM, values, a.cols, REAL_TYPE);
}

void p_read_diagonal(ranks *r, cyclic a, real *diagonal)
{
    FOR_OWN_COLUMNS (r, a, l, j)
        diagonal[l] = real_part(*at(a.here, j, l));
    collect(r, a, diagonal);
}

void p_column_norms(ranks *r, cyclic a, real *norms)
{
    column_norms(r->g, a.here, norms);
    collect(r, a, norms);
}

real *p_find_largest(ranks *r, cyclic a)
{
    real *largest = new_reals(r->g, a.rows + a.cols);
    const scope local = graph_enter(r->g);
    const real *own = is_empty(a.here) ? NULL : find_largest(r->g, a.here);
    for (int64_t i = 0; i < a.rows + a.cols && !graph_failed(r->g); i++)
        largest[i] = own && i < a.rows ? own[i] : 0;
    for (int64_t l = 0; own && l < a.here.cols; l++)
        largest[a.rows + global_column(r, a, l)] = own[a.rows + l];
    graph_leave(r->g, local);
    combine(r, MPI_MAX, largest, a.rows + a.cols, REAL_TYPE);
    return r->failed ? NULL : largest;
}

real p_off_diagonal_norm(ranks *r, cyclic a, const real *sizes)
{
    real *sums = new_reals(r->g, a.rows), norm = 0;
    if (!sums)
        return INFINITY;
    memset(sums, 0, (size_t)a.rows * sizeof *sums);
    FOR_OWN_COLUMNS (r, a, l, j) {
        const scalar *x = at(a.here, 0, l);
        const real own = sizes ? fmax(sizes[j], REAL_MIN) : 1;
        real sum = 0;
#pragma omp simd reduction(+ : sum)
        for (int64_t i = j + 1; i < a.rows; i++) {
            const real size = fabs(real_part(x[i])) + fabs(imaginary_part(x[i]));
            const real share = sizes ? size / (sizes[i] > own ? sizes[i] : own) : size;
            sum += share;
            sums[i] += share;
        }
        sums[j] += sum;
    }
    combine(r, MPI_SUM, sums, a.rows, REAL_TYPE);
    for (int64_t i = 0; i < a.rows && !r->failed; i++)
        norm = isnan(sums[i]) ? INFINITY : fmax(norm, sums[i]);
    graph_give_back(r->g, sums);
    return norm;
}
