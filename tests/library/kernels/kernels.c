/* Every kernel set that this CPU runs, on random sizes and strides. The kernels that work across lanes are
 * reached through batch.c. */
#include <stdlib.h>
#include <string.h>

#include "kernels/kernels.h"
#include "tests/library/harness/samples.h"

enum { TRIALS = 150, MOST_SIZE = 70, ALIGNMENT = 64 };

static const kernel_set *kernels;
static const rule tight = {REAL_EPSILON, REAL_MIN, 0, 0}, every_pair = {0, REAL_MIN, 0, 0};

static void on_every_kernel(void (*trial)(void))
{
    for (int set = PORTABLE; set <= (int)widest_instructions(); set++)
        for (int i = 0; i < TRIALS; i++, free_kept()) {
            describe_case("%s, trial %d", kernel_setting(set), i);
            kernels = kernels_for((instruction_set)set);
            trial();
        }
}

#define TRIALS_OF(trial) TEST_THROUGH(on_every_kernel, trial)

static int64_t any_size(void)
{
    return 1 + below(&seeded, below(&seeded, 2) ? MOST_SIZE : 10);
}

static scalar any_coefficient(void)
{
    const scalar choices[] = {1, -1, from_parts(0.5f, 2)};
    return choices[below(&seeded, COUNT(choices))];
}

/* A block, and the poisoned array that holds it. */
typedef struct {
    block block;
    array array;
} operand;

static dense conjugate_if(bool wanted, dense a)
{
    return wanted ? transposed(transposed(a, true), false) : a;
}

static operand stored_as(dense a, bool by_rows, bool conjugated)
{
    const array x =
        array_of(conjugate_if(conjugated, a), (manner){.by_rows = by_rows, .padding = below(&seeded, 4)});
    return (operand){{x.data, a.rows, a.cols, by_rows ? x.ld : 1, by_rows ? 1 : x.ld, conjugated}, x};
}

static operand by_columns(dense a)
{
    return stored_as(a, false, false);
}

static operand any_way(dense a)
{
    const int64_t way = below(&seeded, 4);
    return stored_as(a, way % 2, way / 2);
}

static dense contents(operand x)
{
    return conjugate_if(x.block.conjugated, get_member(x.array, 0));
}

static dense plain_product(dense a, dense b)
{
    const dense c = keep(zeros(a.rows, b.cols));
    for (int64_t j = 0; j < c.cols; j++)
        for (int64_t k = 0; k < a.cols; k++)
            for (int64_t i = 0; i < c.rows; i++)
                AT(c, i, j) += AT(a, i, k) * AT(b, k, j);
    return c;
}

/* Sums of some tens of terms of order one. */
static void expect_close(dense found, dense expected)
{
    const double entries = (double)(found.rows * found.cols);
    EXPECT_AT_MOST(distance(found, expected),
                   MOST_SIZE * REAL_EPSILON * fmax(frobenius(expected), sqrt(entries)));
}

/* With beta = 0 it holds NaN, which must not be read. */
static dense any_target(scalar beta, int64_t rows, int64_t cols)
{
    return beta == 0 ? get_member(blank_array(rows, cols, 1, (manner){0}), 0) : any_matrix(rows, cols);
}

static product_kernel *any_product(void)
{
    return below(&seeded, 2) && kernels->three_products ? kernels->three_products : kernels->product;
}

static void product_matches_plain_loops(void)
{
    const int64_t m = any_size(), n = any_size(), k = any_size();
    const scalar alpha = any_coefficient(), beta = below(&seeded, 3) ? any_coefficient() : 0;
    const dense a = any_matrix(m, k), b = any_matrix(k, n), c = any_target(beta, m, n);
    const operand x = by_columns(a), y = any_way(b), z = by_columns(c);
    any_product()(alpha, x.block, y.block, beta, z.block, NULL);
    expect_close(contents(z), combined(alpha, plain_product(a, b), beta, c));
}

static void *aligned_zeros(size_t bytes)
{
    bytes = (size_t)round_up((int64_t)bytes, ALIGNMENT);
    return memset(keep_memory(aligned_alloc(ALIGNMENT, bytes)), 0, bytes);
}

/* The rows of A, from one term or two, in slices of any depth. */
static panels packed_rows(dense a)
{
    const size_t bytes = (size_t)panels_size(a.rows, a.cols) * sizeof(scalar);
    const panels to = {memset(aligned_zeros(bytes), 0xff, bytes), a.rows, a.cols};
    const bool two = below(&seeded, 2), by_rows = below(&seeded, 2), conjugated = below(&seeded, 2);
    const dense other = two ? any_matrix(a.rows, a.cols) : keep(zeros(a.rows, a.cols));
    const block first = stored_as(combined(0.5f, a, 0.5f, other), by_rows, conjugated).block,
                second = stored_as(other, by_rows, conjugated).block;
    for (int64_t k = 0, depth; k < a.cols; k += depth) {
        depth = below(&seeded, 2) ? a.cols - k : 1 + below(&seeded, a.cols - k);
        const block_sum slice = {
            1 + two,
            {2, -1},
            {sub_block(first, 0, k, a.rows, depth), sub_block(second, 0, k, a.rows, depth)}};
        kernels->pack(&slice, to, k, below(&seeded, 2));
    }
    return to;
}

