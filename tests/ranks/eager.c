/* For a copy of librjac_scalapack that shares out even the small matrices of ScaLAPACK's test programs. */
#include "algorithms/distributed/ranks.h"

__attribute__((constructor)) static void share_eagerly(void)
{
    columns_per_rank = 1;
}
