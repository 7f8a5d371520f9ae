/* Parts of a spectrum, beside the whole. */
#include "tests/library/harness/references.h"

static const manner plainly = {0};

/* The arguments that choose, and where they point in the whole solve's values. */
typedef struct {
    char range;
    real vl, vu;
    int64_t il, iu;
} choice;

static choice by_index(int64_t il, int64_t iu)
{
    return (choice){'I', NAN, NAN, il, iu};
}

/* The same values of a simple spectrum, by an interval that ends halfway to their neighbours. */
static choice by_interval(const real *all, int64_t n, int64_t il, int64_t iu)
{
    const real outward = all[0] < all[n - 1] ? INFINITY : -INFINITY;
    const real before = il > 1 ? (all[il - 2] + all[il - 1]) / 2 : -outward;
    const real after = iu < n ? (all[iu - 1] + all[iu]) / 2 : outward;
    return (choice){'V', fmin(before, after), fmax(before, after), il, iu};
}

static int64_t count_of(choice c)
{
    return c.iu - c.il + 1;
}

static outcome with_room(int64_t n)
{
    return (outcome){.values = (real *)keep(zeros(n + 1, 1)).data};
}

static void expect_part_of(const real *all, int64_t n, choice c, int64_t found, const real *values)
{
    if (!EXPECT(found == count_of(c)) || found == 0)
        return;
    const double bound = fmax(fabs(all[0]), fabs(all[n - 1])) * REAL_EPSILON * (double)n * RATIO_BOUND;
    for (int64_t j = 0; j < found && EXPECT_AT_MOST(fabs(values[j] - all[c.il - 1 + j]), bound);)
        j++;
}

/* op(A) V = U diag(values), column by column, and V is orthonormal. */
static void expect_mapped(char op, dense a, double norm, dense v, dense u, const real *values)
{
    const dense residual =
        combined(1, times(op, a, 'N', v), -1, times('N', u, 'N', diagonal_of(values, u.cols)));
    const double bound = norm * REAL_EPSILON * RATIO_BOUND * sqrt((double)larger(a.rows, a.cols));
    for (int64_t j = 0; j < v.cols;)
        j = EXPECT_AT_MOST(frobenius((dense){&AT(residual, 0, j), u.rows, 1}), bound) ? j + 1 : v.cols;
    EXPECT_AT_MOST(orthogonality_ratio(v), RATIO_BOUND);
}

static outcome check_eigen_subset(dense a, const real *all, char jobz, choice c, manner how)
{
    const int64_t n = a.rows;
    const array x = triangle_of(a, how), z = blank_array(n, jobz == 'V' ? count_of(c) : 0, 1, how);
    const uint64_t before = bits_of(x);
    outcome o = with_room(n);
    int64_t found = -1;
    EXPECT_OK(PUBLIC_HERMITIAN(evx)(layout_of(how), jobz, c.range, uplo_of(how), n, x.data, x.ld, c.vl, c.vu,
                                    c.il, c.iu, &found, o.values, z.data, z.ld, begin_call("evx", n, n, how),
                                    &o.report));
    EXPECT(bits_of(x) == before);
    expect_part_of(all, n, c, found, o.values);
    o.vectors = get_member(z, 0);
    EXPECT(follows_sign_convention(o.vectors, z.cols));
    if (z.cols > 0)
        expect_mapped('N', a, fmax(fabs(all[0]), fabs(all[n - 1])), o.vectors, o.vectors, o.values);
    return o;
}

static outcome check_pencil_subset(int64_t type, dense a, dense b, const real *all, choice c, manner how)
{
    const int64_t n = a.rows;
    const array x = triangle_of(a, how), y = triangle_of(b, how), z = blank_array(n, count_of(c), 1, how);
    outcome o = with_room(n);
    int64_t found = -1;
    EXPECT_OK(PUBLIC_HERMITIAN(gvx)(layout_of(how), type, 'V', c.range, uplo_of(how), n, x.data, x.ld, y.data,
                                    y.ld, c.vl, c.vu, c.il, c.iu, &found, o.values, z.data, z.ld,
                                    begin_call("gvx", n, n, how), &o.report));
    expect_part_of(all, n, c, found, o.values);
    expect_pencil_solved(type, a, b, y, o.values, get_member(z, 0));
    return o;
}

static outcome check_svd_subset(dense a, const real *all, const char jobs[2], choice c, manner how)
{
    const int64_t m = a.rows, n = a.cols;
    const array x = array_of(a, how), u = blank_array(m, jobs[0] == 'V' ? count_of(c) : 0, 1, how),
                vt = blank_array(jobs[1] == 'V' ? count_of(c) : 0, n, 1, how);
    outcome o = with_room(n);
    int64_t found = -1;
    EXPECT_OK(PUBLIC(gesvdx)(layout_of(how), jobs[0], jobs[1], c.range, m, n, x.data, x.ld, c.vl, c.vu, c.il,
                             c.iu, &found, o.values, u.data, u.ld, vt.data, vt.ld,
                             begin_call("gesvdx", m, n, how), &o.report));
    expect_part_of(all, smaller(m, n), c, found, o.values);
    const dense left = get_member(u, 0), right = transposed(get_member(vt, 0), true);
    EXPECT(follows_sign_convention(right, right.cols));
    EXPECT_AT_MOST(fmax(orthogonality_ratio(left), orthogonality_ratio(right)), RATIO_BOUND);
    if (left.cols == right.cols) {
        expect_mapped('N', a, all[0], right, left, o.values);
        expect_mapped('C', a, all[0], left, right, o.values);
    }
    return o;
}

