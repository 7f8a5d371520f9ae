/* Batches of eigenproblems and of SVDs. */
#include <stdlib.h>

#include "tests/library/harness/samples.h"

/* Two of the widest vectors and a ragged end, with room for every family and scaling. */
enum { MEMBERS = 35, BAD_MEMBER = 18 };

typedef struct {
    array a, u, vt, values; /* the last is a stretch of scalars that is used for reals */
    rjac_status status, each[MEMBERS];
} results;

static real *values_of(const results *r, int64_t index)
{
    return (real *)(r->values.data + index * r->values.stride);
}

/* `jobs` is jobz, or jobu and jobvt. */
static results solve_all(const char *jobs, const dense *members, manner how)
{
    const int64_t m = members->rows, n = members->cols, k = smaller(m, n);
    const bool is_svd = jobs[1];
    results r = {.a = blank_array(m, n, MEMBERS, how),
                 .u = blank_array(m, vectors_for(jobs[0], m, k), MEMBERS, how),
                 .vt = blank_array(vectors_for(jobs[1], n, k), n, MEMBERS, how),
                 .values = blank_array(k, 1, MEMBERS, (manner){.padding = how.padding})};
    for (int64_t i = 0; i < MEMBERS; i++)
        (is_svd ? put_member : put_triangle)(r.a, i, members[i]);
    const rjac_options *options = begin_call(jobs, m, n, how);
    const uint64_t before = bits_of(r.a);
    if (is_svd)
        r.status =
            PUBLIC(gesvd_batch)(layout_of(how), jobs[0], jobs[1], m, n, r.a.data, r.a.ld, r.a.stride,
                                values_of(&r, 0), PARTS * r.values.stride, r.u.data, r.u.ld, r.u.stride,
                                r.vt.data, r.vt.ld, r.vt.stride, MEMBERS, r.each, options, NULL);
    else
        r.status = PUBLIC_HERMITIAN(ev_batch)(layout_of(how), jobs[0], uplo_of(how), n, r.a.data, r.a.ld,
                                              r.a.stride, values_of(&r, 0), PARTS * r.values.stride, MEMBERS,
                                              r.each, options, NULL);
    EXPECT(jobs[0] == 'V' || bits_of(r.a) == before);
    return r;
}

static dense *mixed_members(bool is_svd, int64_t m, int64_t n)
{
    dense *members = keep_memory(calloc(MEMBERS, sizeof *members));
    for (int64_t i = 0; i < MEMBERS; i++) {
        members[i] =
            is_svd ? general_sample(i % GENERAL_FAMILIES, m, n) : hermitian_sample(i % HERMITIAN_FAMILIES, n);
        if (i >= MEMBERS - EXTREME_SCALINGS)
            members[i] = at_extreme(MEMBERS - 1 - i, is_svd ? any_matrix(m, n) : any_hermitian(n));
    }
    return members;
}

static void eigenproblems_of_every_kind_side_by_side(void)
{
    static const int64_t orders[] = {1, 2, 3, 8, 13, 32, 33};
    for (int64_t o = 0; o < COUNT(orders); o++, free_kept())
        for (int64_t k = 0; kernel_setting(k); k++) {
            const dense *members = mixed_members(false, orders[o], orders[o]);
            const results bare = solve_all("N", members, nth_manner(o + k + 1, kernel_setting(k)));
            const results r = solve_all("V", members, nth_manner(o + k, kernel_setting(k)));
            EXPECT(r.status == RJAC_OK && bare.status == RJAC_OK);
            for (int i = 0; i < MEMBERS; i++) {
                describe_case("order %d, kernel %d, member %d", (int)orders[o], (int)k, i);
                EXPECT_OK(r.each[i]);
                expect_eigenpairs(members[i], values_of(&r, i), get_member(r.a, i));
                expect_same_values(values_of(&bare, i), values_of(&r, i), orders[o], orders[o]);
            }
        }
}

static void svds_of_every_kind_side_by_side(void)
{
    static const int64_t shapes[][2] = {{1, 1},   {2, 2},   {3, 3},  {8, 3},  {3, 8},
                                        {16, 16}, {32, 20}, {50, 4}, {33, 35}};
    static const char *const jobs[] = {"SS", "AA", "NS", "SN", "NN"};
    for (int64_t s = 0; s < COUNT(shapes); s++, free_kept())
        for (int64_t j = 0; j < COUNT(jobs); j++) {
            const dense *members = mixed_members(true, shapes[s][0], shapes[s][1]);
            const results r = solve_all(jobs[j], members, nth_manner(s + j, kernel_setting((s + j) % 3)));
            EXPECT_OK(r.status);
            for (int i = 0; i < MEMBERS; i++) {
                describe_case("shape %d, jobs %s, member %d", (int)s, jobs[j], i);
                expect_triplets(members[i], get_member(r.u, i), values_of(&r, i),
                                transposed(get_member(r.vt, i), true));
            }
        }
}

