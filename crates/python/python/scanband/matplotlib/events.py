"""Turns a window's input into matplotlib's events."""

from __future__ import annotations

import math
import time
from typing import Any

from matplotlib.backend_bases import Event, FigureCanvasBase, KeyEvent, LocationEvent, MouseButton, MouseEvent

from . import private

BUTTONS = {"left": MouseButton.LEFT, "middle": MouseButton.MIDDLE, "right": MouseButton.RIGHT}
MODIFIERS = {"control": "ctrl", "alt": "alt", "shift": "shift"}
# How near two presses must be to make a double click: in seconds, and in pixels of an ordinary screen.
DOUBLE_CLICK_TIME = 0.4
DOUBLE_CLICK_DISTANCE = 5


def send(event: Event) -> None:
    event.canvas.callbacks.process(event.name, event)


class Input:
    """The state of the pointer and the keys, as a figure knows it."""

    def __init__(self, canvas: FigureCanvasBase) -> None:
        self._canvas = canvas
        self._pointer: tuple[Any, Any] = (0.0, 0.0)
        self._is_inside = False
        self._buttons: set[MouseButton] = set()
        self._modifiers: set[str] = set()
        # The button, the time and the place of a press that may begin a double click.
        self._first_click: tuple[MouseButton, float, tuple[float, float]] | None = None

    @property
    def is_dragging(self) -> bool:
        return bool(self._buttons)

    def _send_mouse(self, name: str, **fields: Any) -> None:
        send(MouseEvent(name, self._canvas, *self._pointer, modifiers=self._modifiers, **fields))

    def place(self, x: float, y: float) -> None:
        """Notes where the pointer is, in the figure's pixels, with y up."""
        self._pointer = (x, y)
        self.set_inside(self._canvas.figure.bbox.contains(x, y))

    def set_inside(self, is_inside: bool) -> None:
        if is_inside != self._is_inside:
            self._is_inside = is_inside
            name = "figure_enter_event" if is_inside else "figure_leave_event"
            send(LocationEvent(name, self._canvas, *self._pointer, modifiers=self._modifiers))

    def move(self) -> None:
        self._send_mouse(
            "motion_notify_event", **({"buttons": self._buttons} if private.VERSION >= (3, 10) else {})
        )

    def scroll(self, notches: float) -> None:
        self._send_mouse("scroll_event", step=notches)

    def press(self, name: str) -> None:
        button = BUTTONS[name]
        is_double = self._completes_double_click(button)
        self._first_click = None if is_double else (button, time.monotonic(), self._pointer)
        self._buttons.add(button)
        self._send_mouse("button_press_event", button=button, dblclick=is_double)

    def _completes_double_click(self, button: MouseButton) -> bool:
        if self._first_click is None:
            return False
        first_button, when, where = self._first_click
        is_near = math.dist(where, self._pointer) <= DOUBLE_CLICK_DISTANCE * self._canvas.device_pixel_ratio
        return button == first_button and is_near and time.monotonic() - when <= DOUBLE_CLICK_TIME

    def release(self, name: str) -> None:
        if (button := BUTTONS[name]) in self._buttons:
            self._buttons.remove(button)
            self._send_mouse("button_release_event", button=button)

    def key(self, key: str, is_down: bool) -> None:
        if modifier := MODIFIERS.get(key):
            (self._modifiers.add if is_down else self._modifiers.discard)(modifier)
        # A character already shows whether Shift is down.
        unnamed = {modifier, "shift" if len(key) == 1 else None}
        held = [name for name in MODIFIERS.values() if name in self._modifiers - unnamed]
        name = "key_press_event" if is_down else "key_release_event"
        send(KeyEvent(name, self._canvas, "+".join([*held, key]), *self._pointer))
