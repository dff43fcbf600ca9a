#include "solvers/wptsim.h"

const char *wpt_instruction_set(void)
{
    return "portable";
}
