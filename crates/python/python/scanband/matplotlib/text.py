"""Text, from matplotlib's own fonts and layout, so that it sits where Agg puts it."""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable
from typing import Any, NamedTuple

import matplotlib
from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font, LoadFlags, RenderMode

# FreeType's unit of position, and of a matrix.
SUBPIXELS = 64
ONE = 1 << 16

# The left, the top, the width and the coverage of a glyph's pixels.
Mask = tuple[int, int, int, bytes]


class Glyph(NamedTuple):
    """A glyph, at an offset in pixels from the start of its text. y is up."""

    font: FT2Font
    points: float
    number: int
    x: float
    y: float


def hinting() -> LoadFlags:
    choice = matplotlib.rcParams["text.hinting"]
    if choice in (False, "none", "no_hinting"):
        return LoadFlags.NO_HINTING
    if choice in (True, "auto", "force_autohint"):
        return LoadFlags.FORCE_AUTOHINT
    return LoadFlags.NO_AUTOHINT if choice in ("native", "no_autohint") else LoadFlags.DEFAULT


def font_for(properties: FontProperties) -> FT2Font:
    """The font, with those that stand in for it."""
    manager: Any = font_manager.fontManager
    return font_manager.get_font(manager._find_fonts_by_props(properties))


def _sized(font: FT2Font, points: float, dpi: float) -> Any:
    font.clear()
    font.set_size(points, dpi)
    return font


@functools.lru_cache(maxsize=4096)
def measure(
    font: FT2Font, points: float, dpi: float, flags: LoadFlags, text: str
) -> tuple[float, float, float]:
    """The width, the height and the descent of a line, in pixels."""
    _sized(font, points, dpi).set_text(text, 0.0, flags=flags)
    width, height = font.get_width_height()
    return width / SUBPIXELS, height / SUBPIXELS, font.get_descent() / SUBPIXELS


@functools.lru_cache(maxsize=4096)
def lay_out(
    font: FT2Font, points: float, dpi: float, flags: LoadFlags, text: str, features: Any, language: Any
) -> list[Glyph]:
    items = _sized(font, points, dpi)._layout(text, flags=flags, features=features, language=language)
    return [Glyph(item.ft_object, points, item.glyph_index, item.x, item.y) for item in items]


def masks(
    glyphs: Iterable[Glyph], origin: tuple[float, float], degrees: float, dpi: float, smooth: bool
) -> list[Mask]:
    """The masks of the glyphs of a text. `origin` is in pixels from the top left."""
    cos, sin = math.cos(math.radians(degrees)), math.sin(math.radians(degrees))
    turn, flags, found = (round(cos * ONE), round(sin * ONE)), hinting(), []
    for font, points, number, along, up in glyphs:
        x, part_x = divmod(round(SUBPIXELS * (origin[0] + along * cos - up * sin)), SUBPIXELS)
        y, part_y = divmod(round(SUBPIXELS * (along * sin + up * cos - origin[1])), SUBPIXELS)
        left, top, width, coverage = _mask(font, (points, dpi), number, turn, (part_x, part_y), flags, smooth)
        if coverage:
            found.append((x + left, -y - top, width, coverage))
    return found


def _mask(font: Any, size: tuple[float, float], *rest: Any) -> Mask:
    # Large glyphs would fill the cache with megabytes each.
    return (_kept_mask if size[0] * size[1] <= 72 * 64 else _new_mask)(font, size, *rest)


def _new_mask(
    font: Any,
    size: tuple[float, float],
    number: int,
    turn: tuple[int, int],
    shift: tuple[int, int],
    flags: LoadFlags,
    smooth: bool,
) -> Mask:
    cos, sin = turn
    font.set_size(*size)
    font._set_transform([[cos, -sin], [sin, cos]], list(shift))
    bitmap = font._render_glyph(number, flags, RenderMode.NORMAL if smooth else RenderMode.MONO)
    coverage = bitmap.buffer if smooth else bitmap.buffer * 255
    return bitmap.left, bitmap.top, coverage.shape[1], coverage.tobytes()


_kept_mask = functools.lru_cache(maxsize=8192)(_new_mask)
