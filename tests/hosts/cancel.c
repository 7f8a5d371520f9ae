/* Cancelling from the sweep callback, after each sweep in turn. */
#include <pthread.h>
#include <string.h>

#include "tests/hosts/suite.h"

typedef struct {
    pthread_t caller;
    int calls, last_call;
    bool on_other_thread;
} watcher;

static int watch(const rjac_report *progress, void *user)
{
    (void)progress;
    watcher *w = user;
    w->on_other_thread |= !pthread_equal(pthread_self(), w->caller);
    return ++w->calls == w->last_call;
}

static void any_sweep_may_be_the_last(void **state)
{
    trial *t = *state;
    watcher w;
    t->work.on_sweep = watch;
    t->work.user = &w;
    for (int last_call = 1;; last_call++) {
        w = (watcher){.caller = pthread_self(), .last_call = last_call};
        const rjac_status status = job_run(&t->work, 2);
        assert_false(w.on_other_thread);
        if (w.calls < last_call) {
            assert_int_equal(status, RJAC_OK);
            break;
        }
        assert_int_equal(status, RJAC_CANCELLED);
        assert_int_equal(w.calls, last_call);
        assert_non_null(strstr(rjac_last_error(), "cancel"));
        assert_true(same_bits(&t->work, &t->input));
    }
    assert_true(same_bits(&t->work, &t->expected));
    assert_true(w.calls > 0 || t->work.report.sweeps == 0 || t->work.route->problems > 1);
}

int main(void)
{
    return RUN_ON_ROUTES(any_sweep_may_be_the_last, routes_d);
}
