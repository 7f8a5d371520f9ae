#include "bench/support/matrix_file.h"

#include "bench/support/program.h"
#include "interfaces/cli/files/formats.h"
#include "interfaces/cli/files/symmetry.h"

double *read_symmetric(const char *path, int64_t *order)
{
    read_request request = {dense_memory_limit(), {DETECT, DETECT, NULL}};
    dense a;
    complaint why;
    double gap;
    if (!read_matrix(path, &request, &a, &why))
        errx(BAD_USAGE, "%s: %s", path, why.text);
    if (a.is_complex || a.rows != a.cols)
        errx(BAD_USAGE, "%s: the matrix must be real and square", path);
    if (!symmetrize_input(&a, dense_epsilon(&a), &gap, &why) || !dense_set_precision(&a, false, &why))
        errx(BAD_USAGE, "%s: %s", path, why.text);
    *order = a.rows;
    return a.data;
}
