"""The wptsim command."""
import os
import signal
import sys

from ._program import PROGRAM, environment


def main() -> None:
    """Becomes the program, without the signals that Python ignores."""
    for number in signal.SIGPIPE, signal.SIGXFSZ:
        signal.signal(number, signal.SIG_DFL)
    os.execve(PROGRAM, [str(PROGRAM), *sys.argv[1:]], environment())


if __name__ == "__main__":
    main()
