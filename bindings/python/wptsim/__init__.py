"""Energy beamforming to receivers with non-linear harvesters.

    solutions = wptsim.solve(H, power_w=15)       # H[K, M]; solutions["tdma"].min_dc_mw
    result = wptsim.run("power.ini", "power.h5")  # or wptsim.open("power.h5")
    result.add_scheme("mine", my_function)        # a Problem in, a schedule out
    result.plot("power.pdf")

Under the covariance S, receiver k gets the RF power h_k^H S h_k, where h_k is row k of H.
"""
from ._add import SchemeError
from ._harvester import Harvester
from ._library import VERSION as __version__
from ._problem import Problem
from ._program import EXAMPLES, MATLAB, Error
from ._result import Result, open, run
from ._schedule import Schedule
from ._solve import SCHEMES, Solution, Solutions, solve

__all__ = ["EXAMPLES", "MATLAB", "SCHEMES", "Error", "Harvester", "Problem", "Result", "Schedule",
           "SchemeError", "Solution", "Solutions", "__version__", "open", "run", "solve"]
