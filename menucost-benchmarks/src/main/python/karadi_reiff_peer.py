"""Times the NumPy solution of Karadi and Reiff's models, and prints task,seconds,answer."""

import sys
import time
from collections.abc import Callable
from dataclasses import replace

sys.path.insert(0, sys.argv[1])
try:
    import karadi_reiff as peer
except ImportError:
    sys.exit(0)


def report(task: str, solve: Callable[[], float]) -> None:
    start = time.perf_counter()
    answer = solve()
    print(f"{task},{time.perf_counter() - start},{answer}", flush=True)


def run(name: str, frequency: float, shocked: peer.Economy) -> None:
    model = peer.MODELS[name]
    targets = {"frequency": frequency, "size": 0.099, "kurtosis": 3.98}
    report(f"{name} steady state", lambda: peer.steady_state(model).moments["frequency"])
    report(f"{name} calibration", lambda: peer.calibrate(model, ["menu_cost", "sd", "p"], targets).sd)
    report(f"{name} VAT change",
           lambda: peer.transition(peer.steady_state(replace(shocked, vat=0.15)), new_vat=0.2, lead=3)["frequency"])


if __name__ == "__main__":
    run("midrigan", 0.126, peer.MODELS["midrigan"])
    run("leptokurtic", 0.1346, replace(peer.MODELS["leptokurtic"], menu_cost=0.0095, sd=0.0447, p=0.902))
