#include "sim/summary/scheme_option.h"

#include <stdio.h>
#include <string.h>
#include <strings.h>

bool scheme_from_option(const char *name, const bool present[WPT_SCHEME_COUNT], wpt_scheme *scheme,
                        failure *why)
{
    char names[128] = "";
    for (*scheme = 0; *scheme < WPT_SCHEME_COUNT; (*scheme)++) {
        const char *known = wpt_describe_scheme(*scheme)->name;
        if (!present[*scheme])
            continue;
        if (strcasecmp(name, known) == 0)
            return true;
        const size_t used = strlen(names);
        snprintf(names + used, sizeof names - used, "%s%s", used ? ", " : "", known);
    }
    return fail_input(why, "--scheme %s: choose from %s", name, names);
}
