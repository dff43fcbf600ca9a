"""Usage: overhead.py RESULT.h5 [SCHEME]...

Prints the core-milliseconds of wptsim.solve on a result's problems, and those of the bare calls
that a C program would make, with one solver for all problems. The two take turns at the whole
list, since a problem that is solved twice in a row is quicker the second time.
"""
import sys
from time import process_time

import wptsim
from wptsim import _library as wpt
from wptsim._problem import as_struct

TURNS = 10

names = sys.argv[2:] or list(wptsim.SCHEMES)
problems = list(wptsim.open(sys.argv[1]).problems())
solver, settings = wpt.solver_create(), wpt.default_settings()
package = library = 0.0
for _ in range(TURNS):
    start = process_time()
    for problem in problems:
        wptsim.solve(problem, schemes=names, bound=False)
    package += process_time() - start
    for problem in problems:
        settings.realization = problem.realization
        with as_struct(problem) as (struct, options):
            start = process_time()
            wpt.solver_load_with(solver, struct, settings, options)
            for name in names:
                wpt.solve_as_beams(solver, wptsim.SCHEMES.index(name), None)
            library += process_time() - start
solves = TURNS * len(problems)
print(f"{1e3 * package / solves:.3f} {1e3 * library / solves:.3f}")
