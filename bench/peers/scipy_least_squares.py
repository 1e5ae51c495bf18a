"""Counts the calls that scipy's least_squares needs to solve each of NIST's fits, which it is given as JSON."""

import json
import sys

import numpy as np
from scipy.optimize import least_squares

FUNCTIONS = {"exp": np.exp, "log": np.log, "sqrt": np.sqrt, "sin": np.sin, "cos": np.cos, "atan": np.arctan, "pi": np.pi}


class Solved(Exception):
    pass


def read_columns(path: str) -> dict[str, np.ndarray]:
    with open(path, encoding="ascii") as table:
        lines = table.readlines()
    header = max(row for row, line in enumerate(lines) if line.startswith("Data:"))
    return dict(zip(lines[header].split()[1:], np.loadtxt(lines[header + 1 :], unpack=True)))


def calls_to_solve(fit: dict, method: str) -> int | None:
    formula = compile(fit["residual"].replace("^", "**"), "residual", "eval")
    columns = read_columns(fit["file"])
    calls = 0

    def residuals(point: np.ndarray) -> np.ndarray:
        nonlocal calls
        calls += 1
        parameters = {f"b{i + 1}": value for i, value in enumerate(point)}
        values = eval(formula, FUNCTIONS | columns | parameters)
        if values @ values <= fit["target"]:
            raise Solved
        return values

    reach = np.array(fit["reach"])
    bounds = (-reach, reach) if method == "bounded" else (-np.inf, np.inf)
    try:
        least_squares(
            residuals,
            fit["start"],
            bounds=bounds,
            method="lm" if method == "lm" else "trf",
            ftol=1e-15,
            xtol=1e-15,
            gtol=1e-15,
            max_nfev=10_000,
        )
    except Solved:
        return calls
    return None


np.seterr(all="ignore")
print(json.dumps([calls_to_solve(fit, sys.argv[2]) for fit in json.loads(sys.argv[1])]))
