/* The text is a line for each scheme, and for each provenance.
 *
 *   scheme tdma
 *   added my scheme
 *   maker 1.1.0<tab>avx2<tab>OpenBLAS 0.3.21 Haswell */
#include "sim/store/contents.h"

#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>

static void set_name(roster *schemes, scheme_id scheme, const char *name)
{
    snprintf(schemes->names[scheme], sizeof *schemes->names, "%s", name);
}

roster roster_of_built_in(const bool present[WPT_SCHEME_COUNT])
{
    roster schemes = {0};
    for (wpt_scheme s = 0; !scheme_is_added(s); s++)
        if (present[s])
            set_name(&schemes, s, wpt_describe_scheme(s)->name);
    return schemes;
}

scheme_id roster_find(const roster *schemes, const char *name)
{
    for (scheme_id s = 0; s < roster_end(schemes); s++)
        if (roster_has(schemes, s) && strcmp(schemes->names[s], name) == 0)
            return s;
    return MAX_SCHEMES;
}

/* A later version may have a scheme of the name that a user once chose. */
static bool refuse_clash(const char *name, failure *why)
{
    return fail_input(why, "%s would be both an added scheme and a built-in one", name);
}

bool roster_add(roster *schemes, const char *name, failure *why)
{
    const scheme_id known = roster_find(schemes, name);
    if (known != MAX_SCHEMES)
        return scheme_is_added(known) || refuse_clash(name, why);
    if (schemes->added_count == MAX_ADDED_SCHEMES)
        return fail_input(why, "a result holds at most %d added schemes", MAX_ADDED_SCHEMES);
    set_name(schemes, roster_end(schemes), name);
    schemes->added_count++;
    return true;
}

void roster_remove(roster *schemes, const char *name)
{
    scheme_id scheme = roster_find(schemes, name);
    if (scheme == MAX_SCHEMES)
        return;
    if (scheme_is_added(scheme))
        for (schemes->added_count--; scheme < roster_end(schemes); scheme++)
            memcpy(schemes->names[scheme], schemes->names[scheme + 1], sizeof *schemes->names);
    set_name(schemes, scheme, "");
}

_Static_assert((int)MAX_OWN_SCHEMES <= (int)MAX_ADDED_SCHEMES,
               "a roster must hold a config's schemes");

roster roster_of(const study *whole)
{
    roster schemes = {0};
    failure why;
    for (size_t c = 0; c < whole->case_count; c++) {
        const config *conf = whole->cases[c];
        for (wpt_scheme s = 0; !conf->is_kept && !scheme_is_added(s); s++)
            if (conf->schemes[s])
                set_name(&schemes, s, wpt_describe_scheme(s)->name);
        for (size_t s = 0; !conf->is_kept && s < conf->own_count; s++)
            if (!conf->own[s].is_kept)
                roster_add(&schemes, conf->own[s].name, &why);
    }
    return schemes;
}

bool roster_check_same(const roster *held, const study *stored, const study *wanted, failure *why)
{
    bool has[BUILT_IN_SCHEMES];
    for (scheme_id s = 0; s < BUILT_IN_SCHEMES; s++)
        has[s] = roster_has(held, s);
    return study_check_same(stored, wanted, has, why);
}

bool config_asks_for(const config *conf, const roster *schemes, scheme_id scheme)
{
    if (!scheme_is_added(scheme))
        return conf->schemes[scheme];
    const own_scheme *own = config_own_scheme(conf, schemes->names[scheme]);
    return own && !own->is_kept;
}

static bool add_built_in(roster *schemes, const char *name, failure *why)
{
    wpt_scheme scheme;
    if (!wpt_find_scheme(name, &scheme))
        return fail_input(why, "this wptsim has no scheme %.60s", name);
    const scheme_id known = roster_find(schemes, name);
    if (known != MAX_SCHEMES)
        return known == scheme || refuse_clash(name, why);
    set_name(schemes, scheme, name);
    return true;
}

