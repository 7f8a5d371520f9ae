/* Prints the size of the team that the library chooses for a problem that could use several threads. */
#include <stdio.h>

#include "tests/hosts/job.h"

int main(void)
{
    job j = job_create(route_named("gemm"));
    const rjac_status status = job_run(&j, 0);
    printf("%lld\n", (long long)j.report.threads);
    job_destroy(&j);
    return status != RJAC_OK;
}
