#include "solvers/solver.h"

wpt_status wpt_certify(wpt_solver *solver, const wpt_certify_settings *settings,
                       wpt_certificate *certificate)
{
    (void)solver, (void)settings;
    *certificate = (wpt_certificate){0};
    return WPT_FAILED;
}
