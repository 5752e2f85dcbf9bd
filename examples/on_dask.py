"""Draws a poster by regions, and an animation by frames, on a Dask cluster.

    python examples/on_dask.py [SCHEDULER]

With no scheduler's address, it starts a cluster on this machine.
"""

import math
import sys
from pathlib import Path
from typing import Any

import numpy as np
from dask.distributed import Client
from numpy.typing import NDArray
from scanband import DisplayList, Recorder


def poster(cluster: Any, drawing: DisplayList, scale: int, side: int) -> NDArray[np.uint8]:
    """Each worker draws squares of `side` pixels. They join with no seam."""
    width, height = (scale * length for length in drawing.size)
    shared = cluster.scatter(drawing, broadcast=True)

    def tile(left: int, top: int) -> Any:
        region = (left, top, min(side, width - left), min(side, height - top))
        return cluster.submit(DisplayList.to_array, shared, scale=scale, region=region)

    rows = [[tile(left, top) for left in range(0, width, side)] for top in range(0, height, side)]
    return np.vstack([np.hstack(cluster.gather(row)) for row in rows])


def animation(cluster: Any, drawing: DisplayList) -> list[bytes]:
    """A PNG of each frame."""
    shared = cluster.scatter(drawing, broadcast=True)
    frames = [
        cluster.submit(DisplayList.to_bytes, shared, frame=index) for index in range(drawing.frame_count)
    ]
    return list(cluster.gather(frames))


def orbit(frames: int) -> DisplayList:
    recorder = Recorder(320, 320, "black").antialias()
    for frame in range(frames):
        angle = math.tau * frame / frames
        recorder.clear().color("gold").disc((160, 160), 40)
        recorder.color("skyblue").disc((160 + 120 * math.cos(angle), 160 + 120 * math.sin(angle)), 12).frame()
    return recorder.finish()


def main() -> None:
    with Client(*sys.argv[1:2]) as cluster:  # type: ignore[no-untyped-call]
        pixels = poster(cluster, DisplayList.load(Path(__file__).parent / "lists/world.ron"), 4, 1024)
        size = pixels.shape[1], pixels.shape[0]
        Recorder(*size).cell_array((0, 0), size, pixels).finish().save("poster.png")
        for number, png in enumerate(animation(cluster, orbit(24)), 1):
            Path(f"orbit-{number:03}.png").write_bytes(png)


if __name__ == "__main__":
    main()
