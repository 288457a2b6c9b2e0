"""Gives each of the library's exceptions a Python class of the same name."""

import collections
import functools
from typing import Any

import jpype

from . import _names

# The latest errors of users' functions, each after the Java error that carries it.
_carried: collections.deque[tuple[Any, Exception]] = collections.deque(maxlen=64)


class MenuCostException(Exception):
    """Any failure that the library reports. The methods of the Java exception, such as closestFit, work on it."""

    __module__ = "menucost"
    java: Any = None

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_") or self.java is None:
            raise AttributeError(name)
        return getattr(self.java, name)

    def __reduce__(self) -> tuple[Any, ...]:
        """Only the message travels back from another process."""
        return type(self), self.args


def is_ours(java_class: Any) -> bool:
    return bool(jpype.JClass(f"{_names.ROOT}.api.MenuCostException").class_.isAssignableFrom(java_class))


@functools.cache
def python_class(java_name: str) -> type[MenuCostException]:
    java_class = jpype.JClass(java_name).class_
    name = str(java_class.getSimpleName())
    if name == "MenuCostException":
        return MenuCostException
    parent = python_class(str(java_class.getSuperclass().getName()))
    bases = (parent, ValueError) if name == "InvalidInputException" else (parent,)
    return type(name, bases, {"__module__": "menucost"})


def without_our_frames(error: Exception) -> Exception:
    """The frames of this package would only stand between the caller's line and the cause."""
    frame = error.__traceback__
    while frame and frame.tb_frame.f_globals.get("__name__", "").startswith(("menucost.", "concurrent.")):
        frame = frame.tb_next
    return error.with_traceback(frame)


def carried(error: Exception, arguments: list[Any]) -> Exception:
    """Returns a Java error for that of a user's function. Its words are what a sweep shows in the failed row."""
    where = f"menucost called your function with {', '.join(f'{value!r:.60}' for value in arguments)}"
    if hasattr(error, "add_note"):
        error.add_note(where)
    carrier: Exception = jpype.JClass("java.lang.IllegalStateException")(f"{error!r}: {where}")
    _carried.append((carrier, error))
    return carrier


def foreign(error: Any) -> Exception:
    """Returns the Python error for a Java one that is not the library's own."""
    for carrier, original in list(_carried):
        if carrier.equals(error):
            return original
    if isinstance(error, jpype.JClass("java.lang.OutOfMemoryError")):
        return MemoryError("Java ran out of memory. Set MENUCOST_JAVA_OPTIONS=-Xmx8g, say, before the import.")
    if isinstance(error, jpype.JClass("java.lang.IndexOutOfBoundsException")):
        return IndexError(str(error.getMessage()))
    return RuntimeError(f"Java failed with {error.stacktrace()}")
