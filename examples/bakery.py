"""A week at a bakery with random demand. Reads plans as lines of JSON, and answers each with a week's figures."""
import json
import os
import random
import sys

DAYS, COST, CLEARANCE_PRICE = 7, 1.2, 0.4


def week(loaves: int, price: float) -> dict[str, float]:
    profit = wasted = 0.0
    usual_demand = 400 * 2 ** (-price / 1.5)
    for _ in range(DAYS):
        sold = min(loaves, round(usual_demand * random.lognormvariate(0, 0.25)))
        profit += price * sold + CLEARANCE_PRICE * (loaves - sold) - COST * loaves
        wasted += loaves - sold
    return {"profit": profit / DAYS, "waste": wasted / DAYS / loaves}


random.seed(os.environ["GREYWOLF_WORKER"])
for line in sys.stdin:
    print(json.dumps(week(**json.loads(line))), flush=True)
