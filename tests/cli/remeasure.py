"""Checks the metrics of `wptsim summary --csv` and of `plot --kind receivers` against NumPy.

Usage: remeasure.py RESULT.h5 TABLE.csv...

The outage's threshold is 0.9 mW, the energy 2 mJ, and the baseline TDMA.
"""
import csv
import sys

import h5py
import numpy as np
from numpy.testing import assert_allclose
from scipy import stats

METRICS = {
    "sum": lambda scheme: scheme["dc_mw"][:].sum(axis=1),
    "outage": lambda scheme: 100 * (scheme["dc_mw"][:] < 0.9).mean(axis=1),
    "charging-time": lambda scheme: 2 / scheme["dc_mw"][:].min(axis=1),
    "slots": lambda scheme: (scheme["duration"][:] > 0).sum(axis=1),
    "seconds": lambda scheme: scheme["seconds"][:],
}


def mean_and_ci95(values):
    return values.mean(), stats.sem(values) * stats.t.ppf(0.975, len(values) - 1)


def check_metric(row, point):
    measure = METRICS[row["metric"]]
    values, base = measure(point[row["scheme"]]), measure(point["tdma"])
    value, bound = float(row["value"]), float(row["bound_value"])
    if row["metric"] == "charging-time":
        beyond = int(stats.binom.ppf(0.025, len(values), 0.5)) - 1
        assert_allclose([value, float(row["value_low"]), float(row["value_high"])],
                        [np.median(values), *np.sort(values)[[beyond, -1 - beyond]]])
        assert_allclose(bound, np.median(2 / point["upper_bound_mw"][:]))
    else:
        assert_allclose([value, float(row["value_ci95"])], mean_and_ci95(values), atol=1e-12)
        assert np.isnan(bound)
    ratio = values.mean() / base.mean() if row["metric"] == "sum" else base.mean() / values.mean()
    assert_allclose(float(row["value_gain_pct"]), 100 * (ratio - 1), atol=1e-9)
    assert_allclose(float(row["mean_min_dc_mw"]), point[row["scheme"]]["min_dc_mw"][:].mean())


def check_receiver(row, point):
    dc_mw = point[row["scheme"]]["dc_mw"][:, int(row["receiver"]) - 1]
    assert_allclose([float(row["mean_dc_mw"]), float(row["ci95_mw"])], mean_and_ci95(dc_mw))


def main(result, *tables):
    with h5py.File(result) as file:
        points = {point.attrs["power_dbm"]: point for point in file["points"].values()}
        for table in tables:
            with open(table, encoding="utf-8") as lines:
                rows = list(csv.DictReader(lines))
            assert rows
            for row in rows:
                check = check_receiver if "receiver" in row else check_metric
                check(row, points[float(row["power_dbm"])])


if __name__ == "__main__":
    main(*sys.argv[1:])
