/* librjac.so is loaded by the first call that needs it, and not with this library. It brings OpenMP's
 * runtime, which under OMP_PROC_BIND or OMP_PLACES binds the thread that loads it. Before main, that would
 * leave one core to the host, its BLAS and its children. */
#ifndef INTERFACES_LAPACK_LOADER_H
#define INTERFACES_LAPACK_LOADER_H

/* A handle for dlsym, or NULL. Each thread must ask before it calls rjac; its CPUs then stay as they are,
 * unless the host uses OpenMP itself. */
void *load_rjac(void);

#endif
