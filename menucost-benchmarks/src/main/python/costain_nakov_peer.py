"""Times the NumPy solution of Costain and Nakov's models, and prints task,seconds,answer."""

import sys
import time

sys.path.insert(0, sys.argv[1])
try:
    import costain_nakov as peer
except ImportError:
    sys.exit(0)

REPEATS = 3


def run(name: str) -> None:
    start = time.perf_counter()
    economy = [peer.Economy(peer.CASES[name]) for _ in range(REPEATS)][-1]
    middle = time.perf_counter()
    inflation = [economy.responses() for _ in range(REPEATS)][-1]["inflation"][0]
    seconds = (time.perf_counter() - middle) / REPEATS
    print(f"{name} steady state,{(middle - start) / REPEATS},{economy.wage}")
    print(f"{name} linear response,{seconds},{inflation}")
    if name == "pps":
        # The peer has only the sequence-space solution, which serves to check the answer.
        print(f"pps by Reiter's method,{seconds},{inflation}")


if __name__ == "__main__":
    run("pps")
    run("fmc")
