"""Users' schemes for test_own.sh. As a program, it is one that speaks the line protocol."""
import json
import os
import random
import signal
import subprocess
import sys
import time
from typing import Any


def switching(problem: Any, share: float = 1, note: str = "") -> Any:
    """One antenna after another, which is the built-in antenna-switching."""
    import numpy as np
    antennas = problem.channels.shape[1]
    return np.full(antennas, share / antennas), np.sqrt(problem.power_w) * np.eye(antennas)


def toward_first(problem: Any) -> Any:
    import numpy as np
    beam = problem.channels[0] / np.linalg.norm(problem.channels[0])
    return [1], problem.power_w * np.outer(beam, beam.conj())[None]


def drawn(problem: Any) -> Any:
    import numpy as np
    return switching(problem, (np.random.rand() + random.random()) / 2)


def troubled(problem: Any) -> Any:
    """Each of the draws 1 to 7 fails in its own way, until a file says that all is well."""
    print('{"error": "only a print"}', end="")
    os.write(1, b"\0\xff\n")
    assert not sys.stdin.read()
    draw = 0 if os.path.exists("mended") else problem.realization
    if draw == 1:
        raise ValueError("no luck")
    if draw == 2:
        os.kill(os.getpid(), signal.SIGSEGV)
    if draw == 3:
        time.sleep(1000)
    if draw == 4:
        sys.exit(3)
    return None if draw == 5 else switching(problem, {6: 2, 7: float("nan")}.get(draw, 1))


def counted(problem: Any) -> Any:
    with open("calls", "a") as calls:
        print(problem.realization, file=calls)
    time.sleep(0.002)
    return drawn(problem)


def breeding(problem: Any) -> None:
    """Never answers, and leaves processes in its own group and outside it."""
    with open("processes", "a") as processes:
        print(os.getpid(), *(subprocess.Popen(["sleep", "1000"], start_new_session=apart).pid
                             for apart in (False, True)), file=processes)
    signal.signal(signal.SIGTERM, signal.SIG_IGN)
    time.sleep(1000)


def serve(manner: str) -> None:
    for line in sys.stdin:
        problem = json.loads(line)
        antennas = range(len(problem["channels"]["re"][0]))
        beams = [[problem["power_w"] ** 0.5 * (m == n) for m in antennas] for n in antennas]
        answer = json.dumps({"duration": [1 / len(beams)] * len(beams), "beams": {"re": beams}})
        if manner == "chatty":
            print('ready\n{"error": 0.01, "duration": 3}\nstep {1}... ', end="")
        if manner == "wrong" and problem["realization"] > 0:
            answer = ['{"duration": [NaN], "beams": {"re": [[1]]}}', '{"error": "not today"}',
                      '{"duration": [1], "beams": {"re": [[1, 2]]}}'][problem["realization"] - 1]
        print(answer + "\n" + answer if manner == "twice" else answer, flush=True)
        if manner == "once":
            return


if __name__ == "__main__":
    serve(sys.argv[1])
