#include "sim/store/coverage.h"
#include "sim/store/parts/folder.h"
#include "sim/store/parts/part.h"
#include "sim/store/solution.h"
#include "sim/store/store.h"
#include "sim/util/memory.h"
#include "tests/support/check.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct {
    char folder[32];
    manifest origin;
    store output;
    failure why;
} bench;

static int set_up(void **state)
{
    static const char TEXT[] = "system.receivers = 8\nrun.schemes = tdma\nrun.realizations = 120";
    bench *with = *state = allocate(1, sizeof *with);
    *with = (bench){.folder = "/tmp/wptsim-store-XXXXXX", .origin.shard.count = 1};
    with->origin.study = study_parse("c.ini", TEXT, strlen(TEXT), &with->why);
    char *path = format_text("%s/r.h5", mkdtemp(with->folder));
    const bool opened = store_open(&with->output, path, &with->why);
    free(path);
    return !opened;
}

static int tear_down(void **state)
{
    bench *with = *state;
    folder_remove_all(with->output.folder, FILE_PART);
    unlink(with->output.path);
    store_close(&with->output);
    study_free(with->origin.study);
    const int status = rmdir(with->folder);
    free(with);
    return status;
}

/* The covariance's first entry repeats the realization. Every hundredth solve has failed. */
static void save(bench *with, uint32_t realization)
{
    const grid_point point = grid_point_at(with->origin.study->cases[0], 0);
    const roster schemes = roster_of(with->origin.study);
    record_layout layout;
    record_layout_init(&layout, &schemes, &point, RECORD_WHOLE);
    assert_true(layout_array(&layout, WPT_TDMA, ARRAY_COVARIANCE_W)->is_large);
    packed_record packed = {0};
    packed_clear(&packed, &layout);
    packed.row->realization = realization;
    const wpt_complex covariance_w[16] = {realization};
    const double dc_mw[8] = {0};
    const wpt_solution solution = {.status = realization % 100 == 10 ? WPT_FAILED : WPT_OK,
                                   .schedule = {1, &(double){1}, covariance_w},
                                   .dc_mw = dc_mw};
    packed_set_solution(&packed, &layout, WPT_TDMA, &solution, NULL, 0);
    assert_true(store_save(&with->output, &with->origin, &packed, 1, &with->why));
    free(packed.row);
}

static bool expect_next(const record *row, const record_layout *layout, void *count, failure *why)
{
    (void)why;
    assert_int_equal(row->realization, (*(uint32_t *)count)++);
    if (row->schemes[WPT_TDMA].status == WPT_FAILED)
        return true;
    held_schedule schedule;
    assert_true(record_read_schedule(row, layout, WPT_TDMA, &schedule));
    assert_true(schedule.slots == 1 && schedule.covariance_w[0] == row->realization);
    schedule_free(&schedule);
    return true;
}

static result *open_holding(bench *with, uint32_t wanted)
{
    result *stored = allocated(result_open(with->output.path, &with->why));
    uint32_t count = 0;
    assert_true(result_scan(stored, 0, RECORD_WHOLE, expect_next, &count, &with->why));
    assert_int_equal(count, wanted);
    return stored;
}

TEST(many_saves_leave_few_files_and_every_record)
{
    bench *with = *state;
    for (uint32_t i = 0; i < 130; i++) {
        save(with, i * 7 % 120); /* out of order, and ten of them twice */
        assert_true(store_compact(&with->output, &with->origin, &with->why));
    }
    result *stored = open_holding(with, 120);
    assert_in_range(stored->part_count, 1, 15);
    assert_true(store_finish(&with->output, stored, &with->origin, true, &with->why));
    result_close(stored);

    stored = open_holding(with, 120);
    assert_int_equal(stored->part_count, 0);
    coverage cover;
    assert_true(coverage_find(&cover, stored, &with->origin, &with->why));
    assert_int_equal(cover.missing, 0);
    assert_int_equal(cover.failed, 2);
    coverage_free(&cover);
    result_close(stored);
}

