#include "interfaces/cli/part.h"

#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "interfaces/cli/files/number.h"

/* An empty text leaves the bound as it is. */
static bool parse_bound(slice text, double *bound)
{
    double complex number = *bound;
    const bool is_number = slice_is_empty(text) || numeral_parse(text, ".", &number);
    *bound = creal(number);
    return is_number && cimag(number) == 0;
}

bool part_parse(part_kind kind, const char *name, const char *value, spectrum_part *part, complaint *why)
{
    if (part->kind != WHOLE)
        return REFUSE(why, "only one of --lowest, --largest, --index, --interval and --above may be given");
    *part = (spectrum_part){kind, 1, 0, -INFINITY, INFINITY};
    const slice all = slice_of(value);
    const char *colon = strchr(value, ':');
    const slice before = {value, colon ? colon : all.end}, after = {colon ? colon + 1 : value, all.end};
    switch (kind) {
    case INDICES:
        return (numeral_parse_count(before, &part->first) && numeral_parse_count(after, &part->last) &&
                part->first >= 1 && part->first <= part->last) ||
               REFUSE(why, "--%s takes FIRST:LAST, with 1 <= FIRST <= LAST, not '%s'", name, value);
    case INTERVAL:
        return (colon && parse_bound(before, &part->above) && parse_bound(after, &part->up_to) &&
                part->above < part->up_to) ||
               REFUSE(why, "--%s takes LOW:HIGH, with LOW < HIGH, not '%s'", name, value);
    case ABOVE:
        return (parse_bound(all, &part->above) && part->above < part->up_to) ||
               REFUSE(why, "--%s takes a number, not '%s'", name, value);
    default:
        return (numeral_parse_count(all, &part->last) && part->last >= 1) ||
               REFUSE(why, "--%s takes a whole number of at least 1, not '%s'", name, value);
    }
}

bool part_resolve(spectrum_part *part, int64_t count, bool ascending, complaint *why)
{
    if (part->last > count)
        return REFUSE(why, "there are only %" PRId64 " values, not %" PRId64, count, part->last);
    if (part->kind == (ascending ? LARGEST : LOWEST)) {
        part->first = count + 1 - part->last;
        part->last = count;
    }
    if (part->kind != WHOLE)
        part->kind = part->last > 0 ? INDICES : INTERVAL;
    return true;
}
