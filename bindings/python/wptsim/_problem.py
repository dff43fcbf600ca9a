"""One realization's problem, and the schedules that answer it."""
from __future__ import annotations

import warnings
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import nan
from typing import Any, Iterator, Mapping

import numpy as np

from . import _library as wpt
from ._arguments import array, choice, expect, real
from ._harvester import Harvester
from ._schedule import Arrays, Complexes, Reals, Schedule, as_arrays, covariances


@dataclass(frozen=True, eq=False)
class Problem:
    """What the transmitter knows. A result's problems also say where they come from.

    A schedule is a pair: duration[N], fractions of the block, and either beams[N, M] in sqrt(W),
    one for each slot, or covariance_w[N, M, M]. A dict names its form, so that a slot may have
    several beams as rows: {"duration": [1], "beams": [rows]}. A Solution is a schedule too. The
    parts may be sparse matrices, or variables of CVXPY.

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
        seed: for a scheme's own random numbers. It is fixed by run.seed and the realization.
    """
    channels: Complexes
    power_w: float
    harvester: Harvester = Harvester()
    limit: str = "total"
    weights: Reals | None = None
    demand_mw: float | None = None
    point: Mapping[str, Any] = field(default_factory=dict)
    realization: int = 0
    antenna_position_m: Reals | None = None
    receiver_position_m: Reals | None = None
    seed: int = 0

    def score(self, schedule: Schedule) -> float:
        """A schedule's value in mW on these channels. It does not check that it is feasible."""
        with as_struct(self) as (problem, options):
            slots = _Slots(schedule, problem.antennas)
            if not slots.are_hermitian():
                warnings.warn("these covariances are not Hermitian; if they are beams, give "
                              '{"duration": ..., "beams": ...}', stacklevel=2)
            dc_mw = np.empty(problem.receivers)
            value_mw = wpt.score_with(problem, options, slots.struct, dc_mw.ctypes.data)
            return float(value_mw) if slots.are_given else nan

    def violation(self, schedule: Schedule) -> float:
        """By how much, relatively, a schedule breaks its worst constraint."""
        with as_struct(self) as (problem, options):
            slots = _Slots(schedule, problem.antennas)
            return float(wpt.schedule_violation_with(problem, options, slots.struct))


class _Slots:
    """A wpt_schedule, and the arrays that it points to."""

    def __init__(self, schedule: Schedule, antennas: int) -> None:
        arrays = as_arrays(schedule, antennas)
        self.are_given = arrays is not None
        missing: Arrays = np.full(1, nan), np.zeros((1, antennas), complex)
        self.duration, slots = arrays or missing
        self.covariance_w = np.ascontiguousarray(covariances(slots))
        self.struct = wpt.schedule(len(slots), self.duration.ctypes.data,
                                   self.covariance_w.ctypes.data)

    def are_hermitian(self) -> bool:
        s = self.covariance_w
        return not abs(s - s.conj().swapaxes(1, 2)).max() > 0.01 * abs(s).max()


@contextmanager
def as_struct(problem: Problem) -> Iterator[tuple[Any, int]]:
    """Its wpt_problem and wpt_options, during which the library may compute."""
    channels = array("channels", problem.channels, complex)
    if channels.ndim != 2:
        raise ValueError(f"channels must be [receivers, antennas], not of shape {channels.shape}")
    expect("harvester", problem.harvester, Harvester)
    with wpt.owned(wpt.options_create(), wpt.options_destroy) as options, wpt.blas:
        wpt.check(wpt.options_set_limit(options, choice("limit", problem.limit, wpt.LIMITS)))
        wpt.check(wpt.options_set_demand(options, real("demand_mw", problem.demand_mw or 0)))
        if problem.weights is not None:
            weights = array("weights", problem.weights, float)
            if weights.shape != channels.shape[:1]:
                raise ValueError(f"weights must be {len(channels)} numbers, one for each receiver")
            wpt.check(wpt.options_set_weights(options, weights.size, weights.ctypes.data))
        yield wpt.problem(*channels.shape, channels.ctypes.data, real("power_w", problem.power_w),
                          problem.harvester._handle), options
