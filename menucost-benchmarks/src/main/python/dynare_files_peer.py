"""Times Dynare under Octave from a .mod file to its first-order responses.

Takes the files as arguments, and prints file,seconds,answer for each that Dynare solves. The answer is the root of the
sum of all squared responses over 40 periods. Each file is cut at its first command that solves. Its macros are expanded
and its LaTeX output is dropped beforehand, which favours Dynare, and the time is that of a second run in one session.
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

SOLVES = re.compile(
    r"^\s*(stoch_simul|estimation|perfect_foresight_solver|simul|occbin_solver|calib_smoother)\b", re.M | re.I
)
COMMENTS = re.compile(r"('[^'\n]*'|\$[^$\n]*\$)|/\*.*?\*/|(?://|%)[^\n]*", re.S)
OUTPUT = re.compile(r"^\s*(write_latex|collect_latex|prior_function).*", re.M)
STARTING_VALUES = """[start, estim_params_] = set_prior(estim_params_, M_, options_);
M_ = set_all_parameters(start, estim_params_, M_);
"""
RESPONSES = "stoch_simul(order=1, irf=40, nograph, nomoments, nocorr, nofunctions, noprint);\n"
SESSION = """addpath %s; dynare cut nolog; started = tic; dynare cut nolog noclearall;
printf('> %%.4f,%%.15g\\n', toc(started), sqrt(sum(cellfun(@sumsq, struct2cell(oo_.irfs)))));"""


def dynare_folder() -> Path | None:
    if not (shutil.which("dpkg") and shutil.which("octave-cli")):
        return None
    files = subprocess.run(["dpkg", "-L", "dynare"], capture_output=True, text=True).stdout.splitlines()
    return next((Path(file).parent for file in files if file.endswith("/matlab/dynare.m")), None)


def cut(file: Path, work: Path) -> bool:
    expanded = work / "expanded.mod"
    shutil.copyfile(file, work / "whole.mod")
    subprocess.run(
        ["dynare-preprocessor", "whole.mod", "onlymacro", f"savemacro={expanded}", f"-I{file.parent}"],
        cwd=work,
        capture_output=True,
    )
    if not expanded.exists():
        return False
    text = OUTPUT.sub("", COMMENTS.sub(r"\1", expanded.read_text(encoding="latin-1")))
    first = SOLVES.search(text)
    start = STARTING_VALUES if first and first[1] == "estimation" else ""
    (work / "cut.mod").write_text((text[: first.start()] if first else text) + "\n" + start + RESPONSES, "latin-1")
    return True


def main(files: list[str]) -> None:
    dynare = dynare_folder()
    for file in files if dynare else []:
        with tempfile.TemporaryDirectory() as work:
            if cut(Path(file).resolve(), Path(work)):
                run = subprocess.run(["octave-cli", "-q", "--eval", SESSION % dynare], cwd=work, capture_output=True)
                for result in re.findall(r"^> (.*)", run.stdout.decode("latin-1"), re.M):
                    print(f"{file},{result}", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
