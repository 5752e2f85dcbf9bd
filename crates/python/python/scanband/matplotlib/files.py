"""What `savefig` writes from pixels, for our canvas and for those of Agg."""

from __future__ import annotations

import os
import struct
import zlib
from collections.abc import Mapping
from typing import Any, BinaryIO

import matplotlib
import matplotlib.image
import numpy as np
from matplotlib import cbook
from PIL.PngImagePlugin import PngInfo

from .. import _native

File = str | os.PathLike[str] | BinaryIO

# The signature and the first chunk of a PNG.
PNG_HEADER_BYTES = 33
# `savefig` has already acted on these, and passes them to every backend but matplotlib's own.
SAVEFIG_KEYWORDS = {"dpi", "facecolor", "edgecolor", "orientation", "bbox_inches_restore"}


def check_keywords(format: str, keywords: Mapping[str, object]) -> None:
    for name in keywords.keys() - SAVEFIG_KEYWORDS:
        raise TypeError(f"print_{format}() got an unexpected keyword argument {name!r}")


def write(file: File, contents: bytes) -> None:
    with cbook.open_file_cm(file, "wb") as opened:
        opened.write(contents)


def write_with_pillow(
    file: File, rgba: memoryview, format: str, dpi: float, metadata: Any, pil_kwargs: Any
) -> None:
    # A format with no alpha is laid on this colour.
    with matplotlib.rc_context({"savefig.facecolor": "white"}):
        matplotlib.image.imsave(
            file, rgba, format=format, origin="upper", dpi=dpi, metadata=metadata, pil_kwargs=pil_kwargs
        )


def write_png(file: File, rgba: memoryview, dpi: float, metadata: Any, pil_kwargs: Any) -> None:
    pixels = np.asarray(rgba)
    if pil_kwargs or not pixels.size:
        write_with_pillow(file, rgba, "png", dpi, metadata, pil_kwargs)
        return
    texts = PngInfo()
    for key, value in {
        "Software": f"Matplotlib {matplotlib.__version__} with Scanband",
        **(metadata or {}),
    }.items():
        if value is not None:
            texts.add_text(key, value)
    chunks = b"".join(_chunk(kind, data) for kind, data, *_ in texts.chunks)
    png = _native.encode_png(pixels.view(np.uint32)[..., 0], dpi)
    write(file, png[:PNG_HEADER_BYTES] + chunks + png[PNG_HEADER_BYTES:])


def _chunk(kind: bytes, data: bytes) -> bytes:
    return struct.pack(">I", len(data)) + kind + data + struct.pack(">I", zlib.crc32(kind + data))
