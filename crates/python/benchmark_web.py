"""Times the page in Chromium on the loopback address, and counts its bytes beside those of matplotlib's WebAgg.

It needs playwright, tornado and Chromium, and is run from the repository's root.
"""

from __future__ import annotations

import os
import shutil
import socket
import statistics
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import contextmanager

import numpy as np
import scanband
from playwright.sync_api import Browser, Page, sync_playwright
from scanband.client import find_program

POINTS = 100_000
SECONDS = 4.0
FPS = 30

# Keeps the time and the bytes of each frame that our page draws.
RECORD = """() => {
    window.drawn = [];
    const note = (event) => drawn.push({ ...event.detail, at: performance.now() });
    document.getElementById("canvas").addEventListener("drawn", note);
}"""
# Turns the wheel, and gives the time until the new view is on the screen.
ZOOM = """(turn) => new Promise((resolve) => {
    const start = performance.now();
    const finish = (event) => event.detail.isNewest && requestAnimationFrame(() => resolve(performance.now() - start));
    document.getElementById("canvas").addEventListener("drawn", finish, { once: true });
    document.getElementById("stage").dispatchEvent(new WheelEvent("wheel", { deltaY: turn, clientX: 680, clientY: 260 }));
})"""
FIGURE = """
import sys, matplotlib, numpy as np
matplotlib.rcParams.update({"webagg.open_in_browser": False, "webagg.port": int(sys.argv[2])})
import matplotlib.pyplot as plt
x, noise = np.linspace(0, 20, 100_000), np.random.default_rng(1).normal(0, 0.1, 100_000)
figure, axes = plt.subplots()
[line], [dot] = axes.plot(x, np.sin(x) + noise), axes.plot(0, 0, "ro")
def step(count=[0]):
    count[0] += 1
    if sys.argv[1] == "scrolls": line.set_ydata(np.sin(x + count[0] / 10) + np.roll(noise, -500 * count[0]))
    else: dot.set_xdata([count[0] / 10 % 20])
    figure.canvas.draw_idle()
timer = figure.canvas.new_timer(33); timer.add_callback(step); timer.start()
print("ready", flush=True); plt.show()
"""


@contextmanager
def running(command: list[str], **variables: str) -> Iterator[Iterator[str]]:
    """Gives the lines that the command prints."""
    with subprocess.Popen(
        command, env=os.environ | variables, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True
    ) as process:
        try:
            yield process.stdout or iter([])
        finally:
            process.kill()


def address_in(lines: Iterator[str]) -> str:
    return next(it for it in lines if "http://" in it).split()[-1]


def open_page(browser: Browser, url: str) -> Page:
    page = browser.new_page(viewport={"width": 1400, "height": 900})
    page.goto(url)
    page.evaluate(RECORD)
    return page


def live_plot(browser: Browser, folder: str, url: str) -> None:
    client = scanband.Client(1280, 720, socket=f"{folder}/socket")
    x, noise = np.linspace(0, 1280, POINTS), np.random.default_rng(1).normal(0, 20, POINTS)

    def show(step: int) -> None:
        y = 360 + 250 * np.sin(x / 90 + step / 10) + np.roll(noise, -500 * step)
        client.show(scanband.Recorder(1280, 720).antialias().color("navy").polyline(np.column_stack([x, y])))

    show(0)
    page = open_page(browser, url)
    page.wait_for_timeout(1000)
    page.evaluate("drawn.length = 0")
    start = time.monotonic()
    for step in range(1, int(SECONDS * FPS) + 1):
        time.sleep(max(start + step / FPS - time.monotonic(), 0))
        show(step)
    page.wait_for_timeout(200)
    drawn = page.evaluate("drawn")
    rate = 1000 * (len(drawn) - 1) / (drawn[-1]["at"] - drawn[0]["at"])
    size = statistics.median(it["bytes"] for it in drawn) / 1000
    print("| in Chromium | measured |\n|---|---|")
    name = f"a live line of {POINTS:,} points, sent {FPS} times a second"
    print(f"| {name} | {rate:.1f} shown, {size:.0f} kB each |")
    page.close()
    client.close()


def zoom(browser: Browser) -> None:
    with running([find_program(), "view", "examples/lists/world.ron", "--web"]) as lines:
        page = open_page(browser, address_in(lines))
        page.wait_for_timeout(1000)
        times = [page.evaluate(ZOOM, turn) for turn in [-100] * 10 + [100] * 10]
        median, longest = statistics.median(times), max(times)
        print(f"| a zoom of the world map | {median:.0f} ms, and at most {longest:.0f} |")
        page.close()


def frames_of_figure(browser: Browser, url: str) -> str:
    """Counts a page's binary messages, which are its frames."""
    sizes: list[int] = []

    def note(message: bytes | str) -> None:
        if isinstance(message, bytes):
            sizes.append(len(message))

    page = browser.new_page(viewport={"width": 1400, "height": 900})
    page.on("websocket", lambda it: it.on("framereceived", note))
    page.goto(url)
    page.wait_for_timeout(1500)
    sizes.clear()
    page.wait_for_timeout(1000 * SECONDS)
    page.close()
    return f"{len(sizes) / SECONDS:.0f} | {statistics.median(sizes) / 1000:.1f}"


def figures(browser: Browser, folder: str) -> None:
    print("\n| a figure with that line | frames a second | kB each | WebAgg: frames a second | kB each |")
    print("|---|--:|--:|--:|--:|")
    for kind, words in [("scrolls", "the line scrolls"), ("dot", "a dot moves over it")]:
        with socket.create_server(("127.0.0.1", 0)) as free:
            port = free.getsockname()[1]
        command = [sys.executable, "-u", "-c", FIGURE, kind, str(port)]
        with running(command, MPLBACKEND="scanband", SCANBAND_VIEW="web", SCANBAND_DISPLAY=f"{folder}/socket") as lines:
            url = address_in(lines)
            time.sleep(1)
            ours = frames_of_figure(browser, url + ("#2" if kind == "scrolls" else "#3"))
        with running(command, MPLBACKEND="WebAgg") as lines:
            next(it for it in lines if "Ctrl+C" in it)
            print(f"| {words} | {ours} | {frames_of_figure(browser, f'http://127.0.0.1:{port}/1')} |")


def main() -> None:
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as tools:
        browser = tools.chromium.launch(executable_path=shutil.which("chromium"))
        with running([find_program(), "serve", "--web", "--socket", f"{folder}/socket"]) as lines:
            live_plot(browser, folder, address_in(lines))
            zoom(browser)
            figures(browser, folder)


if __name__ == "__main__":
    main()
