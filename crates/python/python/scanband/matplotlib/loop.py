"""The event loop, which serves all the open windows and the timers."""

from __future__ import annotations

import os
import time
import traceback
import weakref
from typing import Protocol

from matplotlib.backend_bases import TimerBase

# The longest wait for input, in seconds, before a caller that waits for something else has its turn.
TURN = 0.01


class Window(Protocol):
    is_stale: bool

    def take_input(self, wait: float) -> None: ...

    def redraw(self) -> None: ...

    def disconnect(self) -> None: ...


windows: list[Window] = []
# When each running timer is next due. As in a toolkit, one that nobody holds stops.
_due: weakref.WeakKeyDictionary[Timer, float] = weakref.WeakKeyDictionary()


class Timer(TimerBase):
    """Fires while events are being taken."""

    def start(self) -> None:
        _due[self] = time.monotonic() + self.interval / 1000

    def stop(self) -> None:
        _due.pop(self, None)

    def _fire(self) -> None:
        (self.stop if self.single_shot else self.start)()
        for callback in list(self.callbacks):
            function, args, kwargs = callback
            try:
                wants_more = function(*args, **kwargs) != 0
            except Exception:  # noqa: BLE001
                # As in a toolkit, the windows stay. The timer stops, or it would report the error for ever.
                traceback.print_exc()
                self.stop()
                return
            if not wants_more and callback in self.callbacks:
                self.callbacks.remove(callback)
        if not self.callbacks:
            self.stop()


def has_timers() -> bool:
    return bool(_due)


def take_events(wait: float) -> None:
    """Handles the input of every window, runs the timers, and draws what has changed.

    If there is nothing to do, it first waits up to `wait` seconds for input.
    """
    now = time.monotonic()
    wait = max(min([wait, *(due - now for due in _due.values())]), 0.0)
    if any(window.is_stale for window in windows):
        wait = 0.0
    if not windows:
        time.sleep(wait)
    for window in windows.copy():
        window.take_input(wait / max(len(windows), 1))
    for timer in list(_due):
        if timer in _due and _due[timer] <= time.monotonic():
            timer._fire()
    for window in windows.copy():
        if window.is_stale:
            window.redraw()


def _leave_windows_to_parent() -> None:
    """A forked child must neither close its parent's windows nor take their input."""
    _due.clear()
    for window in windows.copy():
        window.disconnect()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_windows_to_parent)
