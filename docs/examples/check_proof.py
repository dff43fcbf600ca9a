"""Usage: check_proof.py PROOF.json [CHANNELS.npy]

Checks what `wptsim solve --proof` wrote, by the argument of docs/bounds.md and with numpy alone.
Prints the bound that the tree proves. Exits with 1 if that is above the bound claimed, if the claim
does not rule the demand out, or if any field is unknown or has the wrong type, shape or range.
CHANNELS, a row for each receiving antenna, stands in for the proof's own copy of the channels.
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


def divisor(value: Any, name: str, count: int) -> int:
    require(numbers(value, name) in [d for d in range(1, count + 1) if count % d == 0],
            f"{name} must be a whole number that divides {count}")
    return int(value)


def one_of(value: Any, name: str, *choices: str) -> str:
    require(value in choices, f"{name} must be {' or '.join(choices)}")
    return str(value)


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
    h: Array  # [rectifier][its receiving antennas][block][the block's sending antennas]
    power_w: float
    mean_power_w: float  # infinite if there is no such limit
    limit: str
    groups: int  # of antennas, each with its own limit
    curve: Curve
    weights: Array  # of the receivers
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
    given = fields(value, "problem", "channels power_w limit harvester",
                   "weights demand_mw mean_power_w "
                   "transmitters signals receiver_antennas combining")
    h = read_channels(given["channels"], stand_in)
    rows, antennas = h.shape
    transmitters = divisor(given.get("transmitters", 1.0), "transmitters", antennas)
    each = divisor(given.get("receiver_antennas", 1.0), "receiver_antennas", rows)
    groups = {"total": 1, "antenna": antennas, "transmitter": transmitters}
    limit = one_of(given["limit"], "limit", *groups)
    signals = one_of(given.get("signals", "coherent"), "signals", "coherent", "independent")
    combining = one_of(given.get("combining", "dc"), "combining", "dc", "rf-sum")
    terms = each if combining == "rf-sum" else 1
    blocks = transmitters if signals == "independent" else 1
    receivers = rows // each

    def optional(name: str) -> Any:
        return positive(given[name], name) if name in given else np.inf
    return Problem(h.reshape(rows // terms, terms, blocks, antennas // blocks),
                   positive(given["power_w"], "power_w"), optional("mean_power_w"), limit,
                   groups[limit], read_curve(given["harvester"]),
                   positive(given.get("weights", [1.0] * receivers), "problem.weights", receivers),
                   optional("demand_mw"))


def top_share(u: Array, groups: int) -> Array:
    """For each rectifier, a share that no slot exceeds."""
    rectifiers, terms, blocks, _ = u.shape
    pieces = u.reshape(rectifiers, terms, blocks, max(groups // blocks, 1), -1)
    block_share = np.linalg.norm(pieces, 2, axis=(1, 4)).sum(axis=2) ** 2
    return block_share.max(axis=1) if groups == 1 else block_share.sum(axis=1) / groups


def linear_bound(u: Array, groups: int, y: Array, z: Array, energy_price: float) -> float:
    """The first part of inequality 2."""
    blocks, width = u.shape[2:]
    matrix = np.einsum("rtbi,rtbj->bij", y[:, None, None, None] * u, u.conj())
    matrix -= (z + energy_price).reshape(blocks, width, 1) * np.eye(width)
    return float(z.reshape(groups, -1).max(axis=1).mean()
                 + max(np.linalg.eigvalsh(matrix).max(), 0))


def read_leaves(nodes: Any, problem: Problem, top_mw: Array) -> list[Array]:
    """Each leaf's box[low, high][rectifier], y and z. The boxes cover [0, top_mw] for any cuts."""
    require(isinstance(nodes, list), "nodes must be a list")
    rectifiers, antennas = len(problem.h), problem.h[0, 0].size
    waiting, leaves = [np.array([0 * top_mw, top_mw])], []
    for index, node in enumerate(nodes):
        name = f"node {index}"
        require(waiting, f"{name} is past the end of the tree")
        box = waiting.pop()
        if isinstance(node, dict) and "prices" in node:
            fields(node, name, "prices", "" if problem.limit == "total" else "antenna_prices")
            leaves.append((box, numbers(node["prices"], f"the prices of {name}", rectifiers),
                           numbers(node.get("antenna_prices", [0.0] * antennas),
                                   f"the antenna_prices of {name}", antennas, least=0)))
            continue
        fields(node, name, "receiver cut_mw")
        require(numbers(node["receiver"], f"the receiver of {name}") in range(rectifiers),
                f"the receiver of {name} must be a whole number from 0 to {rectifiers - 1}")
        k, below, above = int(node["receiver"]), box.copy(), box.copy()
        cut_mw = numbers(node["cut_mw"], f"the cut_mw of {name}")
        below[1, k] = above[0, k] = np.clip(cut_mw, *box[:, k])
        waiting += [above, below]
    require(not waiting, "the tree has a box without a leaf")
    return [np.array(part) for part in zip(*leaves)]


def proven_mw(problem: Problem, weights: Any, energy_price: float, nodes: Any) -> float:
    """The largest value of inequality 2 over the leaves, with the price of the budget."""
    receivers, (f, turns) = len(problem.weights), problem.curve
    weight = numbers(weights, "weights", receivers, least=0)
    require(abs(weight.sum() - 1) <= 1e-12, "the weights must sum to 1")
    worth = np.repeat(weight / weight.sum() / problem.weights, len(problem.h) // receivers)
    norm = np.linalg.norm(problem.h.reshape(len(problem.h), -1), axis=1)
    u = problem.h / np.where(norm > 0, norm, 1)[:, None, None, None]
    reach_mw = 1e3 * problem.power_w * norm**2
    boxes, y, z = read_leaves(nodes, problem, reach_mw * top_share(u, problem.groups))

    size_mw = abs(y).sum(axis=1) + z.max(axis=1) + energy_price
    require(np.isfinite(size_mw).all(), "the prices overflow")
    budget = min(problem.mean_power_w / problem.power_w, 1)
    bound_mw = MARGIN * size_mw + energy_price * budget + np.array([
        linear_bound(u, problem.groups, prices, antenna_prices, energy_price)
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
    proof = fields(whole, "the file", "upper_bound_mw problem weights nodes", "energy_price")
    energy_price = numbers(proof.get("energy_price", 0.0), "energy_price", least=0)
    problem = read_problem(proof["problem"], channel_path)
    claim_mw = numbers(proof["upper_bound_mw"], "upper_bound_mw", least=0)
    require(claim_mw < problem.demand_mw, f"a bound of {claim_mw:.10g} mW does not rule out "
                                          f"the demand of {problem.demand_mw:.10g} mW")
    with np.errstate(all="ignore"):  # f' need not reach a slope
        bound_mw = proven_mw(problem, proof["weights"], energy_price, proof["nodes"])
    mean = f" and a mean of {problem.mean_power_w:.10g} W" if problem.mean_power_w < np.inf else ""
    print(f"no schedule within {problem.power_w:.10g} W{mean} exceeds {bound_mw:.10g} mW")
    require(bound_mw <= claim_mw, f"the claim of {claim_mw:.10g} mW is not proven")


if __name__ == "__main__":
    if len(sys.argv) not in (2, 3):
        sys.exit(__doc__)
    try:
        main(*sys.argv[1:])
    except (OSError, ValueError, TypeError, RecursionError) as error:
        sys.exit(f"the files cannot be read: {error}")
