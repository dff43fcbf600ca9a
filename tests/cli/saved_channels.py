"""Saves the same channels in the ways that this field does, and reads each back as a user would:
by doing what the messages say. Exits with a list of the files that end in other values."""
import os
import re
import subprocess
import sys
from typing import Any

import h5py
import numpy as np
import scipy.io

R, K, M = 3, 5, 4
RANDOM = np.random.default_rng(2)
MANY = 0.01 * (RANDOM.normal(size=(R, K, M)) + 1j * RANDOM.normal(size=(R, K, M)))
H = MANY[0]
MAG, DB, RAD, DEG = abs(H), 20 * np.log10(abs(H)), np.angle(H), np.angle(H, deg=True)
METRES = RANDOM.uniform(2, 9, (K, 1))
FAULTS: list[str] = []


def check(path: str, hints: int, wanted: Any = H, knows: str = "", *settings: str) -> None:
    """Follows so many hints. Of several in a message, the user takes the one that `knows` fits."""
    given = list(settings)
    for step in range(hints + 1):
        sets = [f"channel.file={path}", "run.schemes=isotropic", *given]
        done = subprocess.run(
            [os.environ["WPTSIM"], "run", "/dev/null", "-o", f"{path}.{len(given)}.result",
             "--threads", "1", *(f"--set={text}" for text in sets)], capture_output=True, text=True)
        offered = re.findall(r"(channel\.\w+) ?= ?(.+?)(?:  |'|, or |$)", done.stderr, re.M)
        fitting = [hint for hint in offered if re.search(knows, hint[1])] or offered
        if done.returncode != 2 or not fitting or step == hints:
            break
        given.append("=".join(fitting[0]))
    if done.returncode == 0 and step == hints:
        with h5py.File(f"{path}.{len(given)}.result") as result:
            found = result["points/000000/channels"][()]
        os.remove(f"{path}.{len(given)}.result")
        shape = (1,) * (3 - wanted.ndim) + wanted.shape
        if found.shape == shape and np.allclose(found, wanted, rtol=1e-12, atol=0):
            return
    FAULTS.append(f"{path}, after {given}: {done.stderr}")


def text(path: str, header: str, *blocks: Any, between: str = ",") -> str:
    with open(path, "w") as file:
        file.write(header + "\n" * bool(header))
        for cells in zip(*(np.reshape(block, (len(block), -1)).tolist() for block in blocks)):
            file.write(between.join(str(cell) for block in cells for cell in block) + "\n")
    return path


def names(*patterns: str) -> str:
    return ",".join(pattern.format(m + 1) for m in range(M) for pattern in patterns)


def weave(first: Any, second: Any) -> Any:
    return np.stack([first, second], -1).reshape(len(first), -1)


def hdf5(path: str, **arrays: Any) -> str:
    with h5py.File(path, "w") as file:
        for name, array in arrays.items():
            file[name.replace("__", "/")] = array
    return path


def mat(path: str, **variables: Any) -> str:
    scipy.io.savemat(path, variables, do_compression=True)
    return path


def npz(path: str, *arrays: Any, **named: Any) -> str:
    np.savez_compressed(path, *arrays, **named)
    return path


def npy(path: str, array: Any) -> str:
    np.save(path, array)
    return path


def cells(arrays: Any, shape: tuple[int, ...]) -> Any:
    made = np.empty(len(arrays), object)
    for i, array in enumerate(arrays):
        made[i] = array
    return made.reshape(shape)


def parts_in_columns() -> None:
    parts = weave(H.real, H.imag)
    for i, pair in enumerate([("re{}", "im{}"), ("Re(h{})", "Im(h{})"), ("I{}", "Q{}"),
                              ("H{}Real", "H{}Imag"), ("hr{}", "hi{}"), ("re:S5{}", "im:S5{}"),
                              ("real", "imag")]):
        check(text(f"parts-{i}.csv", names(*pair), parts), 0)
    check(text("swapped.csv", names("im{}", "re{}"), weave(H.imag, H.real)), 0)
    check(text("blocks.csv", names("re_{}") + "," + names("im_{}"), H.real, H.imag), 0)
    check(text("savetxt.txt", "# " + names("re{}", "im{}").replace(",", " "), parts,
               between=" "), 0)
    check(text("indexed.csv", "," + names("re{}", "im{}"), range(K), parts), 0)
    check(text("comment.csv", "# real and imaginary parts in turn", parts), 1, knows="re, im")
    check(text("bare.csv", "", parts), 0, H, "", "channel.parts=re, im")
    check(text("bare-blocks.csv", "", H.imag, H.real), 0, H, "", "channel.parts=im, re, blocks")


def magnitudes_and_angles() -> None:
    check(text("analyser.csv", names("S5{}(DB)", "S5{}(DEG)"), weave(DB, DEG)), 0)
    check(text("radians.csv", names("|h{}|", "phase h{} (rad)"), weave(MAG, RAD)), 1,
          knows="rad")
    check(text("unit.csv", names("amp{}", "phase{}"), weave(MAG, DEG)), 1, knows="deg")
    check(text("decibels.csv", names("mag{}", "ang{}"), weave(DB, RAD)), 2, knows="rad")
    check(text("polar.csv", "", weave(MAG, RAD)), 1, knows="rad")
    check(text("turn.csv", "", MAG, DEG % 360), 1, knows="deg")
    check(text("losses.csv", "", weave(DB, DEG)), 1, knows="deg")
    check(text("normalized.csv", "", weave(100 * MAG, RAD)), 1, 100 * H, "rad")
    check(npz("polar.npz", magnitude=MAG, phase=DEG), 1, knows="deg")
    check(mat("polar.mat", gain_dB=DB, phase_deg=DEG), 0)


