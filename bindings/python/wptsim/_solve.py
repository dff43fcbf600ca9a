"""Solving one problem, in this process."""
from __future__ import annotations

import ctypes
import os
import threading
import warnings
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import lru_cache
from math import nan
from queue import Empty, SimpleQueue
from typing import Any, Dict, Iterable, Iterator, Mapping

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library as wpt
from ._harvester import Harvester
from ._problem import Complexes, Problem, Reals, as_struct

SCHEMES: tuple[str, ...] = tuple(row.name.decode() for row in wpt.listed(wpt.describe_scheme))


@dataclass(frozen=True, eq=False)
class Solution:
    """One scheme's answer. A failed one has NaN values and no slots.

    Attributes:
        status: "ok", "inaccurate" (feasible, but short of the tolerance) or "failed".
        min_dc_mw: the value: the least of dc_mw, each over its weight.
        power_w: the problem's; under a demand the least that meets it, or NaN if none does.
        winner: whose schedule this is; a scheme keeps a simpler one's if that is better.
        iterations: steps, pricing rounds, or a convex solver's iterations.
        dc_mw: [K], each receiver's mean DC power.
        duration: [N], fractions of the block.
        beams: for each slot, its beams as the rows of an array, in sqrt(W).
    """
    status: str
    min_dc_mw: float
    power_w: float
    winner: str
    iterations: int
    dc_mw: Reals = field(repr=False)
    duration: Reals = field(repr=False)
    beams: list[Complexes] = field(repr=False)

    @property
    def covariance_w(self) -> Complexes:
        """[N, M, M], formed anew on each use."""
        return np.array([rows.T @ rows.conj() for rows in self.beams])

    @property
    def schedule(self) -> tuple[Reals, Complexes]:
        """As Problem.score takes it, and as a function for add_scheme returns it."""
        return self.duration, self.covariance_w


class Solutions(Dict[str, Solution]):
    """The solutions by the name of their scheme, and what is proven. A missing bound is NaN.

    Attributes:
        upper_bound_mw: no schedule at the problem's power has a larger value.
        power_bound_w: under a demand, no schedule meets it with less power.
        certified: whether the gap that `certify` asks for is proven.
        boxes: the work that `certify` took.
    """
    upper_bound_mw = power_bound_w = nan
    certified = False
    boxes = 0


def solve(channels: ArrayLike | Problem, power_w: float | None = None, *,
          harvester: Harvester | None = None, limit: str | None = None,
          weights: ArrayLike | None = None, demand_mw: float | None = None,
          schemes: str | Iterable[str] = SCHEMES, bound: bool = True, certify: float | None = None,
          certify_boxes: int = wpt.DEFAULT_MAX_BOXES,
          settings: Mapping[str, float | str] | None = None) -> Solutions:
    """Solves channels[K, M], or a Problem. Other threads run meanwhile, and Ctrl-C stops it.

    Args:
        power_w, harvester, limit, weights, demand_mw: as in Problem; they override a Problem's.
        schemes: a name from SCHEMES, or several; default: all.
        bound: whether to prove the cheap upper bound, which costs a column generation.
        certify: tighten the bound until this gap, such as 0.01, is proven for column generation.
        certify_boxes: the limit on that work.
        settings: a config's run.seed, and its keys of [time-division] and [column-generation],
            such as {"time-division.model": "printed"}.

    Raises ValueError for a bad argument. A solve that fails gives a warning, and NaN.
    """
    named = dict(power_w=power_w, harvester=harvester, limit=limit, weights=weights,
                 demand_mw=demand_mw)
    given: dict[str, Any] = {name: value for name, value in named.items() if value is not None}
    problem = (replace(channels, **given) if isinstance(channels, Problem)
               else Problem(np.asarray(channels), **given))
    names = [schemes] if isinstance(schemes, str) else list(schemes)
    for name in set(names) - set(SCHEMES):
        raise ValueError(f"no scheme '{name}'; there are: {', '.join(SCHEMES)}")
    if certify is not None and not 0 < certify < 1:
        raise ValueError(f"certify is a gap between 0 and 1, such as 0.01 for 1%, not {certify}")
    proof = None if certify is None else wpt.certify_settings(certify, _whole(certify_boxes))
    stop = ctypes.create_string_buffer(2)
    chosen = _settings(settings or {})
    chosen.realization = problem.realization

    def work() -> Solutions:
        chosen.should_stop, chosen.stop_context = wpt.FLAG_IS_SET, ctypes.addressof(stop)
        with as_struct(problem) as (struct, options), _solver_for(struct) as solver:
            wpt.check(wpt.solver_load_with(solver, struct, chosen, options))
            found = Solutions()
            if bound or proof:  # first, since a proof may improve column generation's schedule
                _prove(solver, proof, bool(problem.demand_mw), found)
            found.update((name, _solution(solver, name, struct)) for name in names)
            return found

    # Python handles a signal only between its own steps, so the main thread stays out of C.
    if threading.current_thread() is not threading.main_thread():
        found = work()
    else:
        job = _worker(os.getpid()).submit(work)
        try:
            found = job.result()
        finally:
            stop.value = b"1"
            wait([job])
    failed = [name for name in names if found[name].status == "failed"]
    if (bound or proof) and np.isnan(found.upper_bound_mw):
        failed.append("the bound")
    if failed:
        warnings.warn(f"no result for {', '.join(failed)}", RuntimeWarning, stacklevel=2)
    return found


