"""Schedules, in the forms that people and their solvers give them."""
from __future__ import annotations

from typing import Any, List, Mapping, Tuple, Union

import numpy as np

from ._types import ArrayLike, Complexes, Reals

Schedule = Union[Tuple[ArrayLike, ArrayLike], Mapping[str, ArrayLike]]
Arrays = Tuple[Reals, Complexes]  # duration[N], and beams[N, M] or covariance_w[N, M, M]


class Beams(List[Complexes]):
    """For each slot, its beams as the rows of an array. It is never taken for covariances."""


class _NoValue(Exception):
    """CVXPY leaves None in its variables when it fails."""


def as_arrays(schedule: object, antennas: int) -> Arrays | None:
    """Copies of a schedule's two parts, whose shapes are checked. None if its solver failed."""
    if schedule is None:
        return None
    given_duration, given_slots, form = _parts(schedule)
    try:
        duration = _durations(given_duration)
        slots = _each_slot(given_slots, len(duration), antennas)
    except _NoValue:
        return None
    square = (antennas, antennas)
    if form is None:
        form = "covariance_w" if all(slot.shape == square for slot in slots) else "beams"
    if form == "beams":
        slots = [slot.T if slot.shape == (antennas, 1) else np.atleast_2d(slot) for slot in slots]
    elif antennas == 1:
        slots = [np.atleast_2d(slot) for slot in slots]
    if len(slots) != len(duration) or not all(
            slot.shape[1:] == (antennas,) if form == "beams" else slot.shape == square
            for slot in slots):
        shapes = " or ".join(sorted({str(slot.shape) for slot in slots}))
        raise ValueError(f"a schedule is duration[N] with beams[N, {antennas}] or "
                         f"covariance_w[N, {antennas}, {antennas}]. This one has {len(duration)} "
                         f"durations, and {len(slots)} slots of the shape {shapes}")
    if form == "covariance_w":
        return duration, np.array(slots)
    if all(len(rows) == 1 for rows in slots):
        return duration, np.concatenate(slots)
    return duration, np.array([rows.T @ rows.conj() for rows in slots])


def covariances(slots: Complexes) -> Complexes:
    """Either form of a schedule's slots, as covariances."""
    return slots if slots.ndim == 3 else slots[:, :, None] * slots[:, None, :].conj()


def _parts(schedule: Any) -> tuple[Any, Any, str | None]:
    """The durations, the slots, and the form of the slots if the schedule names it."""
    if isinstance(schedule, Mapping):
        for form in "beams", "covariance_w":
            if schedule.keys() == {"duration", form}:
                return schedule["duration"], schedule[form], form
    elif isinstance(getattr(schedule, "beams", None), Beams):  # a Solution
        return schedule.duration, schedule.beams, "beams"
    elif isinstance(schedule, (tuple, list)) and len(schedule) == 2:
        return schedule[0], schedule[1], "beams" if isinstance(schedule[1], Beams) else None
    raise TypeError("a schedule is a pair, (duration, beams) or (duration, covariance_w), or a "
                    "dict with those two names")


def _numbers(value: Any) -> Complexes:
    """From an array, a sparse matrix, an expression of CVXPY, or lists of them."""
    if hasattr(value, "value"):
        value = value.value
    if value is None:
        raise _NoValue
    if hasattr(value, "toarray"):
        value = value.toarray()
    if isinstance(value, (tuple, list)) or getattr(value, "dtype", None) == object:
        value = [_numbers(item) for item in value] if np.iterable(value) else _numbers(value.item())
    return np.array(value, complex, order="C")


def _durations(given: Any) -> Reals:
    duration = np.atleast_1d(_numbers(given).squeeze())
    if not duration.size:
        raise _NoValue  # as in a failed Solution
    if duration.ndim != 1 or (abs(duration.imag) > 1e-9).any():
        raise ValueError("duration must be a list of real numbers")
    return np.array(duration.real, float)


def _each_slot(given: Any, count: int, antennas: int) -> list[Complexes]:
    """Slots may differ in their number of beams. A lone one need not be in a list."""
    slots = ([_numbers(slot) for slot in given] if isinstance(given, (tuple, list))
             else list(np.atleast_1d(_numbers(given))))
    if count == 1 and len(slots) == antennas > 1 and slots[0].ndim < 2:
        return [np.array(slots)]
    return slots
