"""The toolbar under a figure: its buttons, and a message such as the coordinates under the cursor.

Lengths are in pixels of an ordinary screen.
"""

from __future__ import annotations

import math
import os
from collections.abc import Callable
from typing import Any, NamedTuple

from matplotlib.backend_bases import FigureCanvasBase, NavigationToolbar2

from .._native import Recorder
from . import private

HEIGHT = 34
# A button is a square of this side, and so is the space that its icon is drawn in.
SIDE = 30
MARGIN = (HEIGHT - SIDE) / 2
GROUP_GAP = 8
TEXT_HEIGHT = 9

BACKGROUND = "#f0f0f0"
BORDER = "#c8c8c8"
HOVERED = "#e0e0e0"
CHOSEN = "#c4d7ee"
INK = "#303030"
DISABLED_INK = "#b0b0b0"

Polyline = list[tuple[float, float]]


class Button(NamedTuple):
    # The toolbar's method.
    action: str
    hint: str
    left: float
    icon: list[Polyline]


def _left_of(place: int, group: int) -> float:
    return MARGIN + place * SIDE + group * GROUP_GAP


LENS = [(13 + 6 * math.cos(it * math.pi / 12), 13 + 6 * math.sin(it * math.pi / 12)) for it in range(25)]
BUTTONS = [
    Button(
        "home",
        "Reset the view",
        _left_of(0, 0),
        [
            [(6, 15), (15, 7), (24, 15)],
            [(9, 13), (9, 23), (13, 23), (13, 17), (17, 17), (17, 23), (21, 23), (21, 13)],
        ],
    ),
    Button(
        "back",
        "Back to the previous view",
        _left_of(1, 0),
        [[(23, 15), (7, 15)], [(14, 8), (7, 15), (14, 22)]],
    ),
    Button(
        "forward",
        "Forward to the next view",
        _left_of(2, 0),
        [[(7, 15), (23, 15)], [(16, 8), (23, 15), (16, 22)]],
    ),
    Button(
        "pan",
        "Pan with the left button, and zoom with the right",
        _left_of(3, 1),
        [
            [(6, 15), (24, 15)],
            [(15, 6), (15, 24)],
            [(9, 12), (6, 15), (9, 18)],
            [(21, 12), (24, 15), (21, 18)],
            [(12, 9), (15, 6), (18, 9)],
            [(12, 21), (15, 24), (18, 21)],
        ],
    ),
    Button("zoom", "Zoom to a rectangle", _left_of(4, 1), [LENS, [(17.5, 17.5), (23, 23)]]),
    Button(
        "save_figure",
        "Save a PNG in the current folder",
        _left_of(5, 2),
        [[(15, 7), (15, 18)], [(10, 13), (15, 18), (20, 13)], [(7, 19), (7, 23), (23, 23), (23, 19)]],
    ),
]
MODES = {"pan/zoom": "pan", "zoom rect": "zoom"}


class Toolbar(NavigationToolbar2):
    """`show_rubberband` is given the corners of the box that a zoom is dragging, or none."""

    def __init__(self, canvas: FigureCanvasBase, show_rubberband: Callable[[Polyline], None]) -> None:
        self._show_rubberband = show_rubberband
        self._message = ""
        self._hovered: Button | None = None
        super().__init__(canvas)

    def appearance(self) -> object:
        """A value that changes whenever the toolbar must be drawn again."""
        return self._message, self._hovered, self.mode, private.view_history(self)

    def set_message(self, s: str) -> None:
        self._message = "  ".join(s.splitlines())

    def hover(self, x: float | None) -> None:
        """`x` is how far along the toolbar the pointer is, if it is on it."""
        self._hovered = next((it for it in BUTTONS if x is not None and 0 <= x - it.left < SIDE), None)

    def click(self) -> None:
        if button := self._hovered:
            # The hint gives way to whatever the action has to say.
            self._hovered = None
            getattr(self, button.action)()

    def draw_rubberband(self, event: Any, x0: float, y0: float, x1: float, y1: float) -> None:
        self._show_rubberband([(x0, y0), (x1, y0), (x1, y1), (x0, y1), (x0, y0)])

    def remove_rubberband(self) -> None:
        self._show_rubberband([])

    def save_figure(self, *args: Any) -> str | None:
        """Saves a PNG in the current folder, under a name that is free."""
        stem = os.path.splitext(self.canvas.get_default_filename())[0]
        number = 1
        while os.path.lexists(name := f"{stem}-{number}.png"):
            number += 1
        try:
            self.canvas.figure.savefig(name)
        except OSError as error:
            self.set_message(f"Cannot save {name}: {error.strerror}")
            return None
        self.set_message(f"Saved {name}")
        return name

    def record(self, recorder: Recorder, top: int, width: int, scale: float) -> None:
        """Draws the toolbar. `top` and `width` are in the window's pixels, of which `scale` make one of ours."""
        recorder.antialias(False).color(BACKGROUND).rect((0, top), (width, top + math.ceil(HEIGHT * scale)))
        recorder.color(BORDER).rect((0, top), (width, top + 1))
        recorder.antialias(True).line_width(1.6 * scale).cap("round").join("round")
        can_go_back, can_go_forward = private.view_history(self)
        is_disabled = {"back": not can_go_back, "forward": not can_go_forward}
        for button in BUTTONS:
            recorder.transform(scale, 0, 0, scale, button.left * scale, top + MARGIN * scale)
            if (is_chosen := MODES.get(self.mode.value) == button.action) or button is self._hovered:
                recorder.color(CHOSEN if is_chosen else HOVERED).rect((0, 0), (SIDE, SIDE))
            recorder.color(DISABLED_INK if is_disabled.get(button.action) else INK)
            for line in button.icon:
                recorder.polyline(line)
        recorder.transform(1, 0, 0, 1, 0, 0)
        recorder.clip(((BUTTONS[-1].left + SIDE + GROUP_GAP) * scale, top), (width, top + HEIGHT * scale))
        recorder.color(INK).text_height(TEXT_HEIGHT * scale).text_align("right", "half")
        message = self._hovered.hint if self._hovered else self._message
        recorder.text((width - GROUP_GAP * scale, top + HEIGHT * scale / 2), message).no_clip()
