#include "runtime/pages.h"

#include <stdatomic.h>
#include <stdlib.h>
#include <sys/mman.h>

enum {
    LEAST_ANNOUNCED = 64 << 10, /* glibc keeps twice this by itself */
    MOST_ANNOUNCED = 31 << 20,  /* and takes no notice of a larger block */
};

static int64_t to_huge_page(const void *memory)
{
    return (int64_t)(-(uintptr_t)memory % HUGE_PAGE);
}

void pages_prefer_huge(void *memory, int64_t bytes)
{
    const int64_t skipped = to_huge_page(memory), whole = (bytes - skipped) / HUGE_PAGE * HUGE_PAGE;
    if (whole > 0)
        (void)madvise((char *)memory + skipped, (size_t)whole, MADV_HUGEPAGE);
}

void pages_expect_output(view out)
{
    const int64_t bytes = out.rows * out.cols * out.element_size;
    if (bytes < 2 * (int64_t)HUGE_PAGE || out.offsets || out.ld != (out.transposed ? out.cols : out.rows))
        return;
    char *first = address(out, 0, 0);
    unsigned char resident;
    if (mincore(first + to_huge_page(first), 1, &resident) == 0 && !(resident & 1))
        pages_prefer_huge(first, bytes);
}

/* glibc gives freed memory back to the system once that exceeds twice the largest block that it has seen
 * freed. A call's workspace is many blocks, so each call would fault all its pages in again, which at order
 * 150 takes as long as the solve. Taking and freeing one untouched block of the whole size lets it keep them.
 */
void pages_announce_workspace(int64_t bytes)
{
    static _Atomic int64_t announced = LEAST_ANNOUNCED;
    bytes = smaller(bytes, MOST_ANNOUNCED);
    if (bytes <= atomic_load_explicit(&announced, memory_order_relaxed))
        return;
    atomic_store_explicit(&announced, bytes, memory_order_relaxed);
    void *volatile block = malloc((size_t)bytes);
    free(block);
}
