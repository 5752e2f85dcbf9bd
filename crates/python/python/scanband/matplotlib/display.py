"""Where figures are shown: in the server's windows, which may be in a browser, or in the terminal."""

from __future__ import annotations

import functools
import os
import sys
import warnings

import numpy as np
from numpy.typing import NDArray

from .._native import Recorder, Terminal
from ..client import has_server

VIEWS = ("window", "terminal", "web")

# The id of whatever was printed last.
_last_printed: int | None = None


def _view() -> str:
    view = os.environ.get("SCANBAND_VIEW", "").strip().lower()
    if view not in ("", *VIEWS):
        raise ValueError(f"SCANBAND_VIEW is {view!r}: it must be window, terminal or web")
    return view


def has_windows() -> bool:
    if _view() == "terminal" or not has_server():
        return False
    if _view() == "web":
        return True
    names = ("DISPLAY", "WAYLAND_DISPLAY", "SCANBAND_DISPLAY")
    return sys.platform == "darwin" or any(os.environ.get(name) for name in names)


def has_terminal() -> bool:
    """Whether figures are printed. Half blocks are too coarse for one, unless the user asks for them."""
    if _view() not in ("", "terminal") or not (os.isatty(1) or os.environ.get("SCANBAND_TERMINAL")):
        return False
    return _terminal().has_graphics or bool(_view() or os.environ.get("SCANBAND_TERMINAL"))


@functools.cache
def _terminal() -> Terminal:
    sys.stdout.flush()
    return Terminal()


def print_pixels(rgba: NDArray[np.uint8], owner: object) -> None:
    """Pixels from the same `owner` as the last take their place, if nothing has been printed since."""
    global _last_printed
    height, width = rgba.shape[:2]
    drawing = Recorder(width, height).cell_array((0, 0), (width, height), rgba).finish()
    sys.stdout.flush()
    _terminal().show(drawing, id(owner) == _last_printed)
    _last_printed = id(owner)


def forget(owner: object) -> None:
    """Has the next picture go below the last one of `owner`."""
    global _last_printed
    if _last_printed == id(owner):
        _last_printed = None


@functools.cache
def warn_of_none() -> None:
    if has_server():
        cause, remedy = "there is no display", "SCANBAND_VIEW=web shows them in a browser"
    else:
        cause, remedy = "the display server needs Unix", "replace_agg() draws them in Tk's or Qt's windows"
    warnings.warn(
        f"{cause}, so figures cannot be shown; savefig writes them to files, and {remedy}", stacklevel=2
    )
