"""Lifetimes of a part that random shocks wear until it breaks. Wear.java runs this as its simulator."""
import sys

import numpy as np

for request in sys.stdin:
    seed, count, shock_rate, strength = request.split()
    random = np.random.default_rng(int(seed))
    shocks = 1 + random.poisson(float(strength), int(count))
    lifetimes = random.gamma(shocks, 1 / float(shock_rate))
    print(" ".join(map(repr, lifetimes.tolist())), flush=True)