/* The first tenth, the last, one value, a run in the middle, most, and all. */
enum { CHOICES = 6 };

static choice nth_choice(int64_t index, int64_t n)
{
    const int64_t tenth = divide_up(n, 10), half = divide_up(n, 2);
    const int64_t ends[CHOICES][2] = {
        {1, tenth}, {n + 1 - tenth, n}, {half, half}, {half, half + tenth - 1}, {1, n + 1 - tenth}, {1, n}};
    return by_index(ends[index % CHOICES][0], ends[index % CHOICES][1]);
}

static void every_range_layout_and_triangle(void)
{
    static const char *const jobs[] = {"VV", "VN", "VV", "NV", "NN"};
    const int64_t orders[] = {1, 2, 11, 50, large_order()};
    for (int64_t i = 0; i < COUNT(orders); i++, free_kept()) {
        const int64_t n = orders[i], type = 1 + i % 3;
        const dense a = any_hermitian(n), b = any_definite(n), tall = any_matrix(n + 7, n);
        const real *w = check_eigen(a, plainly).values,
                   *of_pencil = check_generalized(type, a, b, plainly).values;
        const real *s = check_svd(tall, 'N', 'N', plainly).values;
        for (int64_t k = 0; k < 2 * (int64_t)CHOICES; k++) {
            const choice c = nth_choice(k, n);
            const bool indexed = k < CHOICES;
            const manner how = nth_manner(k + k / CHOICES, NULL);
            describe_case("%lld to %lld, by %s", (long long)c.il, (long long)c.iu,
                          indexed ? "index" : "interval");
            (void)check_eigen_subset(a, w, k % 5 == 4 ? 'N' : 'V',
                                     indexed ? c : by_interval(w, n, c.il, c.iu), how);
            (void)check_pencil_subset(type, a, b, of_pencil,
                                      indexed ? c : by_interval(of_pencil, n, c.il, c.iu), how);
            (void)check_svd_subset(k / 2 % 2 ? transposed(tall, true) : tall, s, jobs[k % COUNT(jobs)],
                                   indexed || n == 1 ? c : by_interval(s, n, c.il, c.iu), how);
        }
    }
}

enum { WINDOW_ORDER = 203 }; /* past the least that has a window */

static void a_narrow_part_costs_less(void)
{
    const int64_t n = WINDOW_ORDER + 100;
    const dense a = any_hermitian(n), b = any_definite(n), general = any_matrix(n + 9, n);
    const outcome all = check_eigen(a, plainly), of_pencil = check_generalized(1, a, b, plainly),
                  triplets = check_svd(general, 'S', 'S', plainly);
    const double share = IS_DOUBLE ? 0.85 : 1;
    for (int64_t k = 0; k < 4; k++) {
        describe_case("choice %d", (int)k);
        const choice c = nth_choice(k, n);
        const manner how = nth_manner(k, NULL);
        EXPECT_AT_MOST(
            check_eigen_subset(a, all.values, 'V', k % 2 ? c : by_interval(all.values, n, c.il, c.iu), how)
                .report.flops,
            share * all.report.flops);
    }
    const choice c = nth_choice(0, n);
    EXPECT_AT_MOST(
        check_pencil_subset(1, a, b, of_pencil.values, by_interval(of_pencil.values, n, c.il, c.iu), plainly)
            .report.flops,
        share * of_pencil.report.flops);
    EXPECT_AT_MOST(
        check_svd_subset(general, triplets.values, "VV", by_interval(triplets.values, n, c.il, c.iu), plainly)
            .report.flops,
        share * triplets.report.flops);
}

/* Most of these have clusters or zeros for the ends of a range to cut. */
static void awkward_families_at_any_scale(void)
{
    for (int64_t family = 0; family < HERMITIAN_FAMILIES; family++, free_kept()) {
        const int64_t n = IS_DOUBLE && (!IS_COMPLEX || family % 5 == 0) ? WINDOW_ORDER : 70;
        describe_case("family %d", (int)family);
        const dense a = family % 3 ? hermitian_sample(family, n)
                                   : at_extreme(family / 3 % 4, hermitian_sample(family, n));
        const real *w = check_eigen(a, plainly).values;
        for (int64_t k = family % 2; k < 4; k += 2)
            (void)check_eigen_subset(a, w, 'V', nth_choice(k, n), nth_manner(family + k, NULL));
        if (family >= GENERAL_FAMILIES)
            continue;
        const dense general = general_sample(family, family % 2 ? n + 5 : n, family % 2 ? n : n + 5);
        const real *s = check_svd(general, 'N', 'N', plainly).values;
        for (int64_t k = 0; k < 4; k += 1 + family % 3)
            (void)check_svd_subset(general, s, "VV", nth_choice(k, n), nth_manner(family + k, NULL));
    }
}

