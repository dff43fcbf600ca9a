"""Usage: score_schedule.py SCHEDULE.csv CHANNELS.csv BLOCK_S

Scores what `solve --schedule` wrote with the letter's harvester, as a transmitter would send it.
Prints the least DC power in mW, the peak power in W, and the mean power in W.
"""
import sys

import numpy as np
from numpy.testing import assert_allclose
from scipy.special import expit

rows = np.atleast_1d(np.genfromtxt(sys.argv[1], delimiter=",", names=True))
with open(sys.argv[2], encoding="utf-8") as file:
    h = np.array([[complex(entry.replace("i", "j")) for entry in line.split(",")] for line in file])
block_s, antennas = float(sys.argv[3]), h.shape[1]
assert ",".join(rows.dtype.names) == "slot,start_s,length_s,beam,antenna,power_w,phase_deg"
assert (rows["antenna"].reshape(-1, antennas) == 1 + np.arange(antennas)).all()
assert ((0 <= rows["phase_deg"]) & (rows["phase_deg"] < 360)).all()

now_s = energy_mj = peak_w = sent_j = 0
for number in range(1, int(rows["slot"].max()) + 1):
    beams = rows[rows["slot"] == number].reshape(-1, antennas)
    assert (beams["beam"].T == 1 + np.arange(len(beams))).all()
    assert all(beam["phase_deg"][(beam["power_w"] > 0).argmax()] == 0 for beam in beams)
    assert_allclose(beams["start_s"], now_s, rtol=1e-12)
    length_s, = set(beams["length_s"].flat)
    w = np.sqrt(beams["power_w"]) * np.exp(1j * np.radians(beams["phase_deg"]))
    rf_mw = 1000 * (abs(h.conj() @ w.T) ** 2).sum(axis=1)
    floor = expit(-0.2308 * 5.365)
    energy_mj += length_s * 10.73 * (expit(0.2308 * (rf_mw - 5.365)) - floor) / (1 - floor)
    now_s += length_s
    peak_w = max(peak_w, beams["power_w"].sum())
    sent_j += length_s * beams["power_w"].sum()
assert_allclose(now_s, block_s, rtol=1e-12)
print(energy_mj.min() / block_s, peak_w, sent_j / block_s)
