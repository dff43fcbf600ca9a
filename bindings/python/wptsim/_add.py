"""Computes a user's schedules for a result, and hands them to `wptsim add`."""
from __future__ import annotations

import json
import os
import shlex
import sys
import tempfile
from contextlib import suppress
from itertools import groupby
from pathlib import Path
from typing import IO, Any, Callable

from ._files import Spool, read_problem, write_schedules
from ._problem import Problem
from ._program import Error, call, output_of
from ._schedule import Arrays, as_arrays

Design = Callable[[Problem], object]


class SchemeError(Error):
    """A function for add_scheme raised, or returned no schedule. `problem` is what it was given."""
    problem: Problem


class _Work:
    """Calls the function on every problem. After it has raised, the rest count as failed."""

    def __init__(self, function: Design) -> None:
        self.function = function
        self.computed = 0
        self.stopped_by: BaseException | None = None

    def write(self, spool: Spool, lines: IO[str], name: str, quiet: bool) -> None:
        import h5py  # slow to load, and solve() needs neither
        from tqdm import tqdm
        total = sum(1 for _ in lines)
        lines.seek(0)
        with h5py.File(spool, "w") as file, tqdm(None, name, total, unit="draw", disable=quiet,
                                                 mininterval=1) as progress:
            for (index, antennas), draws in groupby(map(json.loads, lines), _point_of):
                ids, schedules = zip(*((draw["problem_id"], self._answer(draw, progress))
                                       for draw in draws))
                group = file.create_group(f"points/{index:06}")
                write_schedules(group, antennas, schedules)
                group["problem_id"] = ids
                if self.stopped_by and not self.computed:
                    return

    def _answer(self, draw: dict[str, Any], progress: Any) -> Arrays | None:
        if self.stopped_by:
            return None
        try:
            arrays = as_arrays(self.function(read_problem(draw)), draw["point"]["antennas"])
            self.computed += arrays is not None
            progress.update()
            return arrays
        except Exception as cause:
            error = SchemeError(f"at {draw['point_name']}, realization {draw['realization']}: "
                                f"{type(cause).__name__}: {cause}")
            error.problem, error.__cause__ = read_problem(draw), cause  # its own may be changed
            self.stopped_by = error
        except BaseException as interrupt:  # Ctrl-C, or sys.exit
            self.stopped_by = interrupt
        return None


def _point_of(draw: dict[str, Any]) -> tuple[int, int]:
    return draw["point_index"], draw["point"]["antennas"]


def _save_elsewhere(content: bytes) -> str | None:
    """In the folder for temporary files, which may be on another disk."""
    with suppress(OSError):
        descriptor, path = tempfile.mkstemp(".h5", "schedules-")
        spool = Spool(descriptor)
        spool.write(content)
        if spool.finish() is None:
            return path
        os.remove(path)
    return None


def _compute(result: Path, name: str, work: _Work, quiet: bool) -> str:
    """Returns the file of schedules."""
    with output_of("problems", [], result) as lines:
        descriptor, path = tempfile.mkstemp(".h5", "schedules-", result.parent)
        spool = Spool(descriptor)
        try:
            work.write(spool, lines, name, quiet)
        except BaseException:
            if work.computed:
                print(f"The schedules of the finished points are in {path}.", file=sys.stderr)
            else:
                os.remove(path)
            raise
        finally:
            unsaved = spool.finish()
    if unsaved is None:
        return path
    os.remove(path)
    elsewhere = _save_elsewhere(unsaved)
    if elsewhere:
        return elsewhere
    error = Error(f"cannot write the schedules beside {result}: {spool.fault}\nThis error holds "
                  "them: write its `schedules` to a file, and give that to `wptsim add`.")
    error.schedules = unsaved
    raise error from work.stopped_by


def add_scheme(result: Path, name: str, function: Design, quiet: bool) -> None:
    """Whatever fails, the schedules that were computed are kept: they may have taken hours."""
    call("add", [f"--scheme={name}", "--dry-run"], result)
    work = _Work(function)
    path = _compute(result, name, work, quiet)
    options = [f"--scheme={name}", f"--schedules={path}"]
    kept = (f"The schedules are kept in {path}, for this command:\n"
            f"  {shlex.join(['wptsim', 'add', *options, str(result)])}")
    if work.stopped_by and not work.computed:
        os.remove(path)
        raise work.stopped_by
    try:
        if work.stopped_by:
            kept = f"{work.computed} schedules were computed, and the rest count as failed. {kept}"
            raise work.stopped_by
        report = call("add", options, result)
    except Error as error:
        error.args = (f"{error}\n{kept}",)
        raise
    except BaseException:
        print(kept, file=sys.stderr)
        raise
    os.remove(path)
    if not quiet:
        sys.stderr.write(report)
