"""Scores every schedule of a result again from the definitions, and checks its limits.

Usage: networks.py RESULT.h5
"""
import configparser
import sys
from typing import Any

import h5py
import numpy as np


def harvested_mw(rf_mw: Any) -> Any:
    def s(q: Any) -> Any:
        return 1 / (1 + np.exp(-0.2308 * (q - 5.365)))
    return 10.73 * (s(rf_mw) - s(0)) / (1 - s(0))


def check(key: dict[str, Any], point: Any, scheme: Any, row: int) -> None:
    h, S, duration = point["channels"][row], scheme["covariance_w"][row], scheme["duration"][row]
    K, M, B = int(key["receivers"]), int(key["antennas"]), int(key["transmitters"])
    if key["signals"] == "independent":
        S = S * np.kron(np.eye(B), np.ones((M // B, M // B)))
    rf_mw = 1e3 * np.einsum("km,nml,kl->nk", h.conj(), S, h).real.reshape(len(S), K, -1)
    if key["combining"] == "rf-sum":
        rf_mw = rf_mw.sum(-1, keepdims=True)
    dc_mw = duration @ harvested_mw(rf_mw).sum(-1)
    np.testing.assert_allclose(scheme["dc_mw"][row], dc_mw, rtol=1e-9)

    antenna_w = np.einsum("nmm->nm", S).real
    groups = {"total": 1, "transmitter": B, "antenna": M}[key["limit"]]
    most_w = groups * antenna_w.reshape(len(S), groups, -1).sum(-1).max()
    assert most_w <= 10 ** (key["power_dbm"] / 10 - 3) * (1 + 1e-9)
    assert duration.sum() <= 1 + 1e-9
    mean_w = duration @ antenna_w.sum(-1)
    assert mean_w <= 10 ** (key.get("mean_power_dbm", np.inf) / 10 - 3) * (1 + 1e-9)
    if "power_w" in scheme and np.isfinite(least_w := scheme["power_w"][row]):
        assert dc_mw.min() >= key["demand_mw"] * (1 - 1e-9)
        assert (mean_w if "mean_power_dbm" in key else most_w) <= least_w * (1 + 1e-9)
        assert least_w >= point["power_bound_w"][row]


checked = 0
with h5py.File(sys.argv[1]) as result:
    config = configparser.ConfigParser(interpolation=None)
    config.read_string(result.attrs["config"])
    for point in result["points"].values():
        for scheme in (group for group in point.values() if isinstance(group, h5py.Group)):
            for row in range(len(point["realization"])):
                check({**config["system"], **point.attrs}, point, scheme, row)
                checked += 1
print(checked)
