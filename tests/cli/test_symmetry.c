#include <float.h>

#include "interfaces/cli/files/symmetry.h"
#include "tests/cli/reading.h"

static void assert_not_symmetric(dense a, const char *words)
{
    complaint why = {""};
    double gap;
    assert_false(symmetrize_input(&a, DBL_EPSILON, &gap, &why));
    assert_mentions(&why, words);
}

static void rounding_errors_are_averaged(void **state)
{
    (void)state;
    double entries[] = {1, 1 + 2 * DBL_EPSILON, 1, 1}, gap;
    complaint why;
    assert_true(symmetrize_input(&(dense){2, 2, .data = entries}, DBL_EPSILON, &gap, &why));
    assert_true(gap == 2 * DBL_EPSILON && entries[1] == 1 + DBL_EPSILON && entries[2] == entries[1]);
}

static void the_worst_pair_is_named(void **state)
{
    (void)state;
    assert_not_symmetric((dense){3, 3, .data = (double[]){0, 1, 0, 2, 0, 9, 0, 4, 0}},
                         "A(3,2) = 9 and A(2,3) = 4");
    assert_not_symmetric((dense){2, 2, true, .data = (double complex[]){0, I, I, 0}}, "not Hermitian");
    assert_not_symmetric((dense){1, 1, true, .data = (double complex[]){1 + I}}, "A(1,1) = 1+1j is not real");
    assert_not_symmetric((dense){1, 2, .data = (double[]){1, 2}}, "not square");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(rounding_errors_are_averaged),
        cmocka_unit_test(the_worst_pair_is_named),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
