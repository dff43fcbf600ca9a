"""What `wptsim problems` prints, and what `wptsim add` reads."""
from __future__ import annotations

import io
import os
from typing import IO, Any, Sequence

import numpy as np

from ._harvester import Harvester
from ._problem import Problem
from ._schedule import Arrays, covariances


def read_problem(line: dict[str, Any]) -> Problem:
    """From one line's JSON, whose fields have the names of a Problem's."""
    given = {name: np.array(value, float) if isinstance(value, list) else value
             for name, value in line.items() if name in Problem.__dataclass_fields__}
    for name in given.keys() & {"channels", "channel_mean"}:
        given[name] = np.array(line[name]["re"]) + 1j * np.array(line[name]["im"])
    given.update(
        harvester=Harvester(interpolation="cubic", **line["harvester"]),  # or its model says linear
        point={name: float(value) if value in ("inf", "-inf") and name != "case" else value
               for name, value in line["point"].items()})
    return Problem(**given)


def write_schedules(group: Any, antennas: int, schedules: Sequence[Arrays | None]) -> None:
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


class Spool(io.RawIOBase):
    """A file for h5py that goes on in memory when the disk fails.

    HDF5 cannot close a file after a failed write, and then crashes the interpreter at its exit.
    """

    def __init__(self, descriptor: int) -> None:
        self.file: IO[bytes] = open(descriptor, "r+b", buffering=0)
        self.fault: OSError | None = None

    def _move_to_memory(self, fault: OSError) -> None:
        with self.file as disk:
            position = disk.tell()
            disk.seek(0)
            self.file, self.fault = io.BytesIO(disk.read()), fault
        self.file.seek(position)

    def write(self, data: Any) -> int:
        rest = whole = memoryview(data).cast("B")
        while rest:
            try:
                rest = rest[self.file.write(rest):]
            except OSError as fault:
                self._move_to_memory(fault)
        return len(whole)

    def truncate(self, size: int | None = None) -> int:
        size = self.file.tell() if size is None else size
        self.write(bytes(max(size - self.file.seek(0, os.SEEK_END), 0)))
        return self.file.truncate(size)

    def seek(self, offset: int, whence: int = os.SEEK_SET) -> int:
        return self.file.seek(offset, whence)

    def readinto(self, buffer: Any) -> int:
        data = self.file.read(len(buffer))
        buffer[:len(data)] = data
        return len(data)

    def finish(self) -> bytes | None:
        """Closes the file. If the disk did not take it all, returns what it should hold."""
        try:
            if not self.fault:
                os.fsync(self.file)  # NFS reports a full disk only now
        except OSError as fault:
            self._move_to_memory(fault)
        with self.file as file:
            return file.getvalue() if isinstance(file, io.BytesIO) else None
