"""Writes channel files into the current folder, as NumPy, SciPy, h5py and MATLAB save them.

Every file under good/ holds the same values, which single precision represents exactly: one-*
the first realization, many-* all of them, and last-* all of them with the axes K, M, R.
"""
import os
import struct
from typing import Any

import h5py
import numpy as np
import scipy.io

R, K, M = 3, 5, 2
PARTS = np.random.default_rng(1).integers(-99, 100, (2, R, K, M)) / 4096
H = PARTS[0] + 1j * PARTS[1]


def with_parts(array: Any, real: str, imaginary: str) -> Any:
    """A compound of two doubles."""
    parts = np.empty(array.shape, [(real, "f8"), (imaginary, "f8")])
    parts[real], parts[imaginary] = array.real, array.imag
    return parts


def save_hdf5(path: str, array: Any, **options: Any) -> None:
    with h5py.File(path, "w") as file:
        file.create_dataset("site/H", data=array, **options)
        file["carrier_hz"] = 868e6


def save_matlab_hdf5(path: str, array: Any, header: bool, padding: int) -> None:
    """Version 7.3: HDF5 with the axes reversed, after a header of 512 bytes."""
    with h5py.File(path, "w", userblock_size=512) as file:
        parts = with_parts(array.T, "real", "imag")
        file.create_dataset("H", data=parts, compression="gzip")
        text = h5py.h5t.C_S1.copy()
        text.set_size(6)
        text.set_strpad(padding)
        scalar = h5py.h5s.create(h5py.h5s.SCALAR)
        name = h5py.h5a.create(file["H"].id, b"MATLAB_class", text, scalar)
        name.write(np.array(b"double"), text)
    if header:
        with open(path, "r+b") as stream:
            stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def save_good(stem: str, array: Any) -> None:
    np.save(f"{stem}-double.npy", np.ascontiguousarray(array))
    np.save(f"{stem}-single-fortran.npy", np.asfortranarray(array, "c8"))
    np.save(f"{stem}-big-endian.npy", array.astype(">c16"))
    scipy.io.savemat(f"{stem}-v5.mat", {"H": array, "note": "text", "K": K})
    scipy.io.savemat(f"{stem}-v7.mat", {"s": {"H": array.astype("c8")}}, do_compression=True)
    save_matlab_hdf5(f"{stem}-v73.mat", array, True, h5py.h5t.STR_NULLTERM)
    save_matlab_hdf5(f"{stem}-v73-from-python.mat", array, True, h5py.h5t.STR_NULLPAD)
    save_matlab_hdf5(f"{stem}-matlab.h5", array, False, h5py.h5t.STR_NULLTERM)
    save_hdf5(f"{stem}-plain.h5", array)
    save_hdf5(f"{stem}-gzip.h5", with_parts(array, "re", "im"), compression="gzip")


def save_npy_header(path: str, shape: tuple[int, ...]) -> None:
    with open(path, "wb") as stream:
        header = f"{{'descr': '<c16', 'fortran_order': False, 'shape': {shape}}}".encode()
        stream.write(b"\x93NUMPY\1\0" + len(header).to_bytes(2, "little") + header + bytes(64))


def save_nested_cells(path: str, depth: int) -> None:
    def element(kind: int, data: bytes) -> bytes:
        return struct.pack("<II", kind, len(data)) + data + bytes(-len(data) % 8)

    content = b""
    for level in range(depth, 0, -1):
        content = element(14, element(6, struct.pack("<II", 1, 0))
                          + element(5, struct.pack("<ii", 1, 1))
                          + element(1, b"H" * (level == 1)) + content)
    with open(path, "wb") as stream:
        stream.write(b"MATLAB 5.0 MAT-file".ljust(124) + b"\0\1IM" + content)


def save_matlab_table(path: str) -> None:
    with h5py.File(path, "w", userblock_size=512) as file:
        file["#refs#/a"] = np.ones((2, 3))
        file["links"] = np.ones((1, 6), "u4")
        file["links"].attrs.update(MATLAB_class=np.bytes_("table"), MATLAB_object_decode=3)
    with open(path, "r+b") as stream:
        stream.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


def save_bad() -> None:
    save_nested_cells("bad/deep.mat", 2000)
    save_matlab_table("bad/table.mat")
    save_hdf5("bad/lzf.h5", np.ones((500, 5, 2), complex), compression="lzf")
    scipy.io.savemat("bad/several.mat", {"H": H[0], "G": H[1]})
    scipy.io.savemat("bad/four-axes.mat", {"H": np.ones((3, 8, 4, 5))})
    scipy.io.savemat("bad/cell.mat", {"H": np.array([H[0], H[1, 1:]], object)})
    np.save("bad/nan.npy", np.where(np.arange(M) == 1, np.nan, H))
    np.save("bad/objects.npy", np.array([None, 1]))
    np.savez("bad/archive.npz", H=H[0], G=H[1])
    save_npy_header("bad/huge.npy", (10**7, 500, 500))
    save_npy_header("bad/overflow.npy", (2**32, 2**32, 1))
    save_hdf5("bad/unwritten.h5", None, shape=(10**6, 30, 4), dtype="c16", chunks=(1, 30, 4))
    save_hdf5("bad/reversed.h5", with_parts(H[0].T, "real", "imag"))
    with h5py.File("bad/virtual.h5", "w") as file:
        file.create_virtual_dataset("H", h5py.VirtualLayout((10**6, 30, 30), "c16"))


if __name__ == "__main__":
    os.mkdir("good")
    os.mkdir("bad")
    np.savetxt("good/one-savetxt.txt", H[0])
    save_good("good/one", H[0])
    save_good("good/many", H)
    save_good("good/last", H.transpose(1, 2, 0))
    save_bad()
