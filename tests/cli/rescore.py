"""Checks the output of `wptsim solve --json` against the model's formulas, in NumPy.

Usage: rescore.py SOLUTION.json CHANNELS.csv POWER_DBM QMAX_MW A_PER_MW B_MW
"""
import json
import sys
from typing import Any

import numpy as np
from numpy.testing import assert_allclose
from scipy.special import expit


def main() -> None:
    with open(sys.argv[1], encoding="utf-8") as file:
        solution = json.load(file)
    with open(sys.argv[2], encoding="utf-8") as file:
        rows = [line.replace("i", "j").split(",") for line in file if not line.startswith("#")]
    channels = np.array([[complex(entry) for entry in row] for row in rows])
    power_dbm, qmax, a, b = map(float, sys.argv[3:])

    def slot_dc_mw(beams: list[dict[str, Any]]) -> Any:
        vectors = np.array([np.array(beam["re"]) + 1j * np.array(beam["im"]) for beam in beams])
        power_w = np.array([beam["power_w"] for beam in beams])
        assert_allclose(np.linalg.norm(vectors, axis=1), 1, rtol=1e-12)
        assert power_w.min() > 0 and power_w.sum() <= 10 ** (power_dbm / 10 - 3) * (1 + 1e-11)
        rf_mw = 1000 * np.abs(channels.conj() @ vectors.T) ** 2 @ power_w
        return qmax * (expit(a * (rf_mw - b)) - expit(-a * b)) / (1 - expit(-a * b))

    assert len(solution["schemes"]) == 10
    for scheme in solution["schemes"].values():
        durations = np.array([slot["duration"] for slot in scheme["slots"]])
        assert durations.min() > 0 and len(durations) <= max(channels.shape)
        assert_allclose(durations.sum(), 1, rtol=1e-12)
        dc_mw = durations @ np.array([slot_dc_mw(slot["beams"]) for slot in scheme["slots"]])
        assert_allclose(scheme["dc_mw"], dc_mw, rtol=1e-9)
        assert scheme["min_dc_mw"] == min(scheme["dc_mw"]) <= solution["upper_bound_mw"]


if __name__ == "__main__":
    main()
