/* What belongs to the library as a whole. */
#include "solvers/wptsim.h"

#include <gsl/gsl_errno.h>
#include <stdlib.h>
#include <string.h>

/* Weak, so that another BLAS links too. */
void openblas_set_num_threads(int threads) __attribute__((weak));
int openblas_get_parallel(void) __attribute__((weak));
char *openblas_get_config(void) __attribute__((weak));

const char *wpt_version(void)
{
    return WPT_VERSION;
}

/* A serial OpenBLAS has at least this many buffers, which all its callers share. */
enum { SERIAL_BUFFERS = 50 };

/* Before 0.3.28, OpenBLAS does not say. */
static bool serial_blas_has_locks(void)
{
#ifdef WPT_BLAS_HAS_LOCKS
    return true;
#else
    return strstr(openblas_get_config(), "USE_LOCKING") != NULL;
#endif
}

size_t wpt_init(void)
{
    gsl_set_error_handler_off();
    if (!openblas_get_parallel)
        return SIZE_MAX;
    openblas_set_num_threads(1);
    if (openblas_get_parallel() == 0)
        return serial_blas_has_locks() ? SERIAL_BUFFERS : 1;
    const char *limit = strstr(openblas_get_config(), "MAX_THREADS=");
    return limit ? strtoul(strchr(limit, '=') + 1, NULL, 10) : 64;
}

const char *wpt_blas_version(void)
{
    return openblas_get_config ? openblas_get_config() : "not OpenBLAS";
}

wpt_settings wpt_default_settings(void)
{
    return (wpt_settings){.backend = WPT_BACKEND_AUTO,
                          .time_division = {.model = WPT_MODEL_TAYLOR,
                                            .start = WPT_START_TDMA,
                                            .radius = 1,
                                            .step_tolerance = 1e-4,
                                            .outer_tolerance = 1e-4,
                                            .max_steps = 200},
                          .column_generation = {.tolerance = 1e-4, .max_rounds = 1000},
                          .seed = 1};
}

const char *wpt_status_text(wpt_status status)
{
    switch (status) {
    case WPT_OK:
        return "solved";
    case WPT_INACCURATE:
        return "solved with reduced accuracy";
    case WPT_FAILED:
        return "the solver failed";
    case WPT_INVALID:
        return "invalid problem or settings";
    case WPT_TOO_LARGE:
        return "too large for CSDP";
    case WPT_NO_MEMORY:
        return "out of memory";
    case WPT_INTERRUPTED:
        return "interrupted";
    }
    return "unknown status";
}
