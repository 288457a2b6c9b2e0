"""Times one likelihood of Dynare's bootstrap filter on the data of EstimationBenchmark."""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

DYNARE_FOLDERS = ["/usr/lib/dynare/matlab", "/usr/local/lib/dynare/matlab"]

SIMULATION = """
innovations = sqrt(2) * sin(transpose(reshape(1:744, 3, 248)) .^ 2);
simulated = simult_(M_, options_, oo_.dr.ys, oo_.dr, innovations, 3);
for observed = {'lpi', 'dy', 'li', 'n'}, sample.(observed{1}) = transpose(simulated(strcmp(M_.endo_names, observed{1}), 2:end)); end
save('-v6', 'sample.mat', '-struct', 'sample');
"""
# Dynare sets a filter up only inside `estimation`, so that runs once with few particles before the timed call.
SETUP = """
varobs lpi dy li n;
shocks; var lpi; stderr 0.002; var dy; stderr 0.003; var li; stderr 0.002; var n; stderr 0.02; end;
estimated_params; xi, 1.7; end;
options_.threads.local_state_space_iteration_k = 1;
estimation(datafile=sample, order=3, filter_algorithm=sis, number_of_particles=100, mode_compute=0, mh_replic=0,
           cova_compute=0, nograph);
"""
TIMED = """
clear sequential_importance_particle_filter;
options_.particle.number_of_particles = 10000; options_.qz_criterium = 1 - 1e-6;
began = cputime;
loss = non_linear_dsge_likelihood(1.7, dataset_, dataset_info, options_, M_, estim_params_, bayestopt_, struct('lb', 0, 'ub', 9), oo_);
printf('particle likelihood,%.4f,%.4f\\n', cputime - began, -loss);
"""


def octave(dynare: str, work: Path, model: str, code: str) -> str:
    command = ["octave-cli", "-q", "--eval", f"addpath {dynare}; dynare {model} nolog;\n{code}"]
    result = subprocess.run(command, cwd=work, capture_output=True, text=True)
    if result.returncode != 0:
        sys.exit(result.stdout + result.stderr)
    return result.stdout


def main(baselines: Path) -> None:
    dynare = next((folder for folder in DYNARE_FOLDERS if Path(folder, "dynare.m").exists()), None)
    if dynare is None or shutil.which("octave-cli") is None:
        return
    with tempfile.TemporaryDirectory() as folder:
        work = Path(folder)
        for source in (baselines / "dynare").glob("ia_*"):
            shutil.copyfile(source, work / source.name)
        octave(dynare, work, "ia_three_shock", SIMULATION)
        (work / "ia_filter.mod").write_text((work / "ia_three_shock.mod").read_text() + SETUP)
        for line in octave(dynare, work, "ia_filter", TIMED).splitlines():
            if line.startswith("particle likelihood,"):
                print(line)


if __name__ == "__main__":
    main(Path(sys.argv[1]))
