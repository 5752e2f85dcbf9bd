"""A figure's pixels, which are drawn only when they are asked for, and the regions that blitting saves."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np
from matplotlib.transforms import BboxBase
from numpy.typing import NDArray

from .. import _native
from . import settings


@dataclass
class Region:
    """A copy of some pixels, and where they were, counted from the top left."""

    left: int
    top: int
    rgba: NDArray[np.uint8]

    def get_extents(self) -> tuple[int, int, int, int]:
        height, width = self.rgba.shape[:2]
        return self.left, self.top, self.left + width, self.top + height

    def __array__(self, dtype: None = None, copy: bool | None = None) -> NDArray[np.uint8]:
        return np.array(self.rgba, dtype=dtype, copy=copy)


class Pixels:
    """Pixels, and the surface that gathers what is still to be drawn on them."""

    def __init__(self, width: int, height: int) -> None:
        self.surface = _native.Surface(max(width, 1), max(height, 1))
        self._words = np.empty((max(height, 1), max(width, 1)), np.uint32)
        self._rgba = self._words.view(np.uint8).reshape(*self._words.shape, 4)[:height, :width]
        self._is_blank = True

    def clear(self) -> None:
        self.surface.take()
        self._is_blank = True

    def rgba(self) -> NDArray[np.uint8]:
        """The pixels themselves, with all that has been drawn."""
        self.surface.flush(self._words, self._is_blank, settings.quality())
        self._is_blank = False
        return self._rgba

    def copy(self, bbox: BboxBase) -> Region:
        left, bottom, right, top = (int(edge) for edge in bbox.extents)
        region = Region(
            left, len(self._rgba) - top, np.zeros((max(top - bottom, 0), max(right - left, 0), 4), np.uint8)
        )
        _paste(self.rgba(), region.rgba, -region.left, -region.top)
        return region

    def restore(
        self, region: Region, bbox: BboxBase | Sequence[float] | None, xy: Sequence[float] | None
    ) -> None:
        """Puts a region back, or the part of it in `bbox`. `xy` is where the region's corner goes."""
        edges = region.get_extents() if bbox is None else bbox.extents if isinstance(bbox, BboxBase) else bbox
        left, top, right, bottom = (int(edge) for edge in edges)
        x, y = (left, top) if xy is None else (int(xy[0]), int(xy[1]))
        left, top = max(left - region.left, 0), max(top - region.top, 0)
        part = region.rgba[top : max(bottom - region.top + 1, 0), left : max(right - region.left + 1, 0)]
        _paste(part, self.rgba(), x + left, y + top)


def _paste(source: NDArray[np.uint8], target: NDArray[np.uint8], x: int, y: int) -> None:
    """Copies as much of `source` as fits, with its corner at (x, y)."""
    source, target = source[max(-y, 0) :, max(-x, 0) :], target[max(y, 0) :, max(x, 0) :]
    height, width = min(len(source), len(target)), min(source.shape[1], target.shape[1])
    target[:height, :width] = source[:height, :width]
