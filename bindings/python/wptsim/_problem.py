"""One realization's problem, and the schedules that answer it."""
from __future__ import annotations

from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Any, Iterator, Mapping, Tuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _library as wpt
from ._harvester import Harvester

Reals = NDArray[np.float64]
Complexes = NDArray[np.complex128]
Schedule = Tuple[ArrayLike, ArrayLike]


@dataclass(frozen=True, eq=False)
class Problem:
    """What the transmitter knows. A result's problems also say where they come from.

    A schedule is a pair: duration[N], fractions of the block, and either beams[N, M] in sqrt(W),
    one for each slot, or covariance_w[N, M, M].

    Attributes:
        channels: [K, M], all gains included. Under imperfect knowledge, the estimates.
        power_w: the limit on each slot's power.
        harvester: every receiver's.
        limit: "total", or "antenna" for power_w / M on each antenna.
        weights: [K]; a schedule's value is the least of dc_mw[k] / weights[k].
        demand_mw: asks for the least power at which the value reaches this.
        point: the grid point's settings, such as point["power_dbm"].
        realization: the draw's number in its result.
        antenna_position_m, receiver_position_m: [M, 3] and [K, 3], if the scene has them.
    """
    channels: Complexes
    power_w: float
    harvester: Harvester = Harvester()
    limit: str = "total"
    weights: Reals | None = None
    demand_mw: float | None = None
    point: Mapping[str, float] = field(default_factory=dict)
    realization: int = 0
    antenna_position_m: Reals | None = None
    receiver_position_m: Reals | None = None

    def score(self, schedule: Schedule) -> float:
        """A schedule's value in mW on these channels. It does not check that it is feasible."""
        with as_struct(self) as (problem, options), _as_struct(self, schedule) as slots:
            dc_mw = np.empty(problem.receivers)
            return float(wpt.score_with(problem, options, slots, dc_mw.ctypes.data))

    def violation(self, schedule: Schedule) -> float:
        """By how much, relatively, a schedule breaks its worst constraint."""
        with as_struct(self) as (problem, options), _as_struct(self, schedule) as slots:
            return float(wpt.schedule_violation_with(problem, options, slots))


@contextmanager
def as_struct(problem: Problem) -> Iterator[tuple[Any, int]]:
    """Its wpt_problem and wpt_options, during which the library may compute."""
    channels = np.asarray(problem.channels, complex, order="C")
    if channels.ndim != 2:
        raise ValueError(f"channels must be [receivers, antennas], not of shape {channels.shape}")
    if problem.limit not in wpt.LIMITS:
        raise ValueError(f"limit must be one of {wpt.LIMITS}, not {problem.limit!r}")
    with wpt.owned(wpt.options_create(), wpt.options_destroy) as options, wpt.blas:
        wpt.check(wpt.options_set_limit(options, wpt.LIMITS.index(problem.limit)))
        wpt.check(wpt.options_set_demand(options, float(problem.demand_mw or 0)))
        if problem.weights is not None:
            weights = np.array(problem.weights, float)
            if weights.shape != channels.shape[:1]:
                raise ValueError(f"weights must be {len(channels)} numbers, one for each receiver")
            wpt.check(wpt.options_set_weights(options, weights.size, weights.ctypes.data))
        yield wpt.problem(*channels.shape, channels.ctypes.data, float(problem.power_w),
                          problem.harvester._handle), options


def as_arrays(schedule: Schedule, antennas: int) -> tuple[Reals, Complexes]:
    """Copies of a schedule's two parts, whose shapes are checked."""
    if not isinstance(schedule, (tuple, list)) or len(schedule) != 2:
        raise TypeError("a schedule is a pair: (duration, beams) or (duration, covariance_w)")
    duration = np.asarray(schedule[0]).astype(float, casting="same_kind")
    slots = np.array(schedule[1], complex, order="C")
    n, m = duration.size, antennas
    if duration.ndim != 1 or n == 0 or slots.shape not in ((n, m), (n, m, m)):
        raise ValueError(f"a schedule is duration[N] with beams[N, {m}] or "
                         f"covariance_w[N, {m}, {m}], not {duration.shape} and {slots.shape}")
    return duration, slots


def covariances(slots: Complexes) -> Complexes:
    """Either form of a schedule's slots, as covariances."""
    return slots if slots.ndim == 3 else slots[:, :, None] * slots[:, None, :].conj()


@contextmanager
def _as_struct(problem: Problem, schedule: Schedule) -> Iterator[Any]:
    duration, slots = as_arrays(schedule, np.shape(problem.channels)[1])
    covariance_w = np.ascontiguousarray(covariances(slots))
    yield wpt.schedule(duration.size, duration.ctypes.data, covariance_w.ctypes.data)