/* Eight values within a width that single precision does not resolve, of which three are wanted. */
static void a_window_takes_in_the_cluster_that_it_cuts(void)
{
    enum { WANTED = 19 };
    double values[WINDOW_ORDER];
    for (int step = 1; step <= 4; step++, free_kept()) {
        describe_case("width eps^(%d / 4)", step);
        for (int i = 0; i < WINDOW_ORDER; i++)
            values[i] = -1 + (double)(i - i % 8) / 110 + pow(REAL_EPSILON, step / 4.0) * uniform(&seeded);
        const dense a = keep(with_spectrum(&seeded, WINDOW_ORDER, values));
        const outcome all = check_eigen(a, plainly);
        const outcome o = check_eigen_subset(a, all.values, 'V', by_index(1, WANTED), plainly);
        /* Single precision has no window, and how far a failing Cholesky gets depends on the schedule. */
        EXPECT_AT_MOST(o.report.flops, (IS_DOUBLE ? 0.95 : 1.05) * all.report.flops);
        (void)check_svd_subset(a, check_svd(a, 'N', 'N', plainly).values, "VV", by_index(1, WANTED), plainly);
    }
}

static void an_interval_is_open_below_and_may_be_empty(void)
{
    const real values[] = {-1, 0, 0, 1, 2, 2, 3};
    const dense a = diagonal_of(values, COUNT(values));
    (void)check_eigen_subset(a, values, 'V', (choice){'V', 0, 2, 4, 6}, plainly);
    (void)check_eigen_subset(a, values, 'V', (choice){'V', -1, 0, 2, 3}, plainly);
    (void)check_svd_subset(a, (const real[]){3, 2, 2, 1, 1, 0, 0}, "VV", (choice){'V', 0, 2, 2, 5}, plainly);
    const choice none = {'V', 1000, 2000, 1, 0};
    for (int64_t n = 5; n <= WINDOW_ORDER; n += WINDOW_ORDER - 5) {
        const dense b = any_hermitian(n);
        (void)check_eigen_subset(b, values, 'N', none, plainly);
        (void)check_svd_subset(b, values, "NN", none, plainly);
        const real ends[] = {-INFINITY, 0, 1, INFINITY};
        for (size_t k = 0; k < COUNT(ends); k++) {
            const choice closed_up = {'V', ends[k], ends[k], 1, 0};
            (void)check_eigen_subset(b, values, 'N', closed_up, plainly);
            (void)check_svd_subset(b, values, "NN", closed_up, plainly);
        }
    }
}

static void small_values_keep_their_accuracy(void)
{
    enum { ORDER = 60, WANTED = 6 };
    const manner fully = {.settings = "accuracy=full"};
    const dense graded = keep(graded_definite(&seeded, ORDER, IS_DOUBLE ? 12 : 5)),
                differences = keep(difference_matrix(ORDER, IS_DOUBLE ? 4 : 2));
    for (int full = 0; full < 2; full++) {
        const dense a = full ? differences : graded;
        const manner how = full ? fully : plainly;
        const double bound = (full ? 100.0 : 20.0 * ORDER) * REAL_EPSILON;
        const real *w = check_eigen(a, how).values, *s = check_svd(a, 'N', 'N', how).values;
        const outcome lowest = check_eigen_subset(a, w, 'V', by_interval(w, ORDER, 1, WANTED), how),
                      least = check_svd_subset(a, s, "VV", by_index(ORDER + 1 - WANTED, ORDER), how);
        EXPECT_AT_MOST(relative_error(lowest.values, exact_for_eigen(a), WANTED), bound);
        EXPECT_AT_MOST(relative_error(least.values, exact_for_svd(a) + ORDER - WANTED, WANTED), bound);
    }
}

/* It is graded mildly enough for a start. A window would do for its largest values, and not for its least. */
static void a_graded_matrix_has_a_window_only_at_the_top(void)
{
    const dense a = keep(graded_definite(&seeded, WINDOW_ORDER, 2));
    const outcome all = check_eigen(a, plainly);
    const outcome top = check_eigen_subset(a, all.values, 'V', nth_choice(1, WINDOW_ORDER), plainly),
                  bottom = check_eigen_subset(a, all.values, 'V', by_index(1, 3), plainly);
    EXPECT_AT_MOST(top.report.flops, (IS_DOUBLE ? 0.8 : 1) * all.report.flops);
    for (int64_t j = 0; j < 3; j++)
        EXPECT_AT_MOST(fabs(bottom.values[j] / all.values[j] - 1), 20 * REAL_EPSILON);
}

int main(void)
{
    return RUN_TESTS(TEST(every_range_layout_and_triangle), TEST(a_narrow_part_costs_less),
                     TEST(awkward_families_at_any_scale), TEST(a_window_takes_in_the_cluster_that_it_cuts),
                     TEST(an_interval_is_open_below_and_may_be_empty), TEST(small_values_keep_their_accuracy),
                     TEST(a_graded_matrix_has_a_window_only_at_the_top));
}
