#include "interfaces/lapack/history.h"

#include <math.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdlib.h>

#include "runtime/pages.h"

/* Of the distance between two sketches to the size of one. Independent matrices have about 1.4. */
static const double UNRELATED = 0.5;

static pthread_mutex_t mutex = PTHREAD_MUTEX_INITIALIZER;
static record *records[MOST_RECORDS]; /* the newest first */
static int count;

static void lock(void)
{
    (void)pthread_mutex_lock(&mutex);
}

static void unlock(void)
{
    (void)pthread_mutex_unlock(&mutex);
}

/* A child must not inherit the lock from a thread that it does not have. */
__attribute__((constructor)) static void prepare_for_forks(void)
{
    (void)pthread_atfork(lock, unlock, unlock);
}

record *new_record(const label *l, size_t bytes)
{
    /* On small pages, the faults would take longer than all the rest of the bookkeeping. */
    const size_t size = sizeof(record) + bytes;
    void *memory;
    if (posix_memalign(&memory, size >= HUGE_PAGE ? HUGE_PAGE : _Alignof(record), size) != 0)
        return NULL;
    pages_prefer_huge(memory, (int64_t)size);
    record *r = memory;
    r->label = *l;
    r->bytes = bytes;
    r->holders = 1;
    return r;
}

void release(record *r)
{
    if (r && --r->holders == 0)
        free(r);
}

static bool is_same_kind(const label *x, const label *y)
{
    return x->precision == y->precision && x->content == y->content && x->order == y->order;
}

/* In the 1-norm, which has no squares to overflow or underflow. */
static double distance(const label *x, const label *y)
{
    double sum = 0;
    for (int k = 0; k < SKETCH_LENGTH; k++)
        sum += fabs(x->sketch[k] - y->sketch[k]);
    return sum;
}

record *recall(const label *l)
{
    record *nearest = NULL;
    double least = UNRELATED * distance(l, &(label){0});
    lock();
    for (int i = count - 1; i >= 0; i--) {
        const double apart = is_same_kind(l, &records[i]->label) ? distance(l, &records[i]->label) : NAN;
        if (apart <= least) {
            nearest = records[i];
            least = apart;
        }
    }
    if (nearest)
        nearest->holders++;
    unlock();
    return nearest;
}

static void keep_newest(int kept)
{
    while (count > kept)
        release(records[--count]);
}

static int records_that_fit(void)
{
    size_t bytes = 0;
    for (int i = 0; i < count; i++) {
        bytes += records[i]->bytes;
        if (i >= LEAST_RECORDS && bytes > MOST_HISTORY_BYTES)
            return i;
    }
    return count;
}

void remember(record *r)
{
    lock();
    int place = 0;
    while (place < count && records[place] != r)
        place++;
    if (place == count) {
        keep_newest(MOST_RECORDS - 1);
        place = count++;
        r->holders++;
    }
    for (; place > 0; place--)
        records[place] = records[place - 1];
    records[0] = r;
    keep_newest(records_that_fit());
    unlock();
}

/* Also when the library is unloaded. */
__attribute__((destructor)) void forget_everything(void)
{
    lock();
    keep_newest(0);
    unlock();
}
