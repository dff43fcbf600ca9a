"""Checks the output of `wptsim summary --csv` against the result file, in NumPy and SciPy.

Usage: resummarize.py RESULT.h5 SUMMARY.csv
"""
import csv
import sys
from typing import Any

import h5py
import numpy as np
from numpy.testing import assert_allclose
from scipy import stats


def statistics(values: Any, base: Any) -> list[float]:
    """The mean, the gain over the base, and their half-widths; the gain's by the delta method."""
    scale = stats.t.ppf(0.975, len(values) - 1) / np.sqrt(len(values))
    ratio = values.mean() / base.mean()
    gradient = np.array([1, -ratio]) / base.mean()
    variance = max(gradient @ np.cov(values, base) @ gradient, 0)
    return [values.mean(), scale * values.std(ddof=1), 100 * (ratio - 1),
            100 * scale * np.sqrt(variance)]


def check_row(row: dict[str, str], point: Any) -> None:
    base = point["multi-beam/min_dc_mw"][:]
    scheme = point[row["scheme"]]
    assert (int(row["realizations"]), int(row["failed"])) == (len(base), 0)
    assert int(row["iterations"]) == scheme["iterations"][:].sum()
    gaps = 100 * (point["upper_bound_mw"][:] / scheme["min_dc_mw"][:] - 1)
    assert_allclose([float(row["mean_gap_pct"]), float(row["worst_gap_pct"])],
                    [gaps.mean(), gaps.max()], rtol=1e-9)
    for values, columns in [
        (scheme["min_dc_mw"], "mean_min_dc_mw ci95_mw gain_pct gain_ci95_pct"),
        (point["upper_bound_mw"],
         "upper_bound_mw bound_ci95_mw bound_gain_pct bound_gain_ci95_pct"),
    ]:
        printed = [float(row[column]) for column in columns.split()]
        wanted = statistics(values[:], base)
        assert_allclose(printed[:3], wanted[:3], rtol=1e-9, atol=1e-12)
        # The covariance form loses half its digits when the two nearly agree.
        assert_allclose(printed[3], wanted[3], rtol=1e-7, atol=1e-6)


def main() -> None:
    with open(sys.argv[2], encoding="utf-8") as file:
        rows = list(csv.DictReader(file))
    keys = list(rows[0])[:list(rows[0]).index("scheme")]
    with h5py.File(sys.argv[1]) as result:
        points = {tuple(point.attrs[key] for key in keys): point
                  for point in result["points"].values()}
        assert len(rows) == len(points) * len({row["scheme"] for row in rows})
        for row in rows:
            check_row(row, points[tuple(float(row[key]) for key in keys)])


if __name__ == "__main__":
    main()
