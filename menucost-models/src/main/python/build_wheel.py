"""Packs the package and the single jar into a wheel. It needs no other package, and gives the same bytes every time.

Maven runs it as: build_wheel.py VERSION JAR FOLDER
"""

import base64
import hashlib
import sys
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[3]
METADATA = """\
Metadata-Version: 2.1
Name: menucost
Version: {version}
Summary: Solves, calibrates and runs models of price setting. Needs Java 17 or later.
License: Apache-2.0
Requires-Python: >=3.9
Requires-Dist: JPype1>=1.4.1
Requires-Dist: numpy>=1.24
Requires-Dist: pandas>=1.5
"""
WHEEL = "Wheel-Version: 1.0\nGenerator: menucost\nRoot-Is-Purelib: true\nTag: py3-none-any\n"


def record(name: str, data: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(data)}\n"


def build(maven_version: str, jar: Path, folder: Path) -> Path:
    version = maven_version.replace("-SNAPSHOT", ".dev0")
    info = f"menucost-{version}.dist-info"
    sources = sorted(file for file in (HERE / "menucost").iterdir() if file.suffix in (".py", ".typed"))
    files = {f"menucost/{file.name}": file.read_bytes() for file in sources}
    files["menucost/menucost.jar"] = jar.read_bytes()
    files[f"{info}/LICENSE"] = (ROOT / "LICENSE").read_bytes()
    files[f"{info}/THIRD-PARTY.txt"] = (ROOT / ".config/THIRD-PARTY.txt").read_bytes()
    files[f"{info}/METADATA"] = METADATA.format(version=version).encode()
    files[f"{info}/WHEEL"] = WHEEL.encode()
    files[f"{info}/RECORD"] = ("".join(record(*file) for file in files.items()) + f"{info}/RECORD,,\n").encode()

    wheel = folder / f"menucost-{version}-py3-none-any.whl"
    draft = wheel.with_suffix(".part")
    with zipfile.ZipFile(draft, "w") as archive:
        for name, data in files.items():
            entry = zipfile.ZipInfo(name)
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, data, zipfile.ZIP_DEFLATED)
    return draft.replace(wheel)


if __name__ == "__main__":
    print(build(sys.argv[1], Path(sys.argv[2]), Path(sys.argv[3])))
