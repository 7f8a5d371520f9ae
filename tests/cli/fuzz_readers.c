/* Any bytes give either a message, or a finite matrix that survives every format. */
#include <math.h>
#include <stdlib.h>

#include "tests/cli/round_trip.h"

enum { MAX_MATRIX_BYTES = 1 << 12 };

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

static void read_with(slice bytes, text_layout layout)
{
    read_request request = {MAX_MATRIX_BYTES, layout};
    complaint why = {""};
    dense a;
    if (!parse_matrix(bytes, &request, &a, &why)) {
        if (!*why.text)
            abort();
        return;
    }
    if (!isfinite(dense_largest(&a)) || !survives(&a, (file_format)(slice_length(bytes) % FORMAT_COUNT)))
        abort();
    dense_free(&a);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    const slice bytes = {(const char *)data, (const char *)data + size};
    read_with(bytes, (text_layout){DETECT, DETECT, NULL});
    read_with(bytes, (text_layout){(int64_t)(size % 3), (int64_t)(size % 2), size % 5 < 2 ? "." : ","});
    return 0;
}
