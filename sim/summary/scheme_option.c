#include "sim/summary/scheme_option.h"

#include <strings.h>

bool roster_choose(const roster *schemes, const char *name, scheme_id *scheme, failure *why)
{
    *scheme = roster_find(schemes, name);
    for (scheme_id s = 0; *scheme == MAX_SCHEMES && s < roster_end(schemes); s++)
        if (roster_has(schemes, s) && strcasecmp(name, schemes->names[s]) == 0)
            *scheme = s;
    if (*scheme != MAX_SCHEMES)
        return true;
    failure_set(why, EXIT_BAD_INPUT, "--scheme %s: choose from", name);
    const char *separator = " ";
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (roster_has(schemes, s)) {
            failure_append(why, separator);
            failure_append(why, schemes->names[s]);
            separator = ", ";
        }
    return false;
}
