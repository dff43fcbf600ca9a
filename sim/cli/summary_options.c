#include "sim/cli/summary_options.h"

#include <stdlib.h>
#include <string.h>

/* The caller frees the items. */
static text_list all_values(const arguments *given, const char *name)
{
    text_list list = {0, allocate(given->option_count, sizeof(char *))};
    for (size_t i = 0; i < given->option_count; i++)
        if (strcmp(given->options[i].name, name) == 0)
            list.items[list.count++] = given->options[i].value;
    return list;
}

static bool find_parameter(const arguments *given, summary_request *request, failure *why)
{
    const metric *chosen = request->metric ? metric_find(request->metric) : NULL, *each = NULL;
    for (size_t i = 0; (each = metric_at(i)); i++) {
        const char *value = each->option.name ? option_value(given, each->option.name) : NULL;
        if (each == chosen)
            request->parameter = value;
        else if (value && (chosen || !request->metric))
            return fail_input(why, "--%s is for --metric %s", each->option.name, each->name);
    }
    return true;
}

bool summary_open_given(summary *report, const arguments *given, summary_request request,
                        failure *why)
{
    *report = (summary){0};
    request.metric = option_value(given, "metric");
    request.baseline = option_value(given, "baseline");
    request.schemes = option_value(given, "schemes");
    request.where = all_values(given, "where");
    request.labels = all_values(given, "label");
    const bool opened = find_parameter(given, &request, why) &&
                        summary_open(report, given->operands[0], &request, why);
    free(request.where.items);
    free(request.labels.items);
    return opened;
}
