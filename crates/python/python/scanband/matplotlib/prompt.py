"""Keeps the windows alive while Python or IPython waits for the user to type."""

from __future__ import annotations

import atexit
import ctypes
import importlib
import os
import select
import signal
import threading
import traceback
from collections.abc import Callable, Iterator
from typing import Any

from . import loop, notebook

STDIN = 0
# How long after the hook has returned the prompt is surely waiting again, in seconds.
INTERRUPT_DELAY = 0.02


def serve_windows_at_prompts() -> None:
    """Installs the hooks that prompts call, unless another toolkit has."""
    _install_hook()
    shell = notebook.ipython()
    # IPython's simple prompt is Python's own.
    if not getattr(shell, "simple_prompt", True) and shell.active_eventloop is None:
        importlib.import_module("IPython.terminal.pt_inputhooks").register("scanband", _at_ipython_prompt)
        shell.enable_gui("scanband")


def _take_events_until(is_ready: Callable[[], object]) -> None:
    while loop.windows:
        try:
            loop.take_events(0.0 if is_ready() else loop.TURN)
        except Exception:  # noqa: BLE001
            traceback.print_exc()
        if is_ready():
            return


def _at_ipython_prompt(context: Any) -> None:
    _take_events_until(context.input_is_ready)


def _at_python_prompt() -> Iterator[int]:
    """The input hook, resumed once for each call. As a generator, it is already in its `try` when Ctrl-C arrives."""
    while True:
        try:
            yield 0
            # An event's handler may open a prompt of its own, as a debugger does.
            _remove_hook()
            # Lines from a pipe may already be in the C library's buffer, where `select` does not see them.
            _take_events_until(lambda: not os.isatty(STDIN) or select.select([STDIN], [], [], 0)[0])
            _install_hook()
        except KeyboardInterrupt:
            _pass_on_interrupt()


def _pass_on_interrupt() -> None:
    """A hook cannot raise an exception. So it stands aside, and Ctrl-C is sent again for the prompt to take."""

    def interrupt(number: int, frame: object) -> None:
        signal.signal(signal.SIGINT, usual_handler)
        _install_hook()
        raise KeyboardInterrupt

    _remove_hook()
    usual_handler = signal.signal(signal.SIGINT, interrupt)
    threading.Timer(INTERRUPT_DELAY, signal.pthread_kill, (threading.get_ident(), signal.SIGINT)).start()


def _input_hook() -> ctypes.c_void_p:
    return ctypes.c_void_p.in_dll(ctypes.pythonapi, "PyOS_InputHook")


def _install_hook() -> None:
    if loop.windows and not _input_hook().value:
        _input_hook().value = _HOOK_ADDRESS


@atexit.register
def _remove_hook() -> None:
    if _input_hook().value == _HOOK_ADDRESS:
        _input_hook().value = None


_STEPS = _at_python_prompt()
next(_STEPS)
_HOOK = ctypes.CFUNCTYPE(ctypes.c_int)(_STEPS.__next__)
_HOOK_ADDRESS = ctypes.cast(_HOOK, ctypes.c_void_p).value
