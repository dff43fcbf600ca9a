"""Results: running a config, and putting one's own scheme beside the others."""
from __future__ import annotations

import csv
import io
import json
import os
import sys
import tempfile
from itertools import groupby
from pathlib import Path
from typing import Any, Callable, Iterator, Mapping

from ._files import read_problem, write_schedules
from ._problem import Complexes, Problem, Reals, Schedule, as_arrays
from ._program import Error, FileName, call, output_of, words


class SchemeError(Error):
    """A function for add_scheme raised, or returned no schedule. `problem` is what it was given."""
    problem: Problem


def run(config: FileName | None, output: FileName, settings: Mapping[str, object] | None = None, *,
        threads: int | None = None, quiet: bool = False) -> Result:
    """Simulates a config into output, an .h5 file. Like `wptsim run`, it computes only what is new.

    Args:
        config: an .ini file, such as EXAMPLES / "power.ini"; None is the letter's set-up.
        settings: keys to override: {"system.power": "34:2:46 dBm", "system.antennas": [2, 4]}.
        threads: default: one for each core.
        quiet: show no progress.
    """
    options = [f"--set={key}={words(value)}" for key, value in (settings or {}).items()]
    options += _options(dict(output=output, threads=threads, quiet=quiet))
    call("run", options, os.devnull if config is None else config)
    return Result(output)


def open(path: FileName) -> Result:
    """An existing result."""
    call("status", [], path)
    return Result(path)


class Result:
    """A result file. It holds nothing open; print() shows its summary."""

    def __init__(self, path: FileName) -> None:
        self.path = Path(path).absolute()

    def __repr__(self) -> str:
        return f"wptsim.open({str(self.path)!r})"

    def __str__(self) -> str:
        return call("summary", [], self.path)

    def summary(self) -> list[dict[str, Any]]:
        """The rows of `wptsim summary --csv`, one for each point and scheme."""
        rows = csv.DictReader(io.StringIO(call("summary", ["--csv"], self.path)))
        return [{name: text if name == "scheme" else int(text) if text.isdigit() else float(text)
                 for name, text in row.items()} for row in rows]

    def plot(self, figure: FileName, *, where: Mapping[str, object] | None = None,
             **options: object) -> None:
        """Draws a .pdf, .png or .svg file, with the options of `wptsim plot`:

            result.plot("gain.pdf", x="power", db=True, where={"antennas": [2, 4]})
        """
        kept = [f"--where={key}={words(values)}" for key, values in (where or {}).items()]
        call("plot", kept + _options(dict(options, output=figure)), self.path)

    def problems(self) -> Iterator[Problem]:
        """The problem of each realization, point by point."""
        with output_of("problems", [], self.path) as lines:
            yield from (read_problem(json.loads(line)) for line in lines)

    def add_scheme(self, name: str, function: Callable[[Problem], Schedule | None], *,
                   quiet: bool = False) -> None:
        """Stores a scheme of your own beside the others, or replaces the one of that name.

        The function is called with each Problem. It returns (duration, beams) or (duration,
        covariance_w), or None if it failed. `wptsim add` checks the schedules, and scores them on
        the true channels. After a SchemeError or an Error the result is as it was.
        """
        descriptor, schedules = tempfile.mkstemp(".h5", "schedules-", self.path.parent)
        os.close(descriptor)
        try:
            self._write_schedules(schedules, name, function, quiet)
        except BaseException:
            os.remove(schedules)
            raise
        try:
            report = call("add", _options(dict(scheme=name, schedules=schedules)), self.path)
        except Error as error:  # they may have taken hours
            raise Error(f"{error}\nThe schedules are kept in {schedules}.") from None
        os.remove(schedules)
        if not quiet:
            sys.stderr.write(report)

    def _write_schedules(self, path: str, name: str,
                         function: Callable[[Problem], Schedule | None], quiet: bool) -> None:
        import h5py  # slow to load, and solve() needs neither
        from tqdm import tqdm
        with output_of("problems", [], self.path) as lines, h5py.File(path, "w") as file:
            total = sum(1 for _ in lines)
            lines.seek(0)
            with tqdm(map(json.loads, lines), name, total, unit="draw", disable=quiet,
                      mininterval=1) as draws:
                for (index, antennas), point in groupby(
                        draws, lambda draw: (draw["point_index"], draw["point"]["antennas"])):
                    write_schedules(file.create_group(f"points/{index:06}"), antennas,
                                    [_answer(function, draw) for draw in point])


def _options(values: Mapping[str, object]) -> list[str]:
    return [f"--{name}" if value is True else f"--{name}={words(value)}"
            for name, value in values.items() if value is not None and value is not False]


def _answer(function: Callable[[Problem], Schedule | None],
            draw: dict[str, Any]) -> tuple[Reals, Complexes] | None:
    problem = read_problem(draw)
    try:
        schedule = function(problem)
        return None if schedule is None else as_arrays(schedule, draw["point"]["antennas"])
    except Exception as cause:
        error = SchemeError(f"at {draw['point_name']}, realization {problem.realization}: "
                            f"{type(cause).__name__}: {cause}")
        error.problem = read_problem(draw)  # the function may have changed its own
        raise error from cause
