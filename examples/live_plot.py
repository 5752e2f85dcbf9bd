#!/usr/bin/env python3
"""Plots a signal as it arrives, on a running `scanband serve`. Escape closes the window."""

import argparse
import collections
import itertools
import math
import os
import random
import socket
import sys
import tempfile
import time
from collections.abc import Iterable, Iterator
from typing import TextIO

LEFT, RIGHT, TOP, BOTTOM = 60, 780, 50, 370
SAMPLES = 360


def socket_path() -> str:
    private = os.path.join(tempfile.gettempdir(), f"scanband-{os.geteuid()}")
    runtime = os.environ.get("XDG_RUNTIME_DIR", "")
    folder = runtime if os.access(runtime, os.W_OK | os.X_OK) else private
    return os.environ.get("SCANBAND_DISPLAY") or os.path.join(folder, "scanband.sock")


def height_of(value: float) -> float:
    return (TOP + BOTTOM) / 2 - value * (BOTTOM - TOP) / 4


def axes() -> Iterator[str]:
    yield from ["Clear", "Antialias(true)", "TextAlign(Right, Half)", "TextHeight(10)"]
    for value in range(-2, 3):
        y = height_of(value) + 0.5
        yield from ['Color("#ddd")', f"Polyline([({LEFT}, {y}), ({RIGHT}, {y})])"]
        yield from ['Color("#444")', f'Text(at: ({LEFT - 10}, {y}), text: "{value} V")']
    yield from ["TextAlign(Left, Base)", "TextHeight(14)"]
    yield f'Text(at: ({LEFT}, {TOP - 18}), text: "A noisy beat, live")'
    yield from ['Color("#1f4e9c")', "LineWidth(2)", "Join(Round)"]


def curve(values: Iterable[float]) -> list[str]:
    """Beginning a segment again replaces it, so the axes are sent only once."""
    step = (RIGHT - LEFT) / (SAMPLES - 1)
    points = [(LEFT + n * step, height_of(value)) for n, value in enumerate(values)]
    return ["BeginSegment(1)", f"Polyline({points})", "EndSegment", "Frame"]


def send(replies: TextIO, server: socket.socket, lines: Iterable[str]) -> bool:
    """Sends lines and waits until they are drawn. Returns whether the user wants more."""
    server.sendall("".join(f"{line}\n" for line in [*lines, "Sync"]).encode())
    for reply in replies:
        if reply.startswith("Error"):
            sys.exit(reply.strip())
        if reply.startswith(("Input(Closed", "Input(KeyPressed(key: Escape")):
            server.sendall(b"Close\n")
            return False
        if reply.startswith("Synced"):
            return True
    sys.exit("the server hung up")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--frames", type=int, help="stop after so many, and leave the window")
    frames: int | None = parser.parse_args().frames

    server = socket.socket(socket.AF_UNIX)
    try:
        server.connect(socket_path())
    except OSError as error:
        sys.exit(f"no server at {socket_path()} ({error.strerror}); run `scanband serve`")
    replies = server.makefile(encoding="utf-8")
    hello = 'Hello(version: 1, size: (800, 400), surface: "live plot", events: true)'
    send(replies, server, [hello, *axes()])

    values: collections.deque[float] = collections.deque(maxlen=SAMPLES)
    for n in itertools.islice(itertools.count(), frames):
        values.append(0.8 * (math.sin(n / 5) + math.sin(n / 6)) + random.gauss(0, 0.06))
        if not send(replies, server, curve(values)):
            break
        time.sleep(1 / 60)


if __name__ == "__main__":
    main()
