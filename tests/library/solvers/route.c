/* The choice of route, by itself. */
#include "algorithms/solvers/route.h"

#include "tests/library/harness/samples.h"

static const call *with(const char *words)
{
    static call c;
    c = (call){.settings = options_from(words)->values, .caches = topology_caches()};
    return &c;
}

static eigen_facts even(int64_t n, bool positive)
{
    return (eigen_facts){.n = n,
                         .row_spread = 2,
                         .diagonal_spread = 2,
                         .positive_diagonal = positive,
                         .best_start = FROM_SINGLE_PRECISION};
}

static void the_method_follows_the_signs_and_the_settings(void)
{
    eigen_facts f = even(500, true);
    EXPECT(route_for_eigen(with(NULL), f).method == DEFINITE_FACTOR);
    static const char *const papers[] = {"method=blocked", "block=8", "tol=1e-5", "ordering=dynamic"};
    for (int64_t i = 0; i < COUNT(papers); i++)
        EXPECT(route_for_eigen(with(papers[i]), f).method == TWO_SIDED);
    f.cholesky = NOT_DEFINITE;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f.positive_diagonal = false;
    EXPECT(route_for_eigen(with(NULL), f).method == UNDECIDED);
    f.moments.kurtosis = 2;
    EXPECT(route_for_eigen(with(NULL), f).method == SHIFTED_FACTOR);
    f.moments.kurtosis = 3;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f.rank = f.n, f.pivot_spread = f.scale_spread = 10;
    EXPECT(route_for_eigen(with(NULL), f).method == SHIFTED_FACTOR);
    f.moments = (moments){.root_mean_square = 1, .kurtosis = 300}, f.mean_pivot = (real)0.09;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f.mean_pivot = (real)0.11, f.negative = 7;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f.negative = 200;
    EXPECT(route_for_eigen(with(NULL), f).method == SHIFTED_FACTOR);
    f.pivot_spread = f.scale_spread = 100;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR && route_for_eigen(with(NULL), f).graded);
    f.scale_spread = 10, f.light_rows = true, f.row_spread = 31;
    EXPECT(route_for_eigen(with(NULL), f).method == SHIFTED_FACTOR);
    f.row_spread = 33;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR && route_for_eigen(with(NULL), f).graded);
    f = even(500, false), f.light_rows = true, f.moments.kurtosis = 2;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f.reduced = true;
    EXPECT(route_for_eigen(with(NULL), f).method == SHIFTED_FACTOR);
    f.row_spread = 33;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    f = even(3, false), f.light_rows = true;
    EXPECT(route_for_eigen(with(NULL), f).method == SIGNED_FACTOR);
    EXPECT(route_for_eigen(with(NULL), even(10, false)).method == SHIFTED_FACTOR);
    EXPECT(route_for_eigen(with(NULL), even(9, false)).method == TWO_SIDED);
}

static void a_start_needs_size_and_moderate_pivots(void)
{
    const start_choice mixed = IS_DOUBLE ? FROM_SINGLE_PRECISION : NO_START;
    eigen_facts f = even(machine_plan().mixed_order, true);
    EXPECT(route_for_eigen(with(NULL), f).start == mixed);
    EXPECT(route_for_eigen(with("mixed=off"), f).start == NO_START);
    EXPECT(route_for_eigen(with(NULL), even(f.n / 2, true)).start == NO_START);
    f.best_start = FROM_GUESS, f.judged = true, f.own_cosines = 1;
    EXPECT(route_for_eigen(with("mixed=off"), f).start == FROM_GUESS);
    f.pivot_spread = 1 / REAL_EPSILON;
    EXPECT(route_for_eigen(with(NULL), f).start == NO_START);
}

