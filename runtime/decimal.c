#include "runtime/decimal.h"

#include <float.h>
#include <locale.h>
#include <stdio.h>
#include <stdlib.h>

/* uselocale affects this thread alone. Asking for the C locale allocates nothing. */
static locale_t enter_c_locale(void)
{
    return uselocale(newlocale(LC_ALL_MASK, "C", (locale_t)0));
}

static void leave_c_locale(locale_t previous)
{
    const locale_t c = uselocale(previous);
    if (c != previous)
        freelocale(c);
}

double decimal_read(const char *text, char **end)
{
    const locale_t previous = enter_c_locale();
    const double value = strtod(text, end);
    leave_c_locale(previous);
    return value;
}

int decimal_write(double value, char *text, size_t size)
{
    const locale_t previous = enter_c_locale();
    int length = 0;
    for (int digits = DBL_DIG; digits <= DBL_DECIMAL_DIG; digits++) {
        length = snprintf(text, size, "%.*g", digits, value);
        if (strtod(text, NULL) == value)
            break;
    }
    leave_c_locale(previous);
    return length;
}
