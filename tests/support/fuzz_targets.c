#include "tests/support/fuzz_targets.h"

#include "sim/config/config.h"
#include "sim/fit/monotone_fit.h"
#include "sim/fit/sigmoid_fit.h"
#include "sim/input/channels/array.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

#define require(condition) check(condition, #condition)

static void check(bool holds, const char *condition)
{
    if (holds)
        return;
    fprintf(stderr, "broken contract: %s\n", condition);
    abort();
}

static bool refused(const failure *why)
{
    require(why->status == EXIT_BAD_INPUT && *why->message);
    return false;
}

/* What is accepted prints as text that is accepted, and means the same. */
static bool accepts_config(const void *bytes, size_t size)
{
    failure why = {0};
    config *conf = config_parse("fuzz.ini", bytes, size, &why);
    if (!conf)
        return refused(&why);
    char *text = config_text(conf);
    config *again = config_parse("printed.ini", text, strlen(text), &why);
    check(again && config_check_same(conf, again, NULL, &why), why.message);
    config_free(again);
    config_free(conf);
    free(text);
    return true;
}

typedef bool channel_parser(const void *bytes, size_t size, channel_spool *spool, failure *why);

/* What is accepted has as many entries as its shape, and a shape within the limits. */
static bool accepts_with(channel_parser *parse, const char *axes, const void *bytes, size_t size)
{
    char *entries = NULL;
    size_t written = 0;
    FILE *stream = open_memstream(&entries, &written);
    failure why = {0};
    channel_spool spool;
    require(spool_init(&spool, &(channel_file_options){.axes = axes}, stream, &why));
    const bool done = parse(bytes, size, &spool, &why);
    fclose(stream);
    free(entries);
    if (!done)
        return refused(&why);
    const size_t *length = spool.length;
    require(written > 0 && written == length[0] * length[1] * length[2] * sizeof(wpt_complex));
    require(length[BY_RECEIVER] <= WPT_MAX_RECEIVERS);
    require(length[BY_ANTENNA] <= WPT_MAX_ANTENNAS);
    return true;
}

static bool parse_text(const void *bytes, size_t size, channel_spool *spool, failure *why)
{
    text_lines text;
    const bool done =
        text_decode("fuzz", bytes, size, &text, why) && read_text_channels(&text, spool, why);
    text_free(&text);
    return done;
}

static bool parse_npy(const void *bytes, size_t size, channel_spool *spool, failure *why)
{
    FILE *stream = fmemopen((void *)bytes, size, "rb");
    const bool done = read_npy_channels(stream, size, spool, why);
    fclose(stream);
    return done;
}

static bool accepts_channel_text(const void *bytes, size_t size)
{
    const bool as_blocks = accepts_with(parse_text, "realization, receiver, antenna", bytes, size);
    return accepts_with(parse_text, NULL, bytes, size) || as_blocks;
}

static bool accepts_npy(const void *bytes, size_t size)
{
    return accepts_with(parse_npy, NULL, bytes, size);
}

/* What is accepted gives a usable sigmoid or a refusal, and a monotone table. */
static void check_measurements(rectifier_table *measured)
{
    failure why = {0};
    sigmoid_fit fit;
    if (sigmoid_fit_table(measured, &fit, &why)) {
        const wpt_harvester_spec spec = {
            .model = "sigmoid",
            .parameters = {fit.curve.qmax_mw, fit.curve.a_per_mw, fit.curve.b_mw}};
        wpt_harvester *harvester = wpt_harvester_create(&spec, NULL);
        require(harvester && isfinite(fit.rms_mw));
        wpt_harvester_destroy(harvester);
    } else {
        refused(&why);
    }
    rectifier_make_monotone(measured);
    const double *rf_mw = measured->rf_mw, *dc_mw = measured->dc_mw;
    require(measured->points > 0 && rf_mw[0] >= 0 && dc_mw[0] >= 0);
    for (size_t i = 1; i < measured->points; i++)
        require(rf_mw[i] > rf_mw[i - 1] && dc_mw[i] >= dc_mw[i - 1] && isfinite(dc_mw[i]));
}

static bool accepts_table_with(const rectifier_options *options, const void *bytes, size_t size)
{
    failure why = {0};
    text_lines text;
    rectifier_table measured = {0};
    const bool done = text_decode("fuzz", bytes, size, &text, &why) &&
                      rectifier_parse("fuzz", &text, options, &measured, &why);
    if (done)
        check_measurements(&measured);
    rectifier_free(&measured);
    text_free(&text);
    return done || refused(&why);
}

/* A first line "?CONDITIONS" also tries those as the rows to keep. */
static bool accepts_rectifier(const void *bytes, size_t size)
{
    wpt_init();
    const char *text = bytes, *end = size > 0 && *text == '?' ? memchr(text, '\n', size) : NULL;
    if (!end)
        return accepts_table_with(&(rectifier_options){0}, bytes, size);
    char *where = strndup(text + 1, (size_t)(end - text - 1));
    const rectifier_options options = {"2", "dBm", "3", "%", where, true, NULL};
    const bool done = accepts_table_with(&options, end, size - (size_t)(end - text));
    free(where);
    return done;
}

const fuzz_target FUZZ_TARGETS[] = {{"config", accepts_config},
                                    {"channels", accepts_channel_text},
                                    {"npy", accepts_npy},
                                    {"rectifier", accepts_rectifier},
                                    {0}};
