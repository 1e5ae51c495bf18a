"""Prints the milliseconds that Optuna's multivariate TPE spends per evaluation, on 5 real and 5 whole variables."""
import time
import warnings

import optuna

EVALUATIONS = 200


def objective(trial: optuna.Trial) -> float:
    reals = [trial.suggest_float(f"x{i}", -5, 5) for i in range(5)]
    wholes = [trial.suggest_int(f"n{i}", -50, 50) for i in range(5)]
    return sum(abs(value - 1) for value in reals + wholes)


warnings.filterwarnings("ignore")
optuna.logging.set_verbosity(optuna.logging.ERROR)
study = optuna.create_study(sampler=optuna.samplers.TPESampler(multivariate=True, seed=1))
began = time.perf_counter()
study.optimize(objective, n_trials=EVALUATIONS)
print(1e3 * (time.perf_counter() - began) / EVALUATIONS)
