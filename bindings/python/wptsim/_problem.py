"""One realization's problem, and the schedules that answer it."""
from __future__ import annotations

import warnings
from contextlib import contextmanager
from dataclasses import dataclass, field
from math import nan
from typing import Any, Iterator, Mapping

import numpy as np

from . import _library as wpt
from ._arguments import array, choice, expect, real, whole
from ._harvester import Harvester
from ._schedule import Arrays, Schedule, as_arrays, covariances
from ._types import Complexes, Reals


@dataclass(frozen=True, eq=False)
class Problem:
    """What the transmitter knows. A result's problems also say where they come from.

    A schedule is a pair: duration[N], fractions of the block, and either beams[N, M] in sqrt(W),
    one for each slot, or covariance_w[N, M, M]. A dict names its form, so that a slot may have
    several beams as rows: {"duration": [1], "beams": [rows]}. A Solution is a schedule too. The
    parts may be sparse matrices, or variables of CVXPY.

    Attributes:
        channels: [K A, M], all gains included: a row for each antenna of each receiver. Under
            imperfect knowledge, the estimates.
        power_w: the limit on each slot's power.
        harvester: every receiver's.
        limit: "total"; "antenna" for power_w / M on each antenna; or "transmitter" for an equal
            share on each transmitter, which is the default if there are several.
        weights: [K]; a schedule's value is the least of dc_mw[k] / weights[k].
        demand_mw: asks for the least power at which the value reaches this.
        point: the grid point's settings, such as point["power_dbm"] or point["case"].
        realization: the draw's number in its result.
        antenna_position_m, receiver_position_m: [M, 3] and [K, 3], if the scene has them.
        transmitters: each has an equal run of the M antennas.
        signals: "coherent", or "independent" if the transmitters have no common phase.
        receiver_antennas: A.
        combining: "dc" adds the outputs of a rectifier on each antenna; "rf-sum" has one rectifier.
        mean_power_w: the limit on the mean power over the block. power_w is then the peak.
        channel_mean, channel_variance: what `robust` designs for. Given the estimates, each true
            entry is a complex Gaussian with this mean, by default the estimate, and this variance.
        seed: for a scheme's own random numbers. It is fixed by run.seed and the realization.
    """
    channels: Complexes
    power_w: float
    harvester: Harvester = Harvester()
    limit: str | None = None
    weights: Reals | None = None
    demand_mw: float | None = None
    point: Mapping[str, Any] = field(default_factory=dict)
    realization: int = 0
    antenna_position_m: Reals | None = None
    receiver_position_m: Reals | None = None
    seed: int = 0
    transmitters: int = 1
    signals: str = "coherent"
    receiver_antennas: int = 1
    combining: str = "dc"
    mean_power_w: float | None = None
    channel_mean: Complexes | None = None
    channel_variance: Reals | float | None = None

    def __post_init__(self) -> None:
        if self.limit is None:
            object.__setattr__(self, "limit", "total" if self.transmitters == 1 else "transmitter")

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
    rows, antennas = channels.shape
    receivers = _each_has("receiver_antennas", problem.receiver_antennas, rows, "rows")
    _each_has("transmitters", problem.transmitters, antennas, "columns")
    with wpt.owned(wpt.options_create(), wpt.options_destroy) as options, wpt.blas:
        _set_options(options, problem, receivers)
        _set_uncertainty(options, problem, channels)
        yield wpt.problem(receivers, antennas, channels.ctypes.data,
                          real("power_w", problem.power_w), problem.harvester._handle), options


def _each_has(name: str, count: int, total: int, what: str) -> int:
    if whole(name, count) == 0 or total % count:
        raise ValueError(f"{name} must divide the {total} {what} of channels, and {count} does not")
    return total // int(count)


def _set_options(options: int, problem: Problem, receivers: int) -> None:
    wpt.check(wpt.options_set_limit(options, choice("limit", problem.limit, wpt.LIMITS)))
    wpt.check(wpt.options_set_transmitters(options, int(problem.transmitters),
                                           choice("signals", problem.signals, wpt.SIGNALS)))
    wpt.check(wpt.options_set_receiver_antennas(
        options, int(problem.receiver_antennas),
        choice("combining", problem.combining, wpt.COMBINING)))
    wpt.check(wpt.options_set_mean_power(options, real("mean_power_w", problem.mean_power_w or 0)))
    wpt.check(wpt.options_set_demand(options, real("demand_mw", problem.demand_mw or 0)))
    if problem.weights is not None:
        weights = array("weights", problem.weights, float)
        if weights.shape != (receivers,):
            raise ValueError(f"weights must be {receivers} numbers, one for each receiver")
        wpt.check(wpt.options_set_weights(options, receivers, weights.ctypes.data))


def _set_uncertainty(options: int, problem: Problem, channels: Complexes) -> None:
    if problem.channel_variance is None:
        if problem.channel_mean is not None:
            raise ValueError("channel_mean needs channel_variance")
        return
    mean = (channels if problem.channel_mean is None
            else array("channel_mean", problem.channel_mean, complex))
    variance = array("channel_variance", problem.channel_variance, float)
    if variance.shape in ((), (len(channels), 1)):
        variance = variance * np.ones(channels.shape)
    if not mean.shape == variance.shape == channels.shape:
        raise ValueError(f"channel_mean and channel_variance must have the shape {channels.shape}")
    wpt.check(wpt.options_set_uncertainty(options, mean.size, mean.ctypes.data,
                                          variance.ctypes.data))
