#!/bin/sh
# A Python that can load a solver library with AddressSanitizer, which must be loaded first.
ASAN_OPTIONS=detect_leaks=0 LD_PRELOAD=$ASAN_LIBRARY exec "$PYTHON" "$@"
