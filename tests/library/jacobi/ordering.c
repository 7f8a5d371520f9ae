/* The orders in which a sweep takes its pairs. */
#include "algorithms/jacobi/ordering.h"

#include <string.h>

#include "runtime/integers.h"
#include "tests/library/harness/testing.h"

enum { MOST_BLOCKS = 35, ROOM = MOST_BLOCKS * MOST_BLOCKS };

typedef struct {
    int64_t count;
    pair pairs[ROOM];
} sweep;

static sweep sweep_of(const char *words, int64_t blocks, int64_t number)
{
    describe_case("%s, %d blocks, sweep %d", words, (int)blocks, (int)number);
    sweep s = {0};
    s.count = list_pairs(&options_from(words)->values, blocks, number, s.pairs);
    EXPECT_AT_MOST(s.count, most_pairs(blocks));
    return s;
}

static bool are_equal(sweep x, sweep y)
{
    return x.count == y.count && memcmp(x.pairs, y.pairs, (size_t)x.count * sizeof(pair)) == 0;
}

static void expect_each_pair_once(const pair *pairs, int64_t count, int64_t blocks)
{
    bool seen[MOST_BLOCKS][MOST_BLOCKS] = {{false}};
    EXPECT(count == blocks * (blocks - 1) / 2);
    for (const pair *p = pairs; p < pairs + count; p++) {
        assert_true(0 <= p->first && p->first < p->second && p->second < blocks);
        EXPECT(!seen[p->first][p->second]);
        seen[p->first][p->second] = true;
    }
}

static const char *const orderings[] = {"ordering=row",    "ordering=column", "ordering=round-robin",
                                        "ordering=random", "method=scalar",   "method=scalar block=4"};

static void every_ordering_covers_each_pair_once(void)
{
    for (int64_t o = 0; o < COUNT(orderings); o++)
        for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks++) {
            const sweep s = sweep_of(orderings[o], blocks, blocks % 3);
            expect_each_pair_once(s.pairs, s.count, blocks);
        }
}

/* Later ones may begin with a band of near pairs. */
static void an_automatic_sweep_ends_with_every_pair(void)
{
    for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks++) {
        const int64_t all = blocks * (blocks - 1) / 2;
        const sweep first = sweep_of("ordering=auto", blocks, 0),
                    later = sweep_of("ordering=auto", blocks, 1);
        expect_each_pair_once(first.pairs, first.count, blocks);
        expect_each_pair_once(later.pairs + later.count - all, all, blocks);
    }
}

/* How many pairs follow each other at most, since they share a block. */
static int64_t longest_chain(sweep s)
{
    int64_t depth[MOST_BLOCKS] = {0}, longest = 0;
    for (const pair *p = s.pairs; p < s.pairs + s.count; p++) {
        depth[p->first] = depth[p->second] = larger(depth[p->first], depth[p->second]) + 1;
        longest = larger(longest, depth[p->first]);
    }
    return longest;
}

static void the_wide_ordering_covers_each_pair_in_a_short_chain(void)
{
    for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks++) {
        const int64_t all = blocks * (blocks - 1) / 2;
        sweep first = {0}, later = {0};
        first.count = list_wide(blocks, 0, first.pairs);
        later.count = list_wide(blocks, 1, later.pairs);
        expect_each_pair_once(first.pairs, first.count, blocks);
        expect_each_pair_once(later.pairs + later.count - all, all, blocks);
        EXPECT_AT_MOST(later.count, most_pairs(blocks));
        int64_t steps = 0; /* one for each block of each larger half; by rows there are 2 blocks - 3 */
        for (int64_t left = blocks; left > 1; steps += left)
            left = divide_up(left, 2);
        EXPECT_AT_MOST(longest_chain(first), steps);
    }
}

