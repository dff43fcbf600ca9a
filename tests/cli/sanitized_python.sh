#!/bin/sh
# A Python that can load a solver library with AddressSanitizer, which must be loaded first.
# A crash stays a signal, as users see it.
ASAN_OPTIONS=detect_leaks=0:handle_segv=0 LD_PRELOAD=$ASAN_LIBRARY exec "$PYTHON" "$@"
