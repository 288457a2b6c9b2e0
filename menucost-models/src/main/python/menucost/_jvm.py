"""Finds Java and starts it, once for the process."""

import os
import re
import shlex
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

import jpype

JAR = Path(__file__).with_name("menucost.jar")
_OLDEST = 17
_LIBRARIES = ("lib/server/libjvm.so", "lib/server/libjvm.dylib", "bin/server/jvm.dll")
_DEBIAN_JPYPE = Path("/usr/share/java/org.jpype.jar")
_HOW_TO_GET_JAVA = """Install it in one of these ways, or set JAVA_HOME to a Java that you have:
  conda:           conda install -c conda-forge openjdk
  Debian, Ubuntu:  sudo apt install default-jre-headless
  macOS:           brew install --cask temurin
  Windows:         winget install EclipseAdoptium.Temurin.21.JRE"""


def start() -> None:
    """Starts Java with the library in it, or adds the library to a Java that JPype already runs."""
    if not JAR.is_file():
        raise ImportError(f"{JAR} is missing. Install menucost from its wheel, which holds the jar.")
    if jpype.isJVMStarted():
        running = str(jpype.JClass("java.lang.System").getProperty("java.version"))
        if _feature(running) < _OLDEST:
            raise ImportError(f"menucost needs Java {_OLDEST} or later, but {running} runs. Import menucost first.")
        jpype.addClassPath(JAR)
        return
    # Debian keeps JPype's own jar apart from it.
    support = [_DEBIAN_JPYPE] if jpype.__file__.startswith("/usr/lib/python3/") else []
    library = _find()
    options = shlex.split(os.environ.get("MENUCOST_JAVA_OPTIONS", ""))
    try:
        jpype.startJVM(
            str(library),
            "-Xrs",  # With interrupt=True, this leaves Ctrl-C to Python.
            "-Djava.awt.headless=true",
            "--enable-native-access=ALL-UNNAMED",
            *options,
            classpath=[str(jar) for jar in (JAR, *support, *jpype.getClassPath().split(os.pathsep)) if jar],
            interrupt=True,
        )
    except (OSError, RuntimeError) as error:
        raise ImportError(
            f"Java did not start from {library} with the options {options}: {error}. Check MENUCOST_JAVA_OPTIONS, "
            "and that this Java is built for the same processor as Python."
        ) from None


def _find() -> Path:
    """Returns the shared library of the first Java that is new enough."""
    passed_over = []
    for home in _homes():
        version = _version(home)
        library = next((home / name for name in _LIBRARIES if (home / name).is_file()), None)
        if library and version and _feature(version) >= _OLDEST:
            return library
        passed_over.append(f" {home} holds {f'Java {version}' if version else 'no Java'}.")
    raise ImportError(
        f"menucost needs Java {_OLDEST} or later, and found none.{''.join(passed_over)}\n{_HOW_TO_GET_JAVA}"
    )


def _homes() -> Iterator[Path]:
    if os.environ.get("JAVA_HOME"):
        yield Path(os.environ["JAVA_HOME"].strip('"'))
    for folder in ("lib/jvm", "Library/lib/jvm"):  # conda's, even if its environment is not active
        if Path(sys.prefix, folder, "release").is_file():
            yield Path(sys.prefix, folder)
    if java := shutil.which("java"):
        # On macOS and Windows the command is a stub, which alone knows the folder.
        settings = subprocess.run([java, "-XshowSettings:properties", "-version"], capture_output=True, check=False)
        if home := re.search(rb"java\.home = (.+)", settings.stderr):
            yield Path(os.fsdecode(home[1].strip()))


def _version(home: Path) -> str:
    try:
        found = re.search(r'JAVA_VERSION="(\d[^"]*)"', (home / "release").read_text(errors="replace"))
    except OSError:
        return ""
    return found[1] if found else ""


def _feature(version: str) -> int:
    return int(re.split(r"\D", version)[0])
