"""Stands Python objects in for Java's, and converts what passes between the two."""

import contextlib
import datetime
import difflib
import functools
import os
import re
import tempfile
from collections.abc import Callable, Iterable, Mapping
from pathlib import Path
from typing import Any, NoReturn, Optional

import jpype
import numpy as np
import pandas as pd

from . import _errors, _frames, _names, _signatures, _worker

_ROWS_SHOWN = 30
_PLUMBING = {"class_", "equals", "getClass", "hashCode", "notify", "notifyAll", "wait"}
_java = functools.cache(jpype.JClass)


class Package:
    """A package of the library. Its classes and those of the packages below it are its attributes."""

    def __init__(self, name: str) -> None:
        self._name = name

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        _worker.require_own_process()
        if name in _names.packages(self._name):
            return Package(f"{self._name}.{name}")
        found = _names.find(self._name, name)
        if found is None:
            raise _no_such(name, self._name.removeprefix("org."), dir(self))
        return _to_python(found)

    def __dir__(self) -> list[str]:
        return _names.classes(self._name) + _names.packages(self._name)


class JavaClass:
    """A class of the library, with its static methods, constants and constructors. It works in isinstance."""

    def __init__(self, java: Any) -> None:
        self._java = java

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        return _member(self._java, self._java.class_, name)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return Method(self._java, self._java.class_, "")(*args, **keywords)

    def __instancecheck__(self, value: object) -> bool:
        return isinstance(value, JavaObject) and isinstance(value._java, self._java)

    def __dir__(self) -> list[str]:
        return _members(self._java)

    def __repr__(self) -> str:
        return f"<class {self._java.class_.getName()}>"


class JavaObject:
    """A model, a result or any other value of the library, with the methods that it has in Java."""

    def __init__(self, java: Any) -> None:
        self._java = java

    def __getattr__(self, name: str) -> Any:
        if name.startswith("_"):
            raise AttributeError(name)
        _worker.require_own_process()
        return _member(self._java, self._java.getClass(), name)

    def toFrame(self) -> pd.DataFrame:
        """Returns the table of this result. The frame's attrs hold its title, units and notes."""
        return _frames.from_table(self.toTable()._java)

    def __dir__(self) -> list[str]:
        return _members(self._java) + (["toFrame"] if self._is("api.Tabular") else [])

    def __eq__(self, other: object) -> bool:
        return isinstance(other, JavaObject) and bool(self._java.equals(other._java))

    def __hash__(self) -> int:
        return int(self._java.hashCode())

    def __repr__(self) -> str:
        return str(self.toString()).rstrip("\n")

    def __deepcopy__(self, memo: object) -> "JavaObject":
        return self  # The library's values are immutable.

    def __reduce__(self) -> NoReturn:
        raise TypeError("Values of menucost cannot be pickled. Keep a model with SavedModel, or a result with toFrame.")

    def _is(self, name: str) -> bool:
        return isinstance(self._java, _java(f"{_names.ROOT}.{name}"))

    def _repr_html_(self) -> Optional[str]:
        if not self._is("api.Tabular"):
            return None
        table = self.toTable()
        rows = table._java.rows().size()
        if rows > _ROWS_SHOWN:
            more = f"The first {_ROWS_SHOWN} of {rows} rows. toFrame() has them all."
            table = table.head(_ROWS_SHOWN).withNotes(*table.notes(), more)
        return str(table.toHtml())

    def _repr_svg_(self) -> Optional[str]:
        return str(self.toSvg()) if self._is("models.chart.Chart") else None

    def _repr_pdf_(self) -> Optional[bytes]:
        return bytes(self.toPdf()) if self._is("models.chart.Chart") else None


def toTable(frame: pd.DataFrame) -> JavaObject:
    """Returns a frame as a Table, with the title, units and notes in its attrs."""
    return JavaObject(_frames.to_table(frame))