static void copy_field(char *field, size_t size, const char *text)
{
    snprintf(field, size, "%.*s", (int)strcspn(text, "\t\n"), text);
}

provenance provenance_of(const char *version, const char *kernels, const char *blas)
{
    provenance one = {0};
    copy_field(one.version, sizeof one.version, version);
    copy_field(one.kernels, sizeof one.kernels, kernels);
    copy_field(one.blas, sizeof one.blas, blas);
    return one;
}

provenance this_provenance(void)
{
    return provenance_of(WPT_VERSION, wpt_instruction_set(), wpt_blas_version());
}

void contents_add_provenance(contents *held, const provenance *one)
{
    for (const provenance *known = held->provenances;
         known && known < held->provenances + held->provenance_count; known++)
        if (strcmp(known->version, one->version) == 0 &&
            strcmp(known->kernels, one->kernels) == 0 && strcmp(known->blas, one->blas) == 0)
            return;
    held->provenances = reallocate(held->provenances, held->provenance_count + 1, sizeof *one);
    held->provenances[held->provenance_count++] = *one;
}

bool contents_join(contents *held, const contents *more, failure *why)
{
    for (size_t i = 0; i < more->provenance_count; i++)
        contents_add_provenance(held, &more->provenances[i]);
    for (scheme_id s = 0; s < roster_end(&more->schemes); s++) {
        const char *name = more->schemes.names[s];
        if (name[0] && !(scheme_is_added(s) ? roster_add(&held->schemes, name, why)
                                            : add_built_in(&held->schemes, name, why)))
            return false;
    }
    return true;
}

void contents_free(contents *held)
{
    free(held->provenances);
    *held = (contents){0};
}

void contents_print(const contents *held, FILE *out)
{
    for (scheme_id s = 0; s < roster_end(&held->schemes); s++)
        if (roster_has(&held->schemes, s))
            fprintf(out, "%s %s\n", scheme_is_added(s) ? "added" : "scheme",
                    held->schemes.names[s]);
    for (size_t i = 0; i < held->provenance_count; i++)
        fprintf(out, "maker %s\t%s\t%s\n", held->provenances[i].version,
                held->provenances[i].kernels, held->provenances[i].blas);
}

char *take_line(const char **cursor, const char *word)
{
    const size_t skip = strlen(word);
    if (strncmp(*cursor, word, skip) != 0 || (*cursor)[skip] != ' ')
        return NULL;
    const char *rest = *cursor + skip + 1;
    const size_t length = strcspn(rest, "\n");
    *cursor = rest + length + (rest[length] == '\n');
    return format_text("%.*s", (int)length, rest);
}

static const char *next_field(const char *field)
{
    const char *tab = strchr(field, '\t');
    return tab ? tab + 1 : "";
}

bool contents_parse(const char **cursor, contents *held, failure *why)
{
    bool well = true;
    char *line = NULL;
    for (; well && (line = take_line(cursor, "scheme")); free(line))
        well = add_built_in(&held->schemes, line, why);
    for (; well && (line = take_line(cursor, "added")); free(line))
        well = roster_add(&held->schemes, line, why);
    for (; well && (line = take_line(cursor, "maker")); free(line)) {
        const provenance one = provenance_of(line, next_field(line), next_field(next_field(line)));
        contents_add_provenance(held, &one);
    }
    return well;
}

void contents_print_provenance(const contents *held, FILE *out)
{
    if (held->provenance_count > 1)
        fputs("note: versions or kernels are mixed, so one run would not repeat these values to "
              "the bit\n",
              out);
    for (size_t i = 0; i < held->provenance_count; i++)
        fprintf(out, "computed by wptsim %s; kernels: %s; BLAS: %s\n", held->provenances[i].version,
                held->provenances[i].kernels, held->provenances[i].blas);
}
