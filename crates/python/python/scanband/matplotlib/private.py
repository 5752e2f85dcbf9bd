"""Every use of matplotlib's private names. Each has a public substitute, for a version that has changed them."""

from __future__ import annotations

import contextlib
import functools
import importlib
import warnings
from collections.abc import Callable, Iterator, Sequence
from typing import Any, ParamSpec, TypeVar

import matplotlib
from matplotlib import font_manager
from matplotlib.backend_bases import FigureCanvasBase, FigureManagerBase, RendererBase
from matplotlib.backends import backend_mixed
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.path import Path

P = ParamSpec("P")
T = TypeVar("T")

VERSION = matplotlib.__version_info__[:2]


@functools.cache
def _warn_of_change() -> None:
    warnings.warn(
        f"matplotlib {matplotlib.__version__} has changed private functions that Scanband uses, so public ones "
        "stand in, and figures may differ a little from Agg's; a newer Scanband may know this version",
        stacklevel=2,
    )


def falls_back_to(substitute: Callable[P, T]) -> Callable[[Callable[P, T]], Callable[P, T]]:
    """Has a function that makes private calls give way to `substitute` for good, once those fail.

    If the substitute fails too, then the arguments are at fault, and nothing changes.
    """

    def decorate(function: Callable[P, T]) -> Callable[P, T]:
        is_broken = False

        @functools.wraps(function)
        def either(*args: P.args, **kwargs: P.kwargs) -> T:
            nonlocal is_broken
            if not is_broken:
                with contextlib.suppress(AttributeError, ImportError, TypeError, ValueError):
                    return function(*args, **kwargs)
            result = substitute(*args, **kwargs)
            is_broken = True
            _warn_of_change()
            return result

        return either

    return decorate


def _first_font_file(properties: FontProperties) -> list[str]:
    return [font_manager.findfont(properties)]


@falls_back_to(_first_font_file)
def font_files(properties: FontProperties) -> list[str]:
    """The file of a font, and then those of the fonts that stand in for it."""
    manager: Any = font_manager.fontManager
    return list(manager._find_fonts_by_props(properties))


def lay_out(
    font: Any, text: str, flags: Any, features: Any, language: Any
) -> list[tuple[Any, int, float, float]]:
    """The font, the number and the offset of each glyph. It needs 3.11, and its caller must fall back."""
    items = font._layout(text, flags=flags, features=features, language=language)
    return [(item.ft_object, item.glyph_index, item.x, item.y) for item in items]


def render_glyph(font: Any, number: int, matrix: Any, shift: Any, flags: Any, mode: Any) -> Any:
    """FreeType's bitmap of a glyph. It needs 3.11, and its caller must fall back."""
    font._set_transform(matrix, shift)
    return font._render_glyph(number, flags, mode)


def _public_arrays_of(paths: Sequence[Path]) -> tuple[list[Any], list[Any]]:
    return [path.vertices for path in paths], [path.codes for path in paths]


@falls_back_to(_public_arrays_of)
def arrays_of(paths: Sequence[Any]) -> tuple[list[Any], list[Any]]:
    """The vertices of each path, and its codes. For a triangle, the properties take longer than drawing it."""
    if set(map(type, paths)) != {Path}:
        return _public_arrays_of(paths)
    return [path._vertices for path in paths], [path._codes for path in paths]


def _keep_pixel_ratio(canvas: FigureCanvasBase, ratio: float) -> None:
    """The figure is then laid out for the window's pixels, at its own resolution."""


@falls_back_to(_keep_pixel_ratio)
def set_pixel_ratio(canvas: FigureCanvasBase, ratio: float) -> None:
    canvas._set_device_pixel_ratio(ratio)  # type: ignore[attr-defined]


def _assume_view_history(toolbar: Any) -> tuple[bool, bool]:
    return True, True


@falls_back_to(_assume_view_history)
def view_history(toolbar: Any) -> tuple[bool, bool]:
    """Whether a toolbar can go back to a view, and whether it can go forward."""
    views = toolbar._nav_stack
    return views._pos > 0, views._pos < len(views) - 1


def _close_figure(manager: FigureManagerBase) -> None:
    importlib.import_module("matplotlib.pyplot").close(manager.canvas.figure)


@falls_back_to(_close_figure)
def close(manager: FigureManagerBase) -> None:
    """Destroys a manager, and has pyplot forget it."""
    importlib.import_module("matplotlib._pylab_helpers").Gcf.destroy(manager)


def _drop_renderer(canvas: Any) -> None:
    vars(canvas).pop("renderer", None)


@falls_back_to(_drop_renderer)
def forget_renderer(canvas: Any) -> None:
    """Has a canvas of Agg's make a new renderer when it next needs one."""
    if canvas._lastKey is not None:
        canvas._lastKey = None


def _keep_raster_renderer(renderer: Any, kind: type[RendererBase]) -> None:
    """Agg then draws the rasterized artists, unless `replace_agg` has been called."""


@falls_back_to(_keep_raster_renderer)
def _set_raster_renderer(renderer: Any, kind: type[RendererBase]) -> None:
    if renderer._raster_renderer_class is not kind:
        renderer._raster_renderer_class = kind


@contextlib.contextmanager
def rasterizing_with(figure: Figure, kind: type[RendererBase]) -> Iterator[None]:
    """Has matplotlib's vector backends draw this figure's rasterized artists with that kind of renderer."""
    attributes = vars(figure)
    had_own_draw = "draw" in attributes
    draw = figure.draw

    def choose_and_draw(renderer: Any, *args: Any, **kwargs: Any) -> None:
        if isinstance(renderer, backend_mixed.MixedModeRenderer):
            _set_raster_renderer(renderer, kind)
        draw(renderer, *args, **kwargs)

    attributes["draw"] = choose_and_draw
    try:
        yield
    finally:
        if had_own_draw:
            attributes["draw"] = draw
        else:
            del attributes["draw"]
