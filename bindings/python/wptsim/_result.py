"""Results: running a config, reading it, and putting one's own scheme beside the others."""
from __future__ import annotations

import csv
import io
import json
import os
from contextlib import suppress
from pathlib import Path
from typing import Any, Iterator, Mapping

from ._add import Design, add_scheme
from ._arguments import expect
from ._files import read_problem
from ._problem import Problem
from ._program import FileName, call, flags, output_of

_NAME_COLUMNS = {"scheme", "case"}  # a user may call one "5" or "nan"


def run(config: FileName | None, output: FileName, settings: Mapping[str, object] | None = None, *,
        threads: int | None = None, quiet: bool = False, **options: object) -> Result:
    """Simulates a config into output, an .h5 file. Like `wptsim run`, it computes only what is new.

    Args:
        config: an .ini file, such as EXAMPLES / "power.ini"; None is the letter's set-up.
        settings: keys to override: {"system.power": "34:2:46 dBm", "system.antennas": [2, 4]}.
            A key of one case is written "[case Noisy] csi.error".
        threads: default: one for each core.
        quiet: show no progress.
        options: any others of `wptsim run`, such as redo="sdr" or retry=True.
    """
    expect("config", config, str, os.PathLike, None)
    expect("output", output, str, os.PathLike)
    expect("settings", settings, Mapping, None)
    given = flags(dict(set=settings, output=output, threads=threads, quiet=quiet, **options))
    print(call("run", given, os.devnull if config is None else config), end="")
    return Result(output)


def open(path: FileName) -> Result:
    """An existing result."""
    result = Result(path)
    call("status", [], path)
    return result


class Result:
    """A result file. It holds nothing open; print() shows its summary.

    Its methods take the options of the command of their name as keywords. True is a bare flag, a
    list is joined by commas, and a dict gives an option once for each NAME=VALUE.
    """

    def __init__(self, path: FileName) -> None:
        expect("path", path, str, os.PathLike)
        self.path = Path(path).absolute()

    def __repr__(self) -> str:
        return f"wptsim.open({str(self.path)!r})"

    def __str__(self) -> str:
        return self.table()

    def table(self, **options: object) -> str:
        """What `wptsim summary` prints: table(metric="sum", latex=True)."""
        return call("summary", flags(options), self.path)

    def summary(self, **options: object) -> list[dict[str, Any]]:
        """The rows of `wptsim summary --csv`, one for each point and scheme:

            result.summary(baseline={"case": "Noisy"}, metric="outage", threshold="0.5 mW")
        """
        rows = csv.DictReader(io.StringIO(self.table(**dict(options, csv=True))))
        return [{name: text if name in _NAME_COLUMNS else _cell(text) for name, text in row.items()}
                for row in rows]

    def plot(self, figure: FileName, **options: object) -> None:
        """Draws a figure, and prints any caption that `wptsim plot` gives for it:

            result.plot("gain.pdf", x="power", db=True, where={"antennas": [2, 4]})
            result.plot("gain.tex", paper=True, schemes=["mine", "bound"], label={"mine": "Ours"})
        """
        expect("figure", figure, str, os.PathLike)
        print(call("plot", flags(dict(options, output=figure)), self.path), end="")

    def problems(self) -> Iterator[Problem]:
        """The problem of each realization, point by point."""
        with output_of("problems", [], self.path) as lines:
            yield from (read_problem(json.loads(line)) for line in lines)

    def add_scheme(self, name: str, function: Design, *, quiet: bool = False) -> None:
        """Stores a scheme of your own beside the others, or replaces the one of that name.

        The function is called with each Problem. It returns a schedule, as Problem describes it, or
        None if it failed. `wptsim add` checks the schedules, and scores them on the true channels.
        After a SchemeError, an Error or Ctrl-C the result is as it was, and the message says where
        the schedules computed so far are kept.
        """
        expect("name", name, str)
        if not callable(function):
            raise TypeError(f"function must be callable, not {type(function).__name__}")
        add_scheme(self.path, name, function, quiet)

    def remove(self, scheme: str | None = None, *, case: str | None = None) -> None:
        """Takes a scheme, or a case, out of the result."""
        call("remove", flags(dict(scheme=scheme, case=case)), self.path)


def _cell(text: str) -> int | float | str:
    with suppress(ValueError):
        return int(text) if text.isdigit() else float(text)
    return text
