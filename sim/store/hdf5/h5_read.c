#include "sim/store/hdf5/h5.h"

#include "sim/store/hdf5/h5_library.h"
#include "sim/util/memory.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>
#include <zlib.h>

enum { LONGEST_MANIFEST = 1 << 26 };

typedef struct {
    grid_point point; /* first, for grid_point_compare */
    char name[32];
} point_group;

typedef struct {
    source base;
    hid_t file;
    point_group *groups;
    const point_group *group; /* being read */
    hid_t open_group;
    const record_layout *layout;
    size_t row, rows;
    size_t stream_count;
    h5_column streams[MAX_COLUMNS];
    bool ready_packed[MAX_COLUMNS]; /* each row is a chunk that a packed record can take as it is */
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

/* The first column, the realization, sets the number of rows. */
static bool has_shape(h5_source *from, const h5_column *stream)
{
    hsize_t found[H5S_MAX_RANK] = {0}, wanted[4];
    hid_t space = H5Dget_space(stream->dataset);
    const int rank = H5Sget_simple_extent_dims(space, found, NULL);
    h5_close(&space);
    if (stream == from->streams)
        from->rows = found[0];
    return rank == h5_shape(stream->column, from->rows, wanted) &&
           memcmp(found, wanted, (size_t)rank * sizeof *found) == 0;
}

/* True of our own files; another tool may have chunked or compressed them anew. */
static bool is_ready_packed(const h5_column *stream)
{
    hsize_t found[4] = {0}, wanted[4];
    hid_t creation = H5Dget_create_plist(stream->dataset), type = H5Dget_type(stream->dataset);
    const bool ready =
        H5Pget_chunk(creation, 4, found) == h5_shape(stream->column, 1, wanted) &&
        memcmp(found, wanted, sizeof found) == 0 && H5Pget_nfilters(creation) == 1 &&
        H5Pget_filter2(creation, 0, NULL, NULL, NULL, 0, NULL, NULL) == H5Z_FILTER_DEFLATE &&
        H5Tequal(type, h5_type(stream->column->type)) > 0;
    h5_close(&type);
    h5_close(&creation);
    return ready;
}

static bool seek(source *base, size_t point, const record_layout *layout, failure *why)
{
    h5_source *from = (h5_source *)base;
    close_streams(from);
    from->group = &from->groups[point];
    from->layout = layout;
    from->row = 0;
    h5_close(&from->open_group);
    char *path = format_text("points/%s", from->group->name);
    from->open_group = H5Gopen2(from->file, path, H5P_DEFAULT);
    free(path);
    for (size_t c = 0; c < layout->column_count; c++) {
        const record_column *column = &layout->columns[c];
        h5_column *stream = &from->streams[from->stream_count++];
        h5_column_init(stream, column);
        stream->dataset = H5Dopen2(from->open_group, column->path, H5P_DEFAULT);
        if (!has_shape(from, stream))
            return refuse_column(from, column, why);
        from->ready_packed[c] = column_is_large(layout, column) && is_ready_packed(stream);
    }
    return true;
}

static bool take_chunk(h5_source *from, const h5_column *stream)
{
    packed_record *packed = &from->base.current;
    const size_t before = packed->size;
    const hsize_t start[4] = {from->row};
    hsize_t size = 0;
    uint32_t skipped_filters = 0;
    if (H5Dget_chunk_storage_size(stream->dataset, start, &size) >= 0 && size > 0 &&
        size <= compressBound(stream->column->bytes) &&
        H5Dread_chunk(stream->dataset, H5P_DEFAULT, start, &skipped_filters,
                      packed_add_stream(packed, (uint32_t)size)) >= 0 &&
        !skipped_filters)
        return true;
    packed_resize(packed, before);
    return false;
}

static bool take_block(const h5_source *from, const h5_column *stream)
{
    if (from->rows <= stream->block_rows) /* without a selection, a short read is much quicker */
        return H5Dread(stream->dataset, h5_type(stream->column->type), H5S_ALL, H5S_ALL,
                       H5P_DEFAULT, stream->block) >= 0;
    const size_t left = from->rows - from->row;
    return h5_column_move(stream, H5_READ, from->row,
                          left < stream->block_rows ? left : stream->block_rows);
}

static bool take_row(h5_source *from, const h5_column *stream, bool ready_packed)
{
    const record_column *column = stream->column;
    packed_record *packed = &from->base.current;
    if (column_is_large(from->layout, column)) {
        if (ready_packed && take_chunk(from, stream))
            return true;
        if (!h5_column_move(stream, H5_READ, from->row, 1))
            return false;
        packed_add_array(packed, stream->block, column->bytes);
        return true;
    }
    const size_t place = from->row % stream->block_rows;
    if (place == 0 && !take_block(from, stream))
        return false;
    memcpy((char *)packed->row + column->offset, stream->block + place * column->bytes,
           column->bytes);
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
    packed_resize(&base->current, from->layout->plain_bytes);
    *base->current.row = (record){.point = from->group->point};
    for (size_t c = 0; c < from->stream_count; c++)
        if (!take_row(from, &from->streams[c], from->ready_packed[c]))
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

static herr_t take_group(hid_t points, const char *name, const H5L_info_t *link, void *context)
{
    h5_source *from = context;
    from->groups = reallocate(from->groups, from->base.point_count + 1, sizeof(point_group));
    point_group *found = &from->groups[from->base.point_count++];
    *found = (point_group){0};
    if (link->type != H5L_TYPE_HARD ||
        snprintf(found->name, sizeof found->name, "%s", name) >= (int)sizeof found->name)
        return -1;
    hid_t group = H5Gopen2(points, name, H5P_DEFAULT);
    bool whole = true;
    const config *conf = from->base.origin.conf;
    found->point = grid_point_at(conf, 0); /* an axis that is newer than the file has its default */
    for (size_t a = 0; whole && a < AXIS_COUNT; a++) {
        const config_axis *axis = &conf->axes[a];
        whole = !axis_applies(axis) || !config_given(conf, axis->key) ||
                get_number(group, axis->column, &found->point.at[a]);
    }
    h5_close(&group);
    return whole ? 0 : -1;
}

static bool read_points(h5_source *from, failure *why)
{
    source *base = &from->base;
    if (H5Literate_by_name(from->file, "points", H5_INDEX_NAME, H5_ITER_NATIVE, NULL, take_group,
                           from, H5P_DEFAULT) < 0)
        return fail_input(why, "%s is damaged: its grid points cannot be read", base->path);
    if (from->groups)
        qsort(from->groups, base->point_count, sizeof(point_group), grid_point_compare);
    base->points = allocate(base->point_count, sizeof(grid_point));
    for (size_t p = 0; from->groups && p < base->point_count; p++)
        base->points[p] = from->groups[p].point;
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
    char *text = version == FORMAT_VERSION ? get_fixed_text(from->file, "manifest") : NULL;
    if (!text)
        return fail_input(why,
                          "%s is not a wptsim result, or is damaged: the attribute "
                          "format_version or manifest cannot be read",
                          path);
    const bool decoded = manifest_decode(text, &from->base.origin, why);
    if (!decoded)
        failure_prefix(why, "%s", path);
    free(text);
    return decoded;
}

source *h5_open(const char *path, failure *why)
{
    static const source_methods METHODS = {seek, next, close_file};
    h5_source *from = allocate(1, sizeof *from);
    from->base = (source){.methods = &METHODS, .path = format_text("%s", path)};
    if (read_root(from, why) && read_points(from, why))
        return &from->base;
    source_close(&from->base);
    return NULL;
}
