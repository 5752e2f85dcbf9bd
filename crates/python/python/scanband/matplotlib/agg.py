"""Taking the place of Agg's renderer, under every canvas that is built on it."""

from __future__ import annotations

import contextlib
import weakref
from typing import Any

import numpy as np
from matplotlib.backends import backend_agg, backend_mixed

from . import files, private
from .renderer import Renderer

_AGG_CANVAS: Any = backend_agg.FigureCanvasAgg

# The owner, the name and the value of each attribute that has been replaced.
_originals: list[tuple[object, str, object]] = []
# The canvases that have been given a renderer of ours.
_canvases: weakref.WeakSet[Any] = weakref.WeakSet()


def replace_agg() -> contextlib.AbstractContextManager[object]:
    """Has everything that is built on Agg draw with Scanband, until `restore_agg` is called.

    That includes QtAgg, TkAgg, WebAgg, ipympl, a bare `Figure`, and the rasterized parts of a PDF. In a `with`
    statement, it lasts to the end of the block.
    """
    undo = contextlib.ExitStack()
    if _originals:
        return undo
    agg_renderer = backend_agg.RendererAgg
    agg_get_renderer = _AGG_CANVAS.get_renderer

    def get_renderer(canvas: Any) -> Any:
        _canvases.add(canvas)
        if isinstance(getattr(canvas, "renderer", None), agg_renderer):
            return _renew_renderer(canvas, agg_get_renderer)
        return agg_get_renderer(canvas)

    for owner, name, original, replacement in [
        (backend_agg, "RendererAgg", agg_renderer, Renderer),
        (backend_mixed, "RendererAgg", agg_renderer, Renderer),
        (_AGG_CANVAS, "get_renderer", agg_get_renderer, get_renderer),
        (_AGG_CANVAS, "print_png", _AGG_CANVAS.print_png, _print_png),
    ]:
        _originals.append((owner, name, original))
        setattr(owner, name, replacement)
    undo.callback(restore_agg)
    return undo


def restore_agg() -> None:
    """Undoes `replace_agg`, or `SCANBAND_REPLACE_AGG`."""
    while _originals:
        setattr(*_originals.pop())
    while _canvases:
        _renew_renderer_when_needed(_canvases.pop())


def _renew_renderer(canvas: Any, get_renderer: Any) -> Any:
    """Gives a canvas a new renderer, with the old one's pixels, which a window may show again."""
    pixels = np.asarray(canvas.renderer.buffer_rgba())
    private.forget_renderer(canvas)
    renderer = get_renderer(canvas)
    if (new_pixels := np.asarray(renderer.buffer_rgba())).shape == pixels.shape:
        new_pixels[...] = pixels
    return renderer


def _renew_renderer_when_needed(canvas: Any) -> None:
    def get_renderer() -> Any:
        del canvas.get_renderer
        return _renew_renderer(canvas, type(canvas).get_renderer)

    if isinstance(getattr(canvas, "renderer", None), Renderer):
        canvas.get_renderer = get_renderer


def _print_png(
    canvas: Any, filename_or_obj: files.File, *, metadata: Any = None, pil_kwargs: Any = None, **keywords: Any
) -> None:
    """Agg's own leaves compression to Pillow, which takes longer than our drawing does."""
    files.check_keywords("png", keywords)
    # A toolkit's own `draw` would also update its window.
    _AGG_CANVAS.draw(canvas)
    files.write_png(filename_or_obj, canvas.buffer_rgba(), canvas.figure.dpi, metadata, pil_kwargs)
