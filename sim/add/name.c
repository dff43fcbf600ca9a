#include "sim/add/name.h"

#include "sim/input/text/text.h"
#include "sim/store/record.h"

#include <stdlib.h>
#include <string.h>

/* Cleaning changes what is invisible, or not UTF-8. */
static bool is_printable(const char *name)
{
    char *cleaned = text_clean(name);
    bool printable = strcmp(cleaned, name) == 0;
    free(cleaned);
    for (const unsigned char *at = (const unsigned char *)name; *at; at++)
        printable &= *at >= ' ' && *at != 0x7f && !(*at == 0xc2 && at[1] < 0xa0);
    return printable;
}

bool admit_name(const char *name, failure *why)
{
    const size_t length = strlen(name);
    wpt_scheme built_in;
    if (length == 0 || length > LONGEST_SCHEME_NAME || !is_printable(name) || name[0] == ' ' ||
        name[length - 1] == ' ')
        return fail_input(why,
                          "--scheme: a name is 1 to %d bytes of printable UTF-8, with plain quotes "
                          "and spaces, and no space at its ends",
                          LONGEST_SCHEME_NAME);
    if (wpt_find_scheme(name, &built_in))
        return fail_input(why, "--scheme %s: that is a built-in scheme; choose another name", name);
    if (strchr(name, '/') || strcmp(name, ".") == 0 || record_reserves_name(name))
        return fail_input(why,
                          "--scheme %s: the name becomes an HDF5 group, so it can neither hold '/' "
                          "nor be that of a point's dataset",
                          name);
    return !strchr("=+-@", name[0]) ||
           fail_input(why,
                      "--scheme %s: a spreadsheet would take a name that starts with '%c' for "
                      "a formula",
                      name, name[0]);
}
