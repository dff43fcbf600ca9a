"""Solving one problem, in this process."""
from __future__ import annotations

import ctypes
import threading
import warnings
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from math import nan
from queue import Empty, SimpleQueue
from typing import Any, Callable, Dict, Iterable, Iterator, Mapping

import numpy as np

from . import _library as wpt
from ._arguments import array, choice, expect, real, whole
from ._harvester import Harvester
from ._problem import Problem, as_struct
from ._schedule import Beams
from ._types import Array, ArrayLike, Complexes, Reals

SCHEMES: tuple[str, ...] = tuple(row.name.decode() for row in wpt.listed(wpt.describe_scheme))
_NORMALIZED_GAIN = 0.3  # of a whole row of the channels, as in the program
_QUICK = 32, 10  # rows and antennas: without a proof, such a solve ends within about a second
_OPTIONS = {"gradient.slots": wpt.options_set_gradient_slots,
            "phase-only.bits": wpt.options_set_phase_bits}


@dataclass(frozen=True, eq=False)
class Solution:
    """One scheme's answer. A failed one has NaN values and no slots.

    Attributes:
        status: "ok", "inaccurate" (feasible, but short of the tolerance) or "failed".
        min_dc_mw: the value: the least of dc_mw, each over its weight.
        power_w: the problem's, or its mean_power_w. Under a demand it is the least that meets it,
            or NaN if none does.
        winner: whose schedule this is; a scheme keeps a simpler one's if that is better.
        own_min_dc_mw: the value that the scheme's own method reached.
        iterations: steps, pricing rounds, or a convex solver's iterations.
        dc_mw: [K], each receiver's mean DC power.
        duration: [N], fractions of the block.
        trace_mw: an iterative method's own value at the start and after each iteration. It is empty
            for the other schemes, and under a demand.
        beams: for each slot, its beams as the rows of an array, in sqrt(W).
    """
    status: str
    min_dc_mw: float
    power_w: float
    winner: str
    iterations: int
    dc_mw: Reals = field(repr=False)
    duration: Reals = field(repr=False)
    beams: Beams = field(repr=False)
    own_min_dc_mw: float = field(default=nan, repr=False)
    trace_mw: Reals = field(default_factory=lambda: np.empty(0), repr=False)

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
        certified: whether the gap that `certify` asks for is proven: under a demand, of the power.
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
          settings: Mapping[str, float | str] | None = None, **more: Any) -> Solutions:
    """Solves channels[K, M], or a Problem. Other threads run meanwhile, and Ctrl-C stops it.

    Args:
        power_w, harvester, limit, weights, demand_mw: as in Problem; they override a Problem's.
        more: its other attributes likewise, such as transmitters=4 or mean_power_w=1.5.
        schemes: a name from SCHEMES, or several; default: all.
        bound: whether to prove the cheap upper bound, which costs a column generation.
        certify: tighten the bound until this gap, such as 0.01, is proven for column generation.
        certify_boxes: the limit on that work.
        settings: a config's run.seed, and the keys of its schemes, such as
            {"time-division.start": "random", "gradient.slots": 3, "phase-only.bits": 2}.

    Raises ValueError or TypeError for a bad argument. A solve that fails gives a warning, and NaN.
    """
    named = dict(power_w=power_w, harvester=harvester, limit=limit, weights=weights,
                 demand_mw=demand_mw, **more)
    given: dict[str, Any] = {name: value for name, value in named.items() if value is not None}
    problem = (_changed(channels, given) if isinstance(channels, Problem)
               else Problem(array("channels", channels, complex), **given))
    expect("schemes", schemes, Iterable)
    names = [schemes] if isinstance(schemes, str) else list(schemes)
    for name in names:
        choice("each of schemes", name, SCHEMES)
    if certify is not None and not 0 < real("certify", certify) < 1:
        raise ValueError(f"certify is a gap between 0 and 1, such as 0.01 for 1%, not {certify}")
    proof = None if certify is None else wpt.certify_settings(
        float(certify), whole("certify_boxes", certify_boxes))
    expect("settings", settings, Mapping, None)
    stop = ctypes.create_string_buffer(2)
    chosen = _settings(settings or {})
    chosen.realization = whole("realization", problem.realization)
    chosen.should_stop, chosen.stop_context = wpt.FLAG_IS_SET, ctypes.addressof(stop)
    found = Solutions()

    def work() -> None:
        with as_struct(problem) as (struct, options), _solver_for(struct) as solver:
            _set_scheme_options(options, settings or {})
            wpt.check(wpt.solver_load_with(solver, struct, chosen, options))
            if bound or proof:  # first, since a proof may improve column generation's schedule
                _prove(solver, proof, bool(problem.demand_mw), found)
            found.update((name, _solution(solver, name, struct)) for name in names)

    shape = array("channels", problem.channels, complex).shape
    if proof is None and all(length <= most for length, most in zip(shape, _QUICK)):
        work()  # a thread would add a tenth to its time
    else:
        _interruptibly(work, stop)
    if not problem.point:  # the run has warned of its own
        for doubt in _doubts(problem):
            warnings.warn(doubt, stacklevel=2)
    failed = [name for name in names if found[name].status == "failed"]
    if (bound or proof) and np.isnan(found.upper_bound_mw):
        failed.append("the bound")
    if failed:
        warnings.warn(f"no result for {', '.join(failed)}", RuntimeWarning, stacklevel=2)
    return found


