"""Text as masks, from matplotlib's own fonts and layout, so that it sits where Agg puts it.

From matplotlib 3.11, Agg renders each glyph by itself. Before that it made one bitmap of a line, and turned that.
"""

from __future__ import annotations

import functools
import math
from collections.abc import Iterable, Sequence
from typing import Any, NamedTuple

import matplotlib
import numpy as np
from matplotlib import dviread, font_manager, ft2font
from matplotlib.backends import backend_agg
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.mathtext import MathTextParser
from matplotlib.texmanager import TexManager

from . import private

# FreeType's unit of position, and of a matrix.
SUBPIXELS = 64
ONE = 1 << 16
# The masks of glyphs up to this size, in pixels, are kept. Larger ones would take megabytes each.
LARGEST_KEPT = 64

RENDERS_GLYPHS = private.VERSION >= (3, 11)
GLYPH_PARSER = MathTextParser("path")
BITMAP_PARSER = MathTextParser("agg")

# The left, the top, the width and the coverage of some pixels.
Mask = tuple[int, int, int, bytes]


class Line(NamedTuple):
    """A line of text, which begins at `origin`, in pixels from the top left."""

    text: str
    properties: FontProperties
    # False, True for a formula, or "TeX".
    ismath: bool | str
    origin: tuple[float, float]
    degrees: float
    dpi: float
    is_smooth: bool
    # The artist, if it has only this line.
    artist: Any


class Rendering(NamedTuple):
    masks: list[Mask]
    # How far the masks must still be turned, about their bottom left corners.
    degrees: float = 0.0
    # The bars of fractions and roots: left, bottom, width and height, from the line's origin.
    rules: Sequence[Sequence[float]] = ()


class Glyph(NamedTuple):
    """A glyph, at an offset in pixels from the start of its line. y is up."""

    font: FT2Font
    points: float
    number: int
    x: float
    y: float
    slant: float = 0.0
    stretch: float = 1.0


def measure(
    text: str, properties: FontProperties, is_formula: bool, dpi: float
) -> tuple[float, float, float]:
    """The width, the height and the descent of a line, in pixels."""
    if is_formula:
        formula = (GLYPH_PARSER if RENDERS_GLYPHS else BITMAP_PARSER).parse(text, dpi, properties)
        return formula.width, formula.height, formula.depth
    return _measure_plain(_font_for(properties), properties.get_size_in_points(), dpi, _hinting(), text)


def render(line: Line) -> Rendering:
    return _as_glyphs(line) if RENDERS_GLYPHS else _as_bitmap(line)


def _hinting() -> Any:
    return backend_agg.get_hinting_flag()  # type: ignore[no-untyped-call]


def _font_for(properties: FontProperties) -> FT2Font:
    return font_manager.get_font(private.font_files(properties))


def _sized(font: FT2Font, points: float, dpi: float) -> FT2Font:
    font.clear()
    font.set_size(points, dpi)
    return font


@functools.lru_cache(maxsize=4096)
def _measure_plain(
    font: FT2Font, points: float, dpi: float, flags: Any, text: str
) -> tuple[float, float, float]:
    _sized(font, points, dpi).set_text(text, 0.0, flags=flags)
    width, height = font.get_width_height()
    return width / SUBPIXELS, height / SUBPIXELS, font.get_descent() / SUBPIXELS


