"""Usage: check_proof.py PROOF.json [CHANNELS.npy]

Checks what `wptsim solve --proof` wrote, by the argument of docs/bounds.md and with numpy alone.
Prints the bound that the tree proves. Exits with 1 if that is above the bound claimed, if the claim
does not rule the demand out, or if any field is unknown or has the wrong type, shape or range.
CHANNELS, receivers by antennas, stands in for the proof's own copy of the channels.
"""
from __future__ import annotations

import inspect
import json
import sys
from dataclasses import dataclass
from typing import Any, Callable

import numpy as np

Array = Any  # of numpy
# f, and for a column of slopes some RF powers that include all where f' falls through the slope.
Curve = tuple[Callable[[Array], Array], Callable[[Array], Array]]

LARGEST = 1e30  # with a problem's numbers between 1 / LARGEST and this, no formula here overflows
MARGIN = 1e-12  # for rounding, relative to the sizes of the terms of a bound


# ---- Reading: no field is believed before it has passed through one of these ----

def require(holds: object, fault: str) -> None:
    if not holds:
        sys.exit(f"the proof is refused: {fault}")


def fields(value: Any, name: str, needed: str, optional: str = "") -> dict[str, Any]:
    """An object with the needed fields, perhaps the optional ones, and no others."""
    require(isinstance(value, dict), f"{name} must be an object")
    for field in needed.split():
        require(field in value, f"{name} lacks the field {field}")
    for field in value:
        require(field in f"{needed} {optional}".split(), f"{name} has the unknown field {field!r}")
    return dict(value)


def numbers(value: Any, name: str, *shape: int | None, least: float = -np.inf) -> Array:
    """Finite numbers in lists of this shape, in which None is any length but 0."""
    array = np.array(value, object)
    require(array.size and array.ndim == len(shape)
            and all(wanted in (None, length) for wanted, length in zip(shape, array.shape))
            and all(type(number) is float for number in array.flat),
            f"{name} must be " + (" x ".join(str(length or "some") for length in shape) + " numbers"
                                  if shape else "a number"))
    array = array.astype(float)
    require(np.isfinite(array).all(), f"{name} must be finite")
    require(array.min() >= least, f"{name} must be at least {least:g}")
    return array[()]


def moderate(value: Any, name: str, *shape: int | None, least: float = -np.inf) -> Array:
    """The same for the problem's own numbers, which are neither huge nor tiny."""
    array = numbers(value, name, *shape, least=least)
    require(np.all((array == 0) | (abs(array) >= 1 / LARGEST) & (abs(array) <= LARGEST)),
            f"{name} must be between {1 / LARGEST:g} and {LARGEST:g} in size")
    return array


def positive(value: Any, name: str, *shape: int | None) -> Array:
    return moderate(value, name, *shape, least=1 / LARGEST)


def without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    require(len(dict(pairs)) == len(pairs), "an object has the same field twice")
    return dict(pairs)


# ---- Harvesters ----

def sigmoid(qmax: Any, a: Any, b: Any) -> Curve:
    qmax, a, b = positive(qmax, "qmax"), positive(a, "a"), moderate(b, "b")
    require(a * b >= -500, "the sigmoid needs a b >= -500")

    def turns(slope: Array) -> Array:  # f' = top a s (1 - s)
        log_product = np.log(slope) - np.log(a * qmax) - np.logaddexp(0, -a * b)
        s = (1 + np.sqrt(1 - 4 * np.exp(log_product))) / 2
        return np.nextafter(b + (2 * np.log(s) - log_product) / a, np.inf)
    return lambda q: -qmax * np.expm1(-a * q) / (1 + np.exp(a * (b - q))), turns


def rational(a: Any, b: Any, c: Any) -> Curve:
    a, b, c = moderate(a, "a"), moderate(b, "b"), positive(c, "c")
    top = a - b / c
    require(top > 0, "the rational model needs a c > b")
    return lambda q: top * q / (q + c), lambda slope: np.sqrt(top * c / slope) - c


def linear(efficiency: Any) -> Curve:
    require(positive(efficiency, "efficiency") <= 1, "efficiency must be at most 1")
    return lambda q: efficiency * q, np.zeros_like


def points(rf_mw: Any, dc_mw: Any) -> tuple[Array, Array]:
    """A table's curve starts at (0, 0), and is flat past the last point."""
    x = moderate(rf_mw, "rf_mw", None, least=0)
    y = moderate(dc_mw, "dc_mw", len(x), least=0)
    if x[0] > 0:
        x, y = np.r_[0, x], np.r_[0, y]
    require(y[0] == 0 < y[-1] and np.diff(x).min() > 0 and np.diff(y).min() >= 0,
            "rf_mw must rise, and dc_mw must go up from 0 and never fall")
    return x, y


def linear_table(rf_mw: Any, dc_mw: Any) -> Curve:
    x, y = points(rf_mw, dc_mw)
    return lambda q: np.interp(q, x, y), lambda slope: np.tile(x, (len(slope), 1))


def table(rf_mw: Any, dc_mw: Any) -> Curve:
    """Steffen's monotone cubics."""
    x, y = points(rf_mw, dc_mw)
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
    "sigmoid": sigmoid, "rational": rational, "linear": linear, "table": table,
    "linear-table": linear_table}


# ---- The problem, the tree and the bound ----

@dataclass
class Problem:
    h: Array
    power_w: float
    limit: str
    curve: Curve
    weights: Array
    demand_mw: float


