#include "interfaces/cli/files/npy.h"

#include <inttypes.h>
#include <limits.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/files/number.h"

static const char MAGIC[] = "\x93NUMPY";
static const bool HOST_IS_BIG_ENDIAN = __BYTE_ORDER__ == __ORDER_BIG_ENDIAN__;

enum {
    MAGIC_BYTES = sizeof MAGIC - 1,
    VERSION_BYTES = 2,
    NEWEST_VERSION = 3,
    WRITTEN_PREFIX = MAGIC_BYTES + VERSION_BYTES + 2,
    WRITTEN_HEADER = 128 - WRITTEN_PREFIX, /* the data start at a multiple of 64 bytes */
};

typedef struct {
    char kind;   /* NumPy's letter: b, i, u, f or c */
    size_t part; /* bytes in a real number, or in half of a complex one */
    bool big_endian;
} element_type;

static uint64_t load_bits(const char *bytes, size_t size, bool big_endian)
{
    uint64_t bits = 0;
    for (size_t k = 0; k < size; k++)
        bits = bits << CHAR_BIT | (unsigned char)bytes[big_endian ? k : size - 1 - k];
    return bits;
}

/* IEEE binary16: a sign, 5 bits of exponent and 10 of fraction. */
static double from_half(uint64_t bits)
{
    enum { FRACTION_BITS = 10, ONE = 1 << FRACTION_BITS, TOP_EXPONENT = 31, BIAS = 15, SIGN = 1 << 15 };
    const int exponent = (int)(bits >> FRACTION_BITS) & TOP_EXPONENT, fraction = (int)bits & (ONE - 1);
    if (exponent == TOP_EXPONENT)
        return NAN;
    const double size = exponent == 0 ? ldexp(fraction, 1 - BIAS - FRACTION_BITS)
                                      : ldexp(ONE + fraction, exponent - BIAS - FRACTION_BITS);
    return bits & SIGN ? -size : size;
}

static double from_float(uint64_t bits, size_t size)
{
    const union {
        uint32_t bits;
        float value;
    } narrow = {(uint32_t)bits};
    const union {
        uint64_t bits;
        double value;
    } wide = {bits};
    return size == sizeof(double) ? wide.value : size == sizeof(float) ? narrow.value : from_half(bits);
}

static double load_part(const char *bytes, element_type type)
{
    const uint64_t bits = load_bits(bytes, type.part, type.big_endian);
    const uint64_t sign = UINT64_C(1) << (CHAR_BIT * type.part - 1);
    switch (type.kind) {
    case 'b': return bits != 0;
    case 'u': return (double)bits;
    case 'i': return (double)(int64_t)((bits ^ sign) - sign);
    default: return from_float(bits, type.part);
    }
}

bool npy_detect(slice bytes)
{
    return slice_length(bytes) >= MAGIC_BYTES && memcmp(bytes.at, MAGIC, MAGIC_BYTES) == 0;
}

/* Removes everything before the data from `bytes`, and returns the Python dictionary in it. */
static bool take_header(slice *bytes, slice *header, complaint *why)
{
    const size_t prefix = MAGIC_BYTES + VERSION_BYTES;
    if (slice_length(*bytes) < prefix + sizeof(uint32_t))
        return REFUSE(why, "the .npy header is cut short");
    const int version = (unsigned char)bytes->at[MAGIC_BYTES];
    if (version < 1 || version > NEWEST_VERSION)
        return REFUSE(why, ".npy version %d is not one of 1 to %d", version, NEWEST_VERSION);
    const size_t size_bytes = version == 1 ? sizeof(uint16_t) : sizeof(uint32_t);
    const uint64_t size = load_bits(bytes->at + prefix, size_bytes, false);
    bytes->at += prefix + size_bytes;
    if (size > slice_length(*bytes))
        return REFUSE(why, "the .npy header is cut short");
    *header = (slice){bytes->at, bytes->at + size};
    bytes->at += size;
    return true;
}

static bool look_up(slice header, const char *key, slice *value, complaint *why)
{
    header = slice_trim(header);
    if (!slice_take(&header, "{") || slice_is_empty(header) || *--header.end != '}')
        return REFUSE(why, "the .npy header is not a dictionary");
    field_cursor items = {header, ':'};
    for (slice name; next_field(&items, &name); items.delimiter = ':') {
        items.delimiter = ',';
        if (next_field(&items, value) && slice_is(name, key))
            return true;
    }
    return REFUSE(why, "the .npy header has no '%s'", key);
}