def other_columns() -> None:
    places = RANDOM.uniform(-5, 5, (K, 3))
    check(text("distance.csv", "", METRES, H), 1)
    check(text("last.csv", "", 100 * H, METRES / 5), 1, 100 * H)
    check(text("gain.csv", "", H, 1e-3 / METRES**2), 1)
    check(text("places.csv", "x,y,z," + names("re{}", "im{}"), places, weave(H.real, H.imag)), 1)
    check(text("real-places.csv", "", places, H.real[:, :2]), 1, H.real[:, :2])
    check(text("complex-place.csv", "", places[:, 0] + 1j * places[:, 1], H), 1)
    check(text("mean.csv", names("h{}") + ",mean", H, H.mean(1)), 1)
    check(text("table.csv", "Var0," + names("Var{}"), METRES / 5, 100 * H), 1, 100 * H)
    check(text("dates.csv", "", ["2024-03-01 12:00"] * K, H), 1)
    check(text("reflection.csv", "S11," + names("S1{}0"), 3 * H[:, 0], H), 1)
    check(text("named.csv", "d," + names("h{}"), METRES, H), 0, H[:, [2, 0]], "",
          "channel.columns=h3, 2")
    referenced = np.column_stack([MAG[:, 0], H[:, 1:]])
    check(text("reference.csv", "", MAG[:, 0], H[:, 1:]), 0, referenced)
    check(text("blocked.csv", "", H * [1, 1, 1e-3, 1]), 0, H * [1, 1, 1e-3, 1])
    check(text("real.csv", "", H.real), 0, H.real)


def other_rows() -> None:
    r, k, m = np.indices(MANY.shape).reshape(3, -1)
    check(text("long.csv", "draw,rx,tx,re,im", r, k, m, MANY.real.ravel(), MANY.imag.ravel()), 0,
          MANY)
    m, k = np.indices((M, K)).reshape(2, -1) + 1
    check(text("by-antenna.csv", "user_id,antenna,h", k, m, H.T.ravel()), 0)
    r, k = np.indices((R, K)).reshape(2, -1)
    check(text("stacked.csv", "realization," + names("h{}"), r, MANY.reshape(-1, M)), 0, MANY)
    check(text("rounds.csv", "receiver," + names("h{}"), k, MANY.reshape(-1, M)), 0, MANY)
    check(text("draws.csv", "trial," + names("h{}"), range(K), H), 1, H[:, None])
    check(text("users.csv", ",".join(f"user{k}" for k in range(K)), H.T), 1)


def arrays() -> None:
    check(npz("unnamed.npz", MANY), 0, MANY)
    check(npz("several.npz", places=np.ones((99, 3)), G=H, note="text", hz=9e8), 1)
    check(npz("parts.npz", Hre=MANY.real, Him=MANY.imag), 0, MANY)
    check(npz("any.npz", b=H.imag, a=H.real), 1, H, "re, im", "channel.variable=a, b")
    check(npy("sionna.npy", MANY[:, :, None, None, :, None, None]), 0, MANY)
    check(npz("record.npz", H=H, log=np.zeros(2, [("shape", int), ("fortran_order", int)])), 0)
    tones = np.stack([MANY, 2 * MANY], -1)
    check(npy("tones.npy", tones), 0, 2 * MANY, "", "channel.axes=realization,receiver,antenna,1")
    check("tones.npy", 0, np.moveaxis(tones, 3, 1).reshape(-1, K, M), "",
          "channel.axes=realization, receiver, antenna, realization")
    check(mat("tones.mat", H=tones), 0, 2 * MANY[2], "", "channel.axes=2, receiver, antenna, 1")
    check(npy("last.npy", np.stack([MANY.real, MANY.imag], -1)), 1, MANY, "re, im")
    check(npy("second.npy", np.stack([MANY.real, MANY.imag], 1)), 1, MANY, "re, im")
    check(npy("view.npy", H.view(float)), 0, H, "", "channel.parts=re, im")
    check(npy("one.npy", H[:, None]), 0, H, "", "channel.axes=receiver, antenna")
    check(hdf5("group.h5", H__real=H.real, H__imag=H.imag, d=METRES), 1)
    check("group.h5", 0, H, "", "channel.variable=H")
    check("group.h5", 0, H, "", "channel.variable=/H/imag")
    check(hdf5("five.h5", H=MANY[None, :, :, None]), 0, MANY)
    check(mat("parts.mat", s={"H_r": H.real, "H_i": H.imag}), 0)
    check(mat("nested.mat", a={"b": {"c": {"H": H, "hz": 9e8}}}), 0)
    check(mat("settings.mat", H=H, p={"q": {"d": METRES}, "c": cells([METRES] * 2, (1, 2))}), 0)
    check(mat("cells.mat", H=cells(MANY, (1, R)), d=METRES), 1, MANY)
    check("cells.mat", 0, MANY[1], "", "channel.variable=H{2}")
    check(mat("rows.mat", h=cells(H[:, :, None], (K, 1))), 0)
    check(mat("grid.mat", h=cells(MANY.reshape(-1, M), (R, K))), 0, MANY)
    check(mat("unequal.mat", H=cells([H, H[:2]], (1, 2))), 1)
    check(mat("users.mat", user=np.array([(h,) for h in H], [("h", object)])), 0)
    check("users.mat", 0, H[2:3], "", "channel.variable=user(3).h")


if __name__ == "__main__":
    globals()[sys.argv[1]]()
    sys.exit("\n".join(FAULTS) or None)
