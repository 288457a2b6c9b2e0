"""Prints key,seconds,answer for the HANK tasks of the sequence-jacobian package.

The package is not run. Its recorded timings are scaled by how fast this machine solves a NumPy yardstick, the PPS
steady state of costain_nakov.py, and the keys say so. The answers are the package's recorded ones.
"""
import importlib
import sys
from time import process_time
from typing import Callable, TypeVar

T = TypeVar("T")

# Seconds and answer at 500 asset points and a horizon of 500, on a machine where the yardstick took 2.2 s.
# The Jacobians' answer is the linear response of output on impact, which is computed from them.
YARDSTICK_SECONDS = 2.2
RECORDED = {"steady state": (21.0, 0.9937158), "Jacobians": (5.3, -0.002799895), "nonlinear path": (8.5, -0.002616172)}


def fastest(work: Callable[[], T], runs: int) -> tuple[float, T]:
    """The least CPU time of several runs, so that compilation does not count, and the last result."""
    times = []
    for _ in range(runs):
        start = process_time()
        result = work()
        times.append(process_time() - start)
    return min(times), result


def print_scaled() -> None:
    yardstick = importlib.import_module("costain_nakov")
    seconds, _ = fastest(lambda: yardstick.Economy(yardstick.CASES["pps"]), 5)
    for task, (recorded, answer) in RECORDED.items():
        print(f"hank {task} (scaled),{recorded * seconds / YARDSTICK_SECONDS},{answer}")


if __name__ == "__main__":
    sys.path.insert(0, sys.argv[1])
    print_scaled()
