"""Where the built files are, and calls of the program."""
from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Iterable, Iterator, Union

FileName = Union[str, "os.PathLike[str]"]

_PACKAGE = Path(__file__).resolve().parent
if (_PACKAGE / "bin").is_dir():  # from pip
    PROGRAM, LIBRARY = _PACKAGE / "bin/wptsim", _PACKAGE / "bin/libwptsim.so"
    EXAMPLES, MATLAB = _PACKAGE / "configs", _PACKAGE / "matlab"
elif _PACKAGE.match("share/wptsim/python/wptsim"):  # from `make install`, or in a bundle
    _PREFIX = _PACKAGE.parents[3]
    PROGRAM, LIBRARY = _PREFIX / "bin/wptsim", _PREFIX / "lib/libwptsim.so.1"
    EXAMPLES, MATLAB = _PACKAGE.parents[1] / "configs", _PACKAGE.parents[1] / "matlab"
else:  # in a checkout
    _TOP = _PACKAGE.parents[2]
    PROGRAM = Path(os.environ.get("WPTSIM", _TOP / "build/wptsim")).resolve()
    LIBRARY = PROGRAM.with_name("libwptsim.so")
    EXAMPLES, MATLAB = _TOP / "configs", _TOP / "bindings/matlab"


class Error(RuntimeError):
    """The program failed, or refused its input. The message is its own."""


def words(value: object) -> str:
    """A value as a config or an option has it: a list is joined by commas."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ", ".join(map(str, value))
    return str(value)


@contextmanager
def output_of(command: str, options: Iterable[str], operand: FileName) -> Iterator[IO[str]]:
    """Runs the program to its end, and gives its output as a file.

    Its notes and progress go to sys.stderr, so that a notebook shows them. After Ctrl-C this
    waits until the program has saved its work.
    """
    line = [str(PROGRAM), command, *options, "--", os.fspath(operand)]
    cause = ""
    with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
        with subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
                              encoding="utf-8", errors="replace") as child:
            assert child.stderr
            try:
                for text in child.stderr:
                    if cause or text.startswith("wptsim: "):
                        cause += text
                    else:
                        sys.stderr.write(text)
            except BaseException:
                child.terminate()
                child.communicate()
                raise
        if child.returncode != 0:
            raise Error(cause.removeprefix("wptsim: ").strip()
                        or f"wptsim {command} ended with status {child.returncode}")
        output.seek(0)
        yield output


def call(command: str, options: Iterable[str], operand: FileName) -> str:
    """The same as text."""
    with output_of(command, options, operand) as output:
        return output.read()
