"""Reads what a Java method takes, to convert its arguments and to word its errors."""

import functools
import re
from typing import Any, NamedTuple


class Overload(NamedTuple):
    """The types of a method's parameters, without their packages. A last one that repeats ends in three dots."""

    types: tuple[str, ...]

    def takes(self, count: int) -> bool:
        repeats = bool(self.types) and self.types[-1].endswith("...")
        return count >= len(self.types) - 1 if repeats else count == len(self.types)

    def type_at(self, position: int) -> str:
        name = self.types[min(position, len(self.types) - 1)]
        return "Path" if name == "Path..." else name

    def __str__(self) -> str:
        return ", ".join(self.types)


@functools.cache
def overloads(owner: Any, name: str) -> list[Overload]:
    """Returns a class's public methods of this name, or without a name its constructors."""
    if not name:
        return [_overload(constructor) for constructor in owner.getConstructors()]
    return [_overload(method) for method in owner.getMethods() if str(method.getName()) == name]


def _overload(method: Any) -> Overload:
    types = [re.sub(r"\b[a-z][\w.]*\.", "", str(each.getTypeName())) for each in method.getGenericParameterTypes()]
    if method.isVarArgs():
        types[-1] = types[-1].removesuffix("[]") + "..."
    return Overload(tuple(name.replace("$", ".") for name in types))
