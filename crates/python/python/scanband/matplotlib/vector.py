"""PDF and SVG files from Scanband's own writer."""

from __future__ import annotations

import datetime
import itertools
import os
import unicodedata
from collections.abc import Iterable, Mapping
from types import SimpleNamespace
from typing import Any, cast

import matplotlib
from matplotlib import font_manager
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.backends import backend_mixed
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.ft2font import FT2Font
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Transform

from .._native import Surface
from . import private, text
from .pixels import Pixels
from .renderer import Hatch, Renderer, hatch_tile, ink

# The pixels across a square inch of a hatch.
HATCH_DPI = 600
# At this size in points, hinting changes a glyph too little to matter.
UNHINTED_SIZE = 1000
# These fonts of TeX's keep symbols under the codes of other characters.
SYMBOL_FONTS = ("cmex10", "cmsy10")


def file_of(figure: Figure, format: str, metadata: Mapping[str, Any] | None) -> bytes:
    """The contents of a "pdf" or "svg" file."""
    facts = {"Creator": f"Matplotlib {matplotlib.__version__} with Scanband", **(metadata or {})}
    texts = {key: _as_text(value, format) for key, value in facts.items() if value is not None}
    width, height = figure.bbox.size
    renderer = VectorRenderer(width, height, figure.dpi)
    # The rasterized artists have whole pixels, counted from the bottom left. A little more survives truncation.
    inches_wide, inches_high = ((int(side) + 1e-6) / figure.dpi for side in (width, height))
    mixed: Any = backend_mixed.MixedModeRenderer
    either = mixed(figure, inches_wide, inches_high, figure.dpi, renderer, Renderer)
    figure.draw(either)
    return renderer.surface.take_file(format == "pdf", figure.dpi, texts)


def _as_text(value: object, format: str) -> str:
    if isinstance(value, datetime.date):
        return value.strftime("D:%Y%m%d%H%M%S%z") if format == "pdf" else value.isoformat()
    if isinstance(value, bytes):
        return value.decode("latin-1")
    if isinstance(value, Iterable) and not isinstance(value, str):
        return ", ".join(_as_text(item, format) for item in value)
    return str(value)


