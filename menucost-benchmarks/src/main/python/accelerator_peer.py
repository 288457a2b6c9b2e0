"""Times Dynare's order-3 solve and the NumPy projection. Prints key,seconds,answer for each peer that is installed."""
import os
import shutil
import subprocess
import sys
import tempfile
import time
from pathlib import Path

DYNARE = Path(os.environ.get("DYNARE", "/usr/lib/dynare/matlab"))

# The answer is the frequency after shocks of two standard deviations in two quarters.
OCTAVE = """
dynare ia_three_shock nolog;
start = cputime;
for i = 1:50, dr = resol(0, M_, options_, oo_); end
seconds = (cputime - start) / 50;
y = simult_(M_, options_, dr.ys, dr, 2 * ones(2, 3), 3);
printf("order-3 perturbation,%.6g,%.15g\\n", seconds, y(strcmp(M_.endo_names, "n"), 3));
"""


def dynare(baselines: Path) -> None:
    if not (shutil.which("octave-cli") and DYNARE.is_dir() and (baselines / "dynare").is_dir()):
        return
    with tempfile.TemporaryDirectory() as folder:
        for model in (baselines / "dynare").glob("ia_*"):
            shutil.copyfile(model, Path(folder) / model.name)
        command = ["octave-cli", "-q", "--path", str(DYNARE), "--eval", OCTAVE]
        output = subprocess.run(command, cwd=folder, capture_output=True, text=True, check=True).stdout
    print(*(line for line in output.splitlines() if line.startswith("order-3")))


def projection(baselines: Path) -> None:
    sys.path.insert(0, str(baselines))
    try:
        import inflation_accelerator as peer
        import numpy as np
    except ImportError:
        return
    model = peer.Model()
    start = time.process_time()
    policy, values, log_s = peer.project(model)
    seconds = time.process_time() - start
    # The fit does not return its lagged misallocation, so the errors are taken one quarter along each chain.
    log_s, log_x = log_s[1:].ravel(), values[:-1, :, peer.X].ravel()
    values = policy(log_s, log_x)
    errors = abs(model.residual(values, log_s, log_x, peer.expectation(model, policy, values)))
    print(f"The peer's projection errors: mean {errors.mean():.3g}, largest {errors.max():.3g}", file=sys.stderr)
    path = peer.simulate(model, policy, np.full((2, 1), model.sigma), model.steady())[0]
    print(f"projection,{seconds},{path[1, 0, peer.N]}")


if __name__ == "__main__":
    dynare(Path(sys.argv[1]))
    projection(Path(sys.argv[1]))
