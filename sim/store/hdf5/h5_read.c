#include "sim/store/hdf5/h5.h"

#include "sim/store/hdf5/h5_column.h"
#include "sim/store/hdf5/h5_index.h"
#include "sim/store/hdf5/h5_written.h"
#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LONGEST_MANIFEST = 1 << 26 };

typedef struct {
    char name[32];
} point_group;

typedef struct {
    source base;
    hid_t file;
    bool indexes_are_checked;
    point_group *groups;
    const point_group *group; /* being read */
    hid_t open_group;
    const record_layout *layout;
    size_t row, rows;
    size_t stream_count;
    h5_column streams[MAX_COLUMNS];
} h5_source;

static bool is_single(hid_t attribute)
{
    hid_t space = H5Aget_space(attribute);
    const bool single = H5Sget_simple_extent_npoints(space) == 1;
    h5_close(&space);
    return single;
}

static bool get_number(hid_t owner, const char *name, double *value)
{
    hid_t attribute = H5Aopen(owner, name, H5P_DEFAULT);
    const bool found = is_single(attribute) && H5Aread(attribute, H5T_NATIVE_DOUBLE, value) >= 0;
    h5_close(&attribute);
    return found;
}

/* A new string, or NULL. */
static char *get_fixed_text(hid_t owner, const char *name)
{
    hid_t attribute = H5Aopen(owner, name, H5P_DEFAULT), type = H5Aget_type(attribute);
    const size_t size = H5Tget_size(type);
    const bool fits = is_single(attribute) && H5Tget_class(type) == H5T_STRING &&
                      H5Tis_variable_str(type) == 0 && size < LONGEST_MANIFEST;
    char *text = fits ? allocate(size + 1, 1) : NULL;
    if (text && H5Aread(attribute, type, text) < 0)
        text[0] = '\0';
    h5_close(&type);
    h5_close(&attribute);
    return text;
}

/* Format 1 names only the program that last wrote the file. */
static void take_last_provenance(h5_source *from)
{
    static const char *const NAMES[] = {"wptsim_version", "instruction_set", "blas_version"};
    char *texts[COUNT_OF(NAMES)] = {0};
    const char *known[COUNT_OF(NAMES)];
    for (size_t i = 0; i < COUNT_OF(NAMES); i++) {
        hid_t attribute = H5Aopen(from->file, NAMES[i], H5P_DEFAULT), type = H5Aget_type(attribute);
        if (is_single(attribute) && H5Tis_variable_str(type) > 0)
            H5Aread(attribute, type, (void *)&texts[i]);
        known[i] = texts[i] ? texts[i] : NOT_RECORDED;
        h5_close(&type);
        h5_close(&attribute);
    }
    const provenance last = provenance_of(known[0], known[1], known[2]);
    contents_add_provenance(&from->base.holds, &last);
    for (size_t i = 0; i < COUNT_OF(NAMES); i++)
        H5free_memory(texts[i]);
}

static bool refuse(const source *from, const char *cause, failure *why)
{
    return fail_input(why, "%s is damaged: %s", from->path, cause);
}

static bool refuse_column(const h5_source *from, const record_column *column, failure *why)
{
    return fail_input(why,
                      "%s is damaged: /points/%s/%s is missing, of another shape or unreadable",
                      from->base.path, from->group->name, column->path);
}

static void close_streams(h5_source *from)
{
    while (from->stream_count > 0)
        h5_column_close(&from->streams[--from->stream_count]);
}

static bool should_hold(const h5_source *from, const record_column *column)
{
    if (column->is_stand_in)
        return false;
    if (column->scheme != NO_SCHEME &&
        roster_find(&from->base.holds.schemes, from->layout->schemes->names[column->scheme]) ==
            MAX_SCHEMES)
        return false;
    return column->is_required || H5Lexists(from->open_group, column->path, H5P_DEFAULT) != 0;
}

/* A large column has no chunk where a scheme failed, so its rows are checked as they are taken. */
static bool check_storage(h5_source *from, const h5_column *stream, failure *why)
{
    if (stream->is_compact)
        return true;
    if (!from->indexes_are_checked && !h5_indexes_are_sound(from->file))
        return refuse(&from->base, "the index of a dataset's chunks is unsound", why);
    from->indexes_are_checked = true;
    if (stream->column->is_large || h5_check_written(stream->dataset, stream->column->path, why))
        return true;
    failure_prefix(why, "%s is damaged: /points/%s", from->base.path, from->group->name);
    return false;
}

