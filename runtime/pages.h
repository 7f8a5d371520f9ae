/* Hints that spare page faults, which in a virtual machine can take longer than the arithmetic. */
#ifndef RUNTIME_PAGES_H
#define RUNTIME_PAGES_H

#include "runtime/view.h"

enum { HUGE_PAGE = 2 << 20 };

/* Asks for huge pages on the whole ones within a block that is about to be filled. */
void pages_prefer_huge(void *memory, int64_t bytes);

/* The same for a caller's array, if it has no gaps and has never been touched. */
void pages_expect_output(view out);

/* Tells the allocator how much a call has held, for the sake of the next. */
void pages_announce_workspace(int64_t bytes);

#endif
