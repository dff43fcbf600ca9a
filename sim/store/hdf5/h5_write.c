#include "sim/store/hdf5/h5.h"

#include "sim/store/gather.h"
#include "sim/store/hdf5/h5_library.h"
#include "sim/util/memory.h"

#include <gsl/gsl_version.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    const config *conf;
    hid_t points; /* the group of groups */
    size_t group_count;
    hid_t group; /* of the point being written */
    record_layout layout;
    size_t rows;
    h5_column streams[MAX_COLUMNS];
} h5_writer;

static bool refuse_write(const h5_writer *writer, failure *why)
{
    return fail_run(why, "cannot write %s: %s", writer->name, h5_first_fault());
}

static bool put_attribute(hid_t owner, const char *name, hid_t type, const void *value)
{
    hid_t space = H5Screate(H5S_SCALAR);
    hid_t attribute = H5Acreate2(owner, name, type, space, H5P_DEFAULT, H5P_DEFAULT);
    const bool written = H5Awrite(attribute, type, value) >= 0;
    h5_close(&space);
    return h5_close(&attribute) && written;
}

static bool put_integer(hid_t owner, const char *name, int64_t value)
{
    return put_attribute(owner, name, H5T_NATIVE_INT64, &value);
}

/* h5py reads text of size H5T_VARIABLE as a str, but only text of a fixed size has a checksum. */
static bool put_text(hid_t owner, const char *name, const char *text, size_t size)
{
    hid_t type = H5Tcopy(H5T_C_S1);
    H5Tset_size(type, size);
    H5Tset_cset(type, H5T_CSET_UTF8);
    const bool written =
        put_attribute(owner, name, type, size == H5T_VARIABLE ? (const void *)&text : text);
    return h5_close(&type) && written;
}

static bool put_root_attributes(hid_t file, const manifest *origin, bool complete)
{
    char *keys = config_text(origin->conf), *encoded = manifest_encode(origin);
    unsigned major = 0, minor = 0, release = 0;
    H5get_libversion(&major, &minor, &release);
    char *hdf5 = format_text("%u.%u.%u", major, minor, release);
    const char *const texts[][2] = {{"config", keys},
                                    {"wptsim_version", WPT_VERSION},
                                    {"hdf5_version", hdf5},
                                    {"gsl_version", gsl_version},
                                    {"blas_version", wpt_blas_version()},
                                    {"compiler_version", __VERSION__},
                                    {"instruction_set", wpt_instruction_set()}};
    bool written = put_integer(file, "format_version", FORMAT_VERSION) &&
                   put_integer(file, "complete", complete) &&
                   put_text(file, "manifest", encoded, strlen(encoded) + 1);
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        written = written && put_text(file, texts[i][0], texts[i][1], H5T_VARIABLE);
    free(keys);
    free(encoded);
    free(hdf5);
    return written;
}

/* Chunks have a checksum, zlib's or Fletcher's. A short column that ends with its first block goes
 * into the dataset's header instead, which has one too and takes less room. */
static void create_dataset(const h5_writer *writer, h5_column *stream, bool ends)
{
    const record_column *column = stream->column;
    const bool in_header = ends && !column->is_schedule && stream->block_rows > 1;
    hsize_t shape[4], most[4];
    const int rank = h5_shape(column, writer->rows, shape);
    h5_shape(column, writer->rows, most);
    hid_t creation = H5Pcreate(H5P_DATASET_CREATE), links = H5Pcreate(H5P_LINK_CREATE);
    H5Pset_create_intermediate_group(links, 1);
    if (in_header) {
        H5Pset_layout(creation, H5D_COMPACT);
    } else {
        H5Pset_chunk(creation, rank, shape);
        most[0] = ends ? shape[0] : H5S_UNLIMITED;
        if (column->is_schedule)
            H5Pset_deflate(creation, DEFLATE_LEVEL);
        else
            H5Pset_fletcher32(creation);
    }
    hid_t space = H5Screate_simple(rank, shape, most);
    stream->dataset = H5Dcreate2(writer->group, column->path, h5_type(column->type), space, links,
                                 creation, H5P_DEFAULT);
    h5_close(&space);
    h5_close(&links);
    h5_close(&creation);
}

