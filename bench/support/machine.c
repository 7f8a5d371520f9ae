#include "bench/support/machine.h"

#include <cblas.h>
#include <math.h>
#include <omp.h>

#include "bench/support/fma_loop.h"
#include "bench/support/program.h"
#include "interfaces/c/configuration.h"
#include "kernels/instructions.h"
#include "runtime/team.h"

enum {
    PEAK_TRIALS = 10,
    PEAK_STEPS = 20000000, /* some tens of milliseconds */
};

static settings present_settings(void)
{
    settings s;
    require_rjac(configure(NULL, &s));
    return s;
}

int machine_threads(void)
{
    const settings s = present_settings();
    return team_limit(&s);
}

int next_thread_count(int threads)
{
    const int most = machine_threads();
    return threads >= most ? 0 : 2 * threads < most ? 2 * threads : most;
}

static void describe_cpu(FILE *out)
{
    char line[256], model[128] = "unknown CPU";
    FILE *info = fopen("/proc/cpuinfo", "r");
    while (info && fgets(line, sizeof line, info))
        if (sscanf(line, "model name : %127[^\n]", model) == 1)
            break;
    if (info)
        (void)fclose(info);
    (void)fputs(model, out);
}

void describe_machine(FILE *out)
{
    const kernel_choice kernel = present_settings().kernel;
    char version[32] = "?";
    (void)sscanf(openblas_get_config(), "OpenBLAS %31s", version);
    describe_cpu(out);
    (void)fprintf(out, "; rjac kernel %s", kernel_name(kernel));
    if (kernel == KERNEL_BLIS)
        (void)fprintf(out, " (%s)", blis_configuration(false));
    (void)fprintf(out, ", %d threads; OpenBLAS %s kernel %s, %d threads\n", machine_threads(), version,
                  openblas_get_corename(), openblas_get_num_threads());
}

void print_heading(const char *title)
{
    (void)setvbuf(stdout, NULL, _IOLBF, 0);
    printf("%s\n\n", title);
    describe_machine(stdout);
    puts("");
}

static fma_loop_fn *choose_fma_loop(void)
{
#ifdef __x86_64__
    if (widest_instructions() == AVX512 && present_settings().kernel != KERNEL_AVX2)
        return avx512_fma_loop_d;
    if (widest_instructions() != PORTABLE)
        return avx2_fma_loop_d;
#endif
    return portable_fma_loop_d;
}

double measure_peak(void)
{
    fma_loop_fn *const loop = choose_fma_loop();
    double best = 0;
    for (int trial = 0; trial < PEAK_TRIALS; trial++) {
        double flops = 0;
        const double start = omp_get_wtime();
#pragma omp parallel num_threads(machine_threads()) reduction(+ : flops)
        flops += loop(PEAK_STEPS);
        best = fmax(best, flops / (omp_get_wtime() - start));
    }
    return best;
}
