"""Prints the least milliseconds of one echo state network fit in numpy: ROWS INPUTS UNITS RADIUS."""
import sys
import time

import numpy as np
import scipy.linalg
import scipy.sparse

rows, inputs, units = map(int, sys.argv[1:4])
radius = float(sys.argv[4])
with open("/proc/self/maps") as libraries:
    if "openblas" not in libraries.read():
        sys.exit("numpy does not use OpenBLAS here; install libopenblas0-pthread.")

# Drawing the weights is not timed, which favours the peer. Ten links of this size give about the radius.
random = np.random.default_rng(1)
table, target = random.normal(size=(rows, inputs)), random.normal(size=rows)
input_weights = random.uniform(-1, 1, (1 + inputs, units))
links = scipy.sparse.random(units, units, 10 / units, "csr", data_rvs=lambda n: random.uniform(-1, 1, n)) * (radius / 1.83)


def fit():
    features = np.empty((rows, 1 + inputs + units))
    known, states = features[:, : 1 + inputs], features[:, 1 + inputs :]
    known[:, 0] = 1
    known[:, 1:] = (table - table.mean(0)) / table.std(0)
    np.matmul(known, input_weights, out=states)
    if radius == 0:
        np.tanh(states, out=states)
    else:
        last = np.zeros(units)
        for state in states:
            state += links @ last
            last = np.tanh(state, out=state)
    products = features.T @ features
    products[np.diag_indices_from(products)] += 0.01
    return scipy.linalg.cho_solve(scipy.linalg.cho_factor(products, check_finite=False), features.T @ target, check_finite=False)


times = []
while len(times) < 3 or sum(times) < 1.5:
    began = time.perf_counter()
    fit()
    times.append(time.perf_counter() - began)
print(1000 * min(times))
