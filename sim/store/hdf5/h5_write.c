#include "sim/store/hdf5/h5.h"

#include "sim/config/dimensions.h"
#include "sim/store/hdf5/h5_column.h"
#include "sim/util/memory.h"
#include "sim/util/text_buffer.h"

#include <gsl/gsl_version.h>
#include <stdlib.h>
#include <string.h>

typedef struct {
    const char *name;
    size_t dimension_count;
    config_axis *dimensions;
    hid_t points; /* the group of groups */
    size_t group_count;
    hid_t group; /* of the point being written */
    record_layout layout;
    size_t stream_count; /* 0 until the point's first record */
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

/* The different values that one member has among the provenances. A new string. */
static char *list_provenance(const contents *held, size_t member)
{
    text_buffer buffer;
    FILE *out = text_buffer_open(&buffer);
    for (size_t i = 0; i < held->provenance_count; i++) {
        const char *value = (const char *)&held->provenances[i] + member;
        size_t same = 0;
        while (strcmp((const char *)&held->provenances[same] + member, value) != 0)
            same++;
        if (same == i)
            fprintf(out, "%s%s", i ? "; " : "", value);
    }
    return text_buffer_close(&buffer);
}

static bool put_root_attributes(hid_t file, const manifest *origin, const contents *held,
                                bool complete)
{
    unsigned major = 0, minor = 0, release = 0;
    H5get_libversion(&major, &minor, &release);
    const struct {
        const char *name;
        char *text;
    } texts[] = {{"config", study_text(origin->study)},
                 {"wptsim_version", list_provenance(held, offsetof(provenance, version))},
                 {"instruction_set", list_provenance(held, offsetof(provenance, kernels))},
                 {"blas_version", list_provenance(held, offsetof(provenance, blas))},
                 {"hdf5_version", format_text("%u.%u.%u", major, minor, release)},
                 {"gsl_version", format_text("%s", gsl_version)},
                 {"compiler_version", format_text("%s", __VERSION__)}};
    char *encoded = source_text(origin, held);
    bool written = put_integer(file, "format_version", FORMAT_VERSION) &&
                   put_integer(file, "complete", complete) &&
                   put_text(file, "manifest", encoded, strlen(encoded) + 1);
    for (size_t i = 0; i < COUNT_OF(texts); i++) {
        written = written && put_text(file, texts[i].name, texts[i].text, H5T_VARIABLE);
        free(texts[i].text);
    }
    free(encoded);
    return written;
}

static bool put_value(hid_t group, const config_axis *axis, double value)
{
    if (!axis->names)
        return axis->whole ? put_integer(group, axis->column, (int64_t)value)
                           : put_attribute(group, axis->column, H5T_NATIVE_DOUBLE, &value);
    char name[sizeof axis->column + sizeof INDEX_ENDING];
    snprintf(name, sizeof name, "%s" INDEX_ENDING, axis->column);
    return put_text(group, axis->column, axis_name(axis, value), H5T_VARIABLE) &&
           put_integer(group, name, (int64_t)value);
}

static bool begin_point(h5_writer *writer, const grid_point *point, const record_layout *layout)
{
    char name[32];
    snprintf(name, sizeof name, "%06zu", writer->group_count++);
    writer->group = H5Gcreate2(writer->points, name, H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT);
    writer->layout = *layout;
    for (size_t c = 0; c < layout->column_count; c++)
        if (!layout->columns[c].is_stand_in)
            h5_column_init(&writer->streams[writer->stream_count++], writer->group,
                           &writer->layout.columns[c]);
    bool written = true;
    for (size_t d = 0; written && d < writer->dimension_count; d++) {
        const config_axis *axis = &writer->dimensions[d];
        const double value = point_value(point, axis);
        if (axis_is_listed(axis) && !isnan(value))
            written = put_value(writer->group, axis, value);
    }
    return written;
}

static bool put_record(const record *row, const record_layout *layout, void *context, failure *why)
{
    h5_writer *writer = context;
    bool written = writer->stream_count > 0 || begin_point(writer, &row->point, layout);
    for (size_t c = 0; written && c < writer->stream_count; c++)
        written = h5_column_put(&writer->streams[c], row, layout);
    return written || refuse_write(writer, why);
}

static bool end_point(h5_writer *writer, bool well_so_far)
{
    bool written = well_so_far;
    for (size_t c = 0; c < writer->stream_count; c++) {
        written = written && h5_column_end(&writer->streams[c]);
        h5_column_close(&writer->streams[c]);
    }
    writer->stream_count = 0;
    return h5_close(&writer->group) && written;
}

static bool put_points(h5_writer *writer, const result *records, failure *why)
{
    for (size_t p = 0; p < result_point_count(records); p++) {
        const bool scanned = result_scan(records, p, RECORD_WHOLE, put_record, writer, why);
        const bool ended = writer->stream_count == 0 || end_point(writer, scanned);
        if (!scanned || !ended)
            return scanned && refuse_write(writer, why);
    }
    return true;
}

bool h5_write(const char *path, const char *name, const result *records, bool complete,
              failure *why)
{
    const manifest *origin = result_manifest(records);
    enum { HALF_TREE_NODE = 8 }; /* of a chunk index; the default wastes kilobytes on each */
    hid_t access = h5_access_list(), creation = H5Pcreate(H5P_FILE_CREATE);
    H5Pset_istore_k(creation, HALF_TREE_NODE);
    hid_t file = H5Fcreate(path, H5F_ACC_TRUNC, creation, access);
    h5_close(&creation);
    h5_close(&access);
    h5_writer writer = {
        .name = name, .points = H5Gcreate2(file, "points", H5P_DEFAULT, H5P_DEFAULT, H5P_DEFAULT)};
    writer.dimensions = dimensions_of(origin->study, records->points, records->point_count,
                                      &writer.dimension_count);
    const bool written = (put_root_attributes(file, origin, &records->holds, complete) ||
                          refuse_write(&writer, why)) &&
                         put_points(&writer, records, why);
    dimensions_free(writer.dimensions, writer.dimension_count);
    bool closed = h5_close(&writer.points);
    closed = h5_close(&file) && closed;
    return written && (closed || refuse_write(&writer, why));
}
