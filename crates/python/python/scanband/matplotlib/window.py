"""A figure in one of the display server's windows, or in the terminal."""

from __future__ import annotations

import contextlib
import math
import time
import traceback
from collections.abc import Callable
from typing import Any

import matplotlib
import numpy as np
from matplotlib.backend_bases import CloseEvent, FigureCanvasBase, FigureManagerBase, ResizeEvent
from matplotlib.figure import Figure
from numpy.typing import NDArray

from .. import _native
from .._native import Recorder
from ..client import find_program
from . import display, events, loop, notebook, private, prompt, toolbar
from .manager import Manager

# The segments of the window's picture, each of which is replaced by itself.
FIGURE, TOOLBAR, RUBBERBAND = 1, 2, 3
# The protocol's limit is 1,024 bytes.
MAX_TITLE_CHARACTERS = 256


class FigureManager(Manager):
    """A figure's window. It opens when the figure is shown, or at once in the interactive mode."""

    def __init__(self, canvas: FigureCanvasBase, num: int | str) -> None:
        self.is_stale = False
        self._connection: _native.Connection | None = None
        self._is_printed = False
        self._title = ""
        self._is_destroyed = False
        self._input = events.Input(canvas)
        # The figure's pixels as the window has them, and whether the window is to take their next size.
        self._figure_size = (0, 0)
        self._picture_size = (0, 0)
        self._window_follows = False
        self._shown_toolbar: object = None
        super().__init__(canvas, num)
        self._toolbar = None
        if matplotlib.rcParams["toolbar"] == "toolbar2":
            self.toolbar = self._toolbar = toolbar.Toolbar(canvas, self.show_rubberband)

    @classmethod
    def create_with_canvas(
        cls, canvas_class: type[FigureCanvasBase], figure: Figure, num: int | str
    ) -> FigureManagerBase:
        manager = super().create_with_canvas(canvas_class, figure, num)
        if matplotlib.is_interactive() and display.has_windows():
            manager.show()
        return manager

    @classmethod
    def pyplot_show(cls, *, block: bool | None = None) -> None:
        if notebook.is_running():
            notebook.show()
        else:
            super().pyplot_show(block=block)

    @classmethod
    def start_main_loop(cls) -> None:
        printed = [it for it in loop.windows if isinstance(it, FigureManager) and it._is_printed]
        # Nobody can close a figure in the terminal, so it lasts only while an animation runs.
        try:
            while loop.windows and (not printed or loop.has_timers()):
                loop.take_events(loop.TURN)
        finally:
            for manager in printed:
                private.close(manager)

    @classmethod
    def take_events(cls, wait: float) -> None:
        """Handles the input of every window, runs the timers, and draws what has changed."""
        loop.take_events(wait)

    @property
    def is_open(self) -> bool:
        return self._connection is not None or self._is_printed

    def show(self) -> None:
        if not self.is_open:
            self._open()
        if self.is_open and (self.is_stale or self.canvas.figure.stale):
            self.canvas.draw()

    def _open(self) -> None:
        if not (display.has_windows() and self._connect()):
            if not display.has_terminal():
                display.warn_of_none()
                return
            self._is_printed = True
        self.is_stale, self._is_destroyed = True, False
        loop.windows.append(self)
        if not self._is_printed:
            prompt.serve_windows_at_prompts()

    def _connect(self) -> bool:
        """Says whether the server has windows."""
        width, height = self.canvas.get_width_height(physical=True)
        size = (max(width, 1), max(height + self._toolbar_height(), 1))
        connection = _native.Connection(
            size, "white", self._short_title(), None, True, "normal", None, find_program()
        )
        if connection.is_headless():
            connection.close()
            return False
        self._connection, self._picture_size, self._shown_toolbar = connection, size, None
        return True

    def disconnect(self) -> None:
        """Lets go of the window, without closing it."""
        if self.is_open:
            loop.windows.remove(self)
            display.forget(self)
            self._connection, self._is_printed, self.is_stale = None, False, False

    def destroy(self) -> None:
        if self._is_destroyed:
            return
        self._is_destroyed = True
        self._tell_server(lambda it: it.close())
        self.disconnect()
        self.canvas.stop_event_loop()
        events.send(CloseEvent("close_event", self.canvas))
        super().destroy()

    def get_window_title(self) -> str:
        return self._title

    def set_window_title(self, title: str) -> None:
        self._title = title
        self._tell_server(lambda it: it.set_title(self._short_title()))

    def _tell_server(self, request: Callable[[_native.Connection], None]) -> None:
        # If the server has gone, `take_input` will find that out.
        if self._connection is not None:
            with contextlib.suppress(ConnectionError):
                request(self._connection)

    def _short_title(self) -> str:
        return str(self._title)[:MAX_TITLE_CHARACTERS].encode(errors="replace").decode()

    def resize(self, w: int, h: int) -> None:
        if self.is_open:
            self._fit_figure(w, h)
            self._window_follows = True

    def _fit_figure(self, width: int, height: int) -> None:
        figure = self.canvas.figure
        if (width, height) != self.canvas.get_width_height(physical=True):
            # matplotlib truncates to whole pixels, so a rounding error must not fall short.
            figure.set_size_inches((width + 1e-6) / figure.dpi, (height + 1e-6) / figure.dpi, forward=False)
        self.is_stale = True

    def _toolbar_height(self) -> int:
        return math.ceil(toolbar.HEIGHT * self.canvas.device_pixel_ratio) if self._toolbar else 0

    def redraw(self) -> None:
        """Draws the figure. If that fails, the error is printed and the window stays."""
        try:
            self.canvas.draw()
        except Exception:  # noqa: BLE001
            traceback.print_exc()

    def present(self, rgba: NDArray[np.uint8]) -> None:
        if not self.is_open or not rgba.size:
            return
        if self._is_printed:
            display.print_pixels(rgba, self)
            return
        height, width = rgba.shape[:2]
        self._figure_size = (width, height)
        size = (width, height + self._toolbar_height())
        if size != self._picture_size or self._window_follows:
            self._tell_server(lambda it: it.resize(size, self._window_follows))
            self._picture_size, self._window_follows = size, False
        recorder = Recorder(*size).begin_segment(FIGURE).antialias(False)
        self._send(recorder.cell_array((0, 0), (width, height), rgba).end_segment())

    def show_rubberband(self, corners: list[tuple[float, float]]) -> None:
        if self.is_open:
            points = [(x, self._figure_size[1] - y) for x, y in corners]
            recorder = Recorder(*self._picture_size).begin_segment(RUBBERBAND).antialias(False).line_width(0)
            recorder.color("white").polyline(points).color("black").dash([4, 4]).polyline(points).dash([])
            self._send(recorder.end_segment())

    def _send(self, recorder: Recorder | None = None) -> None:
        """Shows the segments in `recorder`, and the toolbar if that has changed."""
        appearance = self._toolbar and (self._toolbar.appearance(), self._picture_size)
        if self._toolbar and appearance != self._shown_toolbar:
            recorder = (recorder or Recorder(*self._picture_size)).begin_segment(TOOLBAR)
            width, height = self._figure_size
            self._toolbar.record(recorder, height, width, self.canvas.device_pixel_ratio)
            recorder.end_segment()
            self._shown_toolbar = appearance
        if recorder is not None:
            self._tell_server(lambda it: it.show(recorder.finish(), False))

    def take_input(self, wait: float) -> None:
        """Handles all the input that has come, or that comes within `wait` seconds."""
        if self._is_printed:
            time.sleep(wait)
            return
        try:
            while self._connection is not None and (event := self._connection.input(wait)):
                self._handle(**event)
                wait = 0.0
            if not self.is_stale:
                self._send()
        except ConnectionError:
            # The server has gone, and the window with it.
            private.close(self)

    def _handle(self, kind: str, at: tuple[float, float] | None = None, **fields: Any) -> None:
        if at is not None and not self._follow_pointer(*at):
            if kind == "pressed" and fields["button"] == "left" and self._toolbar:
                self._toolbar.click()
            return
        match kind:
            case "pointer":
                self._input.move()
            case "pressed":
                self._input.press(fields["button"])
            case "released":
                self._input.release(fields["button"])
            case "wheel":
                self._input.scroll(fields["notches"])
            case "key_pressed" | "key_released":
                self._input.key(fields["key"], is_down=kind == "key_pressed")
            case "exited":
                self._input.set_inside(False)
                if self._toolbar:
                    self._toolbar.hover(None)
            case "resized":
                self._follow_window(fields["size"], fields["scale"])
            case "closed":
                private.close(self)

    def _follow_pointer(self, x: float, y: float) -> bool:
        """Notes where the pointer is, and says whether its events are for the figure, and not the toolbar."""
        height = self._figure_size[1]
        self._input.place(x, height - y)
        is_on_toolbar = y > height and not self._input.is_dragging
        if self._toolbar:
            self._toolbar.hover(x / self.canvas.device_pixel_ratio if is_on_toolbar else None)
        return not is_on_toolbar

    def _follow_window(self, size: tuple[int, int], scale: float) -> None:
        """Lays the figure out again for a window that now has `size`."""
        if self._window_follows or (size, scale) == (self._picture_size, self.canvas.device_pixel_ratio):
            return
        private.set_pixel_ratio(self.canvas, scale)
        self._fit_figure(size[0], max(size[1] - self._toolbar_height(), 1))
        events.send(ResizeEvent("resize_event", self.canvas))
