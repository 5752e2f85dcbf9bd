"""The renderer: it hands each of matplotlib's calls, with its arrays, to the native surface."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.mathtext import MathTextParser
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, BboxBase, Transform
from numpy.typing import NDArray

from .. import _native
from . import text
from .pixels import Pixels, Region

Rgba = tuple[float, ...]

IDENTITY = np.eye(3)
SOLID: tuple[float, list[float]] = (0.0, [])


class Renderer(RendererBase):
    """Draws a figure with Scanband. If `keeps_outlines`, text is recorded as paths, and not as pixels."""

    def __init__(self, width: int, height: int, dpi: float, keeps_outlines: bool = False) -> None:
        super().__init__()
        self.width, self.height, self.dpi = width, height, dpi
        self.bbox = Bbox.from_bounds(0, 0, width, height)
        self._keeps_outlines = keeps_outlines
        self._math = MathTextParser("path")
        # A filter draws on pixels of its own, which go on top of this stack.
        self._layers = [Pixels(width, height)]

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.width, self.height, self.dpi, self._keeps_outlines)

    def clear(self) -> None:
        del self._layers[1:]
        self._layers[0].clear()

    def buffer_rgba(self) -> memoryview:
        return self._layers[-1].rgba().data

    def take_list(self) -> _native.DisplayList:
        """Takes what has been drawn since the pixels were last asked for."""
        return self._layers[-1].surface.take()

    def copy_from_bbox(self, bbox: BboxBase) -> Region:
        return self._layers[-1].copy(bbox)

    def restore_region(
        self,
        region: Region,
        bbox: BboxBase | Sequence[float] | None = None,
        xy: Sequence[float] | None = None,
    ) -> None:
        self._layers[-1].restore(region, bbox, xy)

    def get_canvas_width_height(self) -> tuple[float, float]:
        return self.width, self.height

    def points_to_pixels(self, points: Any) -> Any:
        return points * self.dpi / 72

    def option_image_nocomposite(self) -> bool:
        return True

    def _clipped(self, gc: GraphicsContextBase) -> _native.Surface:
        """The surface, clipped as `gc` says."""
        surface, box = self._layers[-1].surface, gc.get_clip_rectangle()
        edges = None if box is None else tuple(box.get_points().flat)
        # matplotlib takes a box of all zeros for none.
        surface.set_clip(edges if edges and any(edges) else None)
        path, transform = gc.get_clip_path()
        surface.set_clip_path(path, IDENTITY if transform is None else transform.get_matrix(), _snap(gc))
        return surface

    def _dashes(self, offset: float | None, lengths: Any) -> tuple[float, list[float]]:
        if lengths is None:
            return SOLID
        return self.points_to_pixels(offset or 0.0), [self.points_to_pixels(length) for length in lengths]

    def _pen(self, gc: GraphicsContextBase) -> tuple[Any, ...]:
        width, dashes = self.points_to_pixels(gc.get_linewidth()), self._dashes(*gc.get_dashes())
        return (
            tuple(gc.get_rgb()),
            width,
            gc.get_capstyle(),
            gc.get_joinstyle(),
            dashes,
            bool(gc.get_antialiased()),
            _snap(gc),
        )

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        pen, matrix, hatch = self._pen(gc), transform.get_matrix(), None
        if style := gc.get_hatch():
            hatch = _hatch_tile(style, _rgba(gc.get_hatch_color()), gc.get_hatch_linewidth(), self.dpi)
        if sketch := gc.get_sketch_params():
            # The wiggle is random, but depends on the path's pixels, with y down.
            flip = Affine2D().scale(1, -1).translate(0, self.height)
            snaps = _snap(gc)
            path = path.cleaned(
                transform + flip, remove_nans=True, snap=snaps, stroke_width=pen[1], sketch=sketch
            )
            pen, matrix = (*pen[:-1], False), flip.get_matrix()
        self._clipped(gc).path(path, matrix, _face(gc, rgbFace), pen, hatch)

    def draw_markers(
        self,
        gc: GraphicsContextBase,
        marker_path: Path,
        marker_trans: Transform,
        path: Path,
        trans: Transform,
        rgbFace: Any = None,
    ) -> None:
        points = np.asarray(path.vertices)
        if path.codes is not None:
            points = points[(path.codes != Path.CLOSEPOLY) & (path.codes != Path.STOP)]
        self._clipped(gc).markers(
            marker_path,
            marker_trans.get_matrix(),
            points,
            trans.get_matrix(),
            _face(gc, rgbFace),
            self._pen(gc),
        )

    def draw_path_collection(
        self,
        gc: GraphicsContextBase,
        master_transform: Transform,
        paths: Sequence[Path],
        all_transforms: Any,
        offsets: Any,
        offset_trans: Transform,
        facecolors: Any,
        edgecolors: Any,
        linewidths: Any,
        linestyles: Any,
        antialiaseds: Any,
        urls: Any,
        offset_position: Any,
        *,
        hatchcolors: Any = None,
    ) -> None:
        if gc.get_hatch() or gc.get_sketch_params():
            # Each path may have a tile or a wiggle of its own.
            super().draw_path_collection(
                gc,
                master_transform,
                paths,
                all_transforms,
                offsets,
                offset_trans,
                facecolors,
                edgecolors,
                linewidths,
                linestyles,
                antialiaseds,
                urls,
                offset_position,
                hatchcolors=hatchcolors,
            )
            return
        styles = (
            linestyles[:1]
            if linestyles and linestyles[0][1] is None and _are_all_solid(linestyles)
            else linestyles
        )
        collection = SimpleNamespace(
            matrix=master_transform.get_matrix(),
            paths=list(paths),
            transforms=all_transforms,
            offsets=offsets,
            offset_matrix=offset_trans.get_matrix(),
            faces=np.asarray(facecolors, float),
            edges=np.asarray(edgecolors, float),
            widths=self.points_to_pixels(np.asarray(linewidths, float)),
            dashes=[self._dashes(*style) for style in styles],
            antialiased=antialiaseds,
        )
        self._clipped(gc).collection(collection, self._pen(gc))

    def draw_quad_mesh(
        self,
        gc: GraphicsContextBase,
        master_transform: Transform,
        meshWidth: int,
        meshHeight: int,
        coordinates: Any,
        offsets: Any,
        offsetTrans: Transform,
        facecolors: Any,
        antialiased: bool,
        edgecolors: Any,
    ) -> None:
        shifts = offsetTrans.transform(offsets) if len(offsets) else np.zeros((1, 2))
        if len(shifts) > 1 or gc.get_hatch():
            super().draw_quad_mesh(
                gc,
                master_transform,
                meshWidth,
                meshHeight,
                coordinates,
                offsets,
                offsetTrans,
                facecolors,
                antialiased,
                edgecolors,
            )
            return
        matrix = (master_transform + Affine2D().translate(*shifts[0])).get_matrix()
        pen = (*self._pen(gc)[:-2], bool(antialiased), False)
        self._clipped(gc).quad_mesh(
            coordinates, matrix, np.asarray(facecolors, float), np.asarray(edgecolors, float), pen
        )

    def draw_gouraud_triangles(
        self, gc: GraphicsContextBase, triangles_array: Any, colors_array: Any, transform: Transform
    ) -> None:
        points, colors = np.reshape(triangles_array, (-1, 2)), np.reshape(colors_array, (-1, 4))
        self._clipped(gc).triangles(points, transform.get_matrix(), colors)

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Transform | None = None
    ) -> None:
        # The image already has the alpha of `gc` in it.
        if im.size:
            self._clipped(gc).image(int(x), int(self.height - y - len(im)), im)

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        if ismath == "TeX":
            return super().get_text_width_height_descent(s, prop, ismath)
        if ismath:
            formula = self._math.parse(s, self.dpi, prop)
            return formula.width, formula.height, formula.depth
        return text.measure(text.font_for(prop), prop.get_size_in_points(), self.dpi, text.hinting(), s)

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
        if self._keeps_outlines:
            super().draw_text(gc, x, y, s, prop, angle, ismath, mtext)
            return
        smooth = bool(gc.get_antialiased())
        if ismath:
            formula: Any = self._math.parse(s, self.dpi, prop, antialiased=smooth)
            glyphs = [
                text.Glyph(font, size, number, along, up)
                for font, size, _, number, along, up in formula.glyphs
            ]
            self._draw_rules(gc, formula.rects, Affine2D().rotate_deg(angle).translate(x, self.height - y))
        else:
            features, language = (mtext.get_fontfeatures(), mtext.get_language()) if mtext else (None, None)
            glyphs = text.lay_out(
                text.font_for(prop),
                prop.get_size_in_points(),
                self.dpi,
                text.hinting(),
                s,
                features,
                language,
            )
        self._clipped(gc).masks(text.masks(glyphs, (x, y), angle, self.dpi, smooth), tuple(gc.get_rgb()))

    def _draw_rules(
        self, gc: GraphicsContextBase, rules: Sequence[Sequence[float]], transform: Affine2D
    ) -> None:
        """Draws the bars of a formula's fractions and roots."""
        color, snaps = tuple(gc.get_rgb()), _snap(gc)
        # Snapping could round a thinner one away.
        least = 0 if snaps is False else 1
        for left, bottom, width, height in rules:
            box = (
                Affine2D()
                .translate(-0.5, -0.5)
                .scale(max(width, least), max(height, least))
                .translate(left + width / 2, bottom + height / 2)
            )
            pen = (color, 0.0, "butt", "miter", SOLID, True, snaps)
            self._clipped(gc).path(Path.unit_rectangle(), (box + transform).get_matrix(), color, pen, None)

    def start_filter(self) -> None:
        self._layers.append(Pixels(self.width, self.height))

    def stop_filter(self, filter_func: Callable[..., Any]) -> None:
        drawn = self._layers.pop().rgba()
        rows, columns = (np.flatnonzero(drawn[..., 3].any(axis=axis)) for axis in (1, 0))
        if len(rows):
            image, right, up = filter_func(
                drawn[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1] / 255, self.dpi
            )
            image = (image * 255).astype(np.uint8) if image.dtype.kind == "f" else image
            self.draw_image(self.new_gc(), columns[0] + right, self.height - rows[-1] - 1 + up, image[::-1])


def _snap(gc: GraphicsContextBase) -> bool | None:
    snaps = gc.get_snap()
    return None if snaps is None else bool(snaps)


def _rgba(color: Any) -> Rgba:
    return (*color, 1.0)[:4]


def _face(gc: GraphicsContextBase, color: Any) -> Rgba | None:
    if color is None:
        return None
    return (*color[:3], gc.get_alpha()) if gc.get_forced_alpha() or len(color) == 3 else tuple(color)


def _are_all_solid(styles: Sequence[tuple[float, Any]]) -> bool:
    return all(lengths is None for _, lengths in styles)


@functools.lru_cache(maxsize=64)
def _hatch_tile(style: str, color: Rgba, points: float, dpi: float) -> NDArray[np.uint8]:
    """A square inch of a hatch."""
    side = max(int(dpi), 1)
    tile = Pixels(side, side)
    pen = (color, points * dpi / 72, "projecting", "miter", SOLID, True, False)
    tile.surface.path(Path.hatch(style), Affine2D().scale(side).get_matrix(), color, pen, None)
    return tile.rgba()
