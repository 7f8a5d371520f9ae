/* The cache plan, on synthetic machines. */
#include "runtime/plan.h"

#include "tests/library/harness/testing.h"

#define KIB INT64_C(1024)

static const char small[] = "l3:1(size=262144) l2:2(size=65536) l1d:1(size=8192) core:1 pu:1",
                  cacheless[] = "pack:1 core:4 pu:1",
                  absurd[] = "l3:2(size=532676608) l2:1(size=1048576) l1d:1(size=49152) core:1 pu:1",
                  two_sockets[] =
                      "pack:2 l3:1(size=33554432) l2:4(size=2097152) l1d:2(size=49152) core:1 pu:2";

static bool is_cache(cache c, int64_t bytes, int sharers)
{
    return !c.assumed && c.bytes == bytes && c.sharers == sharers;
}

static void shared_caches_are_divided_among_cores(void)
{
    const caches c = topology_synthetic(two_sockets);
    EXPECT(is_cache(c.level[0], 48 * KIB, 1) && is_cache(c.level[1], 1024 * KIB, 2) &&
           is_cache(c.level[2], 4096 * KIB, 8));
}

static void missing_and_absurd_caches_get_fallbacks(void)
{
    const caches none = topology_synthetic(cacheless), fiction = topology_synthetic(absurd),
                 unreadable = topology_synthetic("nonsense");
    for (int level = 0; level < CACHE_LEVELS; level++)
        EXPECT(none.level[level].assumed && none.level[level].bytes > 0 && unreadable.level[level].assumed);
    EXPECT(is_cache(fiction.level[1], 1024 * KIB, 1));
    EXPECT(fiction.level[2].assumed && fiction.level[2].bytes == none.level[2].bytes);
}

static cache_plan plan_on(const char *machine, size_t element_size)
{
    describe_case("%s, %zu bytes", machine, element_size);
    const caches c = topology_synthetic(machine);
    return plan_for(&c, element_size);
}

static void sizes_follow_the_caches(void)
{
    const cache_plan tight = plan_on(small, sizeof(double)), roomy = plan_on(two_sockets, sizeof(double));
    EXPECT(tight.base_order < roomy.base_order && tight.tile < roomy.tile && tight.grain < roomy.grain);
    EXPECT_AT_MOST(2 * tight.base_order * tight.base_order * (int64_t)sizeof(double), 8 * KIB);
    EXPECT_AT_MOST(3 * tight.tile * tight.tile * (int64_t)sizeof(double), 64 * KIB);
}

/* Each level's subproblem is a pair of the blocks above it. */
static int depth_of(const cache_plan *plan, const settings *s, int64_t n)
{
    int level = 0;
    for (int64_t b; (b = plan_block(plan, s, n, level)) > 0 && EXPECT(2 * b < n); level++)
        n = 2 * b;
    return level;
}

static void the_recursion_is_real_and_ends_on_every_machine(void)
{
    static const char *const machines[] = {small, cacheless, absurd, two_sockets};
    static const char *const exponents[] = {"f=0.001", "f=0.5", "f=0.999", "f=0.999 threshold=2"};
    for (int64_t m = 0; m < COUNT(machines); m++)
        for (size_t size = 4; size <= 16; size *= 2) {
            const cache_plan plan = plan_on(machines[m], size);
            EXPECT(plan.base_order <= plan.tile && plan.tile <= plan.grain &&
                   plan.grain < plan.strassen_cutoff);
            EXPECT(depth_of(&plan, &options_from(NULL)->values, 2048) >= 2);
            for (int64_t f = 0; f < COUNT(exponents); f++)
                for (int64_t n = 1; n < 100000; n += 1 + n / 8)
                    EXPECT_AT_MOST(depth_of(&plan, &options_from(exponents[f])->values, n), MAX_LEVELS);
        }
}

static int64_t block_with(const char *words, int64_t n, int level)
{
    const cache_plan plan = plan_on(absurd, sizeof(double));
    return plan_block(&plan, &options_from(words)->values, n, level);
}

static void block_sizes_are_the_papers_when_asked(void)
{
    EXPECT(block_with("f=0.6 threshold=4", 512, 0) == 42 && block_with("f=0.6", 512, 0) % 16 == 0);
    EXPECT(block_with("f=0.7,0.5 threshold=4", 100, 0) == 25);
    EXPECT(block_with("f=0.7,0.5 threshold=4", 100, 1) == 10 &&
           block_with("f=0.7,0.5 threshold=4", 100, 5) == 10);
    EXPECT(block_with("threshold=100", 100, 0) == 0 && block_with("threshold=100", 101, 0) > 0);
    EXPECT(block_with("method=blocked block=7", 512, 0) == 7 && block_with("method=blocked", 512, 1) == 0);
    EXPECT(block_with("method=scalar", 512, 0) == 1);
    EXPECT(block_with("max_depth=2", 512, 1) > 0 && block_with("max_depth=2", 512, 2) == 0);
}

static int64_t leaf_with(const char *machine, const char *words)
{
    const cache_plan plan = plan_on(machine, sizeof(double));
    return plan_leaf(&plan, &options_from(words)->values);
}

static void a_threshold_sets_the_leaves_on_any_machine(void)
{
    EXPECT(leaf_with(absurd, "") == 256 && leaf_with(small, "block=8") == 64);
    EXPECT(leaf_with(absurd, "threshold=2") == 16 && leaf_with(absurd, "threshold=63") == 16);
    EXPECT(leaf_with(absurd, "threshold=64") == 32 && leaf_with(small, "threshold=64") == 32);
    EXPECT(leaf_with(small, "threshold=1000") == 64);
}

static void strassen_starts_at_the_cutoff_unless_forced(void)
{
    const cache_plan plan = plan_on(absurd, sizeof(double));
    const settings *automatic = &options_from(NULL)->values;
    const int64_t n = plan.strassen_cutoff;
    EXPECT(plan_strassen_levels(&plan, automatic, n - 1, n, n + 1) == 1);
    EXPECT(plan_strassen_levels(&plan, automatic, 2 * n, 2 * n, 2 * n) == 3);
    EXPECT(plan_strassen_levels(&plan, automatic, 8 * n, 8 * n, n / 2) == 0);
    EXPECT(plan_strassen_levels(&plan, &options_from("strassen_levels=0")->values, n, n, n) == 0);
    EXPECT(plan_strassen_levels(&plan, &options_from("strassen_levels=5")->values, 257, 259, 271) == 5);
}

int main(void)
{
    return RUN_TESTS(
        TEST(shared_caches_are_divided_among_cores), TEST(missing_and_absurd_caches_get_fallbacks),
        TEST(sizes_follow_the_caches), TEST(the_recursion_is_real_and_ends_on_every_machine),
        TEST(block_sizes_are_the_papers_when_asked), TEST(a_threshold_sets_the_leaves_on_any_machine),
        TEST(strassen_starts_at_the_cutoff_unless_forced));
}
