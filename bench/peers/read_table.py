"""Times the tool and pandas, each as a whole process that sums the columns of one generated table.

Prints a line for each length of the numbers: their digits, then seconds, CPU seconds and peak MB of ours and of pandas.
"""

import os
import random
import subprocess
import sys
import tempfile
import time
from pathlib import Path

ROWS = 1_000_000
RUNS = 3
PROBLEM = 'minimize = "sum(a + b + c + d)"\n[variables]\nz = { min = 0, max = 1 }\n[data]\nfile = "table.csv"\n'
PANDAS = "import sys, pandas; print(pandas.read_csv(sys.argv[1]).sum().sum())"


def measure(command: list[str]) -> tuple[float, float, float]:
    began = time.perf_counter()
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        sys.exit(f"{command[0]} failed.")
    return time.perf_counter() - began, usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def least(runs: list[tuple[float, float, float]]) -> list[float]:
    return [min(figures) for figures in zip(*runs)]


def main(tool: list[str]) -> None:
    generator = random.Random(1)
    with tempfile.TemporaryDirectory() as folder:
        table = Path(folder, "table.csv")
        problem = Path(folder, "problem.toml")
        problem.write_text(PROBLEM)
        for digits in (7, 17):
            row = ",".join([f"%.{digits}g"] * 4) + "\n"
            with table.open("w") as file:
                file.write("a,b,c,d\n")
                for _ in range(ROWS):
                    file.write(row % tuple(generator.uniform(-100, 100) for _ in range(4)))
            ours = []
            theirs = []
            for _ in range(RUNS):
                ours.append(measure([*tool, "eval", str(problem), "--at=0"]))
                theirs.append(measure([sys.executable, "-c", PANDAS, str(table)]))
            print(digits, *least(ours), *least(theirs))


main(sys.argv[1:])
