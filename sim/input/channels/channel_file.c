#include "sim/input/channels/channel_file.h"

#include "sim/input/channels/array.h"
#include "sim/util/files.h"
#include "sim/util/memory.h"

#include <complex.h>
#include <errno.h>
#include <fcntl.h>
#include <math.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { RELEASE_EVERY = 64, MOST_NAMED = 8 };

/* No link delivers a third of the power sent, while a normalized row has a gain of 1 or more. */
static const double NORMALIZED_GAIN = 0.3;
static const double LEAST_LOSS_DB = 5;
/* Squares of products of entries must stay finite in the solvers. */
static const double LARGEST_AMPLITUDE = 1e30;

/* The entries lie in an unlinked temporary file, mapped, in the order that the user's file had. */
struct channel_file {
    channel_file_info info;
    channel_spool spool;
    wpt_complex *entries;
    size_t bytes;
    double path_gain;
    note report;
};

typedef struct {
    double gain_sum;
    bool has_imaginary_part;
    bool has_negative_first;              /* of an entry's two parts */
    bool has_amplitude;                   /* an entry that is no loss in decibels */
    size_t zero_count[WPT_MAX_RECEIVERS]; /* realizations in which the receiver gets nothing */
} channel_survey;

static bool map_entries(channel_file *file, failure *why)
{
    const size_t *length = file->spool.length;
    file->info = (channel_file_info){length[BY_REALIZATION], length[BY_RECEIVER],
                                     length[BY_ANTENNA],     length[BY_RECEIVER_ANTENNA],
                                     length[BY_TRANSMITTER], .report = file->report.text};
    file->bytes = file->spool.stored * sizeof(wpt_complex);
    void *entries = mmap(NULL, file->bytes, PROT_READ, MAP_SHARED, fileno(file->spool.entries), 0);
    if (entries == MAP_FAILED)
        return fail_run(why, "cannot map the channels into memory: %s", strerror(errno));
    file->entries = entries;
    return true;
}

/* An entry or, if it has two parts, those as its real and imaginary part. */
static wpt_complex stored_entry(const channel_file *file, size_t realization, size_t k, size_t m)
{
    const channel_spool *spool = &file->spool;
    const wpt_complex *at = file->entries + spool_locate(spool, realization, k, m);
    if (spool->part_stride == 0)
        return *at;
    const double one = creal(*at), other = creal(at[spool->part_stride]);
    return spool->parts.swapped ? parts_store(other, one) : parts_store(one, other);
}

void channel_file_read(const channel_file *file, size_t realization, wpt_complex *channels)
{
    for (size_t k = 0; k < file->info.receivers; k++)
        for (size_t m = 0; m < file->info.antennas; m++)
            *channels++ = parts_join(file->spool.parts, stored_entry(file, realization, k, m));
    /* Hands the pages back, or the process would seem to grow to the file's size. */
    if (realization % RELEASE_EVERY == RELEASE_EVERY - 1)
        madvise(file->entries, file->bytes, MADV_DONTNEED);
}

/* FNV-1a over the eight bytes of a word, lowest first. Result files store it: never change it. */
static void hash_word(uint64_t *hash, uint64_t word)
{
    for (int byte = 0; byte < 8; byte++, word >>= 8)
        *hash = (*hash ^ (word & 0xFF)) * UINT64_C(0x100000001B3);
}

static void hash_number(uint64_t *hash, double number)
{
    uint64_t bits = 0;
    if (number != 0) /* -0 is 0 */
        memcpy(&bits, &number, sizeof bits);
    hash_word(hash, bits);
}

static bool survey_realization(channel_file *file, size_t realization, const wpt_complex *entry,
                               channel_survey *survey, failure *why)
{
    for (size_t k = 0; k < file->info.receivers; k++) {
        double gain = 0;
        for (size_t m = 0; m < file->info.antennas; m++, entry++) {
            const double real = creal(*entry), imaginary = cimag(*entry);
            if (!(fabs(real) + fabs(imaginary) <= LARGEST_AMPLITUDE))
                return fail_input(why,
                                  "realization %zu, receiver %zu, antenna %zu (counting from 1) is "
                                  "%g%+gi, which is %s",
                                  realization + 1, k + 1, m + 1, real, imaginary,
                                  isfinite(real) && isfinite(imaginary) ? "too large for a channel"
                                                                        : "not finite");
            gain += real * real + imaginary * imaginary;
            survey->has_imaginary_part |= imaginary != 0;
            survey->has_amplitude |= imaginary != 0 || real > -LEAST_LOSS_DB;
            /* As stored, since the last bit of a sine differs between machines. */
            const wpt_complex stored = stored_entry(file, realization, k, m);
            hash_number(&file->info.fingerprint, creal(stored));
            hash_number(&file->info.fingerprint, cimag(stored));
            survey->has_negative_first |= creal(stored) < 0;
        }
        survey->zero_count[k] += gain == 0;
        survey->gain_sum += gain;
    }
    return true;
}

