#include "algorithms/distributed/panel_width.h"

#include <dlfcn.h>
#include <string.h>

#include "rjac.h"

enum { STOCK_WIDTH = 32 };

typedef int width_fn(const int *context, const char *precision, size_t length);
RJAC_API width_fn pilaenv_;

static _Thread_local bool is_wide;

void use_wide_panels(bool wide)
{
    is_wide = wide;
}

int pilaenv_(const int *context, const char *precision, size_t length)
{
    static _Thread_local width_fn *next;
    if (is_wide)
        return PANEL_WIDTH;
    if (!next) {
        const void *symbol = dlsym(RTLD_NEXT, "pilaenv_");
        memcpy((void *)&next, (const void *)&symbol, sizeof next);
    }
    return next ? next(context, precision, length) : STOCK_WIDTH;
}