/* Makes the dataset as long as the rows so far. The first block sets the size of its chunks. */
static bool make_room(const h5_writer *writer, h5_column *stream, bool ends)
{
    if (stream->dataset < 0) {
        create_dataset(writer, stream, ends);
        return stream->dataset >= 0;
    }
    hsize_t shape[4];
    h5_shape(stream->column, writer->rows, shape);
    return H5Dset_extent(stream->dataset, shape) >= 0;
}

static bool put_block(const h5_writer *writer, h5_column *stream, size_t rows, bool ends)
{
    return make_room(writer, stream, ends) &&
           h5_column_move(stream, H5_WRITE, writer->rows - rows, rows);
}

static bool begin_point(h5_writer *writer, const grid_point *point, const record_layout *layout)
{
    char name[32];
    snprintf(name, sizeof name, "%06zu", writer->group_count++);
    writer->group = H5Gcreate2(writer->points, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    writer->layout = *layout;
    for (size_t c = 0; c < layout->column_count; c++)
        h5_column_init(&writer->streams[c], &writer->layout.columns[c]);
    bool written = true;
    for (size_t a = 0; written && a < AXIS_COUNT; a++) {
        const config_axis *axis = &writer->conf->axes[a];
        if (axis->whole)
            written = put_integer(writer->group, axis->column, (int64_t)point->at[a]);
        else if (axis_applies(axis))
            written = put_attribute(writer->group, axis->column, H5T_NATIVE_DOUBLE, &point->at[a]);
    }
    return written;
}

static bool put_record(const packed_record *packed, const record_layout *layout, void *context,
                       failure *why)
{
    h5_writer *writer = context;
    const hsize_t start[4] = {writer->rows++};
    bool written = start[0] > 0 || begin_point(writer, &packed->row->point, layout);
    size_t position = layout->plain_bytes;
    for (size_t c = 0; written && c < layout->column_count; c++) {
        h5_column *stream = &writer->streams[c];
        const record_column *column = stream->column;
        if (column_is_large(layout, column)) {
            uint32_t size = 0;
            const void *chunk = packed_next_stream(packed, &position, &size);
            written = chunk && make_room(writer, stream, false) &&
                      H5Dwrite_chunk(stream->dataset, H5P_DEFAULT, 0, start, size, chunk) >= 0;
            continue;
        }
        const size_t place = start[0] % stream->block_rows;
        memcpy(stream->block + place * column->bytes, (const char *)packed->row + column->offset,
               column->bytes);
        written = place + 1 < stream->block_rows || put_block(writer, stream, place + 1, false);
    }
    return written || refuse_write(writer, why);
}

static bool end_point(h5_writer *writer, bool well_so_far)
{
    bool written = well_so_far;
    for (size_t c = 0; c < writer->layout.column_count; c++) {
        h5_column *stream = &writer->streams[c];
        const size_t rest = writer->rows % stream->block_rows;
        if (written && rest && !column_is_large(&writer->layout, stream->column))
            written = put_block(writer, stream, rest, true);
        written = h5_column_close(stream) && written;
    }
    writer->rows = 0;
    return h5_close(&writer->group) && written;
}

static bool put_points(h5_writer *writer, const result *records, failure *why)
{
    for (size_t p = 0; p < result_point_count(records); p++) {
        const bool scanned = result_scan_packed(records, p, RECORD_WHOLE, put_record, writer, why);
        const bool ended = writer->rows == 0 || end_point(writer, scanned);
        if (!scanned || !ended)
            return scanned && refuse_write(writer, why);
    }
    return true;
}

bool h5_write(const char *path, const char *name, const result *records, const manifest *origin,
              bool complete, failure *why)
{
    enum { HALF_TREE_NODE = 8 }; /* of a chunk index; the default wastes kilobytes on each */
    hid_t access = h5_access_list(), creation = H5Pcreate(H5P_FILE_CREATE);
    H5Pset_istore_k(creation, HALF_TREE_NODE);
    hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, creation, access);
    h5_close(&creation);
    h5_close(&access);
    h5_writer writer = {.name = name,
                        .conf = origin->conf,
                        .points =
                            H5Gcreate2(file, "points", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)};
    const bool written =
        (put_root_attributes(file, origin, complete) || refuse_write(&writer, why)) &&
        put_points(&writer, records, why);
    bool closed = h5_close(&writer.points);
    closed = h5_close(&file) && closed;
    return written && (closed || refuse_write(&writer, why));
}
