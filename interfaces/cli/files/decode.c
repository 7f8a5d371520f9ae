#include "interfaces/cli/files/decode.h"

#include <iconv.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *bytes;
    size_t length;
    const char *meaning;
} signature;

#define SIGNATURE(bytes, meaning)                                                                            \
    {                                                                                                        \
        bytes, sizeof(bytes) - 1, meaning                                                                    \
    }

static const signature byte_order_marks[] = {
    SIGNATURE("\xFF\xFE\0\0", "UTF-32LE"),
    SIGNATURE("\0\0\xFE\xFF", "UTF-32BE"),
    SIGNATURE("\xFF\xFE", "UTF-16LE"),
    SIGNATURE("\xFE\xFF", "UTF-16BE"),
    {0},
};

static const signature containers[] = {
    SIGNATURE("\x1F\x8B", "compressed with gzip: pipe it through zcat"),
    SIGNATURE("BZh9", "compressed with bzip2: pipe it through bzcat"),
    SIGNATURE("\xFD\x37zXZ", "compressed with xz: pipe it through xzcat"),
    SIGNATURE("PK\3\4", "a zip archive, as .npz and .xlsx are: save the matrix as .npy or .csv"),
    SIGNATURE("\x89HDF", "in HDF5 format: save the matrix as .npy or .csv"),
    SIGNATURE("MATLAB 5.0 MAT", "a MAT-file: save the matrix as .csv"),
    {0},
};

/* No replacement is longer than what it replaces. */
static const signature respellings[] = {
    SIGNATURE("\r\r\n", "\n"), /* CRLF written through a text-mode stream */
    SIGNATURE("\r\n", "\n"),
    SIGNATURE("\r", "\n"),
    SIGNATURE("\x1A", ""),           /* DOS end of file */
    SIGNATURE("\xEF\xBB\xBF", ""),   /* byte-order mark */
    SIGNATURE("\xE2\x80\x8B", ""),   /* zero-width space */
    SIGNATURE("\xC2\xA0", " "),      /* no-break space */
    SIGNATURE("\xE2\x88\x92", "-"),  /* minus sign */
    SIGNATURE("\xE2\x80\x93", "-"),  /* en dash */
    SIGNATURE("\xE2\x80\x9C", "\""), /* opening quote */
    SIGNATURE("\xE2\x80\x9D", "\""), /* closing quote */
    {0},
};

static const signature *match(const signature *list, slice s)
{
    for (; list->bytes; list++)
        if (slice_length(s) >= list->length && *s.at == *list->bytes &&
            memcmp(s.at, list->bytes, list->length) == 0)
            return list;
    return NULL;
}

/* NULL for an encoding that extends ASCII. Unmarked UTF-16 shows in the zero half of its first character. */
static const char *wide_encoding(slice s)
{
    const signature *mark = match(byte_order_marks, s);
    if (mark)
        return mark->meaning;
    if (slice_length(s) < 2 || (s.at[0] == '\0') == (s.at[1] == '\0'))
        return NULL;
    return s.at[0] == '\0' ? "UTF-16BE" : "UTF-16LE";
}

static bool convert_to_utf8(slice bytes, const char *encoding, char *text, size_t *length, complaint *why)
{
    iconv_t converter = iconv_open("UTF-8", encoding);
    if ((intptr_t)converter == -1)
        return REFUSE(why, "the file is in %s, which this system cannot convert", encoding);
    char *in = (char *)bytes.at, *out = text;
    size_t unread = slice_length(bytes);
    iconv(converter, &in, &unread, &out, length);
    iconv_close(converter);
    *length = (size_t)(out - text);
    if (unread > 0)
        return REFUSE(why, "byte %zu is not valid %s", slice_length(bytes) - unread + 1, encoding);
    return true;
}

/* `out` may be where `s` is. */
static bool respell(slice s, char *out, complaint *why)
{
    long line = 1;
    while (!slice_is_empty(s)) {
        if (*s.at == '\0')
            return REFUSE(why, "line %ld: a zero byte; the file is neither text nor .npy", line);
        const bool is_plain = *s.at >= ' ' && *s.at <= '~';
        const signature *found = is_plain ? NULL : match(respellings, s);
        const char *replacement = found ? found->meaning : s.at;
        s.at += found ? found->length : 1;
        line += *replacement == '\n';
        if (*replacement)
            *out++ = *replacement;
    }
    *out = '\0';
    return true;
}

static bool decode_into(char *text, size_t length, slice bytes, const char *encoding, complaint *why)
{
    const signature *container = match(containers, bytes);
    if (container)
        return REFUSE(why, "the file is %s", container->meaning);
    if (!encoding)
        return respell(bytes, text, why);
    return convert_to_utf8(bytes, encoding, text, &length, why) &&
           respell((slice){text, text + length}, text, why);
}

char *decode_text(slice bytes, complaint *why)
{
    const char *encoding = wide_encoding(bytes);
    /* Two bytes of UTF-16 make at most three of UTF-8. */
    const size_t capacity = slice_length(bytes) + (encoding ? slice_length(bytes) / 2 : 0);
    char *text = malloc(capacity + 1);
    if (!text)
        complain(why, "out of memory for the file's text");
    else if (decode_into(text, capacity, bytes, encoding, why))
        return text;
    free(text);
    return NULL;
}
