"""An oven under PID control. Reads gains as lines of JSON, and answers each with a line of JSON."""
import json
import sys

STEP, SECONDS = 0.05, 30
HEATER_LAG, OVEN_LAG, SENSOR_LAG = 1.0, 5.0, 0.5
MOST_POWER = 3.0


def step_response(kp, ki, kd):
    """Raises the set point from 0 to 1, and scores what follows."""
    heater = oven = sensor = integral = peak = error = effort = 0.0
    for _ in range(round(SECONDS / STEP)):
        slope = (oven - sensor) / SENSOR_LAG
        wanted = kp * (1 - sensor) + ki * integral - kd * slope
        power = min(max(wanted, 0.0), MOST_POWER)
        if power == wanted:  # A saturated heater must not wind up the integral.
            integral += (1 - sensor) * STEP
        heater += (power - heater) / HEATER_LAG * STEP
        oven += (heater - oven) / OVEN_LAG * STEP
        sensor += slope * STEP
        peak = max(peak, oven)
        error += abs(1 - oven) * STEP
        effort += power**2 * STEP
    return {"error": error, "effort": effort, "overshoot": peak - 1}


for line in sys.stdin:
    print(json.dumps(step_response(**json.loads(line))), flush=True)
