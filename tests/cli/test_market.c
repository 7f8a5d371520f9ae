#include "tests/cli/reading.h"

#define MARKET(rest) BYTES("%%MatrixMarket " rest)

static void arrays(void **state)
{
    (void)state;
    assert_reads(MARKET("matrix array real general\n2 3\n1\n4\n2\n5\n3\n6\n"),
                 (expected_matrix){2, 3, {1, 2, 3, 4, 5, 6}});
    assert_reads(MARKET("matrix array integer symmetric\n2 2\n1\n2\n3\n"),
                 (expected_matrix){2, 2, {1, 2, 2, 3}});
    assert_reads(MARKET("matrix array double skew-symmetric\n2 2\n5\n"),
                 (expected_matrix){2, 2, {0, -5, 5, 0}});
    assert_reads(MARKET("matrix array complex hermitian\n2 2\n1 0\n2 1\n3 0\n"),
                 (expected_matrix){2, 2, {1, 2 - I, 2 + I, 3}});
    assert_reads(MARKET("vector array real general\n2\n7\n8\n"), (expected_matrix){2, 1, {7, 8}});
}

static void coordinates(void **state)
{
    (void)state;
    assert_reads(MARKET("matrix coordinate pattern symmetric\n2 2 1\n2 1\n"),
                 (expected_matrix){2, 2, {0, 1, 1, 0}});
    assert_reads(MARKET("matrix coordinate complex symmetric\n2 2 1\n1 2 0 1\n"),
                 (expected_matrix){2, 2, {0, I, I, 0}});
    assert_reads(MARKET("matrix coordinate real general\n1 2 2\n1 2 3\n1 2 4\n"),
                 (expected_matrix){1, 2, {0, 7}});
    assert_reads(MARKET("matrix coordinate real general\n1 1 0\n"), (expected_matrix){1, 1, {0}});
    assert_reads(MARKET("vector coordinate real general\n2 1\n2 9\n"), (expected_matrix){2, 1, {0, 9}});
}

static void free_format(void **state)
{
    (void)state;
    assert_reads(MARKET(" MATRIX  Coordinate Real General\r% note\r\r 1 1\t1\r\r+1 1 1.5D+00 % why\r\r"),
                 (expected_matrix){1, 1, {1.5}});
}

static void bad_headers(void **state)
{
    (void)state;
    assert_refused(BYTES("%%MatrixMark matrix coordinate real general\n1 1 0\n"),
                   "starts with %%MatrixMarket");
    assert_refused(MARKET("matrix array real\n"), "lacks its symmetry");
    assert_refused(MARKET("matrix array float general\n"), "the field 'float' is none of");
    assert_refused(MARKET("matrix array pattern general\n"), "needs the coordinate format");
    assert_refused(MARKET("vector array real symmetric\n"), "must be general");
    assert_refused(MARKET("matrix array real general\n"), "ends before the size line");
    assert_refused(MARKET("matrix array real general\n-1 1\n"), "line 2: '-1' is not a size");
    assert_refused(MARKET("matrix array real general\n0 0\n"), "empty");
    assert_refused(MARKET("matrix array real symmetric\n2 3\n"), "can have no symmetry");
    assert_refused(MARKET("matrix array real general\n4294967296 4294967296\n"), "memory allows");
}

static void bad_entries(void **state)
{
    (void)state;
    assert_refused(MARKET("matrix coordinate real general\n2 2 1\n3 1 1\n"), "line 3: the row index '3'");
    assert_refused(MARKET("matrix coordinate real general\n2 2 1\n1 0 1\n"), "line 3: the column index '0'");
    assert_refused(MARKET("matrix coordinate real general\n2 2 1\n1 1 1 1\n"), "has 4 field(s)");
    assert_refused(MARKET("matrix coordinate real general\n2 2 2\n1 1 1\n"), "after 1 of 2 entries");
    assert_refused(MARKET("matrix coordinate real general\n2 2 0\n1 1 1\n"),
                   "line 3: more than the 0 entries");
    assert_refused(MARKET("matrix coordinate real general\n1 1 2\n1 1 1e308\n1 1 1e308\n"), "overflows");
    assert_refused(MARKET("matrix coordinate real symmetric\n2 2 2\n2 1 1\n1 2 1\n"), "mirror image");
    assert_refused(MARKET("matrix coordinate real skew-symmetric\n2 2 1\n1 1 1\n"), "must be zero");
    assert_refused(MARKET("matrix array real general\n1 1\n2j\n"), "not a real number");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(arrays),      cmocka_unit_test(coordinates), cmocka_unit_test(free_format),
        cmocka_unit_test(bad_headers), cmocka_unit_test(bad_entries),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
