/* Padding is never read or written, and offsets may pass 2^32. Each line of each array gets pages of its own
 * in a mapping that is otherwise inaccessible and takes no memory. */
#include <sys/mman.h>
#include <unistd.h>

#include "tests/hosts/suite.h"

static const size_t HUGE_SPAN = (size_t)5 << 30; /* in entries */

typedef enum { GUARD_BEFORE, GUARD_AFTER } guard_side;

typedef struct {
    void *start;
    size_t bytes;
} mapping;

static size_t whole_pages(size_t bytes)
{
    const size_t page = (size_t)sysconf(_SC_PAGESIZE);
    return (bytes + page - 1) / page * page;
}

static mapping spread_out(operand *x, guard_side side, size_t least_span)
{
    const size_t lines = (size_t)x->lines, line = (size_t)x->length * x->entry_bytes,
                 open = whole_pages(line);
    const size_t pitch = open + whole_pages(1 + least_span / lines * x->entry_bytes);
    char *start =
        mmap(NULL, (lines + 1) * pitch, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
    if (start == MAP_FAILED)
        skip();
    for (size_t i = 1; i <= lines; i++)
        assert_int_equal(mprotect(start + i * pitch, open, PROT_READ | PROT_WRITE), 0);
    x->data = start + pitch + (side == GUARD_AFTER ? open - line : 0);
    x->ld = (int64_t)(pitch / x->entry_bytes);
    return (mapping){start, (lines + 1) * pitch};
}

static void run_between_guards(const trial *t, guard_side side, size_t least_span, int threads)
{
    job j = t->input;
    mapping mappings[MOST_OPERANDS];
    int count = 0;
    for (; count < MOST_OPERANDS && j.operands[count].lines > 0; count++)
        mappings[count] = spread_out(&j.operands[count], side, least_span);
    job_assign(&j, &t->input);
    assert_int_equal(job_run(&j, threads), RJAC_OK);
    assert_true(same_bits(&j, &t->expected));
    while (count-- > 0)
        assert_int_equal(munmap(mappings[count].start, mappings[count].bytes), 0);
}

static void padding_is_not_touched(void **state)
{
    run_between_guards(*state, GUARD_AFTER, 0, 1);
    run_between_guards(*state, GUARD_BEFORE, 0, 2);
}

static void offsets_may_pass_32_bits(void **state)
{
    run_between_guards(*state, GUARD_AFTER, HUGE_SPAN, 2);
}

int main(void)
{
    return RUN_ON_ROUTES(padding_is_not_touched, routes_s) + RUN_ON_ROUTES(padding_is_not_touched, routes_d) +
           RUN_ON_ROUTES(padding_is_not_touched, routes_c) + RUN_ON_ROUTES(padding_is_not_touched, routes_z) +
           RUN_ON_ROUTES(offsets_may_pass_32_bits, routes_d);
}
