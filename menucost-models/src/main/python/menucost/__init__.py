"""Solves, calibrates and runs models of price setting.

Every public class of the Java library is here under its own name:

    from menucost import Experiments, Models

    Models.calvo().run(Experiments.moneyShock(0.01)).toFrame()

A name that is a Python keyword takes an underscore: and_, with_, from_.
"""

from importlib.metadata import version as _version
from typing import Any

from . import _bridge, _jvm, _names
from ._bridge import JavaObject, toTable

_jvm.start()
__version__ = _version("menucost")
_OWN = [JavaObject.__name__, toTable.__name__]


def __getattr__(name: str) -> Any:
    if name == "__all__":
        return _OWN + _names.classes()
    return _bridge.Package(_names.ROOT).__getattr__(name)


def __dir__() -> list[str]:
    return _OWN + dir(_bridge.Package(_names.ROOT))
