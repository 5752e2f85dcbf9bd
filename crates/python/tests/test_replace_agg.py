"""Everything that is built on Agg, drawn by Scanband. The programs fail if Agg's rasterizer is used."""

import os
import shutil
import socket
import subprocess
import sys
import time

import numpy as np
import pytest
from helpers import BLUE, command_for, count, decoded, find_window, run_without_agg, screenshot, xdotool
from matplotlib.backends import backend_agg, backend_mixed
from matplotlib.figure import Figure
from PIL import Image
from playwright.sync_api import sync_playwright
from scanband.matplotlib import Renderer, replace_agg, restore_agg

RED = (255, 0, 0)
REPLACE = {"SCANBAND_REPLACE_AGG": "1"}


def patched_names():
    return [dict(vars(it)) for it in (backend_agg, backend_mixed, backend_agg.FigureCanvasAgg)]


def test_it_nests_and_is_undone_for_canvases_old_and_new():
    before = patched_names()
    canvas = backend_agg.FigureCanvasAgg(Figure(figsize=(1, 1), facecolor="red"))
    canvas.draw()
    background = canvas.copy_from_bbox(canvas.figure.bbox)
    with replace_agg():
        with replace_agg():
            assert isinstance(canvas.get_renderer(), Renderer)
        assert count(np.asarray(canvas.buffer_rgba()), RED) == 10_000
        view = np.asarray(canvas.buffer_rgba())
        canvas.figure.set_facecolor("blue")
        canvas.draw()
        assert count(view, RED) == 0
        canvas.restore_region(background)
        Figure().savefig("ours.png")
    assert patched_names() == before
    assert type(canvas.get_renderer()) is backend_agg.RendererAgg
    assert count(np.asarray(canvas.buffer_rgba()), RED) == 10_000

    replace_agg()
    restore_agg()
    Figure().savefig("theirs.png")
    assert ["Scanband" in Image.open(it).text["Software"] for it in ("ours.png", "theirs.png")] == [
        True,
        False,
    ]


@pytest.mark.parametrize(
    "first", ["matplotlib.backends.backend_pdf", "scanband.matplotlib", "matplotlib.pyplot"]
)
def test_the_variable_works_whatever_is_imported_first(first):
    program = f"""if True:
        import {first}
        from matplotlib.backends import backend_agg
        from matplotlib.figure import Figure
        backend_agg._RendererAgg = None
        figure = Figure()
        figure.subplots().plot([1, 2], rasterized=True)
        for name in ("a.png", "a.jpg", "a.pdf"):
            figure.savefig(name, bbox_inches="tight")"""
    subprocess.run([sys.executable, "-c", program], env=os.environ | REPLACE, check=True)


def test_nothing_is_replaced_unless_that_is_asked_for():
    program = (
        "import scanband.matplotlib, matplotlib.backends.backend_agg as it; print(it.RendererAgg.__module__)"
    )
    assert run_without_agg(program, SCANBAND_REPLACE_AGG="0") == "matplotlib.backends.backend_agg\n"


@pytest.mark.parametrize("variables", [REPLACE, {"MPLBACKEND": "module://scanband.matplotlib"}])
def test_plotnine(variables):
    program = """
        from plotnine import aes, geom_point, ggplot
        from plotnine.data import mtcars
        (ggplot(mtcars, aes("wt", "mpg")) + geom_point(color="red", size=5)).save("a.png", verbose=False)"""
    run_without_agg(program, **variables)
    assert count(np.asarray(Image.open("a.png")), RED) > 1000


def wait_until(condition):
    deadline = time.monotonic() + 60
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


# A blue line, and a red one that is blitted at the key B. The toolbar's keys work as usual.
INTERACTIVE = """
    import matplotlib.pyplot as plt
    figure, axes = plt.subplots(num="Replaced")
    axes.plot([0, 1], lw=9)
    (moving,) = axes.plot([1, 0], color="red", lw=9, animated=True)

    def blit(event):
        if event.key == "b":
            figure.canvas.restore_region(figure.canvas.copy_from_bbox(axes.bbox))
            axes.draw_artist(moving)
            figure.canvas.blit(axes.bbox)

    figure.canvas.mpl_connect("key_press_event", blit)
    plt.show()
    print(round(axes.get_xlim()[0], 1))"""


@pytest.mark.parametrize(("backend", "scale"), [("QtAgg", 1), ("QtAgg", 2), ("TkAgg", 1)])
def test_a_toolkits_window_draws_blits_and_pans(screen, backend, scale):
    variables = os.environ | REPLACE | {"MPLBACKEND": backend, "QT_SCALE_FACTOR": str(scale)}
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    with subprocess.Popen(command_for(INTERACTIVE), env=variables, **pipes) as program:
        try:
            window = find_window("Replaced")
            wait_until(lambda: count(screenshot(window), BLUE) > 4000 * scale**2)
            xdotool(
                "windowfocus", "--sync", window, "mousemove", "--window", window, 300 * scale, 250 * scale
            )
            xdotool("sleep", 0.3, "click", 1, "key", "b")
            wait_until(lambda: count(screenshot(window), RED) > 4000 * scale**2)
            xdotool(
                *f"key p sleep 0.5 mousedown 1 mousemove_relative {200 * scale} 0 sleep 0.5 mouseup 1".split()
            )
            wait_until(lambda: count(screenshot(window), RED) == 0)
            xdotool("key", "q")
            printed, errors = program.communicate(timeout=60)
        finally:
            program.kill()
    assert "Traceback" not in errors and float(printed) == -0.5


def test_a_canvas_that_a_qt_program_embeds(screen):
    program = """
        from PySide6 import QtWidgets
        from matplotlib.backends.backend_qtagg import FigureCanvasQTAgg
        from matplotlib.figure import Figure
        from scanband.matplotlib import replace_agg

        application = QtWidgets.QApplication()
        with replace_agg():
            canvas = FigureCanvasQTAgg(Figure())
            canvas.figure.subplots().plot([0, 1], lw=9)
            canvas.show()
            application.processEvents()
            canvas.grab().save("a.png")"""
    run_without_agg(program)
    assert count(np.asarray(Image.open("a.png")), BLUE) > 4000


def test_webagg_in_a_browser():
    with socket.create_server(("127.0.0.1", 0)) as unused:
        port = unused.getsockname()[1]
    program = f"""
        import matplotlib.pyplot as plt
        plt.rcParams.update({{"webagg.port": {port}, "webagg.port_retries": 1, "webagg.open_in_browser": False}})
        plt.plot([0, 1], lw=9)
        plt.show()"""
    variables = os.environ | REPLACE | {"MPLBACKEND": "WebAgg", "PYTHONUNBUFFERED": "1"}
    with (
        subprocess.Popen(command_for(program), env=variables, stdout=subprocess.PIPE) as server,
        sync_playwright() as tools,
    ):
        try:
            assert any(b"Ctrl+C" in line for line in server.stdout)
            flags = ["--force-device-scale-factor=2", "--window-size=800,800"]
            browser = tools.chromium.launch(executable_path=shutil.which("chromium"), args=flags)
            page = browser.new_page(no_viewport=True)
            page.goto(f"http://127.0.0.1:{port}/1")

            def blue():
                return count(decoded(page.screenshot()), BLUE)

            wait_until(lambda: blue() > 16_000)
            page.locator("button:has(img[alt*='pans'])").click()
            page.mouse.move(300, 250)
            page.mouse.down()
            page.mouse.move(550, 250, steps=5)
            page.mouse.up()
            wait_until(lambda: 4000 < blue() < 16_000)
        finally:
            server.kill()
