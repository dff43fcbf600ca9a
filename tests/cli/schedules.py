"""A user's side of `wptsim add`, with h5py and scipy.

write RESULT FILE FORM [CHANGE]   a beam at each receiver in turn, as beams or covariance_w.
                                  CHANGE is Python, run on each point's arrays `a` and its index `p`
check RESULT NAME [TOLERANCE [SHARE]]
                                  the scheme holds the values of those schedules, or that share
"""
import sys
from typing import Any

import h5py
import numpy as np
import scipy.io

from results import sigmoid_mw


def round_robin(point: Any) -> dict[str, Any]:
    channels = point["channels"][()]
    power_w = 10 ** (point.attrs["power_dbm"] / 10 - 3)
    beams = np.sqrt(power_w) * channels / np.linalg.norm(channels, axis=2, keepdims=True)
    return {"duration": np.full(channels.shape[:2], 1 / channels.shape[1]), "beams": beams}


def as_matlab(arrays: dict[str, Any]) -> dict[str, Any]:
    """Rows last, and S(i, j, n, r) = S[r, n, i, j]."""
    return {name: values.T.swapaxes(0, 1) if values.ndim == 4 else values.T
            for name, values in arrays.items()}


def write(result: str, path: str, form: str, change: str = "") -> None:
    with h5py.File(result, "r") as file:
        points = [round_robin(point) for point in file["points"].values()]
    for p, a in enumerate(points):
        if form == "covariance_w":
            beams = a.pop("beams")
            a[form] = beams[..., :, None] * beams[..., None, :].conj()
        exec(change, {"a": a, "p": p, "np": np})
    if path.endswith(".mat"):
        structs = np.array([tuple(as_matlab(a).values()) for a in points],
                           dtype=[(name, object) for name in points[0]])
        scipy.io.savemat(path, {"points": structs}, do_compression=True)
        return
    with h5py.File(path, "w") as file:
        for p, a in enumerate(points):
            for name, values in a.items():
                file[f"points/{p:06d}/{name}"] = values


def check(result: str, name: str, tolerance: str = "1e-12", share: str = "1") -> None:
    with h5py.File(result, "r") as file:
        for point in file["points"].values():
            given = round_robin(point)
            h = point["channels"][()]
            rf_mw = 1e3 * abs(np.einsum("rkm,rnm->rkn", h.conj(), given["beams"])) ** 2
            dc_mw = sigmoid_mw(rf_mw, point.attrs).mean(axis=2) * float(share)
            np.testing.assert_allclose(point[name]["dc_mw"], dc_mw, rtol=float(tolerance))
            np.testing.assert_allclose(point[name]["min_dc_mw"], dc_mw.min(axis=1),
                                       rtol=float(tolerance))


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