class Method:
    """A method with all its overloads. One without a name is a constructor."""

    def __init__(self, java: Any, owner: Any, name: str) -> None:
        self._java = java
        self._name = name
        self._title = f"{owner.getSimpleName()}.{name}".rstrip(".")
        self._overloads = _signatures.overloads(owner, name.rstrip("_"))
        self.__doc__ = "\n".join(sorted({f"{self._title}({overload})" for overload in self._overloads}))

    def __repr__(self) -> str:
        return str(self.__doc__)

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        if keywords:
            raise TypeError(f"Java takes arguments by position, not by a name such as {min(keywords)}. Use:\n{self}")
        if any(arg is None for arg in args):
            raise self._mismatch(args)
        try:
            return _worker.run(lambda: self._call(args))
        except Exception as error:  # noqa: BLE001 - raised again
            raise _errors.without_our_frames(error) from None

    def _call(self, args: tuple[Any, ...]) -> Any:
        with contextlib.ExitStack() as scratch:
            try:
                converted = [self._argument(arg, i, len(args), scratch) for i, arg in enumerate(args)]
                return _to_python(self._java(*converted))
            except jpype.JException as error:
                raise _translated(error, args) from None
            except TypeError as error:
                if re.match("No matching overloads|Ambiguous overloads|Java class has no constructors", str(error)):
                    raise self._mismatch(args) from None
                if str(error).startswith("Return value"):
                    raise TypeError("A function of yours returned the wrong type. Does it end in a return?") from None
                raise

    def _argument(self, value: Any, position: int, count: int, scratch: contextlib.ExitStack) -> Any:
        wanted = frozenset(overload.type_at(position) for overload in self._overloads if overload.takes(count))
        if isinstance(value, pd.DataFrame) and "Path" in wanted and self._name != "write":
            file = Path(scratch.enter_context(tempfile.TemporaryDirectory()), "frame")
            _frames.write_csv(value, file)
            return _to_java(file, wanted)
        return _to_java(value, wanted)

    def _mismatch(self, args: tuple[Any, ...]) -> TypeError:
        given = (
            arg._java.getClass().getSimpleName() if isinstance(arg, JavaObject) else type(arg).__name__ for arg in args
        )
        choices = f"It takes:\n{self}" if self._overloads else "Use one of the class's static methods."
        return TypeError(f"{self._title} cannot take ({', '.join(map(str, given))}). {choices}")


def _member(target: Any, owner: Any, name: str) -> Any:
    _worker.require_own_process()
    try:
        found = getattr(target, name)
    except AttributeError:
        raise _no_such(name, str(owner.getSimpleName()), _members(target)) from None
    return Method(found, owner, name) if isinstance(found, jpype.JMethod) else _to_python(found)


def _members(target: Any) -> list[str]:
    return [name for name in dir(target) if not name.startswith("_") and name not in _PLUMBING]


def _no_such(name: str, owner: str, known: Iterable[str]) -> AttributeError:
    close = difflib.get_close_matches(name, list(known))
    return AttributeError(f"{owner} has no {name}." + (f" Did you mean {' or '.join(close)}?" if close else ""))


def _translated(error: Any, args: tuple[Any, ...]) -> Exception:
    if not _errors.is_ours(error.getClass()):
        return _errors.foreign(error)
    message = str(error.getMessage())
    if any(isinstance(arg, pd.DataFrame) for arg in args) and re.search(r"\b[Ll]ines? \d", message):
        message += " (A frame's first row is line 2.)"
    translated = _errors.python_class(str(error.getClass().getName()))(message)
    translated.java = JavaObject(error)
    return translated


def _to_java(value: Any, wanted: frozenset[str] = frozenset()) -> Any:
    """Converts what JPype would not. The wanted types are those that an overload has in this place."""
    if isinstance(value, JavaObject):
        return value._java
    if isinstance(value, (str, os.PathLike)) and "Path" in wanted and "String" not in wanted:
        return _java("java.nio.file.Path").of(os.path.abspath(os.path.expanduser(value)))
    if isinstance(value, np.generic):
        return value.item()
    if isinstance(value, datetime.date):
        return _java("java.time.LocalDate").of(value.year, value.month, value.day)
    if isinstance(value, pd.DataFrame):
        return _frames.to_table(value)
    if isinstance(value, Mapping):
        entries = _java("java.util.LinkedHashMap")()
        for key, item in value.items():
            entries.put(_to_java(key), _boxed(item, _held("Map", wanted)))
        return entries
    if isinstance(value, Iterable) and not isinstance(value, (str, bytes)):
        return _sequence(value, wanted)
    return _callback(value) if callable(value) else value