static bool parse_type(slice descr, element_type *type, complaint *why)
{
    static const struct {
        const char *code;
        size_t part;
    } known[] = {{"b1", 1}, {"i1", 1}, {"i2", 2}, {"i4", 4}, {"i8", 8}, {"u1", 1}, {"u2", 2},
                 {"u4", 4}, {"u8", 8}, {"f2", 2}, {"f4", 4}, {"f8", 8}, {"c8", 4}, {"c16", 8}};
    slice code = descr;
    const char order = slice_take_one_of(&code, "<>|=");
    for (size_t k = 0; k < sizeof known / sizeof *known; k++)
        if (slice_is(code, known[k].code) && *code.at == *known[k].code) { /* "U4" is a string */
            *type =
                (element_type){*code.at, known[k].part, order == '>' || (order != '<' && HOST_IS_BIG_ENDIAN)};
            return true;
        }
    return REFUSE(why, "the dtype %.*s is not read: convert the array to float64 or complex128",
                  QUOTED(descr));
}

static bool parse_shape(slice shape, dense *a, complaint *why)
{
    slice inside = shape;
    if (!slice_take(&inside, "(") || slice_is_empty(inside) || *--inside.end != ')')
        return REFUSE(why, "the shape %.*s is not a tuple", QUOTED(shape));
    int64_t sizes[2] = {1, 1};
    field_cursor fields = {slice_trim(inside), ','};
    slice size;
    for (int k = 0; next_field(&fields, &size); k++) {
        if (!slice_is_empty(size) && size.end[-1] == 'L') /* Python 2 */
            size.end--;
        if (k == 2 || !numeral_parse_count(size, &sizes[k]))
            return REFUSE(why, "the shape %.*s is not that of a matrix", QUOTED(shape));
    }
    a->rows = sizes[0];
    a->cols = sizes[1];
    return true;
}

static bool load_entries(slice data, element_type type, bool by_columns, dense *a, complaint *why)
{
    const size_t size = a->is_complex ? 2 * type.part : type.part;
    const size_t expected = (size_t)a->rows * (size_t)a->cols * size;
    if (slice_length(data) != expected)
        return REFUSE(why, "the header calls for %zu bytes of data, but the file has %zu", expected,
                      slice_length(data));
    for (int64_t j = 0; j < a->cols; j++)
        for (int64_t i = 0; i < a->rows; i++) {
            const char *at = data.at + (size_t)(by_columns ? i + j * a->rows : i * a->cols + j) * size;
            const double re = load_part(at, type), im = a->is_complex ? load_part(at + type.part, type) : 0;
            if (!isfinite(re) || !isfinite(im))
                return REFUSE(why, "the entry in row %" PRId64 ", column %" PRId64 " is not finite", i + 1,
                              j + 1);
            dense_set(a, i, j, complex_from(re, im));
        }
    return true;
}

bool npy_read(slice bytes, size_t max_bytes, dense *a, complaint *why)
{
    slice header, descr, order, shape;
    element_type type;
    if (!take_header(&bytes, &header, why) || !look_up(header, "descr", &descr, why) ||
        !parse_type(descr, &type, why) || !look_up(header, "fortran_order", &order, why) ||
        !look_up(header, "shape", &shape, why) || !parse_shape(shape, a, why))
        return false;
    if (!slice_is(order, "True") && !slice_is(order, "False"))
        return REFUSE(why, "fortran_order is %.*s, not True or False", QUOTED(order));
    a->is_complex = type.kind == 'c';
    a->is_single = (type.kind == 'f' || type.kind == 'c') && type.part <= sizeof(float);
    return dense_allocate(a, max_bytes, why) && load_entries(bytes, type, slice_is(order, "True"), a, why);
}

void npy_write(FILE *out, const dense *a, bool as_list)
{
    char cols[sizeof " 9223372036854775807"] = "", header[WRITTEN_HEADER];
    if (!as_list)
        snprintf(cols, sizeof cols, " %" PRId64, a->cols);
    const char *code = a->is_complex ? (a->is_single ? "c8" : "c16") : (a->is_single ? "f4" : "f8");
    snprintf(header, sizeof header, "{'descr': '%c%s', 'fortran_order': True, 'shape': (%" PRId64 ",%s), }",
             HOST_IS_BIG_ENDIAN ? '>' : '<', code, a->rows, cols);
    const unsigned char version_and_size[] = {1, 0, WRITTEN_HEADER, 0};
    fputs(MAGIC, out);
    fwrite(version_and_size, 1, sizeof version_and_size, out);
    fprintf(out, "%-*s\n", WRITTEN_HEADER - 1, header);
    fwrite(a->data, 1, dense_bytes(a), out);
}
