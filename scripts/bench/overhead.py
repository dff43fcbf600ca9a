"""Usage: overhead.py RESULT.h5 [SCHEME]...

Prints the core-milliseconds of wptsim.solve on a result's problems, and those of the bare calls
that a C program would make, with one solver for all problems. The two take turns.
"""
import sys
from time import process_time

import wptsim
from wptsim import _library as wpt
from wptsim._problem import as_struct

names = sys.argv[2:] or list(wptsim.SCHEMES)
problems = list(wptsim.open(sys.argv[1]).problems()) * 3
solver, settings = wpt.solver_create(), wpt.default_settings()
package = library = 0.0
for problem in problems:
    start = process_time()
    wptsim.solve(problem, schemes=names, bound=False)
    package += process_time() - start
    settings.realization = problem.realization
    with as_struct(problem) as (struct, options):
        start = process_time()
        wpt.solver_load_with(solver, struct, settings, options)
        for name in names:
            wpt.solve_as_beams(solver, wptsim.SCHEMES.index(name), None)
        library += process_time() - start
print(f"{1e3 * package / len(problems):.3f} {1e3 * library / len(problems):.3f}")
