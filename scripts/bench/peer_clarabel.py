"""Usage: peer_clarabel.py FILE.dat-s...

Solves one program, given in SDPA format in one or more forms, with Clarabel on one thread and to a
tolerance of 1e-7. Prints the core-seconds of the quickest way, the size of the optimum, and that
way. The time includes Clarabel's set-up, but not reading the file.

Each file is tried with both of Clarabel's linear solvers, and as each program of the dual pair:

    in y:   minimize c^T y      subject to   sum_i y_i F_i - F_0 positive semidefinite
    in X:   maximize tr(F_0 X)  subject to   tr(F_i X) = c_i, X positive semidefinite
"""
import sys
import time
from typing import Any

import clarabel
import numpy as np
from scipy import sparse

# A quicker run is repeated, and a run is given up when it is this much slower than the best.
PATIENCE_S = 0.3

# q, A, b and the cones of: minimize q^T x subject to b - A x in the cones.
Program = tuple[Any, Any, Any, list[Any]]


def read_sdpa(path: str) -> tuple[Any, Any, list[Any]]:
    """Gives c, the matrix whose column i is F_i as Clarabel flattens it, and the blocks' cones."""
    with open(path, encoding="ascii") as file:
        count, _, sizes, c = (file.readline().split() for _ in range(4))
        entries = np.loadtxt(file)
    orders = np.array(sizes, dtype=int)  # negative for a diagonal block
    ends = np.cumsum(np.where(orders < 0, -orders, orders * (orders + 1) // 2))
    matrix, block, i, j = entries[:, :4].astype(int).T
    row = np.append(0, ends)[block - 1] + i - 1 + (orders[block - 1] > 0) * (j * (j - 1) // 2)
    values = entries[:, 4] * np.where(i == j, 1, np.sqrt(2))
    flat = sparse.csc_matrix((values, (row, matrix)), shape=(ends[-1], int(count[0]) + 1))
    cones = [clarabel.PSDTriangleConeT(n) if n > 0 else clarabel.NonnegativeConeT(-n)
             for n in orders.tolist()]
    return np.array(c, dtype=float), flat, cones


def pose(path: str) -> dict[str, Program]:
    c, flat, cones = read_sdpa(path)
    constant, terms = flat[:, 0].toarray().ravel(), flat[:, 1:]
    rows = sparse.vstack([terms.T, -sparse.identity(len(constant))], format="csc")
    sides = np.append(c, np.zeros_like(constant))
    return {"y": (c, -terms, -constant, cones),
            "X": (-constant, rows, sides, [clarabel.ZeroConeT(len(c)), *cones])}


def solve(program: Program, method: str, limit_s: float) -> tuple[float, float]:
    """Gives the seconds, which are infinite if it is not solved in time, and the optimum."""
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    settings.direct_solve_method = method
    settings.tol_gap_abs = settings.tol_gap_rel = settings.tol_feas = 1e-7
    settings.time_limit = limit_s
    linear = sparse.csc_matrix((len(program[0]),) * 2)
    start = time.process_time()
    solution = clarabel.DefaultSolver(linear, *program, settings).solve()
    seconds = time.process_time() - start
    # A run that meets its time limit is called almost solved from a gap of 5e-5 on.
    solved = (str(solution.status) in ("Solved", "AlmostSolved")
              and abs(solution.obj_val - solution.obj_val_dual) < 1e-6)
    return seconds if solved else np.inf, abs(solution.obj_val)


def main(paths: list[str]) -> None:
    best = (np.inf, np.nan, "no way")
    for path in paths:
        for side, program in pose(path).items():
            for method in ("faer", "qdldl"):
                for _ in range(3):
                    seconds, optimum = solve(program, method, best[0] + PATIENCE_S)
                    best = min(best, (seconds, optimum, f"{path} in {side}, with {method}"))
                    if seconds > PATIENCE_S:
                        break
    print(*best)


if __name__ == "__main__":
    main(sys.argv[1:])
