#include "interfaces/cli/files/formats.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>

#include "interfaces/cli/files/decode.h"
#include "interfaces/cli/files/delimited.h"
#include "interfaces/cli/files/market.h"
#include "interfaces/cli/files/npy.h"

enum { FIRST_BUFFER_BYTES = 1 << 16 };

bool format_from_name(const char *name, file_format *format)
{
    static const char *const names[FORMAT_COUNT] = {"txt", "csv", "tsv", "mtx", "npy"};
    for (int k = 0; k < FORMAT_COUNT; k++)
        if (slice_is(slice_of(name), names[k])) {
            *format = (file_format)k;
            return true;
        }
    return false;
}

file_format format_from_path(const char *path)
{
    const char *dot = strrchr(path, '.');
    file_format format;
    return dot && format_from_name(dot + 1, &format) ? format : FORMAT_TEXT;
}

/* Without its banner, a list of coordinates would pass for a matrix of three columns: hence `needs_banner`.
 */
static bool parse_text(slice bytes, bool needs_banner, read_request *request, dense *a, complaint *why)
{
    char *text = decode_text(bytes, why);
    if (!text)
        return false;
    bool ok;
    if (slice_is_empty(slice_trim(slice_of(text))))
        ok = REFUSE(why, "the file is empty");
    else if (needs_banner || market_detect(text))
        ok = market_read(text, request->max_bytes, a, why);
    else
        ok = delimited_read(text, &request->layout, request->max_bytes, a, why);
    free(text);
    return ok;
}

static bool parse(slice bytes, bool needs_banner, read_request *request, dense *a, complaint *why)
{
    *a = (dense){0};
    const bool ok = npy_detect(bytes) ? npy_read(bytes, request->max_bytes, a, why)
                                      : parse_text(bytes, needs_banner, request, a, why);
    if (!ok)
        dense_free(a);
    return ok;
}

bool parse_matrix(slice bytes, read_request *request, dense *a, complaint *why)
{
    return parse(bytes, false, request, a, why);
}

/* The caller frees `*bytes` in any case. */
static bool read_all(FILE *in, char **bytes, size_t *size, complaint *why)
{
    const size_t limit = dense_memory_limit() / 2; /* the decoded text takes as much again */
    for (size_t capacity = FIRST_BUFFER_BYTES; *size < limit; capacity *= 2) {
        capacity = capacity < limit ? capacity : limit;
        char *larger = realloc(*bytes, capacity);
        if (!larger)
            break;
        *bytes = larger;
        *size += fread(*bytes + *size, 1, capacity - *size, in);
        if (ferror(in))
            return REFUSE(why, "%s", strerror(errno));
        if (*size < capacity)
            return true;
    }
    return REFUSE(why, "the file is too large for memory");
}

bool read_matrix(const char *path, read_request *request, dense *a, complaint *why)
{
    const bool is_standard_input = strcmp(path, "-") == 0;
    FILE *in = is_standard_input ? stdin : fopen(path, "rb");
    if (!in)
        return REFUSE(why, "%s", strerror(errno));
    char *bytes = NULL;
    size_t size = 0;
    const bool ok =
        read_all(in, &bytes, &size, why) &&
        parse((slice){bytes, bytes + size}, format_from_path(path) == FORMAT_MARKET, request, a, why);
    free(bytes);
    if (!is_standard_input)
        fclose(in);
    return ok;
}

void write_matrix(FILE *out, file_format format, const dense *a, bool as_list)
{
    switch (format) {
    case FORMAT_MARKET: market_write(out, a); break;
    case FORMAT_NPY: npy_write(out, a, as_list); break;
    case FORMAT_CSV: delimited_write(out, a, ','); break;
    case FORMAT_TSV: delimited_write(out, a, '\t'); break;
    default: delimited_write(out, a, ' '); break;
    }
}
