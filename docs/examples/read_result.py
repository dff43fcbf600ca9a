"""Usage: read_result.py RESULT.h5 [SCHEME]

Prints a scheme's mean at each grid point, then each slot of one stored schedule: its duration,
and the RF power in mW that it brings each receiver.
"""
import sys

import h5py
import numpy as np

scheme = sys.argv[2] if len(sys.argv) > 2 else "time-division"

with h5py.File(sys.argv[1], "r") as result:
    points = sorted(result["points"].values(),
                    key=lambda point: (point.attrs["antennas"], point.attrs["power_dbm"]))

    print("antennas power_dbm mean_min_dc_mw failed")
    for point in points:
        min_dc_mw = point[scheme]["min_dc_mw"][:]  # NaN where a solve failed
        print(point.attrs["antennas"], point.attrs["power_dbm"],
              np.nanmean(min_dc_mw), np.isnan(min_dc_mw).sum())

    point = points[0]
    if "channels" in point:  # absent under run.store = values
        h = point["channels"][0]  # receivers x antennas
        duration = point[scheme]["duration"][0]  # slots
        covariance_w = point[scheme]["covariance_w"][0]  # slots x antennas x antennas
        rf_mw = 1e3 * np.einsum("km,nmp,kp->nk", h.conj(), covariance_w, h).real
        for n in np.flatnonzero(duration):
            print("slot", duration[n], *rf_mw[n])