TEST(an_open_result_outlives_the_files_that_a_run_removes)
{
    bench *with = *state;
    for (uint32_t r = 0; r < 8; r++)
        save(with, r);
    result *stored = open_holding(with, 8);
    assert_true(store_compact(&with->output, &with->origin, &with->why));
    uint32_t count = 0;
    assert_true(result_scan(stored, 0, RECORD_WHOLE, expect_next, &count, &with->why));
    assert_int_equal(count, 8);
    result_close(stored);
}

static bool reads_whole(bench *with)
{
    result *stored = result_gather(with->output.path, PARTS_TRUSTED, &with->why);
    uint32_t count = 0;
    const bool read =
        stored && result_scan(stored, 0, RECORD_WHOLE, expect_next, &count, &with->why);
    result_close(stored);
    return read;
}

TEST(a_change_to_any_byte_of_a_part_is_noticed)
{
    bench *with = *state;
    save(with, 0);
    char *path = folder_file(with->output.folder, 0, FILE_PART);
    const int file = open(path, O_RDWR);
    unsigned char byte = 0;
    const off_t version_at =
        lseek(file, 0, SEEK_END) - (off_t)(sizeof(part_trailer) - offsetof(part_trailer, version));
    off_t offset = 0;
    for (; pread(file, &byte, 1, offset) == 1; offset++) {
        assert_int_equal(pwrite(file, &(unsigned char){byte ^ 0x10}, 1, offset), 1);
        assert_false(reads_whole(with));
        const bool is_version = offset >= version_at && offset < version_at + 4;
        assert_int_equal(with->why.status, is_version ? EXIT_FAILED : EXIT_BAD_INPUT);
        assert_int_equal(pwrite(file, &byte, 1, offset), 1);
    }
    assert_true(offset > 1000 && reads_whole(with));
    close(file);
    free(path);
}

TEST(a_run_that_lost_its_lock_saves_nothing_more)
{
    bench *with = *state;
    char *path = format_text("%s/lock", with->output.folder);
    assert_int_equal(unlink(path), 0);
    assert_false(store_save(&with->output, &with->origin, NULL, 0, &with->why));
    assert_non_null(strstr(with->why.message, path));
    free(path);
}

/* Shares differ by at most one, at each point and in all. */
static void assert_even_shards(uint32_t realizations, uint32_t shards)
{
    enum { POINTS = 7 };
    char *text =
        format_text("system.antennas = 1:1:%d\nrun.realizations = %u", POINTS, realizations);
    failure why;
    manifest asked = {.study = allocated(study_parse("c.ini", text, strlen(text), &why))};
    uint64_t total = 0;
    for (uint32_t i = 0; i < shards; i++) {
        asked.shard = (shard_id){i, shards};
        coverage cover;
        assert_true(coverage_find(&cover, &(result){0}, &asked, &why));
        for (size_t p = 0; p < POINTS; p++) {
            uint32_t count = 0;
            for (uint32_t r = 0; r < realizations; r++)
                count += coverage_lacks(&cover, p, r);
            assert_int_equal(count, cover.points[p].missing);
            assert_in_range(count, realizations / shards, realizations / shards + 1);
        }
        assert_in_range(cover.missing, POINTS * realizations / shards,
                        POINTS * realizations / shards + 1);
        total += cover.missing;
        coverage_free(&cover);
    }
    assert_int_equal(total, POINTS * realizations);
    study_free(asked.study);
    free(text);
}

TEST(shards_split_the_work_evenly)
{
    for (uint32_t realizations = 1; realizations < 14; realizations++)
        for (uint32_t shards = 1; shards < 24; shards++)
            assert_even_shards(realizations, shards);
}

#define WITH_STORE(test) cmocka_unit_test_setup_teardown(test, set_up, tear_down)

int main(void)
{
    wpt_init();
    const struct CMUnitTest tests[] = {
        WITH_STORE(many_saves_leave_few_files_and_every_record),
        WITH_STORE(an_open_result_outlives_the_files_that_a_run_removes),
        WITH_STORE(a_change_to_any_byte_of_a_part_is_noticed),
        WITH_STORE(a_run_that_lost_its_lock_saves_nothing_more),
        cmocka_unit_test(shards_split_the_work_evenly),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