def _changed(problem: Problem, changes: dict[str, Any]) -> Problem:
    if problem.transmitters == 1 and problem.limit == "total":  # the default follows their number
        changes = {"limit": None, **changes}
    return replace(problem, **changes)


def _doubts(problem: Problem) -> Iterator[str]:
    """What the program says of a channel file."""
    gain = (abs(np.asarray(problem.channels, complex)) ** 2).sum(axis=1)
    if gain.mean() > _NORMALIZED_GAIN:
        yield ("the gain looks normalized, which saturates the harvester; scale the channels by "
               "the root of the path gain, as in H * 10 ** (-35 / 20)")
    heard = gain.reshape(-1, int(problem.receiver_antennas)).any(axis=1)
    if not heard.all():
        yield (f"receiver {heard.argmin()} (counting from 0) has a zero channel, which makes the "
               "minimum DC power 0")


def _interruptibly(work: Callable[[], None], stop: ctypes.Array[ctypes.c_char]) -> None:
    """Python handles Ctrl-C only between its own steps, so the main thread stays out of C."""
    if threading.current_thread() is not threading.main_thread():
        return work()
    raised: list[BaseException] = []
    done = threading.Event()

    def guarded() -> None:
        try:
            work()
        except BaseException as error:
            raised.append(error)
        done.set()

    thread = threading.Thread(target=guarded)
    try:
        try:
            thread.start()
        except RuntimeError:  # the interpreter is shutting down, or has no thread to spare
            return work()
        done.wait()  # an interrupted join would take the thread for ended
    finally:
        stop.value = b"1"
        if thread.is_alive():
            thread.join()
    if raised:
        raise raised.pop()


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


def _settings(changes: Mapping[str, float | str]) -> Any:
    chosen = wpt.default_settings()
    sections = {"time-division": chosen.time_division,
                "column-generation": chosen.column_generation}
    places = {f"{section}.{name}": (struct, name, kind)
              for section, struct in sections.items() for name, kind in struct._fields_}
    places["run.seed"] = chosen, "seed", ctypes.c_uint64
    for key, value in changes.items():
        if key in _OPTIONS:
            continue
        if key not in places:
            raise ValueError(f"no setting '{key}'; there are: {', '.join([*places, *_OPTIONS])}")
        struct, name, kind = places[key]
        setattr(struct, name,
                choice(key, value, wpt.CHOICES[name]) if name in wpt.CHOICES
                else real(key, value) if kind is ctypes.c_double
                else whole(key, value, 8 * ctypes.sizeof(kind)))
    return chosen


def _set_scheme_options(options: int, settings: Mapping[str, float | str]) -> None:
    for key, setter in _OPTIONS.items():
        value = settings.get(key, "off")
        if value != "off" and (whole(key, value, 32) == 0 or setter(options, int(value)) != wpt.OK):
            raise ValueError(f"{key} must be 'off' or a count that a config takes, not {value!r}")


def _prove(solver: int, proof: Any, has_demand: bool, found: Solutions) -> None:
    """As in the program, `certify` is about the power under a demand, and else about the value."""
    number = ctypes.c_double()
    if wpt.check(wpt.upper_bound(solver, number)):
        found.upper_bound_mw = number.value
    if proof is None:
        if has_demand and wpt.check(wpt.power_bound(solver, None, number)):
            found.power_bound_w = number.value
        return
    certify, certificate, bound = (
        (wpt.certify_power, wpt.power_certificate(), "power_bound_w") if has_demand
        else (wpt.certify, wpt.certificate(), "upper_bound_mw"))
    if wpt.check(certify(solver, proof, certificate)):
        setattr(found, bound, getattr(certificate, bound))
        found.certified, found.boxes = certificate.closed, certificate.boxes
    else:
        found.upper_bound_mw = nan


def _copy(address: int, count: int, kind: type) -> Array:
    copy: Array = np.empty(count, kind)
    ctypes.memmove(copy.ctypes.data, address, copy.nbytes)
    return copy


def _solution(solver: int, name: str, problem: Any) -> Solution:
    scheme, slots = SCHEMES.index(name), wpt.beam_schedule()
    found = wpt.solve_as_beams(solver, scheme, slots).contents
    if not wpt.check(found.status):
        return Solution("failed", nan, nan, name, found.iterations,
                        np.full(problem.receivers, nan), np.empty(0), Beams())
    trace = wpt.solution_trace(solver, scheme)
    first = slots.first[:slots.slots + 1]
    beams = _copy(slots.beams, first[-1] * problem.antennas, complex).reshape(-1, problem.antennas)
    return Solution("ok" if found.status == wpt.OK else "inaccurate", found.min_dc_mw,
                    wpt.solution_power_w(solver, scheme), SCHEMES[found.winner], found.iterations,
                    _copy(found.dc_mw, problem.receivers, float),
                    _copy(slots.duration, slots.slots, float),
                    Beams(beams[start:end] for start, end in zip(first, first[1:])),
                    found.own_min_dc_mw, _copy(trace.value_mw, trace.count, float))
