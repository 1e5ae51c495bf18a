"""Prints the true worth of each solver's answer on real_problems.py: medians over seeds, lower being better.

    real_objectives.py [--only predators,seats] [--seeds 0-8] [--no-peers] -- PATH/greywolf
"""
import argparse
import json
import math
import os
import pathlib
import socket
import subprocess
import sys
import tempfile
from typing import Callable

os.environ["OMP_NUM_THREADS"] = os.environ["OPENBLAS_NUM_THREADS"] = "1"
sys.dont_write_bytecode = True

import numpy as np
from real_problems import PROBLEMS, Problem

Objective = Callable[[list], float]

# The tool's program only passes lines on, so that the learners are loaded once for all runs.
RELAY = """
import socket, sys
link = socket.socket(socket.AF_UNIX)
link.connect("socket")
replies = link.makefile()
for line in sys.stdin:
    link.sendall(line.encode())
    print(replies.readline(), end="", flush=True)
"""


def problem_file(problem: Problem) -> str:
    lines = ['minimize = "value"', "[variables]"]
    for i, (kind, *bounds) in enumerate(problem.variables):
        flag = {"log": ", log = true", "int": ", integer = true"}.get(kind, "")
        form = f"choices = {bounds[0]}" if kind == "choice" else f"min = {bounds[0]}, max = {bounds[1]}{flag}"
        lines.append(f"x{i} = {{ {form} }}")
    lines += ["[program]", f"command = {json.dumps([sys.executable, '-S', '-c', RELAY])}", "persistent = true"]
    return "\n".join(lines)


def ours(tool: list[str], problem: Problem, objective: Objective, seed: int) -> list:
    names = [f"x{i}" for i in range(len(problem.variables))]
    with tempfile.TemporaryDirectory() as folder, socket.socket(socket.AF_UNIX) as server:
        path = pathlib.Path(folder, "problem.toml")
        path.write_text(problem_file(problem))
        server.bind(f"{folder}/socket")
        server.listen()
        server.settimeout(60)
        options = ["--evaluations", str(problem.budget), "--seed", str(seed), "--workers", "1", "--json"]
        with subprocess.Popen([*tool, "solve", path, *options], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as run:
            with server.accept()[0] as link:
                for line in link.makefile():
                    point = json.loads(line)
                    link.sendall(json.dumps({"value": objective([point[name] for name in names])}).encode() + b"\n")
            answer = json.load(run.stdout)["variables"]
    return [answer[name] for name in names]


def tpe(problem: Problem, objective: Objective, seed: int) -> list:
    import optuna

    def suggest(trial: optuna.Trial, name: str, kind: str, *bounds: object) -> object:
        if kind == "choice":
            return trial.suggest_categorical(name, *bounds)
        return trial.suggest_int(name, *bounds) if kind == "int" else trial.suggest_float(name, *bounds, log=kind == "log")

    # A failed trial would teach the sampler nothing, and the worst of values does.
    def score(trial: optuna.Trial) -> float:
        value = objective([suggest(trial, f"x{i}", *variable) for i, variable in enumerate(problem.variables)])
        return value if math.isfinite(value) else math.inf

    optuna.logging.set_verbosity(optuna.logging.ERROR)
    study = optuna.create_study(sampler=optuna.samplers.TPESampler(multivariate=True, seed=seed))
    study.optimize(score, n_trials=problem.budget)
    return [study.best_params[f"x{i}"] for i in range(len(problem.variables))]


def decode(position: float, kind: str, *bounds: object) -> object:
    if kind == "choice":
        return bounds[0][min(int(position * len(bounds[0])), len(bounds[0]) - 1)]
    low, high = bounds
    if kind == "int":
        return min(high, low + int(position * (high - low + 1)))
    return low * (high / low) ** position if kind == "log" else low + position * (high - low)


def local(method: str, problem: Problem, objective: Objective, seed: int) -> list:
    """One of NLopt's methods in the unit cube, started again from random points until the budget is spent."""
    import nlopt

    tried = []

    def score(positions: np.ndarray, _: np.ndarray) -> float:
        x = [decode(float(position), *variable) for position, variable in zip(positions, problem.variables)]
        value = objective(x)
        tried.append((value if math.isfinite(value) else math.inf, x))
        return value if math.isfinite(value) else max((seen for seen, _ in tried if seen < math.inf), default=1e6)

    rng = np.random.default_rng(seed)
    while len(tried) < problem.budget:
        search = nlopt.opt(getattr(nlopt, method), len(problem.variables))
        search.set_lower_bounds(0)
        search.set_upper_bounds(1)
        search.set_initial_step(0.2)
        search.set_xtol_abs(1e-4)
        search.set_maxeval(problem.budget - len(tried))
        search.set_min_objective(score)
        try:
            search.optimize(rng.uniform(0.2, 0.8, len(problem.variables)))
        except nlopt.RoundoffLimited:
            pass
    return min(tried[: problem.budget], key=lambda pair: pair[0])[1]


def median_worth(solve: Callable[[Problem, Objective, int], list], problem: Problem, seeds: range) -> float:
    worths = []
    for seed in seeds:
        rng = np.random.default_rng([seed, 1])
        worths.append(problem.truth(solve(problem, lambda x: problem.sample(x, rng), seed)))
    return float(np.median(worths))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("--only", default=",".join(PROBLEMS), help="some of: %(default)s")
    parser.add_argument("--seeds", default="0-8")
    parser.add_argument("--no-peers", action="store_true")
    parser.add_argument("tool", nargs="+")
    options = parser.parse_args()
    first, last = map(int, options.seeds.split("-"))
    solvers = {"auto": lambda *run: ours(options.tool, *run)}
    if not options.no_peers:
        solvers["Optuna's TPE"] = tpe
        solvers["NLopt's BOBYQA"] = lambda *run: local("LN_BOBYQA", *run)
        solvers["NLopt's Subplex"] = lambda *run: local("LN_SBPLX", *run)

    print("| Problem | Kind | Variables | Evaluations |", " | ".join(solvers), "|")
    print("| --- " * (4 + len(solvers)) + "|")
    for name in options.only.split(","):
        problem = PROBLEMS[name]
        worths = [f"{median_worth(solve, problem, range(first, last + 1)):.5g}" for solve in solvers.values()]
        print(f"| {name} | {problem.kind} | {len(problem.variables)} | {problem.budget} |", " | ".join(worths), "|", flush=True)


if __name__ == "__main__":
    main()
