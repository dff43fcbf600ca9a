#include "sim/store/hdf5/h5_index.h"

#include "sim/store/hdf5/h5_library.h"
#include "sim/util/memory.h"

#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { ADDRESS_BYTES = 8, MOST_AXES = H5S_MAX_RANK + 1 };

typedef struct {
    uint64_t start, end;
} extent;

typedef struct {
    int descriptor;
    hsize_t bytes;
    size_t node_entries; /* the room in a node */
    extent *claimed;
    size_t claim_count, claim_room;
} file_map;

typedef struct {
    file_map *file;
    uint64_t root;
    size_t axes; /* the dataset's, and one more for the bytes of an entry */
    uint64_t chunk[MOST_AXES];
    bool has_only_checksum; /* so that each chunk has its full size */
    uint64_t previous[MOST_AXES];
} tree;

/* A key is a chunk's size, the filters that it skipped, and its corner. */
enum { KEY_CORNER = 8 };

static uint64_t little_endian(const unsigned char *bytes, size_t count)
{
    uint64_t value = 0;
    while (count-- > 0)
        value = value << 8 | bytes[count];
    return value;
}

static int compare_extents(const void *left, const void *right)
{
    const extent *a = left, *b = right;
    return (a->start > b->start) - (a->start < b->start);
}

/* Joins the claims that touch, which keeps the list short. False if two overlap. */
static bool settle_claims(file_map *file)
{
    extent *claimed = file->claimed;
    if (file->claim_count == 0)
        return true;
    qsort(claimed, file->claim_count, sizeof *claimed, compare_extents);
    size_t last = 0;
    for (size_t i = 1; i < file->claim_count; i++) {
        if (claimed[i].start < claimed[last].end)
            return false;
        if (claimed[i].start == claimed[last].end)
            claimed[last].end = claimed[i].end;
        else
            claimed[++last] = claimed[i];
    }
    file->claim_count = last + 1;
    return true;
}

static bool claim(file_map *file, uint64_t start, uint64_t bytes)
{
    if (start > file->bytes || bytes > file->bytes - start)
        return false;
    if (file->claim_count == file->claim_room) {
        if (!settle_claims(file))
            return false;
        file->claim_room = 2 * file->claim_count + 1024;
        file->claimed = reallocate(file->claimed, file->claim_room, sizeof(extent));
    }
    file->claimed[file->claim_count++] = (extent){start, start + bytes};
    return true;
}

/* New memory, or NULL. */
static unsigned char *claim_and_read(file_map *file, uint64_t start, size_t bytes)
{
    if (!claim(file, start, bytes))
        return NULL;
    unsigned char *copy = allocate(bytes, 1);
    if (pread(file->descriptor, copy, bytes, (off_t)start) == (ssize_t)bytes)
        return copy;
    free(copy);
    return NULL;
}

static uint64_t corner_of(const unsigned char *key, size_t axis)
{
    return little_endian(key + KEY_CORNER + 8 * axis, 8);
}

static int compare_keys(const tree *index, const unsigned char *left, const unsigned char *right)
{
    for (size_t axis = 0; axis < index->axes; axis++)
        if (corner_of(left, axis) != corner_of(right, axis))
            return corner_of(left, axis) < corner_of(right, axis) ? -1 : 1;
    return 0;
}

/* Rows may be absent, and may end early, but a row has no gap. */
static bool follows_previous(tree *index, const unsigned char *key)
{
    bool follows = corner_of(key, 0) % index->chunk[0] == 0, has_moved = false;
    for (size_t axis = 0; axis < index->axes; axis++) {
        const uint64_t at = corner_of(key, axis), before = index->previous[axis];
        if (has_moved)
            follows &= at == 0;
        else if (axis > 0 && at != before)
            follows &= at == before + index->chunk[axis];
        has_moved |= at != before;
        index->previous[axis] = at;
    }
    return follows;
}

static bool check_chunk(tree *index, const unsigned char *key, uint64_t address)
{
    enum { CHECKSUM_BYTES = 4 };
    const uint64_t bytes = little_endian(key, 4), skipped_filters = little_endian(key + 4, 4);
    uint64_t full_bytes = 1;
    for (size_t axis = 0; axis < index->axes; axis++)
        full_bytes *= index->chunk[axis];
    return (index->has_only_checksum ? bytes == full_bytes + CHECKSUM_BYTES : bytes > 0) &&
           !skipped_filters && follows_previous(index, key) && claim(index->file, address, bytes);
}

/* A node's keys and addresses alternate. It begins and ends with the two keys that stand around its
 * address in the node above, `bounds`. The root's last key belongs to no chunk, and has no size. */
