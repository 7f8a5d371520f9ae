#include "interfaces/lapack/loader.h"

#include <dlfcn.h>
#include <limits.h>
#include <sched.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include "runtime/settings.h"

/* NULL in a host without OpenMP. */
extern int omp_get_place_num(void) __attribute__((weak, visibility("default")));

/* Room for the 8192 CPUs that Linux allows. */
typedef struct {
    cpu_set_t sets[8192 / CPU_SETSIZE];
} cpus;

static const char NAME[] = RJAC_SONAME;

/* Setting a mask, even the present one, would keep the thread from CPUs that its cgroup gains later. */
static void move_to(const cpus *wanted)
{
    cpus now;
    if (sched_getaffinity(0, sizeof now, now.sets) == 0 && !CPU_EQUAL_S(sizeof now, now.sets, wanted->sets))
        (void)sched_setaffinity(0, sizeof now, wanted->sets);
}

/* The runtime sizes its teams, for good, by the CPUs of the thread that loads it. That may be a pinned
 * worker, so it gets those of the main thread as well. */
static void add_cpus_of_main_thread(const cpus *own)
{
    cpus both;
    if (sched_getaffinity(getpid(), sizeof both, both.sets) != 0)
        return;
    CPU_OR_S(sizeof both, both.sets, both.sets, own->sets);
    move_to(&both);
}

/* This library's run path says the same, but a sanitizer's dlopen does not see it. */
static void *open_beside_this_library(void)
{
    Dl_info self;
    const char *slash = dladdr(NAME, &self) ? strrchr(self.dli_fname, '/') : NULL;
    char path[PATH_MAX];
    if (!slash)
        return NULL;
    (void)snprintf(path, sizeof path, "%.*s/%s", (int)(slash - self.dli_fname), self.dli_fname, NAME);
    return dlopen(path, RTLD_NOW);
}

static void *open_rjac(void)
{
    void *library = dlopen(NAME, RTLD_NOW);
    if (library)
        return library;
    settings s;
    if (settings_resolve(NULL, &s) == RJAC_OK && s.verbose)
        (void)fprintf(stderr, "rjac: %s\n", dlerror());
    return open_beside_this_library();
}

/* The runtime binds each other thread once too: when it first leads a team, or asks for its place. */
static void provoke_binding(void *library)
{
    int (*const ask_for_place)(void) = __extension__(int (*)(void)) dlsym(library, "omp_get_place_num");
    if (ask_for_place)
        (void)ask_for_place();
}

void *load_rjac(void)
{
    cpus own;
    const bool known = sched_getaffinity(0, sizeof own, own.sets) == 0;
    if (known && !omp_get_place_num)
        add_cpus_of_main_thread(&own);
    void *library = open_rjac();
    if (library && !omp_get_place_num)
        provoke_binding(library);
    if (known)
        move_to(&own);
    return library;
}

/* A program that has only preloaded this library looks here for the cause of a failure. */
const char *rjac_last_error(void)
{
    void *library = dlopen(NAME, RTLD_NOW | RTLD_NOLOAD);
    if (!library)
        return "";
    const char *(*const own)(void) = __extension__(const char *(*)(void)) dlsym(library, "rjac_last_error");
    const char *message = own ? own() : "";
    (void)dlclose(library);
    return message;
}
