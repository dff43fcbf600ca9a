/* The one symbol that each compilation of this folder exports. */
#include "solvers/vector/routines.h"

#ifndef INSTRUCTION_SET
#define INSTRUCTION_SET portable
#endif
#define TABLE_OF(name) wpt_vector_##name
#define TABLE(name) TABLE_OF(name)
#define TEXT_OF(name) #name
#define TEXT(name) TEXT_OF(name)

const wpt_vector_routines TABLE(INSTRUCTION_SET) = {
    .name = TEXT(INSTRUCTION_SET),
#if defined(__AVX512F__)
    .needs = WPT_NEEDS_AVX512,
#elif defined(__AVX2__)
    .needs = WPT_NEEDS_AVX2,
#endif
    .solve_step = solve_structured,
    .ascend = ascend,
    .ascend_phases = ascend_phases,
    .relax = relax,
    .climb = climb_drafts,
    .climb_sampled = climb_sampled,
};