static uint64_t member_bits(const results *r, int64_t index)
{
    array all[] = {r->a, r->u, r->vt, r->values};
    uint64_t sum = 0;
    for (array *x = all; x < all + COUNT(all); x++) {
        x->data += index * x->stride;
        x->count = 1;
        sum += bits_of(*x);
    }
    return sum;
}

/* What member_bits gives for a problem that the call did not touch. */
static uint64_t untouched_bits(const results *r, dense member, bool is_svd)
{
    const results fresh = {.a = (is_svd ? array_of : triangle_of)(member, r->a.how),
                           .u = blank_array(r->u.rows, r->u.cols, 1, r->u.how),
                           .vt = blank_array(r->vt.rows, r->vt.cols, 1, r->vt.how),
                           .values = blank_array(r->values.rows, 1, 1, r->values.how)};
    return member_bits(&fresh, 0);
}

static void check_failure_is_alone(const char *jobs, int64_t n, real bad_entry)
{
    const manner how = nth_manner(n, NULL);
    const dense *members = mixed_members(jobs[1], n, n);
    const results healthy = solve_all(jobs, members, how);
    for (int64_t i = 0; i < n * n; i++)
        if (isfinite(bad_entry) || i == n + 1)
            members[BAD_MEMBER].data[i] = bad_entry;
    const results r = solve_all(jobs, members, how);
    EXPECT_STATUS(r.status, RJAC_NOT_FINITE, "problem 18");
    for (int i = 0; i < MEMBERS; i++) {
        EXPECT(r.each[i] == (i == BAD_MEMBER ? RJAC_NOT_FINITE : RJAC_OK));
        EXPECT(member_bits(&r, i) ==
               (i == BAD_MEMBER ? untouched_bits(&r, members[i], jobs[1]) : member_bits(&healthy, i)));
    }
    free_kept();
}

/* The finite one has a value that overflows, which shows only after the solve. */
static void a_bad_matrix_fails_alone(void)
{
    static const real bad_entries[] = {NAN, -INFINITY, REAL_MAX};
    for (int64_t n = 3; n < 50; n = 3 * n + 2)
        for (int i = 0; i < (n < 32 ? COUNT(bad_entries) : 1); i++) {
            describe_case("entry %g", (double)bad_entries[i]);
            check_failure_is_alone("V", n, bad_entries[i]);
            check_failure_is_alone("SS", n, bad_entries[i]);
        }
}

static void the_bits_do_not_depend_on_the_team(void)
{
    for (int is_svd = 0; is_svd < 2; is_svd++)
        for (int64_t n = 32; n <= 40; n += 8) {
            const dense *members = mixed_members(is_svd, n, n);
            const char *jobs = is_svd ? "SS" : "V";
            const results one = solve_all(jobs, members, (manner){.settings = "num_threads=1"}),
                          two = solve_all(jobs, members, (manner){.settings = "num_threads=2"}),
                          five = solve_all(jobs, members, (manner){.settings = "num_threads=5"});
            for (int i = 0; i < MEMBERS; i++)
                EXPECT(member_bits(&one, i) == member_bits(&two, i) &&
                       member_bits(&one, i) == member_bits(&five, i));
        }
}

static void an_input_may_be_shared_and_a_batch_empty(void)
{
    scalar a[] = {2, 0, 0, 1};
    real w[6] = {0};
    EXPECT_OK(PUBLIC_HERMITIAN(ev_batch)(RJAC_COL_MAJOR, 'N', 'L', 2, a, 2, 0, w, 2, 3, NULL, NULL, NULL));
    EXPECT(w[0] == 1 && w[1] == 2 && w[4] == 1 && w[5] == 2);
    EXPECT_OK(
        PUBLIC_HERMITIAN(ev_batch)(RJAC_COL_MAJOR, 'V', 'L', 2, NULL, 2, 4, NULL, 2, 0, NULL, NULL, NULL));
}

int main(void)
{
    return RUN_TESTS(TEST(eigenproblems_of_every_kind_side_by_side), TEST(svds_of_every_kind_side_by_side),
                     TEST(a_bad_matrix_fails_alone), TEST(the_bits_do_not_depend_on_the_team),
                     TEST(an_input_may_be_shared_and_a_batch_empty));
}
