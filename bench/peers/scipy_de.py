"""Prints the least microseconds that scipy's differential evolution spends per evaluation, beyond the objective's own."""
import time

import numpy as np
from scipy.optimize import differential_evolution, rosen

DIMENSION, EVALUATIONS = 10, 20_000


def own_time(seed: int) -> float:
    inside = 0.0

    def objective(x: np.ndarray) -> float:
        nonlocal inside
        began = time.perf_counter()
        value = rosen(x)
        inside += time.perf_counter() - began
        return value

    began = time.perf_counter()
    result = differential_evolution(
        objective, [(-5, 5)] * DIMENSION, maxiter=EVALUATIONS // (15 * DIMENSION) - 1, tol=0, polish=False, seed=seed
    )
    return (time.perf_counter() - began - inside) / result.nfev


print(1e6 * min(own_time(seed) for seed in range(3)))
