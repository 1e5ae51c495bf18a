"""Dear, rough and noisy objectives: learners, a circuit simulator, a loose ODE solver and simulations."""
import functools
import math
import re
import subprocess
import warnings
from dataclasses import dataclass
from typing import Callable

import numpy as np
from scipy.integrate import odeint
from sklearn import datasets
from sklearn.kernel_ridge import KernelRidge
from sklearn.neural_network import MLPClassifier
from sklearn.metrics import log_loss
from sklearn.preprocessing import StandardScaler
from sklearn.svm import SVR

warnings.filterwarnings("ignore")

Sampler = Callable[[list, np.random.Generator], float]


@dataclass
class Problem:
    """A variable is ("real" | "log" | "int", min, max) or ("choice", texts). `truth` is what a point is really worth."""

    kind: str
    budget: int
    variables: list[tuple]
    sample: Sampler
    truth: Callable[[list], float]


def exact(kind: str, budget: int, variables: list[tuple], function: Callable[[list], float]) -> Problem:
    return Problem(kind, budget, variables, lambda x, _: function(x), function)


def noisy(budget: int, variables: list[tuple], outcomes: Callable[..., np.ndarray]) -> Problem:
    def truth(x: list) -> float:
        return float(outcomes(x, np.random.default_rng(0), 4000).mean())

    return Problem("noisy", budget, variables, lambda x, rng: float(outcomes(x, rng, 1)[0]), truth)


@functools.cache
def split(name: str, rows: int) -> tuple[np.ndarray, ...]:
    inputs, targets = getattr(datasets, f"load_{name}")(return_X_y=True)
    inputs = StandardScaler().fit_transform(inputs)
    order = np.random.default_rng(3).permutation(len(targets))
    train, test = order[:rows], order[rows : 3 * rows]
    return inputs[train], targets[train], inputs[test], targets[test]


def svr_diabetes(x: list) -> float:
    train, known, test, wanted = split("diabetes", 150)
    model = SVR(C=x[0], gamma=x[1], epsilon=x[2], max_iter=20_000).fit(train, known)
    return float(np.sqrt(np.mean((model.predict(test) - wanted) ** 2)))


def ridge_cancer(x: list) -> float:
    """The Brier score of kernel ridge regression on the first few features."""
    train, known, test, wanted = split("breast_cancer", 120)
    model = KernelRidge(kernel=x[0], alpha=x[1], gamma=x[2]).fit(train[:, : x[3]], known - 0.5)
    return float(np.mean((np.clip(model.predict(test[:, : x[3]]) + 0.5, 0, 1) - wanted) ** 2))


def network_digits(x: list) -> float:
    train, known, test, wanted = split("digits", 200)
    model = MLPClassifier(
        [x[0]], x[1], alpha=x[2], learning_rate_init=x[3], batch_size=x[4], beta_1=x[5], max_iter=6, random_state=0
    )
    return float(log_loss(wanted, model.fit(train, known).predict_proba(test)))


TRANSISTOR_STAGE = """common emitter with a follower
.model q npn is=1e-14 bf=150 vaf=80 cjc=4p cje=8p tf=0.4n
vcc c 0 12
vin s 0 dc 0 ac 1
rs s i 600
ci i b 10u
r1 c b {0}
r2 b 0 {1}
rc c k {2}
q1 k b e q
re e f {3}
rb f 0 {4}
cb f 0 1m
q2 c k o q
ro o 0 {5}
co o l 100u
rl l 0 2k
.control
set num_threads=1
op
let current=-i(vcc)
let level=v(o)
print current level
ac dec 6 1k 1g
meas ac gain find vdb(l) at=2k
let edge=gain-3
meas ac band when vdb(l)=edge fall=1
.endc
.end
"""


def transistor_stage(x: list) -> float:
    """Supply current in mA, with penalties below 30 dB and 1.5 MHz, and for an output level outside 4 to 8 V."""
    circuit = TRANSISTOR_STAGE.format(*x)
    printed = subprocess.run(["ngspice", "-b"], input=circuit, capture_output=True, text=True).stdout
    found = {name: float(value) for name, value in re.findall(r"^(\w+)\s*=\s*([-+.\de]+)", printed, re.M)}
    if not {"current", "level", "gain", "band"} <= found.keys():
        return math.nan
    shortfall = max(0, 30 - found["gain"]) / 2 + 5 * max(0, math.log(1.5e6 / found["band"]))
    return 1e3 * found["current"] + shortfall + max(0, abs(found["level"] - 6) - 2)


