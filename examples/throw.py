"""A spinning ball in air. Reads a throw as JSON, and prints its distance and peak."""
import json
import time
from math import cos, hypot, radians, sin

throw = json.loads(input())
angle, spin = radians(throw["angle"]), throw["spin"]
drag, lift, step = 0.02 + 2e-5 * spin**2, 5e-4 * spin, 0.001

x, y, peak = 0, 2, 2
vx, vy = 25 * cos(angle), 25 * sin(angle)
while y > 0:
    v = hypot(vx, vy)
    vx, vy = vx - v * (drag * vx + lift * vy) * step, vy - (9.81 + v * (drag * vy - lift * vx)) * step
    x, y = x + vx * step, y + vy * step
    peak = max(peak, y)

time.sleep(0.05)  # A real simulation takes its time.
print(json.dumps({"distance": x - y * vx / vy, "peak": peak}))
