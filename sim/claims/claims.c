#include "sim/claims/claims.h"

#include "sim/claims/findings.h"
#include "sim/summary/number.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>

static const char *const VERDICTS[] = {[DOES_NOT_HOLD] = "does not hold",
                                       [NOT_MEASURED] = "not measured",
                                       [UNDECIDED] = "undecided",
                                       [HOLDS] = "holds"};

static void print_changes(const config *conf, const config *defaults, const char *indent,
                          FILE *stream)
{
    const char *key = NULL;
    for (size_t cursor = 0; (key = config_next_change(conf, defaults, &cursor));) {
        char *value = config_value_text(conf, key);
        fprintf(stream, "%s- `%s = %s`\n", indent, key, value);
        free(value);
    }
}

static void print_cases(const study *whole, const config *defaults, FILE *stream)
{
    for (size_t c = 0; c < whole->case_count; c++) {
        const config *conf = whole->cases[c];
        if (conf->case_name)
            fprintf(stream, "  - `[case %s]`\n", conf->case_name);
        print_changes(conf, defaults, conf->case_name ? "    " : "  ", stream);
    }
}

static void print_heading(const config *letter, const config *defaults, FILE *stream)
{
    size_t cursor = 0;
    if (config_next_change(letter, defaults, &cursor)) {
        fputs("# The letter's claims, under another reading\n\n"
              "This is not the letter as written, but a hypothesis about it:\n\n",
              stream);
        print_changes(letter, defaults, "", stream);
        fputc('\n', stream);
    } else {
        fputs("# The letter's claims, measured\n\n", stream);
    }
    fputs("The results, each with every setting that is not the default:\n\n", stream);
}

static void print_source(const summary *report, FILE *stream)
{
    size_t fewest = SIZE_MAX, most = 0, failed = 0, inaccurate = 0;
    for (size_t i = 0; i < report->point_count; i++) {
        const point_summary *at = &report->points[i];
        fewest = at->realizations < fewest ? at->realizations : fewest;
        most = at->realizations > most ? at->realizations : most;
        for (size_t place = 0; place < report->scheme_count; place++) {
            const bool counts = !scheme_is_added(report->schemes[place].id);
            failed += counts ? at->schemes[place].failed : 0;
            inaccurate += counts ? at->schemes[place].inaccurate : 0;
        }
    }
    const wpt_settings *settings = &result_point(report->stored, 0)->solver;
    fprintf(stream, "- `%s`: ", basename(report->path));
    if (fewest < most)
        fprintf(stream, "%zu to ", fewest);
    fprintf(stream, "%zu realization%s, seed %" PRIu64 ", solver %s%s, ", most,
            most == 1 ? "" : "s", settings->seed,
            settings->backend == WPT_BACKEND_CSDP ? "csdp" : "auto",
            settings->time_division.model == WPT_MODEL_PRINTED ? ", the printed model" : "");
    fprintf(stream, "%zu failed solve%s, %zu inaccurate", failed, failed == 1 ? "" : "s",
            inaccurate);
    if (report->unfinished)
        fprintf(stream, "; %s", report->unfinished);
    fputc('\n', stream);
}

static void print_line(const char *what, const char *measured, const char *claimed,
                       const char *ruling, FILE *stream)
{
    fprintf(stream, "| %-45s | %17s | %12s | %-17s |\n", what, measured, claimed, ruling);
}

static void print_finding(const finding *judged, FILE *stream)
{
    char claim[96], ruling[32];
    snprintf(claim, sizeof claim, "**%s**", judged->claim);
    snprintf(ruling, sizeof ruling, "**%s**", VERDICTS[judged->ruling]);
    print_line(claim, "", "", ruling, stream);
    for (const check *row = judged->checks; row < judged->checks + judged->check_count; row++)
        print_line(row->what, row->measured, row->claimed, VERDICTS[row->ruling], stream);
}

static void print_rule(FILE *stream)
{
    fprintf(
        stream,
        "\nA gain is a ratio of means of the minimum DC power, paired by realization, with its\n"
        "95%% interval. A line holds if the interval lies inside the claimed range, does not hold\n"
        "if it lies outside, and is otherwise undecided. A claim holds if all its lines do.\n"
        "The letter quotes whole percent, so \"about\" and \"equal\" allow %g points and "
        "\"better\"\n"
        "needs more. \"Hardly changes\" allows %g%%. Example 1 must match to four decimals, with\n"
        "its channel entries read as power gains.\n\n"
        "Time-division falls back on multi-beam or TDMA where they are better, so it cannot lose\n"
        "to them; Algorithm 1 alone can. Both are judged at all %d points, and the worst is "
        "shown.\n",
        EQUAL_PCT, UNCHANGED_PCT, LETTER_POINT_COUNT);
}

static void print_report(const evidence *known, FILE *stream)
{
    fputc('\n', stream);
    print_line("Claim", "Measured", "Claimed", "Verdict", stream);
    print_line(":--", "--:", "--:", ":--", stream);
    finding judged;
    for (size_t i = 0; findings_at(known, i, &judged); i++)
        print_finding(&judged, stream);
    print_rule(stream);
    const single_draws draws = findings_single_draws(known);
    if (draws.count > 1)
        fprintf(
            stream,
            "\nAt 38 dBm the gains of single draws have a standard deviation of %s points, and\n"
            "%zu of %zu draws reach the claimed range or pass it.\n",
            show_points(draws.deviation_pct).text, draws.reaching, draws.count);
}

static void print_gap(const letter_point *at, wpt_scheme scheme, FILE *stream)
{
    const size_t place = summary_place(at->report, scheme);
    const tally *counted = place == NO_INDEX ? NULL : &at->totals->schemes[place];
    if (counted && counted->gap_count)
        fprintf(stream, "| %-17s | %2d | %3d | %5zu | %8s | %9s |\n",
                wpt_describe_scheme(scheme)->name, at->antennas, at->power_dbm, counted->gap_count,
                show_points(round_percent_up(counted->mean_gap_pct)).text,
                show_points(round_percent_up(counted->worst_gap_pct)).text);
}

static void print_gaps(const evidence *known, FILE *stream)
{
    fputs("\n## The proven distance from the optimum\n\n"
          "In a draw, no schedule beats a scheme by more than its gap: the proven bound over its\n"
          "value, less 1. Gaps are rounded up.\n\n"
          "| Scheme            |  M | dBm | Draws | Mean (%) | Worst (%) |\n"
          "| :--               | -: | --: |   --: |      --: |       --: |\n",
          stream);
    for (wpt_scheme scheme = WPT_TIME_DIVISION; scheme <= WPT_COLUMN_GENERATION; scheme++)
        for (const letter_point *at = known->points; at < known->points + LETTER_POINT_COUNT; at++)
            if (at->totals)
                print_gap(at, scheme, stream);
}

bool claims_print(const config *letter, size_t count, const summary *reports, FILE *stream,
                  failure *why)
{
    evidence known = {0};
    config *defaults = config_parse("the defaults", "", 0, why);
    const bool gathered = defaults && evidence_gather(&known, letter, count, reports, why);
    if (gathered) {
        print_heading(letter, defaults, stream);
        for (size_t i = 0; i < count; i++) {
            print_source(&reports[i], stream);
            print_cases(reports[i].stored->origin.study, defaults, stream);
        }
        print_report(&known, stream);
        print_gaps(&known, stream);
    }
    evidence_free(&known);
    config_free(defaults);
    return gathered;
}
