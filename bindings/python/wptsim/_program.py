"""Where the built files are, and calls of the program."""
from __future__ import annotations

import os
import subprocess
import sys
import tempfile
from contextlib import contextmanager
from pathlib import Path
from typing import IO, Iterable, Iterator, Mapping, Union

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
    """The program failed, or refused its input. The message is its own.

    If add_scheme could not write its schedules to any disk, `schedules` has the file's bytes.
    """
    schedules: bytes | None = None


def environment() -> dict[str, str]:
    """The program runs a config's own schemes with this Python, unless another one is named."""
    return {"WPTSIM_PYTHON": sys.executable, **os.environ}


def _words(value: object) -> str:
    """A value as a config or an option has it: a list is joined by commas."""
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ",".join(map(str, value))
    return str(os.fspath(value) if isinstance(value, os.PathLike) else value)


def flags(options: Mapping[str, object]) -> list[str]:
    """Keywords as the program's options. None and False leave one out."""
    line = []
    for name, value in options.items():
        flag = "--" + name.replace("_", "-")
        if isinstance(value, Mapping):
            line += [f"{flag}={key}={_words(item)}" for key, item in value.items()]
        elif value is not None and value is not False:
            line.append(flag if value is True else f"{flag}={_words(value)}")
    return line


@contextmanager
def output_of(command: str, options: Iterable[str], operand: FileName) -> Iterator[IO[str]]:
    """Runs the program to its end, and gives its output as a file.

    Its notes and progress go to sys.stderr, so that a notebook shows them. After Ctrl-C this
    waits until the program has saved its work.
    """
    try:
        with tempfile.TemporaryFile("w+", encoding="utf-8", errors="replace") as output:
            _run([str(PROGRAM), command, *options, "--", os.fspath(operand)], output)
            output.seek(0)
            yield output
    except OSError as fault:
        raise Error(f"wptsim {command}: {fault}") from fault


def _run(line: list[str], output: IO[str]) -> None:
    cause = ""
    with subprocess.Popen(line, stdin=subprocess.DEVNULL, stdout=output, stderr=subprocess.PIPE,
                          encoding="utf-8", errors="replace", env=environment()) as child:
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
                    or f"wptsim {line[1]} ended with status {child.returncode}")


def call(command: str, options: Iterable[str], operand: FileName) -> str:
    """The same as text."""
    with output_of(command, options, operand) as output:
        return output.read()
