"""Checks a result's scenes with numpy, from what the file holds.

near A GHZ B      the channels are Friis's, in the near field of elements with the pattern b
knowledge A DB    the estimates have that error, and the schemes designed on them
"""
import sys
from typing import Any

import h5py
import numpy as np


def near(path: str, frequency_ghz: str, pattern: str, tx_gain: str = "1") -> None:
    wavelength_m, b = 0.299792458 / float(frequency_ghz), float(pattern)
    with h5py.File(path, "r") as file:
        assert len(file["points"]) > 0
        for point in file["points"].values():
            antennas, receivers = point["antenna_position_m"][()], point["receiver_position_m"][()]
            assert antennas.shape == (point.attrs["antennas"], 3)
            assert receivers.shape == (len(point["realization"]), point.attrs["receivers"], 3)
            assert "estimates" not in point
            way = receivers[:, :, None] - antennas
            d = np.linalg.norm(way, axis=-1)
            gain = (wavelength_m / (4 * np.pi * d)) ** 2 * 2 * (b + 1) * (way[..., 0] / d) ** b
            wanted = np.sqrt(float(tx_gain) * gain) * np.exp(-2j * np.pi * d / wavelength_m)
            np.testing.assert_allclose(point["channels"][()], wanted, rtol=1e-10)


def least_rf_w(channels: Any, covariance_w: Any) -> Any:
    return np.einsum("rkm,rmn,rkn->rk", channels.conj(), covariance_w, channels).real.min(axis=1)


def knowledge(path: str, error_db: str) -> None:
    with h5py.File(path, "r") as file:
        (point,) = file["points"].values()
        truth, seen = point["channels"][()], point["estimates"][()]
        steady, bursts = point["multi-beam/covariance_w"][:, 0], point["tdma/covariance_w"][()]
        used = point["tdma/duration"][()] > 0
    share = np.mean(abs(seen - truth) ** 2) / np.mean(abs(truth) ** 2)
    assert abs(10 * np.log10(share) - float(error_db)) < 1, share
    assert (least_rf_w(truth, steady) < least_rf_w(seen, steady)).all()
    unit = seen / np.linalg.norm(seen, axis=-1, keepdims=True)
    aimed_w = np.einsum("rkm,rnmp,rkp->rnk", unit.conj(), bursts, unit).real.max(axis=-1)
    np.testing.assert_allclose(aimed_w[used], np.einsum("rnmm->rn", bursts).real[used], rtol=1e-9)


if __name__ == "__main__":
    globals()[sys.argv[1]](*sys.argv[2:])