def _sequence(values: Any, wanted: frozenset[str]) -> Any:
    items = values if isinstance(values, (np.ndarray, pd.Series, pd.Index)) else list(values)
    if wanted & {"double[]", "double[][]", "double..."}:
        with contextlib.suppress(TypeError, ValueError):  # Another overload may take it, or the call will be refused.
            return jpype.JArray.of(np.ascontiguousarray(items, dtype=float))
    if held := _held("List|Collection|Iterable", wanted):
        return _java("java.util.ArrayList")([_boxed(item, held) for item in items])
    return [_to_java(item) for item in items]


def _held(containers: str, wanted: frozenset[str]) -> frozenset[str]:
    """Returns the types of the items or values in such containers. Where any type will do, a list is among them."""
    found = (re.fullmatch(f"(?:{containers})<(?:\\w+, )?(.*)>", name) for name in wanted)
    return frozenset("List<?>" if match[1] == "?" else match[1] for match in found if match)


def _boxed(item: Any, held: frozenset[str]) -> Any:
    """Java cannot check what a collection holds, and Python's 1 would arrive there as a Long."""
    return jpype.JDouble(item) if isinstance(item, (int, np.integer)) and "Double" in held else _to_java(item, held)


def _callback(function: Callable[..., Any]) -> Callable[..., Any]:
    def call(*args: Any) -> Any:
        # A slow function should not keep Ctrl-C waiting until the library next looks.
        _java(f"{_names.ROOT}.api.CancelledException").throwIfInterrupted("calling a Python function")
        values = [_to_python(arg) for arg in args]
        try:
            result = function(*values)
        except Exception as error:  # noqa: BLE001 - raised again once Java has returned
            raise _errors.carried(error, values) from None
        if isinstance(result, np.ndarray) and result.ndim == 0:
            return result.item()
        return _to_java(result, frozenset({"double[]"}))

    return call


def _to_python(value: Any) -> Any:
    if value is None or isinstance(value, bool):
        return value
    if isinstance(value, jpype.JClass):
        ours = _errors.is_ours(value.class_)
        return _errors.python_class(str(value.class_.getName())) if ours else JavaClass(value)
    if isinstance(value, jpype.JArray):
        return _array(value)
    for kind, convert in _conversions():
        if isinstance(value, kind):
            return convert(value)
    return JavaObject(value)


def _array(array: Any) -> Any:
    kind = str(array.getClass().getName())
    if kind == "[B":
        return bytes(array)
    if len(kind) == 2:
        return np.array(array)
    items = [_to_python(item) for item in array]
    numeric = all(isinstance(item, np.ndarray) and item.shape == items[0].shape for item in items)
    return np.array(items) if items and numeric else items


@functools.cache
def _conversions() -> list[tuple[Any, Callable[[Any], Any]]]:
    optionals = tuple(_java(f"java.util.Optional{kind}") for kind in ("Double", "Int", "Long"))
    return [
        ((jpype.JBoolean, _java("java.lang.Boolean")), bool),
        ((str, jpype.JString), str),
        (float, float),
        (int, int),
        (_java("java.util.Collection"), lambda items: [_to_python(item) for item in items]),
        (_java("java.util.Map"), lambda entries: {_to_python(k): _to_python(v) for k, v in entries.items()}),
        (_java("java.util.Optional"), lambda optional: _to_python(optional.orElse(None))),
        (optionals, lambda optional: _to_python(optional.orElseThrow()) if optional.isPresent() else None),
        (_java("java.time.LocalDate"), lambda date: datetime.date.fromisoformat(str(date))),
        (_java("java.nio.file.Path"), lambda path: Path(str(path))),
    ]