// NOLINTNEXTLINE(misc-no-recursion): the level falls with each call
static bool check_node(tree *index, uint64_t address, unsigned level, const unsigned char *bounds)
{
    enum { LEVEL = 5, ENTRY_COUNT = 6, FIRST_KEY = 24 };
    const size_t key_bytes = KEY_CORNER + 8 * index->axes, step = key_bytes + ADDRESS_BYTES;
    const size_t room = index->file->node_entries;
    unsigned char *node = claim_and_read(index->file, address, FIRST_KEY + room * step + key_bytes);
    const size_t count = node ? little_endian(node + ENTRY_COUNT, 2) : 0;
    bool sound = count > 0 && count <= room && memcmp(node, "TREE\1", 5) == 0;
    if (sound) {
        const unsigned char *first = node + FIRST_KEY, *last = first + count * step;
        sound = bounds ? node[LEVEL] == level && compare_keys(index, first, bounds) == 0 &&
                             compare_keys(index, last, bounds + step) == 0
                       : little_endian(last, 4) == 0;
    }
    for (size_t i = 0; sound && i < count; i++) {
        const unsigned char *key = node + FIRST_KEY + i * step;
        const uint64_t child = little_endian(key + key_bytes, ADDRESS_BYTES);
        sound = compare_keys(index, key, key + step) < 0 &&
                (node[LEVEL] == 0 ? check_chunk(index, key, child)
                                  : check_node(index, child, node[LEVEL] - 1U, key));
    }
    free(node);
    return sound;
}

/* Takes from one message of a dataset's header what it says of the chunks. */
static void take_message(tree *index, unsigned type, const unsigned char *body, size_t bytes)
{
    enum { LAYOUT = 8, FILTERS = 11, AXES = 2, ROOT = 3, CHUNK = ROOT + ADDRESS_BYTES };
    static const unsigned char CHUNKED[] = {3, H5D_CHUNKED};
    static const unsigned char ONLY_CHECKSUM[] = {2, 1, H5Z_FILTER_FLETCHER32, 0};
    if (type == FILTERS && bytes >= sizeof ONLY_CHECKSUM)
        index->has_only_checksum = memcmp(body, ONLY_CHECKSUM, sizeof ONLY_CHECKSUM) == 0;
    if (type != LAYOUT || bytes <= CHUNK || memcmp(body, CHUNKED, sizeof CHUNKED) != 0 ||
        body[AXES] > MOST_AXES || bytes < CHUNK + 4U * body[AXES])
        return;
    index->axes = body[AXES];
    index->root = little_endian(body + ROOT, ADDRESS_BYTES);
    for (size_t axis = 0; axis < index->axes; axis++)
        index->chunk[axis] = little_endian(body + CHUNK + 4 * axis, 4);
}

static bool check_object(file_map *file, uint64_t address)
{
    enum { FLAGS = 5, HAS_ORDER = 4, HAS_LIMITS = 16, HAS_TIMES = 32 };
    unsigned char start[40] = "";
    if (pread(file->descriptor, start, sizeof start, (off_t)address) < 0)
        return false;
    if (memcmp(start, "OHDR\2", 5) != 0)
        return true;
    const unsigned flags = start[FLAGS];
    const size_t size_at = 6U + (flags & HAS_TIMES ? 16 : 0) + (flags & HAS_LIMITS ? 4 : 0);
    const size_t size_bytes = 1U << (flags & 3), heading = flags & HAS_ORDER ? 6 : 4;
    const size_t end = size_at + size_bytes + little_endian(start + size_at, size_bytes);
    unsigned char *header = claim_and_read(file, address, end + 4);
    if (!header)
        return false;
    tree index = {.file = file, .root = UINT64_MAX};
    for (size_t at = size_at + size_bytes, bytes = 0; at + heading <= end; at += heading + bytes) {
        bytes = little_endian(header + at + 1, 2);
        if (at + heading + bytes <= end)
            take_message(&index, header[at], header + at + heading, bytes);
    }
    free(header);
    return index.root == UINT64_MAX ||
           (index.chunk[0] > 0 && check_node(&index, index.root, 0, NULL));
}

static herr_t check_link(hid_t root, const char *name, const H5L_info_t *link, void *file)
{
    (void)root, (void)name;
    /* From HDF5 1.12 on the union holds a token, which begins with the address. */
    haddr_t address = 0;
    memcpy(&address, &link->u, sizeof address);
    return link->type != H5L_TYPE_HARD || check_object(file, address) ? 0 : -1;
}

bool h5_indexes_are_sound(hid_t file)
{
    hid_t creation = H5Fget_create_plist(file);
    unsigned half_node = 0;
    size_t address_bytes = 0;
    hsize_t user_block = 0;
    int *descriptor = NULL;
    file_map map = {0};
    const bool is_known = H5Pget_istore_k(creation, &half_node) >= 0 &&
                          H5Pget_sizes(creation, &address_bytes, NULL) >= 0 &&
                          H5Pget_userblock(creation, &user_block) >= 0 &&
                          H5Fget_filesize(file, &map.bytes) >= 0 &&
                          H5Fget_vfd_handle(file, H5P_DEFAULT, (void **)&descriptor) >= 0;
    h5_close(&creation);
    if (!is_known || address_bytes != ADDRESS_BYTES || user_block > 0)
        return is_known;
    map.descriptor = *descriptor;
    map.node_entries = 2 * (size_t)half_node;
    const bool sound =
        H5Lvisit(file, H5_INDEX_NAME, H5_ITER_NATIVE, check_link, &map) >= 0 && settle_claims(&map);
    free(map.claimed);
    return sound;
}
