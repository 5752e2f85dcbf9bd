"""The canvas: a figure's pixels, and the formats that it is saved in."""

from __future__ import annotations

import math
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib import cbook
from matplotlib.backend_bases import FigureCanvasBase, FigureManagerBase
from matplotlib.figure import Figure
from matplotlib.transforms import BboxBase

from .. import _native
from . import files, loop, notebook, private, vector
from .files import File
from .pixels import Region
from .renderer import Renderer
from .window import FigureManager


class FigureCanvas(FigureCanvasBase):
    """Draws a figure with Scanband. It has the methods of `FigureCanvasAgg`."""

    filetypes = {  # noqa: RUF012
        **FigureCanvasBase.filetypes,
        "ron": "Scanband display list",
        "sbl": "Scanband display list, binary",
    }
    manager_class = FigureManager

    renderer: Renderer
    _is_in_print_figure = False
    _loop_deadline = 0.0

    @classmethod
    def new_manager(cls, figure: Figure, num: int | str) -> FigureManagerBase:
        manager_class = notebook.NotebookManager if notebook.is_running() else cls.manager_class
        return manager_class.create_with_canvas(cls, figure, num)

    def _window(self) -> FigureManager | None:
        return self.manager if isinstance(self.manager, FigureManager) and self.manager.is_open else None

    def get_renderer(self) -> Renderer:
        wanted = (*self.get_width_height(physical=True), self.figure.dpi)
        own = getattr(self, "renderer", None)
        if own is None or (own.width, own.height, own.dpi) != wanted:
            self.renderer = Renderer(*wanted)
        return self.renderer

    def _last_renderer(self) -> Renderer:
        """After `savefig`, it may have another resolution than the figure."""
        return getattr(self, "renderer", None) or self.get_renderer()

    def draw(self) -> None:
        try:
            self._draw_pixels()
        finally:
            # Drawing changes ticks, and in the interactive mode that asks for another draw.
            if window := self._window():
                window.is_stale = False
        self.blit()

    def _draw_pixels(self) -> memoryview:
        renderer = self.get_renderer()
        renderer.clear()
        self.figure.draw(renderer)
        return renderer.buffer_rgba()

    def draw_idle(self, *args: Any, **kwargs: Any) -> None:
        if window := self._window():
            window.is_stale = True
        else:
            super().draw_idle(*args, **kwargs)

    def blit(self, bbox: BboxBase | None = None) -> None:
        if (window := self._window()) and not self.is_saving():
            window.present(np.asarray(self.get_renderer().buffer_rgba()))

    def flush_events(self) -> None:
        loop.take_events(0.0)

    def start_event_loop(self, timeout: float = 0) -> None:
        self._loop_deadline = time.monotonic() + (timeout if timeout > 0 else math.inf)
        loop.take_events(0.0)
        while (left := self._loop_deadline - time.monotonic()) > 0:
            loop.take_events(min(left, loop.TURN))

    def stop_event_loop(self) -> None:
        self._loop_deadline = 0.0

    def new_timer(self, interval: int | None = None, callbacks: Any = None) -> loop.Timer:
        return loop.Timer(interval, callbacks)

    def buffer_rgba(self) -> memoryview:
        return self._last_renderer().buffer_rgba()

    def tostring_argb(self) -> bytes:
        return self._last_renderer().tostring_argb()

    def tostring_rgb(self) -> bytes:
        return self._last_renderer().tostring_rgb()

    def copy_from_bbox(self, bbox: BboxBase) -> Region:
        return self.get_renderer().copy_from_bbox(bbox)

    def restore_region(
        self,
        region: Region,
        bbox: BboxBase | Sequence[float] | None = None,
        xy: Sequence[float] | None = None,
    ) -> None:
        self.get_renderer().restore_region(region, bbox, xy)

    def print_figure(self, *args: Any, **kwargs: Any) -> Any:
        was_printing, self._is_in_print_figure = self._is_in_print_figure, True
        try:
            with private.rasterizing_with(self.figure, Renderer):
                return super().print_figure(*args, **kwargs)
        finally:
            self._is_in_print_figure = was_printing
            # The pixels that blitting builds on may now be those of the file.
            if window := self._window():
                window.is_stale = True

    def print_to_buffer(self) -> tuple[bytes, tuple[int, int]]:
        return self._draw_pixels().tobytes(), self.get_width_height(physical=True)

    def print_raw(self, file: File, *, metadata: None = None, **keywords: Any) -> None:
        files.check_keywords("raw", keywords)
        if metadata is not None:
            raise ValueError("metadata not supported for raw/rgba")
        files.write(file, self._draw_pixels().tobytes())

    print_rgba = print_raw

    def print_png(
        self,
        file: File,
        *,
        metadata: dict[str, Any] | None = None,
        pil_kwargs: dict[str, Any] | None = None,
        **keywords: Any,
    ) -> None:
        files.check_keywords("png", keywords)
        files.write_png(file, self._draw_pixels(), self.figure.dpi, metadata, pil_kwargs)

    def _print_with_pillow(
        self, file: File, format: str, /, metadata: Any = None, pil_kwargs: Any = None, **keywords: Any
    ) -> None:
        files.check_keywords(format, keywords)
        files.write_with_pillow(file, self._draw_pixels(), format, self.figure.dpi, metadata, pil_kwargs)

    def print_jpeg(self, file: File, **keywords: Any) -> None:
        self._print_with_pillow(file, "jpeg", **keywords)

    def print_tiff(self, file: File, **keywords: Any) -> None:
        self._print_with_pillow(file, "tiff", **keywords)

    def print_webp(self, file: File, **keywords: Any) -> None:
        self._print_with_pillow(file, "webp", **keywords)

    def print_gif(self, file: File, **keywords: Any) -> None:
        self._print_with_pillow(file, "gif", **keywords)

    def print_avif(self, file: File, **keywords: Any) -> None:
        self._print_with_pillow(file, "avif", **keywords)

    print_jpg, print_tif = print_jpeg, print_tiff

    @property
    def print_pdf(self) -> Callable[..., None]:
        return self._vector_printer("pdf")

    @property
    def print_svg(self) -> Callable[..., None]:
        return self._vector_printer("svg")

    def _vector_printer(self, format: str) -> Callable[..., None]:
        # `savefig` takes matplotlib's own writer if the figure's canvas seems to have none. Given
        # `backend="scanband"`, it asks a new canvas instead.
        if self._is_in_print_figure:
            raise AttributeError(f"print_{format}")

        def print_vectors(file: File, *, metadata: dict[str, Any] | None = None, **keywords: Any) -> None:
            files.check_keywords(format, keywords)
            contents = vector.file_of(self.figure, format, metadata)
            with cbook.open_file_cm(file, "wb") as opened:
                opened.write(contents.decode() if cbook.file_requires_unicode(opened) else contents)

        return print_vectors

    def to_list(self) -> _native.DisplayList:
        """The figure as a display list, with its text as outlines."""
        renderer = Renderer(*self.get_width_height(physical=True), self.figure.dpi, keeps_outlines=True)
        self.figure.draw(renderer)
        return renderer.take_list()

    def print_ron(self, file: File, *, metadata: object = None, **keywords: Any) -> None:
        files.check_keywords("ron", keywords)
        files.write(file, self.to_list().to_bytes("ron"))

    def print_sbl(self, file: File, *, metadata: object = None, **keywords: Any) -> None:
        files.check_keywords("sbl", keywords)
        files.write(file, self.to_list().to_bytes("sbl"))