static bool seek(source *base, size_t index, const record_layout *layout, failure *why)
{
    h5_source *from = (h5_source *)base;
    close_streams(from);
    from->group = &from->groups[index];
    from->layout = layout;
    from->row = 0;
    h5_close(&from->open_group);
    char *path = format_text("points/%s", from->group->name);
    from->open_group = H5Gopen2(from->file, path, H5P_DEFAULT);
    free(path);
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        if (!should_hold(from, column))
            continue;
        h5_column *stream = &from->streams[from->stream_count++];
        h5_column_init(stream, from->open_group, column);
        if (!h5_column_open(stream) ||
            (!column->is_constant && stream->rows != from->streams[0].rows))
            return refuse_column(from, column, why);
        if (!check_storage(from, stream, why))
            return false;
    }
    from->rows = from->streams[0].rows;
    return true;
}

static bool next(source *base, failure *why)
{
    h5_source *from = (h5_source *)base;
    base->ended = from->row == from->rows;
    if (base->ended) {
        close_streams(from);
        return true;
    }
    packed_clear(&base->current, from->layout);
    for (size_t c = 0; c < from->stream_count; c++)
        if (!h5_column_take(&from->streams[c], from->row, from->layout, &base->current))
            return refuse_column(from, from->streams[c].column, why);
    from->row++;
    return true;
}

static void close_file(source *base)
{
    h5_source *from = (h5_source *)base;
    close_streams(from);
    h5_close(&from->open_group);
    h5_close(&from->file);
    free(from->groups);
}

/* Without its attribute, a key has the config's one value: it is not listed, or is younger than the
 * file. A name is read from its index, which unlike its text is under a checksum. */
static bool take_value(hid_t group, const config_axis *axis, grid_point *point)
{
    char name[sizeof axis->column + sizeof INDEX_ENDING];
    snprintf(name, sizeof name, "%s%s", axis->column, axis->names ? INDEX_ENDING : "");
    if (H5Aexists(group, name) == 0)
        return !axis_is_listed(axis) || !config_given(point->conf, axis->key);
    double value = NAN;
    if (!get_number(group, name, &value) || !axis_accepts(axis, value))
        return false;
    axis_set(axis, point, value);
    return true;
}

static herr_t take_group(hid_t points, const char *name, const H5L_info_t *link, void *context)
{
    h5_source *from = context;
    from->groups = reallocate(from->groups, from->base.point_count + 1, sizeof(point_group));
    point_group *named = &from->groups[from->base.point_count];
    if (link->type != H5L_TYPE_HARD ||
        snprintf(named->name, sizeof named->name, "%s", name) >= (int)sizeof named->name)
        return -1;
    hid_t group = H5Gopen2(points, name, H5P_DEFAULT);
    double case_index = 0;
    const bool is_placed = !study_has_cases(from->base.origin.study) ||
                           get_number(group, CASE_KEY INDEX_ENDING, &case_index);
    grid_point *point = is_placed ? source_add_point(&from->base, case_index) : NULL;
    bool whole = point != NULL;
    for (size_t a = 0; whole && a < point->conf->axis_count; a++)
        whole = take_value(group, &point->conf->axes[a], point);
    h5_close(&group);
    return whole ? 0 : -1;
}

static bool read_points(h5_source *from, failure *why)
{
    source *base = &from->base;
    if (H5Literate_by_name(from->file, "points", H5_INDEX_NAME, H5_ITER_NATIVE, NULL, take_group,
                           from, H5P_DEFAULT) < 0)
        return fail_input(why, "%s is damaged: its grid points cannot be read", base->path);
    return source_check_points(base, why);
}

static bool read_root(h5_source *from, failure *why)
{
    const char *path = from->base.path;
    if (access(path, R_OK) != 0)
        return fail_input(why, "cannot read %s: %s", path, strerror(errno));
    hid_t list = h5_access_list();
    from->file = H5Fopen(path, H5F_ACC_RDONLY, list);
    h5_close(&list);
    if (from->file < 0)
        return fail_input(why,
                          H5Fis_hdf5(path) > 0 ? "%s is truncated or damaged"
                                               : "%s is not a wptsim result: it is not HDF5",
                          path);
    double version = 0;
    if (get_number(from->file, "format_version", &version) && version > FORMAT_VERSION)
        return fail_input(why, "%s has format_version %g, and this wptsim reads up to %d", path,
                          version, FORMAT_VERSION);
    char *text = version >= 1 ? get_fixed_text(from->file, "manifest") : NULL;
    if (!text)
        return fail_input(why,
                          "%s is not a wptsim result, or is damaged: the attribute "
                          "format_version or manifest cannot be read",
                          path);
    const bool decoded = source_take_text(&from->base, text, why);
    if (!decoded)
        failure_prefix(why, "%s is damaged, or from a later wptsim", path);
    if (version == 1)
        take_last_provenance(from);
    free(text);
    return decoded;
}

source *h5_open(const char *path, failure *why)
{
    static const source_methods METHODS = {seek, next, close_file, refuse};
    h5_source *from = allocate(1, sizeof *from);
    from->base = (source){.methods = &METHODS, .path = format_text("%s", path)};
    if (read_root(from, why) && read_points(from, why))
        return &from->base;
    source_close(&from->base);
    return NULL;
}