static bool survey_file(channel_file *file, channel_survey *survey, failure *why)
{
    channel_file_info *info = &file->info;
    info->fingerprint = UINT64_C(0xCBF29CE484222325);
    for (size_t axis = 0; axis < CHANNEL_AXES; axis++)
        hash_word(&info->fingerprint, file->spool.length[axis]);
    const part_form parts = file->spool.parts;
    if (parts_are_polar(parts)) {
        hash_word(&info->fingerprint, parts.first == PART_DECIBELS);
        hash_word(&info->fingerprint, parts.second == PART_DEGREES);
    }
    wpt_complex *channels = allocate(info->receivers * info->antennas, sizeof *channels);
    bool sound = true;
    for (size_t r = 0; sound && r < info->realizations; r++) {
        channel_file_read(file, r, channels);
        sound = survey_realization(file, r, channels, survey, why);
    }
    free(channels);
    info->mean_gain = file->path_gain * survey->gain_sum /
                      (double)(info->realizations * info->receivers * info->antennas);
    if (!sound || parts.first != PART_MAGNITUDE || !survey->has_negative_first)
        return sound;
    failure_set(why, EXIT_BAD_INPUT, "a magnitude is negative; if they are decibels, set");
    parts_suggest((part_form){PART_DECIBELS, parts.second, false, parts.blocks}, why);
    return false;
}

static void warn_of_zeros(channel_file *file, const char *path, const channel_survey *survey)
{
    for (size_t k = 0, named = 0; k < file->info.receivers; k++)
        if (survey->zero_count[k] > 0 && named++ < MOST_NAMED)
            note_add(&file->report,
                     "warning: %s: receiver %zu (counting from 1) has a zero channel in %zu "
                     "realization%s, which makes the minimum DC power 0%s\n",
                     path, k + 1, survey->zero_count[k], plural(survey->zero_count[k]),
                     named == MOST_NAMED ? "; any others are not listed" : "");
}

static void write_report(channel_file *file, const char *path, const channel_survey *survey)
{
    const channel_file_info *info = &file->info;
    const size_t receivers = info->receivers / info->receiver_antennas;
    note *report = &file->report;
    const part_form parts = file->spool.parts;
    if (parts_are_polar(parts))
        note_list(&file->spool.layout, "%s and %s",
                  parts.first == PART_DECIBELS ? "decibels" : "amplitudes",
                  parts.second == PART_DEGREES ? "degrees" : "radians");
    else if (parts.first)
        note_list(&file->spool.layout, "real and imaginary parts");
    if (file->path_gain != 1)
        note_list(&file->spool.layout, "scaled by %.4g dB", 10 * log10(file->path_gain));
    note_add(report,
             "%s: %zu realization%s, %zu receiver%s, %zu antenna%s, mean gain %.1f dB (%s)\n", path,
             info->realizations, plural(info->realizations), receivers, plural(receivers),
             info->antennas, plural(info->antennas), 10 * log10(info->mean_gain),
             file->spool.layout.text);
    if (*file->spool.doubt.text)
        note_add(report, "note: %s: %s\n", path, file->spool.doubt.text);
    if (!survey->has_amplitude)
        note_add(report,
                 "warning: %s: the entries look like decibels, but are read as amplitudes\n", path);
    else if (info->mean_gain * (double)info->antennas > NORMALIZED_GAIN)
        note_add(report,
                 "warning: %s: the gain looks normalized; scale it by the path gain, as in "
                 "channel.path_gain = -35 dB\n",
                 path);
    if (!survey->has_imaginary_part && info->antennas > 1 && info->receivers > 2 &&
        info->mean_gain > 0 && !parts.first)
        note_add(report,
                 "warning: %s: every entry is real; if they are the parts of complex ones, say "
                 "how they are stored with channel.parts\n",
                 path);
    warn_of_zeros(file, path, survey);
}

static bool load(channel_file *file, const char *path, failure *why)
{
    channel_survey survey = {0};
    if (!read_channels(path, &file->spool, why))
        return false;
    if (!map_entries(file, why) || !survey_file(file, &survey, why)) {
        failure_prefix(why, "%s", path);
        return false;
    }
    write_report(file, path, &survey);
    return true;
}

channel_file *channel_file_open(const char *path, const channel_file_options *options, failure *why)
{
    FILE *entries = file_open_temporary(why);
    if (!entries)
        return NULL;
    channel_file *file = allocate(1, sizeof *file);
    file->path_gain = options->path_gain == 0 ? 1 : options->path_gain;
    const bool loaded = spool_init(&file->spool, options, entries, why) && load(file, path, why);
    fclose(entries);
    if (loaded)
        return file;
    channel_file_close(file);
    return NULL;
}

void channel_file_close(channel_file *file)
{
    if (file && file->entries)
        munmap(file->entries, file->bytes);
    free(file);
}

const channel_file_info *channel_file_describe(const channel_file *file)
{
    return &file->info;
}
