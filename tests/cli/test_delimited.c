/* Delimited text, and with it the decoding and the numbers that all text formats share. */
#include "tests/cli/reading.h"

static const expected_matrix sample = {2, 2, {1.5, -2, 3, 0.25}};

static void assert_all_read_as_sample(const char *const *texts)
{
    for (; *texts; texts++)
        assert_reads(slice_of(*texts), sample);
}

static void any_delimiter(void **state)
{
    (void)state;
    assert_all_read_as_sample((const char *[]){
        "1.5,-2\n3,0.25\n", "1.5, -2\n3, 0.25", "  1.5   -2\n\t3 0.25 \n", "1.5\t-2\n3\t0.25\n",
        "1.5|-2\n3|0.25\n", "1,5;-2\n3;0,25\n", "1,5 -2\n3 0,25\n", "1,5\t-2\n3\t0,25\n",
        "\"1,5\",\"-2\"\n\"3\",\"0,25\"\n", "1.5,-2,,\n3,0.25,\n", "sep=;\n1,5;-2\n3;0,25\n", NULL});
    assert_reads(BYTES("1\n2\n"), (expected_matrix){2, 1, {1, 2}});
    assert_reads(BYTES("1,2"), (expected_matrix){1, 2, {1, 2}});
}

static void any_encoding(void **state)
{
    (void)state;
    assert_all_read_as_sample((const char *[]){"\xEF\xBB\xBF"
                                               "1.5,-2\n3,0.25\n",
                                               "1.5,-2\r\n3,0.25\r\n\x1A", "1.5,-2\r3,0.25\r",
                                               "Gr\xF6\xDF"
                                               "e,b\n1.5,-2\n3,0.25\n",
                                               "1.5,\xE2\x88\x92"
                                               "2\n3,\xC2\xA0"
                                               "0.25\n",
                                               NULL});
    const expected_matrix row = {1, 2, {1, 2}};
    assert_reads(BYTES("\xFF\xFE\x31\0,\0\x32\0"), row);
    assert_reads(BYTES("\xFE\xFF\0\x31\0,\0\x32"), row);
    assert_reads(BYTES("\x31\0,\0\x32\0"), row);
    assert_reads(BYTES("\xFF\xFE\0\0\x31\0\0\0,\0\0\0\x32\0\0\0"), row);
    assert_refused(BYTES("\xFF\xFE\x31\0,"), "byte 5 is not valid UTF-16LE");
    assert_refused(BYTES("1,2\r\n3\0"), "line 2: a zero byte");
    assert_refused(BYTES("\x1F\x8B\x08\0"), "gzip");
}

static void titles_headers_and_labels(void **state)
{
    (void)state;
    assert_all_read_as_sample((const char *[]){
        "a,b\n1.5,-2\n3,0.25\n", "Stiffness, run 7; final\n\na;b\n1,5;-2\n;\n3;0,25\n",
        "Matrix 2 of 5\n1.5 -2\n3 0.25\n", "# 1 2\n1.5 -2\n% 3 4\n3 0.25\n", "x,1.5,-2\ny,3,0.25\n",
        ",0,1\n0,1.5,-2\n1,3,0.25\n", "\"\",\"a\",\"b\"\n\"7\",1.5,-2\n\"9\",3,0.25\n",
        "a b\n\"row 1\" 1.5 -2\n\"row 2\" 3 0.25\n", ",,a,b\n,x,1.5,-2\n,y,3,0.25\n",
        "day,a,b\n2024-01-01,1.5,-2\n2024-01-02,3,0.25\n", NULL});
}

static void labels_do_not_sway_the_delimiter(void **state)
{
    (void)state;
    assert_all_read_as_sample(
        (const char *[]){"row 1\t1.5\t-2\nrow 2\t3\t0.25\n", "\tMode 1\tMode 2\n7\t1.5\t-2\n9\t3\t0.25\n",
                         "x 1,5 -2\ny 3 0,25\n", "1.5 -2\n3\t0.25\n", "1.5,\t-2\n3,\t0.25\n", NULL});
    assert_reads(BYTES("Mode 1, 3, 2\nMode 2, 5, 7\n"), (expected_matrix){2, 2, {3, 2, 5, 7}});
    assert_reads(BYTES("1,5 234,5\n"), (expected_matrix){1, 2, {1.5, 234.5}});

    const expected_matrix column = {2, 1, {7.5, 2.5}};
    const text_layout decimal_comma = {DETECT, DETECT, ","};
    assert_reads(BYTES("x;7,5\ny;2,5\n"), column);
    assert_reads_with(decimal_comma, BYTES("\"a\"\n7,5\n2,5\n"), column);
    assert_reads_with(decimal_comma, BYTES("\"1,5\",-2\n3,\"0,25\"\n"), sample);
}

