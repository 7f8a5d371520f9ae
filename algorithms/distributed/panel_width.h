/* PBLAS takes the width of its panels from PILAENV, which a site is meant to replace. The one that it comes
 * with says 32, at which a product loses a third of its speed. Ours says more during our own calls, and else
 * passes the question on. It is heard only in a library that precedes ScaLAPACK, so each of ours has a copy.
 */
#ifndef ALGORITHMS_DISTRIBUTED_PANEL_WIDTH_H
#define ALGORITHMS_DISTRIBUTED_PANEL_WIDTH_H

#include <stdbool.h>

enum { PANEL_WIDTH = 128 };

/* For this thread. */
void use_wide_panels(bool wide);

#endif
