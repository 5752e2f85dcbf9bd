"""Showing figures in the display server's windows, with matplotlib's own events and tools."""

from __future__ import annotations

import functools
import os
import sys
import time
import warnings
from typing import Any, ClassVar

import numpy as np
from matplotlib import backend_bases as bases
from matplotlib._pylab_helpers import Gcf
from numpy.typing import NDArray

from .._native import Recorder
from ..client import Client, Event

BUTTONS = {
    "left": bases.MouseButton.LEFT,
    "middle": bases.MouseButton.MIDDLE,
    "right": bases.MouseButton.RIGHT,
}
MODIFIERS = {"control": "ctrl", "alt": "alt", "shift": "shift"}
# The longest wait for one window's input, in seconds, before the others and the timers have their turn.
TURN = 0.01


class Timer(bases.TimerBase):
    """Fires while events are being taken."""

    due: ClassVar[dict[Timer, float]] = {}

    def _timer_start(self) -> None:
        Timer.due[self] = time.monotonic() + self.interval / 1000

    def _timer_stop(self) -> None:
        Timer.due.pop(self, None)

    @classmethod
    def fire_those_due(cls) -> None:
        for timer, due in list(cls.due.items()):
            if due <= time.monotonic() and timer in cls.due:
                (timer._timer_stop if timer.single_shot else timer._timer_start)()
                timer._on_timer()  # type: ignore[attr-defined]


class Toolbar(bases.NavigationToolbar2):
    """It has no buttons. matplotlib's keys choose its tools."""

    def draw_rubberband(self, event: Any, x0: float, y0: float, x1: float, y1: float) -> None:
        self._show_box([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])

    def remove_rubberband(self) -> None:
        self._show_box([])

    def _show_box(self, corners: list[tuple[float, float]]) -> None:
        if isinstance(self.canvas.manager, FigureManager):
            self.canvas.manager.show_rubberband(corners)

    def save_figure(self, *args: Any) -> str:
        """Saves a PNG in the current folder, under a name that is free."""
        stem, number = os.path.splitext(self.canvas.get_default_filename())[0], 1
        while os.path.lexists(name := f"{stem}-{number}.png"):
            number += 1
        self.canvas.figure.savefig(name)
        return name


class FigureManager(bases.FigureManagerBase):
    """A figure's window. It opens when the figure is shown."""

    _toolbar2_class = Toolbar
    _open: ClassVar[list[FigureManager]] = []

    def __init__(self, canvas: bases.FigureCanvasBase, num: int | str) -> None:
        self._client: Client | None = None
        self._size = (0, 0)
        self._pointer = (0.0, 0.0)
        self._buttons: set[bases.MouseButton] = set()
        self._modifiers: set[str] = set()
        self.is_stale = False
        super().__init__(canvas, num)

    @property
    def is_open(self) -> bool:
        return self._client is not None

    def show(self) -> None:
        if not self.is_open:
            if not _has_display():
                _warn_of_no_display()
                return
            self._connect(self.canvas.get_width_height(physical=True))
        if self.is_open:
            self.canvas.draw()

    def _connect(self, size: tuple[int, int]) -> None:
        self._disconnect()
        client = Client(*size, title=self.get_window_title(), events=True)
        if client.is_headless:
            client.close()
            _warn_of_no_display()
            return
        self._client, self._size = client, size
        self._open.append(self)

    def _disconnect(self) -> None:
        if self._client is not None:
            client, self._client = self._client, None
            self._open.remove(self)
            client.close()

    def destroy(self) -> None:
        self._disconnect()
        super().destroy()

    def present(self, rgba: NDArray[np.uint8]) -> None:
        size = rgba.shape[1], rgba.shape[0]
        if size != self._size:
            self._connect(size)
        if self._client is not None:
            self._client.show(Recorder(*size).cell_array((0, 0), size, rgba))
        self.is_stale = False

    def show_rubberband(self, corners: list[tuple[float, float]]) -> None:
        if self._client is not None:
            points = [(x, self._size[1] - y) for x, y in corners]
            self._client.show(
                Recorder(*self._size).begin_segment(1).color("gray").polyline(points).end_segment(),
                clear=False,
            )

    @classmethod
    def start_main_loop(cls) -> None:
        while cls._open:
            cls.take_events(TURN)

    @classmethod
    def take_events(cls, wait: float) -> None:
        """Handles the input of every window, runs the timers, and draws what has changed."""
        for manager in list(cls._open):
            timeout = wait
            while manager._client is not None and (event := manager._client.input(timeout)):
                manager._handle(event)
                timeout = 0.0
        Timer.fire_those_due()
        for manager in list(cls._open):
            if manager.is_stale:
                manager.canvas.draw()

    def _handle(self, event: Event) -> None:
        if event.at is not None:
            self._pointer = event.at[0], self._size[1] - event.at[1]
        if event.kind == "closed":
            bases.CloseEvent("close_event", self.canvas)._process()  # type: ignore[attr-defined]
            self._disconnect()
            Gcf.destroy(self)
        elif translated := self._translate(event):
            self.canvas.callbacks.process(translated.name, translated)

    def _translate(self, event: Event) -> bases.Event | None:
        where: Any = (self.canvas, *self._pointer)
        if event.kind == "pointer":
            return bases.MouseEvent(
                "motion_notify_event", *where, buttons=self._buttons, modifiers=self._modifiers
            )
        if event.kind == "wheel":
            return bases.MouseEvent(
                "scroll_event", *where, step=event.notches or 0, modifiers=self._modifiers
            )  # type: ignore[misc]
        is_down = event.kind.endswith("pressed")
        change = "press" if is_down else "release"
        if button := BUTTONS.get(event.button or ""):
            (self._buttons.add if is_down else self._buttons.discard)(button)
            return bases.MouseEvent(
                f"button_{change}_event", *where, button=button, modifiers=self._modifiers
            )  # type: ignore[misc]
        if event.key is not None and event.kind != "text":
            if own := MODIFIERS.get(event.key):
                (self._modifiers.add if is_down else self._modifiers.discard)(own)
            # A character already shows whether Shift is down.
            held = [
                name
                for name in MODIFIERS.values()
                if name in self._modifiers - {own, "shift" * (len(event.key) == 1)}
            ]
            return bases.KeyEvent(
                f"key_{change}_event", self.canvas, "+".join([*held, event.key]), *where[1:]
            )
        return None


def _has_display() -> bool:
    names = ("DISPLAY", "WAYLAND_DISPLAY", "SCANBAND_DISPLAY")
    return os.name == "posix" and (sys.platform == "darwin" or any(os.environ.get(name) for name in names))


@functools.cache
def _warn_of_no_display() -> None:
    warnings.warn(
        "there is no display, so figures cannot be shown; savefig writes them to files", stacklevel=2
    )
