"""Lets Ctrl-C stop Java.

Python hears Ctrl-C only in its main thread, and only while that thread is not inside Java. So the main thread hands
each call to a worker and waits. On Ctrl-C it interrupts the worker, at which the library stops.
"""

import atexit
import os
import queue
import threading
from collections.abc import Callable
from concurrent import futures
from typing import Any, Optional

import jpype
import jpype.config

_PROCESS = os.getpid()
_SECONDS_TO_STOP = 2


class _Worker:
    def __init__(self) -> None:
        self.tasks: queue.SimpleQueue[Optional[tuple[Callable[[], Any], futures.Future[Any]]]] = queue.SimpleQueue()
        self.java_thread: futures.Future[Any] = futures.Future()
        self.thread = threading.Thread(target=self.serve, name="menucost", daemon=True)
        self.thread.start()

    def serve(self) -> None:
        self.java_thread.set_result(jpype.JClass("java.lang.Thread").currentThread())
        while task := self.tasks.get():
            call, result = task
            try:
                result.set_result(call())
            except BaseException as error:  # noqa: BLE001 - the waiting thread raises it
                result.set_exception(error)
            del task, call, result
        jpype.JClass("java.lang.Thread").detach()

    def stop(self) -> None:
        self.tasks.put(None)
        self.java_thread.result().interrupt()
        self.thread.join(_SECONDS_TO_STOP)


_idle: list[_Worker] = []


@atexit.register
def _stop_before_java_does() -> None:
    while _idle and os.getpid() == _PROCESS:
        _idle.pop().stop()


def _leave_java_alone() -> None:
    """A forked process has none of Java's threads, and would wait for them for ever when it ends."""
    jpype.config.onexit = False


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_java_alone)


def require_own_process() -> None:
    if os.getpid() != _PROCESS:
        raise RuntimeError(
            "Java does not survive a fork, so menucost cannot run in this process. "
            'Use threads, or multiprocessing.get_context("spawn").'
        )


def run(call: Callable[[], Any]) -> Any:
    """Returns the call's result, or raises its error."""
    require_own_process()
    if threading.current_thread() is not threading.main_thread():
        return call()
    worker = _idle.pop() if _idle else _Worker()
    result: futures.Future[Any] = futures.Future()
    try:
        worker.tasks.put((call, result))
        # Windows does not break off a wait without a time limit.
        while not futures.wait([result], timeout=0.1).done:
            pass
    except BaseException as signal:  # noqa: BLE001 - raised again below
        # An interrupted thread is never used again, so that no later call can meet its flag.
        worker.stop()
        raise signal.with_traceback(None) from None
    _idle.append(worker)
    return result.result()
