#include "sim/input/schedules/schedule_spool.h"

#include "sim/util/files.h"
#include "sim/util/isolate.h"

#include <errno.h>
#include <string.h>
#include <sys/stat.h>

static bool recognize(schedule_file *file, failure *why)
{
    static const char MATLAB[] = "MATLAB ";
    char start[sizeof MATLAB] = "";
    struct stat about;
    if (stat(file->path, &about) == 0 && !S_ISREG(about.st_mode))
        return fail_input(why, "it is not an ordinary file");
    FILE *stream = fopen(file->path, "rbe");
    if (!stream)
        return fail_input(why, "cannot read it: %s", strerror(errno));
    file->bytes = (size_t)about.st_size;
    file->from_matlab =
        fread(start, sizeof start - 1, 1, stream) == 1 && strcmp(start, MATLAB) == 0;
    fclose(stream);
    return true;
}

static bool make_copy(void *state, failure *why)
{
    schedule_file *file = state;
    if (!(file->from_matlab ? read_mat_schedules : read_hdf5_schedules)(file, why))
        return false;
    return (fflush(file->copy) == 0 && !ferror(file->copy)) ||
           fail_run(why, "cannot write a temporary copy (see TMPDIR): %s", strerror(errno));
}

static bool refuse_copy(const schedule_file *file, failure *why)
{
    return fail_run(why, "cannot read the temporary copy of %s", file->path);
}

bool schedule_file_open(schedule_file *file, const char *path, failure *why)
{
    *file = (schedule_file){.path = path};
    if (recognize(file, why)) {
        file->copy = file_open_temporary(why);
        if (file->copy && isolate(make_copy, file, sizeof *file, file->bytes, why))
            return fseek(file->copy, 0, SEEK_SET) == 0 || refuse_copy(file, why);
    }
    failure_prefix(why, "%s", path);
    return false;
}

void schedule_file_close(schedule_file *file)
{
    if (file->copy)
        fclose(file->copy);
}

bool schedule_file_block(schedule_file *file, schedule_block *block, failure *why)
{
    return fread(block, sizeof *block, 1, file->copy) == 1 || refuse_copy(file, why);
}

bool schedule_file_row(schedule_file *file, const schedule_block *block, row_notes *notes,
                       double *duration, wpt_complex *entries, failure *why)
{
    const size_t count = block->slots * block_slot_entries(block);
    return (fread(notes, sizeof *notes, 1, file->copy) == 1 &&
            fread(duration, sizeof *duration, block->slots, file->copy) == block->slots &&
            fread(entries, sizeof *entries, count, file->copy) == count) ||
           refuse_copy(file, why);
}