@lru_cache(1)
def _worker(process: int) -> ThreadPoolExecutor:
    """A thread does not survive a fork, so each process has its own."""
    return ThreadPoolExecutor(1)


_idle_solvers: SimpleQueue[int] = SimpleQueue()
_SMALL = 64  # antennas and receivers


@contextmanager
def _solver_for(problem: Any) -> Iterator[int]:
    """Fresh memory would slow a small solve, so its solver is kept for the next."""
    if max(problem.antennas, problem.receivers) > _SMALL:
        with wpt.owned(wpt.solver_create(), wpt.solver_destroy) as solver:
            yield solver
        return
    try:
        solver = _idle_solvers.get_nowait()
    except Empty:
        solver = wpt.solver_create()
    if not solver:
        raise MemoryError
    try:
        yield solver
    finally:
        _idle_solvers.put(solver)


def _whole(value: Any, bits: int = 64) -> int:
    """ctypes would wrap a number that does not fit."""
    if not 0 <= value < 2 ** bits or value != int(value):
        raise ValueError(f"{value} must be a whole number from 0 to {2 ** bits - 1}")
    return int(value)


def _settings(changes: Mapping[str, float | str]) -> Any:
    chosen = wpt.default_settings()
    sections = {"time-division": chosen.time_division,
                "column-generation": chosen.column_generation}
    places = {f"{section}.{name}": (struct, name, kind)
              for section, struct in sections.items() for name, kind in struct._fields_}
    places["run.seed"] = chosen, "seed", ctypes.c_uint64
    for key, value in changes.items():
        if key not in places:
            raise ValueError(f"no setting '{key}'; there are: {', '.join(places)}")
        struct, name, kind = places[key]
        if name in wpt.CHOICES:
            if value not in wpt.CHOICES[name]:
                raise ValueError(f"{key} must be one of {wpt.CHOICES[name]}, not {value!r}")
            value = wpt.CHOICES[name].index(value)
        setattr(struct, name,
                float(value) if kind is ctypes.c_double else _whole(value, 8 * ctypes.sizeof(kind)))
    return chosen


def _prove(solver: int, proof: Any, has_demand: bool, found: Solutions) -> None:
    number, certificate = ctypes.c_double(), wpt.certificate()
    if proof is None:
        if wpt.check(wpt.upper_bound(solver, number)):
            found.upper_bound_mw = number.value
    elif wpt.check(wpt.certify(solver, proof, certificate)):
        found.upper_bound_mw = certificate.upper_bound_mw
        found.certified, found.boxes = certificate.closed, certificate.boxes
    if has_demand and wpt.check(wpt.power_bound(solver, proof, number)):
        found.power_bound_w = number.value


def _copy(address: int, count: int, kind: type) -> NDArray[Any]:
    array: NDArray[Any] = np.empty(count, kind)
    ctypes.memmove(array.ctypes.data, address, array.nbytes)
    return array


def _solution(solver: int, name: str, problem: Any) -> Solution:
    scheme, slots = SCHEMES.index(name), wpt.beam_schedule()
    found = wpt.solve_as_beams(solver, scheme, slots).contents
    if not wpt.check(found.status):
        return Solution("failed", nan, nan, name, found.iterations,
                        np.full(problem.receivers, nan), np.empty(0), [])
    first = slots.first[:slots.slots + 1]
    beams = _copy(slots.beams, first[-1] * problem.antennas, complex).reshape(-1, problem.antennas)
    return Solution("ok" if found.status == wpt.OK else "inaccurate", found.min_dc_mw,
                    wpt.solution_power_w(solver, scheme), SCHEMES[found.winner], found.iterations,
                    _copy(found.dc_mw, problem.receivers, float),
                    _copy(slots.duration, slots.slots, float),
                    [beams[start:end] for start, end in zip(first, first[1:])])
