"""Usage: check_proof.py PROOF.json [CHANNELS.npy]

Checks what `wptsim solve --proof` wrote, by the argument of docs/bounds.md and with numpy alone.
Prints the bound that the tree proves, and exits with 1 if that is above the bound claimed.
CHANNELS, receivers by antennas, stands in for the proof's own copy of the channels.
"""
import json
import sys
from typing import Any, Callable

import numpy as np

Array = Any  # of numpy
# f, and for a column of slopes some RF powers that include all where f' falls through the slope.
Curve = tuple[Callable[[Array], Array], Callable[[Array], Array]]


def sigmoid(qmax: float, a: float, b: float) -> Curve:
    def turns(slope: Array) -> Array:  # f' = top a s (1 - s)
        product = slope / (a * qmax * (1 + np.exp(-a * b)))
        s = (1 + np.sqrt(1 - 4 * product)) / 2
        return np.nextafter(b + np.log(s * s / product) / a, np.inf)
    return lambda q: -qmax * np.expm1(-a * q) / (1 + np.exp(a * (b - q))), turns


def rational(a: float, b: float, c: float) -> Curve:
    return lambda q: (a - b / c) * q / (q + c), lambda slope: np.sqrt((a * c - b) / slope) - c


def linear(efficiency: float) -> Curve:
    return lambda q: efficiency * q, np.zeros_like


def table(rf_mw: list[float], dc_mw: list[float]) -> Curve:
    """Steffen's monotone cubics from (0, 0), and flat past the last point."""
    origin = [0.0] * (rf_mw[0] > 0)
    x, y = np.array(origin + rf_mw), np.array(origin + dc_mw)
    h, chord = np.diff(x), np.diff(y) / np.diff(x)
    mean = (chord[:-1] * h[1:] + chord[1:] * h[:-1]) / (h[:-1] + h[1:])
    d = np.r_[chord[0], np.minimum(2 * np.minimum(chord[:-1], chord[1:]), mean), chord[-1]]
    c1, c2, c3 = d[:-1], (3 * chord - 2 * d[:-1] - d[1:]) / h, (d[:-1] + d[1:] - 2 * chord) / h**2

    def f(q: Array) -> Array:
        i = np.clip(np.searchsorted(x, q, side="right") - 1, 0, len(h) - 1)
        t = np.minimum(q, x[-1]) - x[i]
        return np.array(y[i] + t * (c1[i] + t * (c2[i] + t * c3[i])))

    def turns(slope: Array) -> Array:
        w = -c2 - np.copysign(np.sqrt(c2 * c2 - 3 * c3 * (c1 - slope)), c2)
        return np.hstack([x[:-1] + w / (3 * c3), x[:-1] + (c1 - slope) / w,
                          np.tile(x, (len(slope), 1))])
    return f, turns


MODELS: dict[str, Callable[..., Curve]] = {
    "sigmoid": sigmoid, "rational": rational, "linear": linear, "table": table}


def leaf_boxes(nodes: list[dict[str, Any]], top_mw: Array) -> Array:
    """[leaf][low, high][receiver]. They cover the whole box, whatever the cuts are."""
    waiting, boxes = [np.array([0 * top_mw, top_mw])], []
    for node in nodes:
        if not waiting:
            sys.exit("the proof has nodes past the end of its tree")
        box = waiting.pop()
        if "prices" in node:
            boxes.append(box)
            continue
        k, below, above = node["receiver"], box.copy(), box.copy()
        below[1, k] = above[0, k] = np.clip(node["cut_mw"], *box[:, k])
        waiting += [above, below]
    if waiting:
        sys.exit("the proof's tree has a box without a leaf")
    return np.array(boxes)


def proven_mw(proof: dict[str, Any], h: Array) -> float:
    """The largest value of inequality 2 over the leaves."""
    problem, (receivers, antennas) = proof["problem"], h.shape
    parameters = dict(problem["harvester"])
    f, turns = MODELS[parameters.pop("model")](**parameters)
    weight = np.array(proof["weights"])
    if weight.shape != (receivers,) or weight.min() < 0 or abs(weight.sum() - 1) > 1e-12:
        sys.exit("the proof needs a weight for each receiver, none below 0, with a sum of 1")
    worth = weight / problem.get("weights", 1)
    norm = np.linalg.norm(h, axis=1)
    u = h / np.where(norm > 0, norm, 1)[:, None]
    reach_mw = top_mw = 1e3 * problem["power_w"] * norm**2

    leaves = [node for node in proof["nodes"] if "prices" in node]
    y, z = np.array([leaf["prices"] for leaf in leaves]), np.zeros((len(leaves), antennas))
    if problem["limit"] == "antenna":
        z = np.maximum([leaf.get("antenna_prices", z[0]) for leaf in leaves], 0)
        top_mw = reach_mw * abs(u).sum(axis=1) ** 2 / antennas
    boxes = leaf_boxes(proof["nodes"], top_mw)

    bound_mw = z.mean(axis=1) + np.array([
        max(np.linalg.eigvalsh((u.T * price) @ u.conj() - np.diag(rent))[-1], 0)
        for price, rent in zip(y, z)])
    for k in np.flatnonzero(reach_mw):
        low, high, per_mw = boxes[:, :1, k], boxes[:, 1:, k], y[:, k, None] / reach_mw[k]
        q = np.clip(np.nan_to_num(np.hstack([low, high, turns(per_mw / worth[k])])), low, high)
        bound_mw += (worth[k] * f(q) - per_mw * q).max(axis=1)
    return float(bound_mw.max())


def main(path: str, channel_path: str = "") -> None:
    with open(path, encoding="utf-8") as file:
        proof = json.load(file)
    own = proof["problem"]["channels"]
    h = np.load(channel_path) if channel_path else np.array(own["re"]) + 1j * np.array(own["im"])
    with np.errstate(all="ignore"):  # f' need not reach a slope
        bound_mw = proven_mw(proof, h)
    print(f"no schedule within {proof['problem']['power_w']:.10g} W exceeds {bound_mw:.10g} mW")
    if not bound_mw <= proof["upper_bound_mw"]:
        sys.exit(f"the claim of {proof['upper_bound_mw']:.10g} mW is not proven")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    main(*sys.argv[1:])