class VectorRenderer(Renderer):
    """Records a figure with nothing fitted to pixels, and with its text as characters."""

    def __init__(self, width: float, height: float, dpi: float, keeps_outlines: bool = True) -> None:
        self.surface = Surface(width, height, is_vector=True)
        super().__init__(width, height, dpi, keeps_outlines)

    def _first_layer(self) -> Pixels:
        return cast(Pixels, SimpleNamespace(surface=self.surface, flush_if_lent=lambda: None))

    def _snaps(self, gc: GraphicsContextBase) -> bool:
        return False

    def _tolerance(self, path: Path) -> float:
        # matplotlib's own writers take the threshold in points.
        return self.points_to_pixels(path.simplify_threshold) if path.should_simplify else 0.0

    def _hatch(self, gc: GraphicsContextBase) -> Hatch | None:
        style = gc.get_hatch()
        return (
            (hatch_tile(style, gc.get_hatch_linewidth() * HATCH_DPI / 72, HATCH_DPI), self.dpi)
            if style
            else None
        )

    def start_filter(self) -> None:
        """As in matplotlib's own writers, a filter applies only to an artist that is rasterized."""

    def stop_filter(self, filter_func: object) -> None:
        pass

    def option_scale_image(self) -> bool:
        return True

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Transform | None = None
    ) -> None:
        if not im.size:
            return
        if transform is None:
            self._draw(gc, Surface.image, x, self.height - y - len(im), im)
        else:
            matrix = (transform + Affine2D().translate(x, y)).get_matrix()
            self._draw(gc, Surface.transformed_image, im, matrix, gc.get_alpha())

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        # The base class measures without hinting.
        return RendererBase.get_text_width_height_descent(self, s, prop, ismath)

    def draw_text(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        ismath: Any = False,
        mtext: Any = None,
    ) -> None:
        place = Affine2D().rotate_deg(angle).translate(x, self.height - y)
        if ismath and ismath != "TeX":
            self._draw_formula(gc, s, prop, place, angle)
        elif not ismath and (runs := self._runs(s, prop, mtext)):
            size = self.points_to_pixels(prop.get_size_in_points())
            along = 0.0
            for font, run in runs:
                self._draw_characters(
                    gc, run, (os.fsdecode(font.fname), size), place.transform((along, 0.0)), angle
                )
                along += _advance(font, run) * size if len(runs) > 1 else 0.0
        else:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)

    def _runs(self, line: str, properties: FontProperties, artist: Any) -> list[tuple[FT2Font, str]]:
        """The parts of a line that each have one font. There are none if only matplotlib can lay it out."""
        if text.RENDERS_GLYPHS and artist and (artist.get_fontfeatures() or artist.get_language()):
            return []
        fonts = [font_manager.get_font(file) for file in private.font_files(properties)]
        runs = []
        for font, run in itertools.groupby(line, lambda it: _first_with(fonts, it)):
            if font is None or not self._can_embed(font):
                return []
            runs.append((font, "".join(run)))
        has_leftward = any(unicodedata.bidirectional(it) in ("R", "AL") for it in line)
        return [] if has_leftward and (len(runs) > 1 or not text.RENDERS_GLYPHS) else runs

    def _can_embed(self, font: FT2Font) -> bool:
        return getattr(font, "face_index", 0) == 0 and self.surface.has_font(os.fsdecode(font.fname))

    def _draw_characters(
        self, gc: GraphicsContextBase, characters: str, font: tuple[str, float], at: Any, angle: float
    ) -> None:
        self._draw(
            gc, Surface.text, characters, font, (at[0], self.height - at[1]), angle, ink(gc, gc.get_rgb())
        )

    def _draw_formula(
        self, gc: GraphicsContextBase, source: str, properties: FontProperties, place: Affine2D, angle: float
    ) -> None:
        formula: Any = text.GLYPH_PARSER.parse(source, self.dpi, properties)
        # From matplotlib 3.11, a glyph also has its number, after its character.
        for font, points, code, *_, x, y in formula.glyphs:
            size = self.points_to_pixels(points)
            if _is_plain_character(font, chr(code)) and self._can_embed(font):
                self._draw_characters(
                    gc, chr(code), (os.fsdecode(font.fname), size), place.transform((x, y)), angle
                )
            else:
                self._fill(gc, _outline(font, code, size), Affine2D().translate(x, y) + place)
        self._draw_rules(gc, formula.rects, place)

    def _fill(self, gc: GraphicsContextBase, path: Path, transform: Transform) -> None:
        gc.set_linewidth(0.0)
        self.draw_path(gc, path, transform, gc.get_rgb())


def _first_with(fonts: Iterable[FT2Font], character: str) -> FT2Font | None:
    return next((font for font in fonts if font.get_char_index(ord(character))), None)


def _is_plain_character(font: FT2Font, character: str) -> bool:
    """Whether the character, set alone in that font, is the glyph that a formula means."""
    name = font.postscript_name.lower()
    if name.startswith("cm"):
        return name not in SYMBOL_FONTS and character.isascii() and character.isalnum()
    return unicodedata.category(character)[0] not in "CM"


def _advance(font: FT2Font, run: str) -> float:
    """In ems."""
    font.clear()
    font.set_size(UNHINTED_SIZE, 72)
    return sum(font.load_char(ord(it)).linearHoriAdvance for it in run) / text.ONE / UNHINTED_SIZE


def _outline(font: FT2Font, code: int, size: float) -> Path:
    font.clear()
    font.set_size(UNHINTED_SIZE, 72)
    font.load_char(code)
    vertices, codes = font.get_path()
    return Path(vertices * size / UNHINTED_SIZE, codes)