def populations(x: list, tolerance: float) -> np.ndarray:
    def growth(state: np.ndarray, _: float) -> list[float]:
        prey, predators = state
        eaten = x[2] * prey * predators / (1 + x[3] * prey)
        return [x[0] * prey * (1 - prey / x[1]) - eaten, 0.5 * eaten - x[4] * predators]

    return odeint(growth, [2, 1], np.linspace(0, 20, 21), rtol=tolerance, atol=tolerance / 10)


COUNTED = populations([0.9, 7, 0.8, 0.25, 0.45], 1e-9) + 0.03 * np.random.default_rng(2).normal(size=(21, 2))


def predators(x: list) -> float:
    return float(((populations(x, 1e-2) - COUNTED) ** 2).sum())


def thermostat(x: list) -> float:
    """The time that a saturating controller needs to settle an oven with a delay, plus its overshoot and wear."""
    gain, reset, rate, smoothing = x
    heater = oven = integral = slope = peak = wear = 0.0
    powers = [0.0] * 6
    settled = 0
    for step in range(400):
        error = 1 - round(oven, 3)
        power = min(3, max(0, gain * (error + integral / reset - rate * slope)))
        integral += error if 0 < power < 3 else 0
        wear += abs(power - powers[-1])
        powers.append(power)
        heater += (powers[-7] - heater) / 8
        change = (heater - oven) / 40
        oven += change
        slope += (round(change, 3) - slope) / smoothing
        peak = max(peak, oven)
        settled = step if abs(error) > 0.02 else settled
    return settled + 200 * max(0, peak - 1) + 2 * wear


def maintenance(x: list, rng: np.random.Generator, runs: int) -> np.ndarray:
    """The cost per day of replacing each of three parts at an age, or dearly when it breaks first."""
    cost = np.zeros(runs)
    for age, life, shape, repair in zip(x, (60, 150, 400), (2.5, 3, 4), (900, 2500, 4000)):
        lives = life * rng.weibull(shape, (25, runs))
        cost += np.where(lives < age, repair, 150).sum(axis=0) / np.minimum(lives, age).sum(axis=0)
    return cost


def seats(x: list, rng: np.random.Generator, runs: int) -> np.ndarray:
    """The revenue lost against a full first class, with a booking limit for each of four cheaper fares."""
    left = np.full((4, runs), 150)
    revenue = np.zeros((4, runs))
    for limit, fare, demand in zip([*x, 150], (60, 110, 170, 260, 400), (90, 50, 35, 25, 15)):
        sold = np.minimum(np.minimum(left, limit), rng.poisson(rng.gamma(8, demand / 8, (4, runs))))
        left -= sold
        revenue += fare * sold
    return 400 - revenue.mean(axis=0) / 150


PROBLEMS = {
    "svr-diabetes": exact("dear", 40, [("log", 0.1, 1e4), ("log", 1e-5, 10), ("log", 0.1, 100)], svr_diabetes),
    "ridge-cancer": exact(
        "dear",
        50,
        [("choice", ["rbf", "laplacian", "poly", "sigmoid"]), ("log", 1e-5, 100), ("log", 1e-4, 10), ("int", 2, 30)],
        ridge_cancer,
    ),
    "network-digits": exact(
        "dear",
        60,
        [("int", 4, 64), ("choice", ["relu", "tanh", "logistic"]), ("log", 1e-6, 10), ("log", 1e-4, 1)]
        + [("int", 32, 200), ("real", 0.1, 0.99)],
        network_digits,
    ),
    "transistor": exact(
        "rough",
        200,
        [("log", 1e4, 2e6), ("log", 2e3, 5e5), ("log", 300, 1e5), ("log", 1, 1e3), ("log", 50, 2e4), ("log", 300, 1e5)],
        transistor_stage,
    ),
    "predators": exact(
        "rough", 400, [("real", 0.2, 2), ("real", 2, 20), ("real", 0.1, 2), ("real", 0, 1), ("real", 0.1, 1)], predators
    ),
    "thermostat": exact("rough", 150, [("log", 0.1, 30), ("log", 3, 500), ("log", 0.3, 50), ("log", 1, 30)], thermostat),
    "maintenance": noisy(200, [("real", 5, 500)] * 3, maintenance),
    "seats": noisy(400, [("int", 0, 100)] * 4, seats),
}
