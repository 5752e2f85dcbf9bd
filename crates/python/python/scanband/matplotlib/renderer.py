"""The renderer: it hands each of matplotlib's calls, with its arrays, to the native surface."""

from __future__ import annotations

import functools
from collections.abc import Callable, Sequence
from types import SimpleNamespace
from typing import Any, Concatenate, ParamSpec

import numpy as np
from matplotlib.backend_bases import GraphicsContextBase, RendererBase
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path
from matplotlib.transforms import Affine2D, Bbox, BboxBase, Transform
from numpy.typing import NDArray

from .._native import DisplayList, Surface
from . import private, settings, text
from .pixels import Pixels, Region

P = ParamSpec("P")
Rgba = tuple[float, ...]
# The coverage of a square tile, and its side in pixels.
Hatch = tuple[NDArray[np.uint8], float]

IDENTITY = np.eye(3)
SOLID: tuple[float, list[float]] = (0.0, [])
# Only a line with more points than this for each column of pixels is worth simplifying.
DENSE_LINE = 16
# The share of `path.simplify_threshold` that is used. With all of it, as in Agg, thin lines visibly change.
SIMPLIFICATION = 0.25


class Renderer(RendererBase):
    """Draws a figure with Scanband. It has the methods of `RendererAgg`.

    If `keeps_outlines`, text is recorded as paths, and not as pixels.
    """

    def __init__(self, width: float, height: float, dpi: float, keeps_outlines: bool = False) -> None:
        super().__init__()
        if not dpi > 0:
            raise ValueError(f"dpi must be positive, and is {dpi}")
        self.width, self.height, self.dpi = width, height, dpi
        self.bbox = Bbox.from_bounds(0, 0, width, height)
        self._keeps_outlines = keeps_outlines
        self._is_in_figure = False
        # A filter draws on pixels of its own, which go on top of this stack.
        self._layers = [self._first_layer()]

    def _first_layer(self) -> Pixels:
        return Pixels(int(self.width), int(self.height))

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.width, self.height, self.dpi, self._keeps_outlines)

    def clear(self) -> None:
        del self._layers[1:]
        self._layers[0].clear()
        self._is_in_figure = False

    def buffer_rgba(self) -> memoryview:
        return self._layers[-1].lend()

    @property
    def _renderer(self) -> memoryview:
        """Many programs take Agg's pixels with `np.array(canvas.renderer._renderer)`."""
        return self.buffer_rgba()

    def tostring_argb(self) -> bytes:
        return np.roll(self.buffer_rgba(), 1, axis=2).tobytes()

    def tostring_rgb(self) -> bytes:
        return np.asarray(self.buffer_rgba())[..., :3].tobytes()

    def take_list(self) -> DisplayList:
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

    def open_group(self, s: str, gid: str | None = None) -> None:
        if s == "figure":
            self._is_in_figure = True

    def close_group(self, s: str) -> None:
        if s == "figure":
            self._is_in_figure = False
            self._layers[-1].flush_if_lent()

    def _draw(
        self,
        gc: GraphicsContextBase,
        method: Callable[Concatenate[Surface, P], None],
        /,
        *args: P.args,
        **kwargs: P.kwargs,
    ) -> None:
        """Calls a method of the surface, clipped as `gc` says."""
        layer = self._layers[-1]
        box = gc.get_clip_rectangle()
        edges = None if box is None else tuple(box.get_points().flat)
        # matplotlib takes a box of all zeros for none.
        layer.surface.set_clip(edges if edges and any(edges) else None)
        path, transform = gc.get_clip_path()
        layer.surface.set_clip_path(
            path, IDENTITY if transform is None else transform.get_matrix(), self._snaps(gc)
        )
        method(layer.surface, *args, **kwargs)
        # A whole figure is drawn at its end, on all threads at once.
        if not self._is_in_figure:
            layer.flush_if_lent()

    def _snaps(self, gc: GraphicsContextBase) -> bool | None:
        snaps = gc.get_snap()
        return None if snaps is None else bool(snaps)

    def _is_final(self) -> bool:
        """Whether the drawing is only for these pixels, so that what cannot show in them may be left out."""
        return not self._keeps_outlines and settings.quality() == "normal"

    def _tolerance(self, path: Path) -> float:
        """How far a long line may be simplified, in pixels."""
        is_dense = len(path) > DENSE_LINE * self.width
        return (
            path.simplify_threshold * SIMPLIFICATION
            if path.should_simplify and is_dense and self._is_final()
            else 0.0
        )

    def _hatch(self, gc: GraphicsContextBase) -> Hatch | None:
        side = max(int(self.dpi), 1)
        style = gc.get_hatch()
        return (
            (hatch_tile(style, self.points_to_pixels(gc.get_hatch_linewidth()), side), side)
            if style
            else None
        )

    def _dashes(self, offset: float | None, lengths: Any) -> tuple[float, list[float]]:
        if lengths is None:
            return SOLID
        return self.points_to_pixels(offset or 0.0), [self.points_to_pixels(length) for length in lengths]

    def _pen(self, gc: GraphicsContextBase) -> tuple[Any, ...]:
        return (
            ink(gc, gc.get_rgb()),
            self.points_to_pixels(gc.get_linewidth()),
            gc.get_capstyle(),
            gc.get_joinstyle(),
            self._dashes(*gc.get_dashes()),
            bool(gc.get_antialiased()),
            self._snaps(gc),
        )

    def draw_path(
        self, gc: GraphicsContextBase, path: Path, transform: Transform, rgbFace: Any = None
    ) -> None:
        pen = self._pen(gc)
        matrix = transform.get_matrix()
        if sketch := gc.get_sketch_params():
            # The wiggle is random, but depends on the path's pixels, with y down.
            flip = Affine2D().scale(1, -1).translate(0, int(self.height))
            path = path.cleaned(
                transform + flip, remove_nans=True, snap=pen[-1], stroke_width=pen[1], sketch=sketch
            )
            pen, matrix = (*pen[:-1], False), flip.get_matrix()
        face = None if rgbFace is None else ink(gc, rgbFace)
        hatch = self._hatch(gc)
        hatching = hatch and (hatch, _hatch_color(gc))
        self._draw(gc, Surface.path, path, matrix, face, pen, hatching, self._tolerance(path))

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
        face = None if rgbFace is None else ink(gc, rgbFace)
        marker = (marker_path, marker_trans.get_matrix())
        self._draw(
            gc, Surface.markers, *marker, points, trans.get_matrix(), face, self._pen(gc), self._is_final()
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
        if not len(paths):
            return
        if gc.get_sketch_params():
            # Each path has a wiggle of its own, which matplotlib makes.
            keywords = {} if hatchcolors is None else {"hatchcolors": hatchcolors}
            styles = (facecolors, edgecolors, linewidths, linestyles, antialiaseds, urls, offset_position)
            super().draw_path_collection(
                gc, master_transform, paths, all_transforms, offsets, offset_trans, *styles, **keywords
            )
            return
        if all(lengths is None for _, lengths in linestyles):
            linestyles = linestyles[:1]
        if hatchcolors is None or not len(hatchcolors):
            hatchcolors = [_hatch_color(gc)]
        hatch = self._hatch(gc)
        vertices, codes = private.arrays_of(paths)
        collection = SimpleNamespace(
            matrix=master_transform.get_matrix(),
            vertices=vertices,
            codes=codes,
            transforms=all_transforms,
            offsets=offsets,
            offset_matrix=offset_trans.get_matrix(),
            faces=np.asarray(facecolors, float),
            edges=np.asarray(edgecolors, float),
            hatch=hatch,
            hatch_colors=np.asarray(hatchcolors if hatch else [], float),
            widths=self.points_to_pixels(np.asarray(linewidths, float)),
            dashes=[self._dashes(*style) for style in linestyles],
            antialiased=antialiaseds,
        )
        self._draw(gc, Surface.collection, collection, self._pen(gc))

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
        # A log scale masks the coordinates that it clips. Agg takes the values under the mask.
        coordinates = np.asarray(coordinates)
        shifts = offsetTrans.transform(offsets) if len(offsets) else np.zeros((1, 2))
        if len(shifts) > 1 or gc.get_hatch():
            styles = (facecolors, antialiased, edgecolors)
            super().draw_quad_mesh(
                gc, master_transform, meshWidth, meshHeight, coordinates, offsets, offsetTrans, *styles
            )
            return
        matrix = (master_transform + Affine2D().translate(*shifts[0])).get_matrix()
        pen = (*self._pen(gc)[:-2], bool(antialiased), self._snaps(gc))
        faces, edges = np.asarray(facecolors, float), np.asarray(edgecolors, float)
        self._draw(gc, Surface.quad_mesh, coordinates, matrix, faces, edges, pen)

    def draw_gouraud_triangles(
        self, gc: GraphicsContextBase, triangles_array: Any, colors_array: Any, transform: Transform
    ) -> None:
        points, colors = np.asarray(triangles_array), np.asarray(colors_array)
        if points.size and (points.shape[1:], colors.shape) != ((3, 2), (len(points), 3, 4)):
            raise ValueError(
                f"expected points of N by 3 by 2 and colours of N by 3 by 4, and got {points.shape} and {colors.shape}"
            )
        self._draw(
            gc, Surface.triangles, points.reshape(-1, 2), transform.get_matrix(), colors.reshape(-1, 4)
        )

    def draw_image(
        self, gc: GraphicsContextBase, x: float, y: float, im: Any, transform: Transform | None = None
    ) -> None:
        # The image already has the alpha of `gc` in it.
        if im.size:
            self._draw(gc, Surface.image, int(x), int(int(self.height) - y - len(im)), im)

    def get_text_width_height_descent(
        self, s: str, prop: FontProperties, ismath: Any
    ) -> tuple[float, float, float]:
        if ismath == "TeX":
            return super().get_text_width_height_descent(s, prop, ismath)
        if ismath not in (True, False):
            raise ValueError(f"{ismath!r} is not a valid value for ismath, which is 'TeX', True or False")
        return text.measure(s, prop, ismath, self.dpi)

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
        # `y` counts down from the top, which may be a fraction of a pixel above the first row.
        origin = (x, y - self.height % 1 if text.RENDERS_GLYPHS else y)
        rendering = text.render(
            text.Line(s, prop, ismath, origin, angle, self.dpi, bool(gc.get_antialiased()), mtext)
        )
        self._draw(gc, Surface.masks, rendering.masks, rendering.degrees, ink(gc, gc.get_rgb()))
        if len(rendering.rules):
            self._draw_rules(gc, rendering.rules, Affine2D().rotate_deg(angle).translate(x, self.height - y))

    def draw_tex(
        self,
        gc: GraphicsContextBase,
        x: float,
        y: float,
        s: str,
        prop: FontProperties,
        angle: float,
        *,
        mtext: Any = None,
    ) -> None:
        self.draw_text(gc, x, y, s, prop, angle, "TeX", mtext)

    def _draw_rules(
        self, gc: GraphicsContextBase, rules: Sequence[Sequence[float]], transform: Affine2D
    ) -> None:
        """Draws the bars of a formula's fractions and roots."""
        color = ink(gc, gc.get_rgb())
        snaps = self._snaps(gc)
        pen = (color, 0.0, "butt", "miter", SOLID, True, snaps)
        # Snapping could round a thinner one away.
        least = 0 if snaps is False else 1
        for left, bottom, width, height in rules:
            box = (
                Affine2D()
                .translate(-0.5, -0.5)
                .scale(max(width, least), max(height, least))
                .translate(left + width / 2, bottom + height / 2)
            )
            self._draw(gc, Surface.path, Path.unit_rectangle(), (box + transform).get_matrix(), color, pen)

    def start_filter(self) -> None:
        self._layers.append(Pixels(int(self.width), int(self.height)))

    def stop_filter(self, filter_func: Callable[..., Any]) -> None:
        drawn = self._layers.pop().flush()
        rows, columns = (np.flatnonzero(drawn[..., 3].any(axis=axis)) for axis in (1, 0))
        if len(rows):
            image, right, up = filter_func(
                drawn[rows[0] : rows[-1] + 1, columns[0] : columns[-1] + 1] / 255, self.dpi
            )
            image = (image * 255).astype(np.uint8) if image.dtype.kind == "f" else image
            self.draw_image(self.new_gc(), columns[0] + right, len(drawn) - rows[-1] - 1 + up, image[::-1])


def _hatch_color(gc: GraphicsContextBase) -> Rgba:
    color = gc.get_hatch_color()
    return (*(gc.get_rgb() if color is None else color), 1.0)[:4]


def ink(gc: GraphicsContextBase, color: Any) -> Rgba:
    """A colour of three or four channels, with the alpha that `gc` gives it."""
    return (*color[:3], gc.get_alpha()) if gc.get_forced_alpha() or len(color) == 3 else tuple(color)


@functools.lru_cache(maxsize=64)
def hatch_tile(style: str, line_width: float, side: int) -> NDArray[np.uint8]:
    """The coverage of a square inch of a hatch, which is `side` pixels across."""
    tile = Pixels(side, side)
    black = (0.0, 0.0, 0.0, 1.0)
    pen = (black, line_width, "projecting", "miter", SOLID, True, False)
    tile.surface.path(Path.hatch(style), Affine2D().scale(side).get_matrix(), black, pen)
    return tile.flush()[..., 3].copy()
