"""Looks into result files with h5py, as an outsider would.

same A B          both hold the same values, apart from timings
kept A B [K=V]    B holds every row of A, timings too, so none was computed again
within A B [K=V]  A's points are among those of B that have these attributes, to the bit
solves A SCHEME   prints how many times a scheme was solved, going by its different timings
scale A PATH X    multiplies a dataset of A's first grid point
beams A B         B's beams give A's covariances, and their values are the same
attribute A NAME  prints a root attribute
layout A [SCHEME] A keeps to docs/file-format.md, and its values follow from its schedules
"""
import sys
from typing import Any

import h5py
import numpy as np

Columns = dict[str, Any]


def read_columns(group: Any) -> Columns:
    names: list[str] = []
    group.visit(names.append)
    return {name: group[name][()] for name in names if isinstance(group[name], h5py.Dataset)}


def read_points(path: str, *conditions: str) -> dict[frozenset[Any], Columns]:
    with h5py.File(path, "r") as file:
        points = {frozenset(g.attrs.items()): read_columns(g) for g in file["points"].values()
                  if set(conditions) <= {f"{key}={value}" for key, value in g.attrs.items()}}
    assert points, f"{path} holds nothing"
    return points


def same(left_path: str, right_path: str) -> None:
    left, right = read_points(left_path), read_points(right_path)
    assert left.keys() == right.keys(), "the grid points differ"
    for point, columns in left.items():
        assert columns.keys() == right[point].keys(), "the datasets differ"
        for name, values in columns.items():
            if not name.endswith("/seconds"):
                assert values.tobytes() == right[point][name].tobytes(), f"{name} at {point}"


def within(own_path: str, whole_path: str, *conditions: str) -> None:
    whole = read_points(whole_path, *conditions)
    for point, columns in read_points(own_path).items():
        (found,) = (whole[other] for other in whole if point <= other)
        for name, values in columns.items():
            if not name.endswith("/seconds"):
                assert values.tobytes() == found[name].tobytes(), f"{name} at {point}"


def solves(path: str, scheme: str) -> None:
    times = [columns[f"{scheme}/seconds"] for columns in read_points(path).values()]
    print(len({(r, time) for row in times for r, time in enumerate(row) if time > 0}))


def kept(old_path: str, new_path: str, *conditions: str) -> None:
    new = read_points(new_path, *conditions)
    for point, columns in read_points(old_path).items():
        (found,) = (new[other] for other in new if point <= other)  # a later release has more axes
        rows = np.isin(found["realization"], columns["realization"])
        for name, values in columns.items():
            now = found[name] if name == "antenna_position_m" else found[name][rows]
            padded = np.pad(values, [(0, a - b) for a, b in zip(now.shape, values.shape)])
            assert padded.tobytes() == now.tobytes(), f"{name} at {point}"


def beams(all_path: str, beams_path: str) -> None:
    compact = read_points(beams_path)
    for point, columns in read_points(all_path).items():
        for name, values in columns.items():
            scheme, _, member = name.partition("/")
            if member == "covariance_w":
                assert name not in compact[point]
                rows = zip(compact[point][f"{scheme}/beams"],
                           compact[point][f"{scheme}/beam_count"])
                formed = [[w.T @ w.conj() for w in np.split(row, np.cumsum(count))[:-1]]
                          for row, count in rows]
                np.testing.assert_allclose(formed, values, rtol=0, atol=1e-12 * abs(values).max())
            elif member != "seconds":
                np.testing.assert_allclose(compact[point][name], values, rtol=1e-12)


def attribute(path: str, name: str) -> None:
    with h5py.File(path, "r") as file:
        print(file.attrs[name])


def scale(path: str, name: str, factor: str) -> None:
    with h5py.File(path, "r+") as file:
        dataset = next(iter(file["points"].values()))[name]
        dataset[-1] = dataset[-1] * float(factor)


def sigmoid_mw(rf_mw: Any, point: Any) -> Any:
    a, b = point["a_per_mw"], point["b_mw"]
    at_zero = 1 / (1 + np.exp(a * b))
    return point["qmax_mw"] * (1 / (1 + np.exp(-a * (rf_mw - b))) - at_zero) / (1 - at_zero)


def check_scheme(scheme: Any, channels: Any, point: Any) -> None:
    rows, receivers, antennas = channels.shape
    duration, covariance = scheme["duration"][()], scheme["covariance_w"][()]
    assert covariance.shape == (rows, duration.shape[1], antennas, antennas)
    assert scheme["covariance_w"].compression == scheme["duration"].compression == "gzip"
    assert not covariance[duration == 0].any(), "an unused slot is not zero"
    for name in ("min_dc_mw", "status", "iterations", "seconds"):
        assert scheme[name].shape == (rows,)
    rf_mw = 1e3 * np.einsum("rka,rnab,rkb->rkn", channels.conj(), covariance, channels).real
    dc_mw = np.einsum("rn,rkn->rk", duration, sigmoid_mw(rf_mw, point))
    np.testing.assert_allclose(scheme["dc_mw"][()], dc_mw, rtol=1e-9)
    np.testing.assert_allclose(scheme["min_dc_mw"][()], dc_mw.min(axis=1), rtol=1e-9)
    power_w = np.einsum("rnaa->rn", covariance).real.max()
    np.testing.assert_allclose(power_w, 10 ** (point["power_dbm"] / 10 - 3), rtol=1e-6)


def layout(path: str, only: str = "") -> None:
    with h5py.File(path, "r") as file:
        assert file.attrs["format_version"] in (1, 2, 3) and file.attrs["complete"] == 1
        assert "[system]" in file.attrs["config"]
        assert file.attrs["wptsim_version"] and file.attrs["hdf5_version"]
        assert len(file["points"]) > 0
        for group in file["points"].values():
            channels, point = group["channels"][()], group.attrs
            assert channels.dtype == np.complex128
            assert channels.shape[1:] == (point["receivers"], point["antennas"])
            assert list(group["realization"]) == list(range(len(channels)))
            schemes = [member for member in group.values() if isinstance(member, h5py.Group)]
            assert schemes
            for scheme in [group[only]] if only else schemes:
                check_scheme(scheme, channels, point)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
