#!/bin/sh
# bin/wptsim-python of a bundle. Starts Python with the bundle's module on its path. If the system's
# C library is too old for the solver library, Python runs on the bundle's own.
self=$(readlink -f -- "$0") || exit
top=${self%/*/*}
python=${WPTSIM_PYTHON:-python3}
export PYTHONPATH="$top/share/wptsim/python${PYTHONPATH:+:$PYTHONPATH}"
if "$python" -c 'import ctypes, sys; ctypes.CDLL(sys.argv[1])' "$top/lib/libwptsim.so.1" 2>/dev/null; then
    exec "$python" "$@"
fi
python=$("$python" -c 'import sys; print(sys.executable)') || exit
exec "$top/lib/wptsim" --library-path "$top/lib${LD_LIBRARY_PATH:+:$LD_LIBRARY_PATH}" "$python" "$@"
