"""A + A -> B -> C in a flask. Reads the rate constants as lines of JSON, and answers each with B at the sampled times."""
import csv
import json
import sys

STEPS_PER_SAMPLE = 50

with open("reaction.csv", newline="") as table:
    MINUTES = [float(row["minutes"]) for row in csv.DictReader(table)]


def concentrations(initial, k1, k2):
    """Integrates B by the trapezoidal rule; A has a closed form."""

    def formation(time):
        return k1 * (initial / (1 + 2 * k1 * initial * time)) ** 2

    time = b = 0.0
    for sampled in MINUTES:
        step = (sampled - time) / STEPS_PER_SAMPLE
        for _ in range(STEPS_PER_SAMPLE):
            formed = step * (formation(time) + formation(time + step)) / 2
            b = (b * (1 - k2 * step / 2) + formed) / (1 + k2 * step / 2)
            time += step
        yield b


for line in sys.stdin:
    print(json.dumps({"predicted": list(concentrations(**json.loads(line)))}), flush=True)