static void bad_entries_do_not_pass_for_labels(void **state)
{
    (void)state;
    assert_refused(BYTES("a,b\nNA,1\nNA,2\n"), "line 2: 'NA' is not a number");
    assert_refused(BYTES("a,b\n$5,1\n6%,2\n"), "line 2: '$5' is not a number");
    assert_refused(BYTES("a,b\n\"4,000.5\",1\n\"1,200.5\",2\n"), "thousands separators");
    assert_refused(BYTES("a;b\n1.300,75;2\n2.400,5;3\n"), "thousands separators");
    assert_refused(BYTES("1 234,5\t2 000\n3 000,5\t4 000\n"), "thousands separators");
    assert_refused(BYTES("x (mm,1,2\ny,3,4\n"), "line 1 has 1");
    assert_reads(BYTES("region,a,b\nNA,1.5,-2\nEU,3,0.25\n"), sample);
}

static void spellings_of_numbers(void **state)
{
    (void)state;
    assert_all_read_as_sample(
        (const char *[]){"+1.5D+00 -2.\n3e0 .25\n", "0.15Q1 -2\n3.0+000 25.-002\n", NULL});
    assert_reads(BYTES("1+2j,(3-4j)\n-2.5i,7\n"),
                 (expected_matrix){2, 2, {1 + 2 * I, 3 - 4 * I, -2.5 * I, 7}});
    assert_reads(BYTES(" (1.0,2.0) ( 3.0, -4.0)\n"), (expected_matrix){1, 2, {1 + 2 * I, 3 - 4 * I}});
    assert_reads(BYTES("12000000000000000000,7000000000000000000\n"), (expected_matrix){1, 2, {12e18, 7e18}});
    assert_reads(BYTES("1.0-100j,1 + 2im\n"), (expected_matrix){1, 2, {1 - 100 * I, 1 + 2 * I}});
}

static void doubt_is_settled_by_the_user(void **state)
{
    (void)state;
    const slice grouped = BYTES("1,500;-2\n3;1,250\n");
    assert_refused(grouped, "line 1: '1,500' may have a decimal mark or a thousands separator");
    assert_reads_with((text_layout){DETECT, DETECT, ","}, grouped,
                      (expected_matrix){2, 2, {1.5, -2, 3, 1.25}});
    assert_refused(BYTES("1.500;2\n"), "--decimal point");
    assert_reads_with((text_layout){DETECT, DETECT, ","}, BYTES("1,5\n2,5\n"),
                      (expected_matrix){2, 1, {1.5, 2.5}});

    const slice numbered_columns = BYTES("0,1\n1.5,-2\n3,0.25\n");
    assert_refused(numbered_columns, "--header-lines 1");
    assert_reads_with((text_layout){1, DETECT, NULL}, numbered_columns, sample);
    assert_reads(BYTES("0,1\n1,0\n"), (expected_matrix){2, 2, {0, 1, 1, 0}});

    assert_refused(BYTES("x,1,5\nTotal,1,5\n"), "line 2: 'Total' may hold sums");
    assert_refused(BYTES("a,b,Sum\n3,5,8\n"), "line 1: 'Sum' may hold sums");

    const slice numbered_rows = BYTES("id,a,b\n1,1.5,-2\n2,3,0.25\n");
    assert_refused(numbered_rows, "--label-columns 1");
    assert_reads_with((text_layout){DETECT, 1, NULL}, numbered_rows, sample);
}

static void bad_entries_are_never_skipped(void **state)
{
    (void)state;
    assert_refused(BYTES("x,2\n3,4\n"), "line 1: 'x' is not a number");
    assert_refused(BYTES("1,x\n3,4\n"), "line 1: 'x' is not a number");
    assert_refused(BYTES("1,2\n#N/A,4\n"), "line 2: '#N/A' is not a number");
    assert_refused(BYTES("1,2\n#NULL!,4\n"), "line 2: '#NULL!' is not a number");
    assert_refused(BYTES(",2,3\n4,5,6\n"), "line 1: field 1 is empty");
    assert_refused(BYTES("1\t\t3\n4\t5\t6\n"), "line 1: field 2 is empty");
    assert_refused(BYTES("1,2\n\n3\n"), "line 3: '3' has 1 field(s), but line 1 has 2");
    assert_refused(BYTES("1,2\n3,nan\n"), "line 2: 'nan' is not finite");
    assert_refused(BYTES("1e999\n"), "not finite");
    assert_refused(BYTES("1,5;2.5\n"), "decimal mark is ','");
    assert_refused(BYTES("1;(2,5)\n"), "'(2,5)' is not a number");
    assert_refused(BYTES("NA\n1\n"), "line 1: 'NA' is not a number");
    assert_refused(BYTES("x,1,5\ny,3,4\n7\n"), "line 3");
    assert_refused(BYTES("a,b\n5,\n7,\n"), "line 2: no value under 'b'");
    assert_refused(BYTES("1.300,75;2\n3;4\n"), "thousands separators");
    assert_refused(BYTES("a,b\n"), "no row of numbers");
    assert_refused(BYTES(" \n"), "empty");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(any_delimiter),
        cmocka_unit_test(any_encoding),
        cmocka_unit_test(titles_headers_and_labels),
        cmocka_unit_test(labels_do_not_sway_the_delimiter),
        cmocka_unit_test(bad_entries_do_not_pass_for_labels),
        cmocka_unit_test(spellings_of_numbers),
        cmocka_unit_test(doubt_is_settled_by_the_user),
        cmocka_unit_test(bad_entries_are_never_skipped),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
