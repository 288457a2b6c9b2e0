"""Times the NumPy solution of firms under a Taylor rule, with materials and in a network, and prints task,seconds,answer."""

import sys
import time

sys.path.insert(0, sys.argv[1])
try:
    import open_closure as peer
except ImportError:
    sys.exit(0)

CASES = [
    "new-keynesian;shock=tax;size=0.2",
    "roundabout;materials=0.7;size=0.1",
    "network;closure=taylor;shock=tfp;sector=1;size=-0.3",
]


def run(case: str) -> None:
    peer.block.cache_clear()
    name = case.partition(";")[0]
    economy, shocks, _ = peer.build(case)
    # The linear path includes the steady state and the Jacobians, which the exact path then reuses.
    for method, solve in [("linear", economy.linear), ("exact", economy.exact)]:
        start = time.perf_counter()
        inflation = solve(shocks)["inflation"][0]
        print(f"{name} {method},{time.perf_counter() - start},{inflation}")


if __name__ == "__main__":
    for each in CASES:
        run(each)
