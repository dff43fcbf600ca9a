#include "solvers/wptsim.h"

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
    case WPT_NO_MEMORY:
        return "out of memory";
    case WPT_INTERRUPTED:
        return "interrupted";
    }
    return "unknown status";
}