static void paired_product_matches_plain_loops(void)
{
    if (!kernels->paired)
        return;
    const int64_t m = any_size(), n = any_size(),
                  k = below(&seeded, 8) ? any_size() : MOST_SLICE_DEPTH + any_size();
    const scalar alpha = any_coefficient(), beta = below(&seeded, 3) ? any_coefficient() : 0;
    const dense a = any_matrix(m, k), b = any_matrix(k, n), c = any_target(beta, m, n);
    const operand z = by_columns(c);
    kernels->paired(alpha, packed_rows(a), packed_rows(transposed(b, false)), beta, z.block, NULL);
    expect_close(contents(z), combined(alpha, plain_product(a, b), beta, c));
}

static void axpby_matches_plain_loops(void)
{
    const int64_t m = any_size(), n = any_size();
    const scalar alpha = any_coefficient(), beta = below(&seeded, 3) ? any_coefficient() : 0;
    const dense a = any_matrix(m, n), c = any_target(beta, m, n);
    const operand x = any_way(a), z = any_way(c);
    kernels->axpby(alpha, x.block, beta, z.block);
    expect_close(contents(z), combined(alpha, a, beta, c));
}

static void sum_matches_plain_loops(void)
{
    const int64_t m = any_size(), n = any_size();
    block_sum s = {.count = 1 + (int)below(&seeded, MOST_TERMS), .factors = {2, -1, 1, -0.5f}};
    dense expected = keep(zeros(m, n));
    for (int t = 0; t < s.count; t++) {
        const dense a = any_matrix(m, n);
        s.terms[t] = by_columns(a).block;
        expected = combined(s.factors[t], a, 1, expected);
    }
    const operand z = by_columns(any_target(0, m, n));
    kernels->sum(&s, z.block, below(&seeded, 2));
    expect_close(contents(z), expected);
}

static void solve_matches_plain_loops(void)
{
    const int64_t m = any_size(), n = any_size(), form = below(&seeded, 4);
    const triangle shape = {form % 2, form / 2};
    const dense t = scaled(any_matrix(n, n), -4), stored = keep(duplicate(t)), b = any_matrix(m, n);
    for (int64_t j = 0; j < n; j++) {
        AT(t, j, j) = shape.unit_diagonal ? 1 : AT(t, j, j) + 2;
        AT(stored, j, j) = shape.unit_diagonal ? NAN : AT(t, j, j);
        for (int64_t i = shape.lower ? 0 : j + 1; i < (shape.lower ? j : n); i++)
            AT(t, i, j) = 0, AT(stored, i, j) = NAN;
    }
    const operand x = by_columns(b);
    kernels->solve(any_way(stored).block, shape, x.block);
    expect_close(plain_product(contents(x), t), b);
}

static real part_sum(scalar x)
{
    return fabs(real_part(x)) + fabs(imaginary_part(x));
}

static void reductions_match_plain_loops(void)
{
    const int64_t n = any_size();
    const dense x = any_matrix(n, 1), y = any_matrix(n, 1), running = keep(zeros(n, 1));
    x.data[n - 1] = -x.data[below(&seeded, n)]; /* now and then, a tie for the pivot */
    const scalar *data = by_columns(x).block.data;
    scalar dot = kernels->dot(n, data, by_columns(y).block.data);
    expect_close((dense){&dot, 1, 1}, plain_product(transposed(x, true), y));
    EXPECT_AT_MOST(fabs(sqrt(kernels->sum_squares(n, data, 4)) / frobenius(x) - 4), 16 * REAL_EPSILON);

    const real found = kernels->largest_part(n, data, running.data);
    real largest = 0;
    int64_t pivot = 0;
    for (int64_t i = 0; i < n; i++) {
        const real re = fabs(real_part(data[i])), im = fabs(imaginary_part(data[i]));
        EXPECT(running.data[i] == from_parts(re, im));
        largest = fmax(largest, fmax(re, im));
        pivot = part_sum(data[i]) > part_sum(data[pivot]) ? i : pivot;
    }
    EXPECT(found == largest && kernels->pivot_index(n, data) == pivot);
    x.data[below(&seeded, n)] = NAN;
    EXPECT(isinf(kernels->largest_part(n, x.data, NULL)));
}

static void weigh_matches_plain_loops(void)
{
    const bool on_diagonal = below(&seeded, 2);
    const int64_t m = any_size(), n = on_diagonal ? m : any_size();
    const dense a = any_matrix(m, n);
    const real *rows = (real *)any_matrix(m, 1).data,
               *cols = on_diagonal ? rows : (real *)any_matrix(n, 1).data;
    const rule far = {1, 0.25f, 0.5f, 0.125f};
    real excess = 0, squares = 0;
    for (int64_t j = 0; j < n; j++)
        for (int64_t part = on_diagonal ? PARTS * (j + 1) : 0; part < PARTS * m; part++) {
            const real size = fabs(((real *)&AT(a, 0, j))[part]), a_ii = rows[part / PARTS];
            if (fabs(a_ii - cols[j]) < far.gap)
                continue;
            const real limit =
                fmax(fmax(sqrt(fabs(a_ii * cols[j])), far.absolute), far.angle * fabs(a_ii - cols[j]));
            excess = fmax(excess, size / limit);
            squares += size > limit ? 4 * size * size : 0;
        }
    const weight w = kernels->weigh(by_columns(a).block, rows, cols, far, 2);
    EXPECT_AT_MOST(fabs(w.excess - excess), 8 * REAL_EPSILON * excess);
    EXPECT_AT_MOST(fabs(w.squares - squares), sqrt(REAL_EPSILON) * squares);
}

