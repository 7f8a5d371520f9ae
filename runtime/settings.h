/* The settings: one table serves rjac_options_set, the RJAC_* variables, the flags and `rjac info`. */
#ifndef RUNTIME_SETTINGS_H
#define RUNTIME_SETTINGS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "rjac.h"

enum {
    AUTO = -1,       /* a number that the plan chooses */
    MAX_LEVELS = 16, /* of Jacobi's recursion */
    MAX_PATH = 1024,
};

typedef enum { METHOD_RECURSIVE, METHOD_BLOCKED, METHOD_SCALAR } method_choice;
typedef enum {
    ORDERING_AUTO,
    ORDERING_ROW,
    ORDERING_COLUMN,
    ORDERING_ROUND_ROBIN,
    ORDERING_RANDOM,
    ORDERING_DYNAMIC
} ordering_choice;
typedef enum { PIVOT_AUTO, PIVOT_NONE, PIVOT_LUPP, PIVOT_QRCP } pivot_choice;
typedef enum { INNER_AUTO, INNER_FULL } inner_choice;
typedef enum { STOP_RELATIVE, STOP_ABSOLUTE } stop_choice;
typedef enum { KERNEL_AUTO, KERNEL_BLIS, KERNEL_AVX2, KERNEL_AVX512 } kernel_choice;
typedef enum { MIXED_AUTO, MIXED_OFF } mixed_choice;
typedef enum { ACCURACY_AUTO, ACCURACY_FULL } accuracy_choice;

typedef struct {
    int count; /* 0: the plan chooses */
    double at[MAX_LEVELS];
} level_list;

typedef struct {
    level_list f;
    int64_t threshold, max_depth, block, seed, max_sweeps, strassen_levels, num_threads;
    double tol;
    method_choice method;
    ordering_choice ordering;
    pivot_choice pivot;
    inner_choice inner;
    stop_choice stop;
    kernel_choice kernel;
    mixed_choice mixed;
    accuracy_choice accuracy;
    unsigned verbose, reuse;
    char trace[MAX_PATH];
} settings;

/* A seam for experiments, out of the public interface's reach: it stands in for Jacobi's base case. It gets
 * all of a Hermitian A and Q = I, by columns, leaves Q^H A Q and Q, and returns its flops. */
typedef double base_case_fn(void *a, void *q, int64_t n, int64_t ld, void *user);

typedef struct {
    rjac_sweep_fn on_sweep;
    base_case_fn *base_case;
    void *user;
} hooks;

struct rjac_options {
    settings values;
    uint32_t given; /* bit i: setting i was set here, and the environment has no say */
    hooks hooks;
};

typedef struct {
    const char *name;    /* "max_sweeps": the variable is RJAC_MAX_SWEEPS, the flag --max-sweeps */
    const char *allowed; /* the values, in words */
    const char *meaning;
} setting_text;

int settings_count(void);
setting_text settings_describe(int index);

/* Writes setting `index` of `s` in the form that settings_assign reads. */
void settings_format(const settings *s, int index, char *text, size_t size);

void settings_reset(rjac_options *options);

/* Leaves `options` as it was if the name or the value is not allowed. */
rjac_status settings_assign(rjac_options *options, const char *name, const char *value);

/* The settings of one call: `options` (or NULL) over the environment over the defaults. */
rjac_status settings_resolve(const rjac_options *options, settings *resolved);

#endif
