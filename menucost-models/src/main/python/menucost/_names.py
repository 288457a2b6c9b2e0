"""Finds the library's classes by name. The jar is the only list of them."""

import functools
import re
import zipfile
from typing import Any

import jpype

from . import _jvm

ROOT = "org.menucost"


@functools.cache
def _all() -> list[str]:
    """Returns full names in alphabetical order, so that api comes before models, and models before solvers."""
    with zipfile.ZipFile(_jvm.JAR) as jar:
        entries = [entry for entry in jar.namelist() if re.fullmatch(r"org/menucost/[\w/]+\.class", entry)]
    return sorted(entry.removesuffix(".class").replace("/", ".") for entry in entries if "/internal/" not in entry)


@functools.cache
def _is_public(name: str) -> bool:
    loader = jpype.JClass(f"{ROOT}.api.Table").class_.getClassLoader()
    try:
        return bool(jpype.JClass("java.lang.Class").forName(name, False, loader).getModifiers() & 1)
    except jpype.JClass("java.lang.LinkageError"):  # It needs the Vector API.
        return False


def find(package: str, name: str) -> Any:
    """Returns the public class of this name in a package or below it, or None."""
    for full in _all():
        if full.startswith(package + ".") and full.endswith("." + name) and _is_public(full):
            return jpype.JClass(full)
    return None


def classes(package: str = ROOT) -> list[str]:
    return sorted({full.rpartition(".")[2] for full in _all() if full.startswith(package + ".") and _is_public(full)})


def packages(package: str) -> list[str]:
    below = (full.removeprefix(package + ".").split(".") for full in _all() if full.startswith(package + "."))
    return sorted({parts[0] for parts in below if len(parts) > 1})