static block padded_copy(dense a)
{
    const int64_t ld = round_up(a.rows, MOST_LANES);
    scalar *data = aligned_zeros((size_t)(ld * a.cols) * sizeof(scalar));
    for (int64_t j = 0; j < a.cols; j++)
        memcpy(data + j * ld, &AT(a, 0, j), (size_t)a.rows * sizeof(scalar));
    return block_by_columns(data, a.rows, a.cols, ld);
}

static dense dense_copy(block a)
{
    const dense d = keep(zeros(a.rows, a.cols));
    for (int64_t i = 0; i < a.rows * a.cols; i++)
        d.data[i] = value_at(a, i % a.rows, i / a.rows);
    return d;
}

/* On a random matrix a sweep rotates every pair once. */
static void a_sweep_is_a_unitary_similarity(void)
{
    const int64_t n = any_size();
    const dense a = any_hermitian(n);
    const block rotated = padded_copy(a), vectors = padded_copy(identity(n));
    EXPECT(kernels->sweep(rotated, vectors, 0, 0, every_pair, aligned_zeros(sweep_scratch(n))) ==
           n * (n - 1) / 2);
    const dense q = dense_copy(vectors);
    EXPECT_AT_MOST(orthogonality_ratio(q), RATIO_BOUND);
    expect_close(times('C', q, 'N', times('N', a, 'N', q)), dense_copy(rotated));
}

/* Rotations from the right keep G G^H, and a sweep that only measures keeps G. */
static void a_sweep_of_columns_is_a_rotation(void)
{
    const int64_t n = 1 + any_size();
    const dense a = any_matrix(n + below(&seeded, 9), n);
    const block g = padded_copy(a);
    void *scratch = aligned_zeros(column_scratch(n));
    const column_sweep measured = kernels->sweep_columns(g, 0, tight, false, scratch);
    EXPECT(measured.rotations == 0 && measured.excess > 1 && distance(dense_copy(g), a) == 0);
    EXPECT(kernels->sweep_columns(g, 0, every_pair, true, scratch).rotations == n * (n - 1) / 2);
    expect_close(times('N', dense_copy(g), 'C', dense_copy(g)), times('N', a, 'C', a));
}

/* Both sweeps keep G J G^H, and bring the columns nearer to orthogonal. */
static void hyperbolic_sweeps_keep_the_signed_product(void)
{
    const int64_t n = 1 + any_size(), negative = 1 + below(&seeded, n - 1);
    const dense a = any_matrix(3 * n, n), gram = times('C', a, 'N', a), j = identity(n);
    for (int64_t i = n - negative; i < n; i++)
        AT(j, i, i) = -1;
    const block g = padded_copy(a), rotated = padded_copy(gram), vectors = padded_copy(identity(n));
    (void)kernels->sweep_columns(g, negative, every_pair, true, aligned_zeros(column_scratch(n)));
    (void)kernels->sweep(rotated, vectors, 0, negative, every_pair, aligned_zeros(sweep_scratch(n)));
    const dense q = dense_copy(vectors), swept = dense_copy(g);
    expect_close(times('N', times('N', swept, 'N', j), 'C', swept),
                 times('N', times('N', a, 'N', j), 'C', a));
    expect_close(times('N', times('N', q, 'N', j), 'C', q), j);
    expect_close(times('C', q, 'N', times('N', gram, 'N', q)), dense_copy(rotated));
    EXPECT(frobenius(swept) < frobenius(a) && frobenius(times('N', a, 'N', q)) < frobenius(a));
}

static void blis_is_tuned_for_this_cpu(void)
{
    if (widest_instructions() == PORTABLE)
        skip();
    EXPECT(strcmp(blis_configuration(IS_COMPLEX), "generic") != 0);
}

int main(void)
{
    return RUN_TESTS(TRIALS_OF(product_matches_plain_loops), TRIALS_OF(paired_product_matches_plain_loops),
                     TRIALS_OF(axpby_matches_plain_loops), TRIALS_OF(sum_matches_plain_loops),
                     TRIALS_OF(solve_matches_plain_loops), TRIALS_OF(reductions_match_plain_loops),
                     TRIALS_OF(weigh_matches_plain_loops), TRIALS_OF(a_sweep_is_a_unitary_similarity),
                     TRIALS_OF(a_sweep_of_columns_is_a_rotation),
                     TRIALS_OF(hyperbolic_sweeps_keep_the_signed_product), TEST(blis_is_tuned_for_this_cpu));
}
