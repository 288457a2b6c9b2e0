"""Times scipy.linalg.ordqz on the pairs of QzBenchmark, and prints task,seconds,answer."""

import sys
import time

try:
    import numpy as np
    from scipy.linalg import ordqz
except ImportError:
    sys.exit(0)

MODULUS = 2**31 - 1


def pair(size: int) -> np.ndarray:
    draws = np.empty(2 * size * size)
    state = 1
    for i in range(draws.size):
        state = state * 48271 % MODULUS
        draws[i] = state / MODULUS - 0.5
    return draws.reshape(2, size, size)


def report(size: int, repeats: int) -> None:
    a, b = pair(size)
    ordqz(a[:50, :50], b[:50, :50], sort="iuc")
    start = time.perf_counter()
    for _ in range(repeats):
        _, _, alpha, beta, _, z = ordqz(a, b, sort="iuc")
    seconds = (time.perf_counter() - start) / repeats
    stable = int(np.sum(np.abs(alpha) < np.abs(beta)))
    print(f"size {size},{seconds},{float(np.sum(z[:, :stable].sum(axis=0) ** 2))}")


if __name__ == "__main__":
    report(100, 100)
    report(400, 4)
    report(1000, 1)
