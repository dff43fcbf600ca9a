"""What `wptsim problems` prints, and what `wptsim add` reads."""
from __future__ import annotations

from typing import Any, Sequence

import numpy as np

from ._harvester import Harvester
from ._problem import Complexes, Problem, Reals, covariances


def read_problem(fields: dict[str, Any]) -> Problem:
    """From one line's JSON."""
    arrays = {name: np.array(fields[name], float)
              for name in fields.keys() & {"weights", "antenna_position_m", "receiver_position_m"}}
    point = {name: float(value) if isinstance(value, str) else value
             for name, value in fields["point"].items()}
    return Problem(np.array(fields["channels"]["re"]) + 1j * np.array(fields["channels"]["im"]),
                   fields["power_w"], Harvester(**fields["harvester"]),
                   limit=fields.get("limit", "total"), demand_mw=fields.get("demand_mw"),
                   point=point, realization=fields["realization"], **arrays)


def write_schedules(group: Any, antennas: int,
                    schedules: Sequence[tuple[Reals, Complexes] | None]) -> None:
    """One grid point's. Shorter schedules get empty slots, and a missing one is NaN."""
    given = {row: schedule for row, schedule in enumerate(schedules) if schedule}
    as_beams = all(slots.ndim == 2 for _, slots in given.values())
    shape = len(schedules), max((len(times) for times, _ in given.values()), default=1)
    duration = np.full(shape, np.nan)
    stored = np.zeros(shape + (antennas,) * (1 if as_beams else 2), complex)
    for row, (times, slots) in given.items():
        duration[row] = np.pad(times, (0, shape[1] - len(times)))
        stored[row, :len(times)] = slots if as_beams else covariances(slots)
    group["duration"] = duration
    group["beams" if as_beams else "covariance_w"] = stored
