"""A figure's pixels, which are drawn only when they are needed, and the regions that blitting saves."""

from __future__ import annotations

import math
import weakref
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.transforms import BboxBase
from numpy.typing import NDArray

from .. import _native
from . import settings


class Region(np.ndarray[Any, np.dtype[np.uint8]]):
    """A copy of some pixels, and where they were, counted from the top left.

    It is an array only so that toolkits can take a `memoryview` of it. Like Agg's, it is true and equals only itself.
    """

    left = 0
    top = 0

    def get_extents(self) -> tuple[int, int, int, int]:
        return self.left, self.top, self.left + self.shape[1], self.top + self.shape[0]

    def set_x(self, x: int) -> None:
        self.left = x

    def set_y(self, y: int) -> None:
        self.top = y

    def __bool__(self) -> bool:
        return True

    def __eq__(self, other: object) -> bool:
        return self is other

    def __ne__(self, other: object) -> bool:
        return self is not other

    def __hash__(self) -> int:  # type: ignore[override]
        return id(self)


class Pixels:
    """Pixels, and the surface that gathers what is still to be drawn on them."""

    def __init__(self, width: int, height: int) -> None:
        self.surface = _native.Surface(max(width, 1), max(height, 1))
        self._words = np.empty((max(height, 1), max(width, 1)), np.uint32)
        self._rgba = self._words.view(np.uint8).reshape(*self._words.shape, 4)[:height, :width]
        self._is_blank = True
        self._lent: Callable[[], NDArray[np.uint8] | None] = lambda: None

    def clear(self) -> None:
        self.surface.take()
        self._is_blank = True

    def flush(self) -> NDArray[np.uint8]:
        """Draws all that has gathered, and returns the pixels themselves."""
        self.surface.flush(self._words, self._is_blank, settings.quality())
        self._is_blank = False
        return self._rgba

    def lend(self) -> memoryview:
        """A view of the pixels, which `flush_if_lent` keeps current for as long as it lives."""
        self.flush()
        if (view := self._lent()) is None:
            view = self._rgba.view()
            self._lent = weakref.ref(view)
        return view.data

    def flush_if_lent(self) -> None:
        if self._lent() is not None:
            self.flush()

    def copy(self, bbox: BboxBase) -> Region:
        height, width = self._rgba.shape[:2]
        x0, y0, x1, y1 = map(float, bbox.extents)
        if not all(map(math.isfinite, (x0, y0, x1, y1))):
            raise ValueError(f"bbox: {[x0, y0, x1, y1]} is not finite")
        # Agg truncates the box, but a clip is rounded. What is drawn under that clip must all be in the copy.
        left, right = int(x0), max(int(x1), min(math.floor(x1 + 0.5), width))
        top, bottom = min(height - int(y1), max(math.floor(height - y1 + 0.5), 0)), height - int(y0)
        is_inside = left >= 0 and top >= 0 and right <= width and bottom <= height
        copy = (np.empty if is_inside else np.zeros)(
            (max(bottom - top, 0), max(right - left, 0), 4), np.uint8
        )
        _paste(self.flush(), copy, -left, -top)
        region = copy.view(Region)
        region.left, region.top = left, top
        return region

    def restore(
        self, region: Region, bbox: BboxBase | Sequence[float] | None, xy: Sequence[float] | None
    ) -> None:
        """Puts a region back, or the part of it in `bbox`. `xy` is where the region's corner goes.

        The region may also be one of Agg's, from before `replace_agg`.
        """
        if not hasattr(region, "get_extents"):
            raise TypeError(f"region: expected what copy_from_bbox returns, and got {type(region).__name__}")
        extents = region.get_extents()
        edges = extents if bbox is None else bbox.extents if isinstance(bbox, BboxBase) else bbox
        left, top, right, bottom = (int(edge) for edge in edges)
        x, y = (left, top) if xy is None else (int(xy[0]), int(xy[1]))
        columns = slice(max(left - extents[0], 0), max(right - extents[0] + 1, 0))
        rows = slice(max(top - extents[1], 0), max(bottom - extents[1] + 1, 0))
        _paste(np.asarray(region)[rows, columns], self.flush(), x + columns.start, y + rows.start)


def _paste(source: NDArray[np.uint8], target: NDArray[np.uint8], x: int, y: int) -> None:
    """Copies as much of `source` as fits, with its corner at (x, y)."""
    source, target = source[max(-y, 0) :, max(-x, 0) :], target[max(y, 0) :, max(x, 0) :]
    height, width = min(len(source), len(target)), min(source.shape[1], target.shape[1])
    target[:height, :width] = source[:height, :width]
