"""The canvas, and the files that it saves."""

from __future__ import annotations

import os
import struct
import zlib
from collections.abc import Sequence
from typing import Any, BinaryIO

import matplotlib
import matplotlib.image
import numpy as np
from matplotlib import cbook
from matplotlib.backend_bases import FigureCanvasBase
from matplotlib.transforms import BboxBase

from .. import _native
from .pixels import Region
from .renderer import Renderer
from .window import FigureManager, Timer

File = str | os.PathLike[str] | BinaryIO

# The signature and the first chunk of a PNG.
PNG_HEADER_BYTES = 33


class FigureCanvas(FigureCanvasBase):
    """Draws a figure with Scanband. It has the methods of `FigureCanvasAgg`."""

    filetypes = {  # noqa: RUF012
        **FigureCanvasBase.filetypes,
        "ron": "Scanband display list",
        "sbl": "Scanband display list, binary",
    }
    manager_class = FigureManager
    _timer_cls = Timer

    def get_renderer(self) -> Renderer:
        wanted = (*self.get_width_height(physical=True), self.figure.dpi)
        own = getattr(self, "renderer", None)
        if own is None or (own.width, own.height, own.dpi) != wanted:
            self.renderer = Renderer(*wanted)
        return self.renderer

    def draw(self) -> None:
        self._draw_pixels()
        self.blit()

    def _draw_pixels(self) -> memoryview:
        renderer = self.get_renderer()
        renderer.clear()
        self.figure.draw(renderer)
        return renderer.buffer_rgba()

    def draw_idle(self, *args: Any, **kwargs: Any) -> None:
        if isinstance(self.manager, FigureManager) and self.manager.is_open:
            self.manager.is_stale = True
        else:
            super().draw_idle(*args, **kwargs)

    def blit(self, bbox: BboxBase | None = None) -> None:
        if isinstance(self.manager, FigureManager) and self.manager.is_open and not self.is_saving():
            self.manager.present(np.asarray(self.buffer_rgba()))

    def flush_events(self) -> None:
        FigureManager.take_events(0.0)

    def buffer_rgba(self) -> memoryview:
        return self.get_renderer().buffer_rgba()

    def tostring_argb(self) -> bytes:
        return np.roll(self.buffer_rgba(), 1, axis=2).tobytes()

    def copy_from_bbox(self, bbox: BboxBase) -> Region:
        return self.get_renderer().copy_from_bbox(bbox)

    def restore_region(
        self,
        region: Region,
        bbox: BboxBase | Sequence[float] | None = None,
        xy: Sequence[float] | None = None,
    ) -> None:
        self.get_renderer().restore_region(region, bbox, xy)

    def print_to_buffer(self) -> tuple[bytes, tuple[int, int]]:
        return self._draw_pixels().tobytes(), self.get_width_height(physical=True)

    def print_raw(self, file: File, *, metadata: None = None, **_: Any) -> None:
        if metadata is not None:
            raise ValueError("metadata: raw pixels have no place for any")
        _write(file, self._draw_pixels().tobytes())

    print_rgba = print_raw

    def print_png(
        self,
        file: File,
        *,
        metadata: dict[str, Any] | None = None,
        pil_kwargs: dict[str, Any] | None = None,
        **_: Any,
    ) -> None:
        pixels = np.asarray(self._draw_pixels())
        if pil_kwargs or not pixels.size:
            matplotlib.image.imsave(
                file,
                pixels,
                format="png",
                origin="upper",
                dpi=self.figure.dpi,
                metadata=metadata,
                pil_kwargs=pil_kwargs,
            )
            return
        png = _native.encode_png(pixels, self.figure.dpi)
        texts = {"Software": f"Matplotlib {matplotlib.__version__} with Scanband", **(metadata or {})}
        chunks = b"".join(_text_chunk(key, value) for key, value in texts.items() if value is not None)
        _write(file, png[:PNG_HEADER_BYTES] + chunks + png[PNG_HEADER_BYTES:])

    def _print_with_pillow(
        self, file: File, format: str, metadata: Any = None, pil_kwargs: Any = None, **_: Any
    ) -> None:
        pixels = np.asarray(self._draw_pixels())
        # A format with no alpha is laid on this colour.
        with matplotlib.rc_context({"savefig.facecolor": "white"}):
            matplotlib.image.imsave(
                file,
                pixels,
                format=format,
                origin="upper",
                dpi=self.figure.dpi,
                metadata=metadata,
                pil_kwargs=pil_kwargs,
            )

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

    def to_list(self) -> _native.DisplayList:
        """The figure as a display list, with its text as outlines."""
        renderer = Renderer(*self.get_width_height(physical=True), self.figure.dpi, keeps_outlines=True)
        self.figure.draw(renderer)
        return renderer.take_list()

    def print_ron(self, file: File, **_: Any) -> None:
        _write(file, self.to_list().to_bytes("ron"))

    def print_sbl(self, file: File, **_: Any) -> None:
        _write(file, self.to_list().to_bytes("sbl"))


def _write(file: File, contents: bytes) -> None:
    with cbook.open_file_cm(file, "wb") as opened:
        opened.write(contents)


def _text_chunk(key: str, value: str) -> bytes:
    if not 1 <= len(key) <= 79 or "\0" in key:
        raise ValueError(f"metadata: the key {key!r} must have 1 to 79 characters, none of them NUL")
    try:
        chunk = b"tEXt" + key.encode("latin-1") + b"\0" + value.encode("latin-1")
    except UnicodeEncodeError:
        chunk = b"iTXt" + key.encode("latin-1") + bytes(5) + value.encode()
    return struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