static void a_start_leaves_out_a_long_tail_under_a_wide_gap(void)
{
    eigen_facts f = even(800, false);
    f.rank = f.n, f.moments.kurtosis = 3, f.scale_spread = 2, f.pivot_spread = 2000;
    f.widest_gap = 1001;
    for (f.above_gap = 0; f.above_gap <= f.n; f.above_gap += 50)
        EXPECT(route_for_eigen(with(NULL), f).drops_tail ==
               (IS_DOUBLE && f.above_gap >= 150 && f.above_gap <= 650));
    f.above_gap = 400;
    EXPECT(route_for_eigen(with("mixed=off"), f).method == SHIFTED_FACTOR);
    f.widest_gap = 999;
    EXPECT(!route_for_eigen(with(NULL), f).drops_tail);
    f.widest_gap = 1001, f.scale_spread = 100;
    EXPECT(!route_for_eigen(with(NULL), f).drops_tail);
}

static void a_second_pass_needs_vectors_that_keep_to_light_rows(void)
{
    eigen_facts f = even(640, true);
    f.cholesky = DEFINITE, f.cancellation = 1, f.diagonal_spread = 1000;
    const eigen_route r = route_for_eigen(with(NULL), f);
    EXPECT(needs_second_pass(r, f));
    f.mean_spread = 21;
    EXPECT(needs_second_pass(r, f));
    f.mean_spread = 19;
    EXPECT(!needs_second_pass(r, f));
}

static void a_guess_enters_where_it_belongs(void)
{
    const start_choice mixed = IS_DOUBLE ? FROM_SINGLE_PRECISION : NO_START;
    eigen_facts f = even(500, true);
    EXPECT(!route_for_eigen(with(NULL), f).judges_guess);
    f.best_start = FROM_GUESS;
    EXPECT(route_for_eigen(with(NULL), f).judges_guess && route_for_eigen(with(NULL), f).start == mixed);
    f.judged = true, f.own_cosines = (real)0.5;
    const struct {
        guess_quality guess;
        real diagonal_spread;
        bool finishes, turns;
    } cases[] = {{{1e-6f, 1e-6f, 0}, 2, true, false},      {{1e-6f, 0.1f, 0.1f}, 2, true, false},
                 {{1e-6f, 0.1f, 0.1f}, 1000, false, true}, {{1e-6f, 1, 0.9f}, 2, false, false},
                 {{0.01f, 0.03f, 0.03f}, 2, false, true},  {{0.01f, 0.03f, 0.5f}, 2, false, false},
                 {{0.01f, 2, 0.03f}, 2, false, false},     {{1e-6f, 0.1f, 0.03f}, 2, false, true}};
    for (int i = 0; i < COUNT(cases); i++) {
        describe_case("case %d", i);
        f.guess = cases[i].guess, f.diagonal_spread = cases[i].diagonal_spread;
        const eigen_route r = route_for_eigen(with(NULL), f);
        EXPECT(r.start == (cases[i].finishes ? FROM_GUESS : mixed) && r.turns == cases[i].turns);
    }
    f.guess = (guess_quality){0.001f, 0.003f, 0}, f.own_cosines = (real)0.005;
    EXPECT(!route_for_eigen(with(NULL), f).turns);
}

static void an_svd_mixes_only_even_columns(void)
{
    const int64_t n = 2 * machine_plan().mixed_order;
    svd_facts f = {.m = 4 * n - 1, .n = n, .row_spread = 2, .column_spread = 2, .norm_spread = 2};
    const svd_route r = route_for_svd(with(NULL), f);
    EXPECT(r.even && !r.reduced && !r.needs_range && (r.start != NO_START) == IS_DOUBLE);
    f.m++, f.column_spread = (real)n;
    const svd_route graded = route_for_svd(with(NULL), f);
    EXPECT(!graded.even && graded.reduced && graded.needs_range && graded.start == NO_START);
    f.column_spread = 2, f.row_spread = 100;
    EXPECT(route_for_svd(with(NULL), f).uneven_rows && route_for_svd(with(NULL), f).negligible == 0);
}

int main(void)
{
    return RUN_TESTS(
        TEST(the_method_follows_the_signs_and_the_settings), TEST(a_start_needs_size_and_moderate_pivots),
        TEST(a_guess_enters_where_it_belongs), TEST(a_start_leaves_out_a_long_tail_under_a_wide_gap),
        TEST(a_second_pass_needs_vectors_that_keep_to_light_rows), TEST(an_svd_mixes_only_even_columns));
}
