/* The one part of a result that has no checksum: the trees that say where each chunk lies.
 *
 * A damaged tree makes HDF5 crash, or return another chunk, or any run of zero bytes, whose
 * Fletcher sum is zero too. HDF5 before 1.14 needs quadratic time to list a tree, and trusts it
 * meanwhile, so the trees are read here, by sections III.A.1 and IV.A of its format's
 * specification. */
#ifndef SIM_STORE_HDF5_H5_INDEX_H
#define SIM_STORE_HDF5_H5_INDEX_H

#include <hdf5.h>
#include <stdbool.h>

/* Whether every tree of the file is well formed, and no two things in it claim the same bytes.
 * Passes over a dataset that another tool has written in another version of HDF5's format. */
bool h5_indexes_are_sound(hid_t file);

#endif
