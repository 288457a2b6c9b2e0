"""Times the tuned NumPy solution of a small money shock under Poisson shocks, and prints task,seconds,answer."""

import sys
import time

sys.path.insert(0, sys.argv[1])
try:
    import point_masses as peer
except ImportError:
    sys.exit(0)

if __name__ == "__main__":
    for task, quantity in ("pass-through", "pass_through"), ("cumulative output", "cumulative_output"):
        timings = []
        for _ in range(3):
            start = time.perf_counter()
            answer = peer.respond(peer.Economy(), money=0.01).quantities[quantity]
            timings.append(time.perf_counter() - start)
        print(f"midrigan money shock: {task},{min(timings)},{answer}", flush=True)
