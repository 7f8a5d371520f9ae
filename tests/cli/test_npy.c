#include "tests/cli/reading.h"

/* A file of version 1, valid until the next call. */
static slice npy(const char *descr, const char *fortran_order, const char *shape, slice data)
{
    enum { PREFIX = 10, SIZE_AT = 8 };
    static char file[256] = "\x93NUMPY\1";
    const int size =
        snprintf(file + PREFIX, sizeof file - PREFIX, "{'descr': %s, 'fortran_order': %s, 'shape': %s, }\n",
                 descr, fortran_order, shape);
    file[SIZE_AT] = (char)size;
    memcpy(file + PREFIX + size, data.at, slice_length(data));
    return literal_slice(file, PREFIX + (size_t)size + slice_length(data));
}

static void assert_scalar(const char *descr, slice data, double complex value)
{
    assert_reads(npy(descr, "False", "(1,)", data), (expected_matrix){1, 1, {value}});
}

static void dtypes(void **state)
{
    (void)state;
    assert_scalar("'|b1'", BYTES("\1"), 1);
    assert_scalar("'|i1'", BYTES("\xFF"), -1);
    assert_scalar("'|u1'", BYTES("\xFF"), 255);
    assert_scalar("'<i2'", BYTES("\xFE\xFF"), -2);
    assert_scalar("'>u4'", BYTES("\0\0\1\0"), 256);
    assert_scalar("'>i8'", BYTES("\x80\0\0\0\0\0\0\0"), -0x1p63);
    assert_scalar("'<f2'", BYTES("\0\xBE"), -1.5);
    assert_scalar("'<f2'", BYTES("\1\0"), 0x1p-24);
    assert_scalar("'>f4'", BYTES("\x3F\xC0\0\0"), 1.5);
    assert_scalar("'>f8'", BYTES("\x3F\xF8\0\0\0\0\0\0"), 1.5);
    assert_scalar("'>c8'", BYTES("\x3F\xC0\0\0\xC0\0\0\0"), 1.5 - 2 * I);
}

static void orders_and_versions(void **state)
{
    (void)state;
    const slice data = BYTES("\1\2\3\4\5\6");
    assert_reads(npy("'|u1'", "False", "(2, 3)", data), (expected_matrix){2, 3, {1, 2, 3, 4, 5, 6}});
    assert_reads(npy("'|u1'", "True", "(2L, 3L)", data), (expected_matrix){2, 3, {1, 3, 5, 2, 4, 6}});
    assert_reads(BYTES("\x93NUMPY\2\0\x2F\0\0\0{'shape':(),'fortran_order':False,'descr':'u1'}\7"),
                 (expected_matrix){1, 1, {7}});
}

static void refusals(void **state)
{
    (void)state;
    const slice byte = BYTES("\1");
    assert_refused(npy("'|O'", "False", "(1,)", byte), "dtype |O");
    assert_refused(npy("'<U1'", "False", "(1,)", byte), "dtype <U1");
    assert_refused(npy("[('x', '<f8')]", "False", "(1,)", byte), "dtype");
    assert_refused(npy("'|u1'", "0", "(1,)", byte), "not True or False");
    assert_refused(npy("'|u1'", "False", "(1, 1, 1)", byte), "not that of a matrix");
    assert_refused(npy("'|u1'", "False", "(2,)", byte), "calls for 2 bytes of data, but the file has 1");
    assert_refused(npy("'|u1'", "False", "(9999999999, 9999999999)", byte), "memory allows");
    assert_refused(npy("'<f2'", "False", "(1, 2)", BYTES("\0\0\0\x7C")), "row 1, column 2 is not finite");
    assert_refused(BYTES("\x93NUMPY\1\0\x40\0{'descr'"), "cut short");
    assert_refused(BYTES("\x93NUMPY\4\0\0\0\0\0"), "version 4");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(dtypes),
        cmocka_unit_test(orders_and_versions),
        cmocka_unit_test(refusals),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
