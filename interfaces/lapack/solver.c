#include "interfaces/lapack/solver.h"

#include <dlfcn.h>
#include <stddef.h>

#include "interfaces/lapack/loader.h"

#define QUOTED(name) #name
#define FIND(member, function)                                                                               \
    calls->member = __extension__(__typeof__(calls->member)) dlsym(library, QUOTED(function));               \
    complete = complete && calls->member;

static bool find_calls(void *library, solver_calls *calls)
{
    bool complete = true;
    SOLVER_CALLS(FIND)
    return complete;
}

const solver_calls *solver(void)
{
    /* Each thread has to go through the loader anyway, and a table of its own needs no lock. */
    static _Thread_local solver_calls calls;
    static _Thread_local bool found;
    if (!found) {
        void *library = load_rjac();
        found = library && find_calls(library, &calls);
    }
    return found ? &calls : NULL;
}
