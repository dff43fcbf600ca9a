#include "solvers/backends/vector.h"

#include <stdlib.h>
#include <string.h>

const wpt_vector_routines *wpt_vector_at(size_t index)
{
#ifdef __x86_64__
    static const wpt_vector_routines *const ALL[] = {&wpt_vector_portable, &wpt_vector_avx2,
                                                     &wpt_vector_avx512, NULL};
    const bool avx2 = __builtin_cpu_supports("avx2") && __builtin_cpu_supports("fma");
    const bool avx512 = __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512dq");
    const bool has[] = {true, avx2, avx2 && avx512};
    for (const wpt_vector_routines *const *routines = ALL; *routines; routines++)
        if (has[(*routines)->needs] && index-- == 0)
            return *routines;
    return NULL;
#else
    return index == 0 ? &wpt_vector_portable : NULL;
#endif
}

const wpt_vector_routines *wpt_vector(void)
{
    const char *wanted = getenv("WPTSIM_ISA");
    const wpt_vector_routines *widest = &wpt_vector_portable, *next = NULL;
    for (size_t i = 0; (next = wpt_vector_at(i)); i++) {
        if (wanted && strcmp(wanted, next->name) == 0)
            return next;
        if (next->needs > widest->needs)
            widest = next;
    }
    return widest;
}

const char *wpt_instruction_set(void)
{
    return wpt_vector()->name;
}
