"""A client of the display server."""

from __future__ import annotations

import math
import os
import shutil
import sysconfig
import time
from dataclasses import dataclass
from typing import Self

from . import _native
from ._native import DisplayList, Recorder


def has_server() -> bool:
    """Whether this system has the display server, which needs Unix."""
    return hasattr(_native, "Connection")


def find_program() -> str:
    """The `scanband` command of this installation, even if its environment is not activated."""
    return shutil.which("scanband", path=sysconfig.get_path("scripts")) or "scanband"


@dataclass(frozen=True, kw_only=True)
class Event:
    """Something that the user did in a window.

    `kind` is "pointer", "pressed", "released", "wheel", "key_pressed", "key_released", "text", "resized" or
    "closed". The fields that do not apply to it are None. `at` is in the picture's coordinates.
    """

    kind: str
    at: tuple[float, float] | None = None
    button: str | None = None
    notches: float | None = None
    key: str | None = None
    size: tuple[int, int] | None = None


class Client:
    """A window of the display server, which is started if there is none and `start` is true.

    The window opens at the first `show`, and outlives the program unless it is closed. Clients that give the same
    `surface` share one. With `events`, the user's input is kept for `input`.
    """

    def __init__(
        self,
        width: int,
        height: int,
        *,
        title: str = "Scanband",
        background: str = "white",
        surface: str | None = None,
        events: bool = False,
        quality: str = "normal",
        socket: str | os.PathLike[str] | None = None,
        start: bool = True,
    ) -> None:
        if not has_server():
            raise ConnectionError("the display server needs Unix")
        program = find_program() if start else None
        self._connection = _native.Connection(
            (width, height), background, title, surface, events, quality, socket, program
        )

    @property
    def is_headless(self) -> bool:
        """Whether the server has no windows, and so no input."""
        return self._connection.is_headless()

    def show(self, drawing: DisplayList | Recorder, *, clear: bool = True) -> None:
        """Shows a drawing, and waits until it is drawn. Unless `clear`, it is added to what is there."""
        self._connection.show(drawing.finish() if isinstance(drawing, Recorder) else drawing, clear)

    def resize(self, width: int, height: int) -> None:
        """Changes the size of the surface and its window, from the next `show` on."""
        self._connection.resize((width, height), True)

    def snapshot(self, format: str = "png", *, scale: float = 1.0) -> bytes:
        """What is shown, as the contents of a "png", "pdf" or "svg" file, drawn again at `scale`."""
        return self._connection.snapshot(format, scale)

    def fetch(self) -> DisplayList:
        """What is shown, as a list."""
        return self._connection.fetch()

    def pick(self, at: tuple[float, float], aperture: int = 0) -> tuple[int, int] | None:
        """The segment and the pick id of the topmost primitive within `aperture` pixels of a point."""
        return self._connection.pick(at, aperture)

    def measure_text(self, text: str) -> tuple[float, float]:
        """The width and the height of a text in the server's fonts, under the attributes that were last shown."""
        return self._connection.measure_text(text)

    def input(self, timeout: float | None = None) -> Event | None:
        """The next event, if one comes within `timeout` seconds. By default it waits for ever."""
        deadline = time.monotonic() + (math.inf if timeout is None else timeout)
        while fields := self._connection.input(deadline - time.monotonic()):
            if fields["kind"] not in ("entered", "exited"):
                fields.pop("scale", None)
                return Event(**fields)
        return None

    def close(self) -> None:
        """Closes the window and the connection."""
        self._connection.close()

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()
