"""The script that the program starts to call a [scheme]'s function; see docs/own-scheme.md.

Problems arrive on descriptor 3 and answers leave on 4, so the function may print and read freely.
"""
from __future__ import annotations

import importlib.util
import json
import os
import random
import subprocess
import sys
import traceback
from pathlib import Path
from types import ModuleType
from typing import Any, Callable

PROBLEMS, ANSWERS = 3, 4
PACKAGE = Path(__file__).resolve().parent


def require_numpy() -> None:
    """Unless the user chose this Python, another python3 that has NumPy takes over."""
    if importlib.util.find_spec("numpy"):
        return
    for folder in [] if os.environ.get("WPTSIM_PYTHON") else [*os.get_exec_path(), "/usr/bin"]:
        python = os.path.join(folder, "python3")
        if os.access(python, os.X_OK) and subprocess.run(
                [python, "-c", "import numpy"], capture_output=True).returncode == 0:
            os.environ["WPTSIM_PYTHON"] = python
            os.execv(python, [python, "-B", "-u", __file__])
    sys.exit(f"{sys.executable} has no NumPy. Install it, or name another Python in WPTSIM_PYTHON")


def import_package() -> None:
    """By its place, since its neighbours there may belong to another Python."""
    spec = importlib.util.spec_from_file_location("wptsim", PACKAGE / "__init__.py")
    assert spec and spec.loader
    sys.modules["wptsim"] = importlib.util.module_from_spec(spec)
    spec.loader.exec_module(sys.modules["wptsim"])


def load(path: Path, name: str) -> Callable[..., Any]:
    """From the source itself, which is what the result's hash is of, and not from a cache."""
    module = ModuleType(path.stem)
    module.__file__ = str(path)
    sys.modules.setdefault(path.stem, module)
    exec(compile(path.read_bytes(), str(path), "exec"), vars(module))
    function: Callable[..., Any] = getattr(module, name)
    return function


def answer(function: Callable[..., Any], fields: dict[str, Any]) -> dict[str, Any]:
    import numpy as np
    from wptsim._files import read_problem
    from wptsim._schedule import as_arrays

    problem = read_problem(fields)
    random.seed(problem.seed)
    np.random.seed(problem.seed)
    given = function(problem, **fields["parameters"])
    schedule = as_arrays(given, len(fields["channels"]["re"][0]))
    if schedule is None:
        return {"error": "the function returned no schedule"}
    duration, slots = schedule
    if not (np.isfinite(duration).all() and np.isfinite(slots).all()):
        return {"error": "the schedule holds a number that is not finite"}
    return {"duration": duration.tolist(), "beams" if slots.ndim == 2 else "covariance_w":
            {"re": slots.real.tolist(), "im": slots.imag.tolist()}}


def describe(error: BaseException, path: Path) -> dict[str, str]:
    """With the last line of the user's file that was reached, and without this file's lines."""
    report = traceback.TracebackException.from_exception(error)
    report.stack[:] = [frame for frame in report.stack if frame.filename != __file__]
    lines = [frame.lineno for frame in report.stack if frame.filename == str(path)]
    place = f"{path.name}:{lines[-1]}: " if lines else ""
    texts = {"error": f"{place}{type(error).__name__}: {error}",
             "traceback": "".join(report.format())}
    return {name: text.replace("\0", " ").encode(errors="replace").decode()
            for name, text in texts.items()}


def serve(code: str) -> None:
    file, colon, name = code.rpartition(":")
    path, name = (Path(file), name) if colon and name.isidentifier() else (Path(code), "design")
    sys.argv = [str(path)]
    sys.path[:] = [entry for entry in sys.path if Path(entry).resolve() != PACKAGE]
    require_numpy()
    import_package()
    sys.path.insert(0, str(path.parent))
    host = os.getpid()
    for descriptor in PROBLEMS, ANSWERS:
        os.set_inheritable(descriptor, False)
    function, fault = None, {}
    try:
        function = load(path, name)
    except (Exception, SystemExit) as error:
        fault = describe(error, path)
    with open(PROBLEMS, encoding="utf-8") as problems, open(ANSWERS, "w", buffering=1) as answers:
        answers.write("ready\n")
        for line in filter(str.strip, problems):
            try:
                reply = fault if function is None else answer(function, json.loads(line))
            except (Exception, SystemExit) as error:
                reply = describe(error, path)
            if os.getpid() != host:  # the function forked
                os._exit(0)
            answers.write(json.dumps(reply) + "\n")


if __name__ == "__main__":
    serve(os.environ["WPTSIM_SCHEME"])