def read_curve(harvester: Any) -> Curve:
    require(isinstance(harvester, dict) and harvester.get("model") in list(MODELS),
            f"the harvester's model must be one of {', '.join(MODELS)}")
    model = MODELS[harvester.pop("model")]
    return model(**fields(harvester, "the harvester", " ".join(inspect.getfullargspec(model).args)))


def read_channels(channels: Any, stand_in: str) -> Array:
    parts = fields(channels, "channels", "re im")
    real = numbers(parts["re"], "channels.re", None, None)
    h = real + 1j * numbers(parts["im"], "channels.im", *real.shape)
    if stand_in:
        h = np.load(stand_in).astype(complex, casting="same_kind")
        require(h.shape == real.shape, f"{stand_in} has the shape {h.shape}, not {real.shape}")
    require(abs(h).max() <= LARGEST, f"the channels must be at most {LARGEST:g} in size")
    return h


def read_problem(value: Any, stand_in: str) -> Problem:
    given = fields(value, "problem", "channels power_w limit harvester", "weights demand_mw")
    require(given["limit"] in ("total", "antenna"), "limit must be total or antenna")
    h = read_channels(given["channels"], stand_in)
    return Problem(h, positive(given["power_w"], "power_w"), given["limit"],
                   read_curve(given["harvester"]),
                   positive(given.get("weights", [1.0] * len(h)), "problem.weights", len(h)),
                   positive(given["demand_mw"], "demand_mw") if "demand_mw" in given else np.inf)


def read_leaves(nodes: Any, problem: Problem, top_mw: Array) -> list[Array]:
    """Each leaf's box[low, high][receiver], y and z. The boxes cover [0, top_mw] for any cuts."""
    require(isinstance(nodes, list), "nodes must be a list")
    receivers, antennas = problem.h.shape
    waiting, leaves = [np.array([0 * top_mw, top_mw])], []
    for index, node in enumerate(nodes):
        name = f"node {index}"
        require(waiting, f"{name} is past the end of the tree")
        box = waiting.pop()
        if isinstance(node, dict) and "prices" in node:
            fields(node, name, "prices", "antenna_prices" if problem.limit == "antenna" else "")
            leaves.append((box, numbers(node["prices"], f"the prices of {name}", receivers),
                           numbers(node.get("antenna_prices", [0.0] * antennas),
                                   f"the antenna_prices of {name}", antennas, least=0)))
            continue
        fields(node, name, "receiver cut_mw")
        require(numbers(node["receiver"], f"the receiver of {name}") in range(receivers),
                f"the receiver of {name} must be a whole number from 0 to {receivers - 1}")
        k, below, above = int(node["receiver"]), box.copy(), box.copy()
        cut_mw = numbers(node["cut_mw"], f"the cut_mw of {name}")
        below[1, k] = above[0, k] = np.clip(cut_mw, *box[:, k])
        waiting += [above, below]
    require(not waiting, "the tree has a box without a leaf")
    return [np.array(part) for part in zip(*leaves)]


def proven_mw(problem: Problem, weights: Any, nodes: Any) -> float:
    """The largest value of inequality 2 over the leaves."""
    (receivers, antennas), (f, turns) = problem.h.shape, problem.curve
    weight = numbers(weights, "weights", receivers, least=0)
    require(abs(weight.sum() - 1) <= 1e-12, "the weights must sum to 1")
    worth = weight / weight.sum() / problem.weights
    norm = np.linalg.norm(problem.h, axis=1)
    u = problem.h / np.where(norm > 0, norm, 1)[:, None]
    reach_mw = top_mw = 1e3 * problem.power_w * norm**2
    if problem.limit == "antenna":
        top_mw = reach_mw * abs(u).sum(axis=1) ** 2 / antennas
    boxes, y, z = read_leaves(nodes, problem, top_mw)

    size_mw = abs(y).sum(axis=1) + z.max(axis=1)
    require(np.isfinite(size_mw).all(), "the prices overflow")
    bound_mw = MARGIN * size_mw + z.mean(axis=1) + np.array([
        max(np.linalg.eigvalsh((u.T * prices) @ u.conj() - np.diag(antenna_prices))[-1], 0)
        for prices, antenna_prices in zip(y, z)])
    for k in np.flatnonzero(reach_mw):
        low, high, per_mw = boxes[:, :1, k], boxes[:, 1:, k], y[:, k, None] / reach_mw[k]
        q = np.clip(np.nan_to_num(np.hstack([low, high, turns(per_mw / worth[k])])), low, high)
        bound_mw += ((1 + MARGIN) * worth[k] * f(q) - per_mw * q).max(axis=1)
    require(np.isfinite(bound_mw).all(), "the prices overflow")
    return float(bound_mw.max())


def main(path: str, channel_path: str = "") -> None:
    with open(path, encoding="utf-8") as file:
        whole = json.load(file, parse_int=float, object_pairs_hook=without_repeats)
    proof = fields(whole, "the file", "upper_bound_mw problem weights nodes")
    problem = read_problem(proof["problem"], channel_path)
    claim_mw = numbers(proof["upper_bound_mw"], "upper_bound_mw", least=0)
    require(claim_mw < problem.demand_mw, f"a bound of {claim_mw:.10g} mW does not rule out "
                                          f"the demand of {problem.demand_mw:.10g} mW")
    with np.errstate(all="ignore"):  # f' need not reach a slope
        bound_mw = proven_mw(problem, proof["weights"], proof["nodes"])
    print(f"no schedule within {problem.power_w:.10g} W exceeds {bound_mw:.10g} mW")
    require(bound_mw <= claim_mw, f"the claim of {claim_mw:.10g} mW is not proven")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except (OSError, ValueError, TypeError, RecursionError) as error:
        sys.exit(f"the files cannot be read: {error}")