static void the_signed_ordering_covers_each_pair_and_unlike_signs_last(void)
{
    for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks++)
        for (int64_t positive = 0; positive <= blocks; positive++) {
            const int64_t all = blocks * (blocks - 1) / 2, unlike = positive * (blocks - positive);
            int64_t ranked[MOST_BLOCKS];
            for (int64_t k = 0; k < blocks; k++)
                ranked[k] = (k + positive) % blocks;
            sweep s = {0};
            s.count = list_signed(ranked, blocks, positive, blocks % 2, s.pairs);
            EXPECT_AT_MOST(s.count, most_pairs(blocks));
            expect_each_pair_once(s.pairs + s.count - all, all, blocks);
            for (const pair *p = s.pairs + s.count - unlike; p < s.pairs + s.count; p++)
                EXPECT(p->first < positive && positive <= p->second);
        }
}

static void the_diagonals_cover_each_pair_once(void)
{
    for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks++) {
        sweep s = {0};
        for (int64_t distance = 1; distance <= blocks; distance++)
            s.count += list_diagonal(blocks, distance, s.pairs + s.count);
        expect_each_pair_once(s.pairs, s.count, blocks);
    }
}

static void cyclic_orderings_are_the_textbook_ones(void)
{
    EXPECT(are_equal(sweep_of("ordering=row", 4, 0),
                     (sweep){6, {{0, 1}, {0, 2}, {0, 3}, {1, 2}, {1, 3}, {2, 3}}}));
    EXPECT(are_equal(sweep_of("ordering=column", 4, 0),
                     (sweep){6, {{0, 1}, {0, 2}, {1, 2}, {0, 3}, {1, 3}, {2, 3}}}));
}

static void the_random_ordering_follows_its_seed_and_sweep(void)
{
    const sweep s = sweep_of("ordering=random seed=5", 12, 3);
    EXPECT(are_equal(s, sweep_of("ordering=random seed=5", 12, 3)));
    EXPECT(!are_equal(s, sweep_of("ordering=random seed=6", 12, 3)));
    EXPECT(!are_equal(s, sweep_of("ordering=random seed=5", 12, 4)));
}

static sweep pairs_of_block(sweep s, int64_t block)
{
    sweep found = {0};
    for (int64_t i = 0; i < s.count; i++)
        if (s.pairs[i].first == block || s.pairs[i].second == block)
            found.pairs[found.count++] = s.pairs[i];
    return found;
}

static void wavefronts_keep_the_order_that_each_block_sees(void)
{
    for (int64_t o = 0; o < COUNT(orderings); o++)
        for (int64_t blocks = 1; blocks <= MOST_BLOCKS; blocks += 3) {
            const sweep s = sweep_of(orderings[o], blocks, 0);
            sweep arranged = {.count = s.count};
            int64_t work[MOST_BLOCKS + 2 * ROOM + 1];
            arrange_in_wavefronts(s.pairs, s.count, blocks, work, arranged.pairs);
            for (int64_t block = 0; block < blocks; block++)
                EXPECT(are_equal(pairs_of_block(s, block), pairs_of_block(arranged, block)));
            if (o == 0) /* the wavefronts of the row-cyclic order are antidiagonals */
                for (const pair *p = arranged.pairs + 1; p < arranged.pairs + s.count; p++)
                    EXPECT(p[-1].first + p[-1].second <= p->first + p->second);
        }
}

static void the_dynamic_ordering_matches_greedily(void)
{
    weighted_pair candidates[] = {{{0, 1}, 5}, {{3, 4}, 1}, {{1, 2}, 9}, {{2, 3}, 7}, {{0, 4}, 1}};
    int64_t taken[5];
    sweep round = {0};
    round.count = match_heaviest(candidates, COUNT(candidates), COUNT(taken), taken, round.pairs);
    EXPECT(are_equal(round, (sweep){2, {{1, 2}, {0, 4}}}));
}

int main(void)
{
    return RUN_TESTS(
        TEST(every_ordering_covers_each_pair_once), TEST(an_automatic_sweep_ends_with_every_pair),
        TEST(the_wide_ordering_covers_each_pair_in_a_short_chain), TEST(the_diagonals_cover_each_pair_once),
        TEST(the_signed_ordering_covers_each_pair_and_unlike_signs_last),
        TEST(cyclic_orderings_are_the_textbook_ones), TEST(the_random_ordering_follows_its_seed_and_sweep),
        TEST(wavefronts_keep_the_order_that_each_block_sees), TEST(the_dynamic_ordering_matches_greedily));
}