def _as_bitmap(line: Line) -> Rendering:
    points = line.properties.get_size_in_points()
    x, y = line.origin
    if line.ismath == "TeX":
        coverage = np.asarray(TexManager().get_grey(line.text, points, line.dpi) * 255, np.uint8)
        descent = TexManager().get_text_width_height_descent(line.text, points)[2] * line.dpi / 72
        bitmap, margin = (coverage.shape[1], coverage.tobytes()), 0
    elif line.ismath:
        formula: Any = BITMAP_PARSER.parse(line.text, line.dpi, line.properties, antialiased=line.is_smooth)
        coverage, descent = np.asarray(formula.image), formula.depth
        x, y = x + formula.ox, y - formula.oy
        bitmap, margin = (coverage.shape[1], coverage.tobytes()), 1
    else:
        font = _font_for(line.properties)
        bitmap, descent, offset = _line_bitmap(
            font, (points, line.dpi), _hinting(), line.text, line.is_smooth
        )
        x, y = x + offset[0], y + offset[1]
        margin = 1
    width, pixels = bitmap
    left = round(x + descent * math.sin(math.radians(line.degrees)))
    bottom = round(y + descent * math.cos(math.radians(line.degrees))) + margin
    return Rendering([(left, bottom - len(pixels) // max(width, 1), width, pixels)], line.degrees)


def _line_bitmap(
    font: FT2Font, size: tuple[float, float], flags: Any, text: str, is_smooth: bool
) -> tuple[tuple[int, bytes], float, tuple[float, float]]:
    """The width and the coverage of a line's bitmap, its descent, and its offset."""
    _sized(font, *size).set_text(text, 0.0, flags=flags)
    font.draw_glyphs_to_bitmap(antialiased=is_smooth)
    coverage = np.asarray(font.get_image())
    right, down = font.get_bitmap_offset()
    return (
        (coverage.shape[1], coverage.tobytes()),
        font.get_descent() / SUBPIXELS,
        (right / SUBPIXELS, down / SUBPIXELS),
    )


@private.falls_back_to(_as_bitmap)
def _as_glyphs(line: Line) -> Rendering:
    points = line.properties.get_size_in_points()
    if line.ismath == "TeX":
        return _tex_as_glyphs(line)
    if line.ismath:
        formula: Any = GLYPH_PARSER.parse(line.text, line.dpi, line.properties, antialiased=line.is_smooth)
        glyphs = [Glyph(font, size, number, x, y) for font, size, _, number, x, y in formula.glyphs]
        return Rendering(_masks(glyphs, line), rules=formula.rects)
    shaping = (line.artist.get_fontfeatures(), line.artist.get_language()) if line.artist else (None, None)
    return Rendering(
        _masks(_lay_out(_font_for(line.properties), points, line.dpi, _hinting(), line.text, shaping), line)
    )


def _tex_as_glyphs(line: Line) -> Rendering:
    if matplotlib.rcParams["text.latex.engine"] == "latex+dvipng":
        return _as_bitmap(line)
    with dviread.Dvi(TexManager().make_dvi(line.text, line.properties.get_size_in_points()), line.dpi) as dvi:
        page: Any = next(iter(dvi))
    glyphs = [
        Glyph(
            font_manager.get_font(it.font_path),
            it.font_size,
            it.index,
            it.x,
            it.y,
            it.font_effects.get("slant", 0.0),
            it.font_effects.get("extend", 1.0),
        )
        for it in page.text
    ]
    return Rendering(_masks(glyphs, line), rules=[(it.x, it.y, it.width, it.height) for it in page.boxes])


@functools.lru_cache(maxsize=4096)
def _lay_out(
    font: FT2Font, points: float, dpi: float, flags: Any, text: str, shaping: tuple[Any, Any]
) -> list[Glyph]:
    items = private.lay_out(_sized(font, points, dpi), text, flags, *shaping)
    return [Glyph(own_font, points, number, x, y) for own_font, number, x, y in items]


def _masks(glyphs: Iterable[Glyph], line: Line) -> list[Mask]:
    cos, sin = math.cos(math.radians(line.degrees)), math.sin(math.radians(line.degrees))
    flags = _hinting()
    masks = []
    for font, points, number, along, up, slant, stretch in glyphs:
        x, part_x = divmod(round(SUBPIXELS * (line.origin[0] + along * cos - up * sin)), SUBPIXELS)
        y, part_y = divmod(round(SUBPIXELS * (along * sin + up * cos - line.origin[1])), SUBPIXELS)
        shear = stretch * slant
        matrix = (cos * stretch, cos * shear - sin, sin * stretch, sin * shear + cos)
        mask_of = _kept_mask if points * line.dpi <= 72 * LARGEST_KEPT else _new_mask
        left, top, width, coverage = mask_of(
            font, (points, line.dpi), number, matrix, (part_x, part_y), flags, line.is_smooth
        )
        masks.append((x + left, -y - top, width, coverage))
    return masks


def _new_mask(
    font: FT2Font,
    size: tuple[float, float],
    number: int,
    matrix: tuple[float, ...],
    shift: tuple[int, int],
    flags: Any,
    is_smooth: bool,
) -> Mask:
    a, b, c, d = (round(ONE * it) for it in matrix)
    font.set_size(*size)
    mode = ft2font.RenderMode.NORMAL if is_smooth else ft2font.RenderMode.MONO
    bitmap = private.render_glyph(font, number, [[a, b], [c, d]], list(shift), flags, mode)
    coverage = bitmap.buffer if is_smooth else bitmap.buffer * 255
    return bitmap.left, bitmap.top, coverage.shape[1], coverage.tobytes()


_kept_mask = functools.lru_cache(maxsize=8192)(_new_mask)
