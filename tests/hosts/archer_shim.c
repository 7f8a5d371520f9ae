/* Archer 14 crashes when libomp waits for the dependences of an undeferred task. This replaces that wait by
 * one that Archer understands and that orders no more: an empty task with the same dependences, alone in a
 * task group. The library under test stays as it ships. */
#include <stddef.h>
#include <stdint.h>

enum { TIED = 1, TASK_RECORD_BYTES = 64 };

typedef int32_t task_entry(int32_t thread, void *task);

void __kmpc_taskgroup(void *place, int32_t thread);
void __kmpc_end_taskgroup(void *place, int32_t thread);
void *__kmpc_omp_task_alloc(void *place, int32_t thread, int32_t flags, size_t record_bytes,
                            size_t shared_bytes, task_entry *entry);
int32_t __kmpc_omp_task_with_deps(void *place, int32_t thread, void *task, int32_t count, void *dependences,
                                  int32_t unaliased_count, void *unaliased);
__attribute__((visibility("default"))) void __kmpc_omp_wait_deps(void *place, int32_t thread, int32_t count,
                                                                 void *dependences, int32_t unaliased_count,
                                                                 void *unaliased);

static int32_t do_nothing(int32_t thread, void *task)
{
    (void)thread, (void)task;
    return 0;
}

void __kmpc_omp_wait_deps(void *place, int32_t thread, int32_t count, void *dependences,
                          int32_t unaliased_count, void *unaliased)
{
    __kmpc_taskgroup(place, thread);
    void *task = __kmpc_omp_task_alloc(place, thread, TIED, TASK_RECORD_BYTES, 0, do_nothing);
    (void)__kmpc_omp_task_with_deps(place, thread, task, count, dependences, unaliased_count, unaliased);
    __kmpc_end_taskgroup(place, thread);
}
