"""Checks a result with limits, weights or a demand against the model's formulas, in NumPy.

Usage: limits.py RESULT.h5 SUMMARY.csv LIMIT WEIGHT...
"""
import csv
import sys

import h5py
import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

from results import sigmoid_mw


def value_mw(point, scheme, weights, factor=1.0):
    h, S = point["channels"][()], factor * scheme["covariance_w"][()]
    rf_mw = 1e3 * np.einsum("rki,rnij,rkj->rkn", h.conj(), S, h).real
    dc_mw = np.einsum("rkn,rn->rk", sigmoid_mw(rf_mw, point.attrs), scheme["duration"][()])
    return (dc_mw / weights[:h.shape[1]]).min(axis=1)


def check_schedules(point, scheme, limit, weights):
    limit_w = 10 ** (point.attrs["power_dbm"] / 10 - 3)
    antenna_w = np.einsum("rnmm->rnm", scheme["covariance_w"][()]).real
    slot_w = antenna_w.max(axis=2) * antenna_w.shape[2] if limit == "antenna" else antenna_w.sum(2)
    assert_allclose(scheme["min_dc_mw"], value_mw(point, scheme, weights), 1e-9)
    assert (slot_w <= limit_w * (1 + 1e-11)).all()
    if "demand_mw" not in point.attrs:
        return
    power_w, demand_mw = scheme["power_w"][()], point.attrs["demand_mw"]
    met = ~np.isnan(power_w)
    assert ((scheme["min_dc_mw"][()] >= demand_mw) == met).all()
    assert_allclose(slot_w.max(axis=1), np.where(met, power_w, limit_w), 1e-6)
    assert (value_mw(point, scheme, weights, 1 - 1e-6) < demand_mw).all(), "less would do"
    assert (power_w[met] > point["power_bound_w"][()][met]).all()


def check_summary(row, power_w, multi_beam_w):
    met = power_w[~np.isnan(power_w)]
    both = ~np.isnan(power_w + multi_beam_w)
    assert (int(row["unmet"]), int(row["paired"])) == (len(power_w) - len(met), both.sum())
    assert row["failed"] == "0"
    if len(met) > 1 and both.any():
        assert_allclose(float(row["mean_power_w"]), met.mean())
        assert_allclose(float(row["power_ci95_w"]),
                        stats.sem(met) * stats.t.ppf(.975, len(met) - 1))
        assert_allclose(float(row["saving_db"]),
                        10 * np.log10(multi_beam_w[both].mean() / power_w[both].mean()), atol=1e-12)


def main(result, summary, limit, *weights):
    with h5py.File(result) as file, open(summary) as table:
        rows = list(csv.DictReader(table))
        points = list(file["points"].values())
        for i, row in enumerate(rows):
            point = points[i * len(points) // len(rows)]
            scheme = point[row["scheme"]]
            check_schedules(point, scheme, limit, np.array(weights, float))
            if "demand_mw" in point.attrs:
                check_summary(row, scheme["power_w"][()], point["multi-beam/power_w"][()])
    assert rows


if __name__ == "__main__":
    main(*sys.argv[1:])
