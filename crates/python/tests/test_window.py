"""Our own window, driven under Xvfb."""

import gc
import multiprocessing
import os
import sys
import time
import weakref
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pexpect
import pytest
from helpers import BACKEND, BLUE, count, decoded, find_window, run_without_agg, screenshot, xdotool
from matplotlib import animation
from scanband.matplotlib import toolbar

EVENTS = [
    *(
        f"{it}_event"
        for it in ("button_press", "button_release", "scroll", "key_press", "key_release", "resize", "close")
    ),
    *(f"{place}_{way}_event" for place in ("figure", "axes") for way in ("enter", "leave")),
]


@pytest.fixture
def display(screen, serve, monkeypatch, request):
    monkeypatch.setenv("WINIT_X11_SCALE_FACTOR", str(getattr(request, "param", 1)))
    monkeypatch.setenv("SCANBAND_DISPLAY", str(serve()))
    xdotool("mousemove", 1400, 1150)


class Shown:
    """A figure in its window, and the events that it has had."""

    def __init__(self):
        self.figure, self.axes = plt.subplots(num="Driven")
        self.axes.plot([0, 1], lw=9)
        self.events, self.names = [], []
        for name in EVENTS:
            self.figure.canvas.mpl_connect(name, lambda event, name=name: self.note(name, event))
        plt.show(block=False)
        self.window = find_window("Driven")
        xdotool("windowfocus", "--sync", self.window)

    def wait_until(self, condition):
        deadline = time.monotonic() + 30
        while not condition():
            assert time.monotonic() < deadline, self.names
            self.figure.canvas.start_event_loop(0.02)

    def note(self, name, event):
        self.events.append(event)
        self.names.append(name.removesuffix("_event"))

    def point(self, x, y, then=""):
        xdotool("mousemove", "--window", self.window, x, y, "sleep", 0.1, *then.split())

    def press(self, action):
        button = next(it for it in toolbar.BUTTONS if it.action == action)
        self.point(int(button.left) + 15, 480 + 17, "click 1")

    def toolbar_pixels(self):
        return screenshot(self.window)[-toolbar.HEIGHT :]


def test_with_no_display_show_says_so_once():
    plt.plot([1, 2])
    with pytest.warns(UserWarning, match="no display") as caught:
        plt.show(), plt.show()
    assert len(caught) == 1


def test_the_figure_gets_its_events(display):
    shown = Shown()
    shown.point(20, 20)
    shown.wait_until(lambda: shown.events)
    shown.point(300, 200, "click --repeat 2 --delay 50 1 click 4 key ctrl+u")
    shown.wait_until(lambda: "key_release" in shown.names[-2:][:1])
    shown.point(20, 20)
    shown.wait_until(lambda: "axes_leave" in shown.names)
    shown.point(900, 900)
    shown.wait_until(lambda: "figure_leave" in shown.names)
    clicks = [(it.x, it.y, it.button, it.dblclick) for it in shown.events if it.name == "button_press_event"]
    assert clicks == [(300, 280, 1, False), (300, 280, 1, True)]
    assert shown.names[:2] == ["figure_enter", "axes_enter"] and shown.names.count("button_release") == 2
    assert {it.step for it in shown.events if it.name == "scroll_event"} == {1}
    assert [it.key for it in shown.events if it.name == "key_press_event"] == ["control", "ctrl+u"]

    shown.point(20, 20, "key q")
    plt.show()
    assert shown.names.count("close") == 1 and not plt.get_fignums()


def test_the_toolbar_shows_coordinates_and_works(display):
    shown = Shown()
    home = shown.axes.get_xlim()
    shown.wait_until(lambda: count(screenshot(shown.window), BLUE) > 4000)
    blank = shown.toolbar_pixels()[:, 300:]
    shown.point(300, 200)
    shown.wait_until(lambda: (shown.toolbar_pixels()[:, 300:] != blank).any())

    shown.press("pan")
    shown.point(300, 200, "mousedown 1 mousemove_relative 100 0 sleep 0.1 mouseup 1")
    shown.wait_until(lambda: "button_release" in shown.names)
    panned = shown.axes.get_xlim()
    assert panned[0] == pytest.approx(-0.05 - 1.1 * 100 / 496, abs=0.005)
    for action, limits in [("back", home), ("forward", panned), ("home", home)]:
        shown.press(action)
        shown.wait_until(lambda limits=limits: shown.axes.get_xlim() == limits)

    shown.press("zoom")
    shown.point(204, 100, "mousedown 1 mousemove_relative 248 200 sleep 0.1 mouseup 1")
    shown.wait_until(lambda: shown.axes.get_xlim() == pytest.approx((0.225, 0.775), abs=0.005))
    shown.press("save_figure")
    shown.wait_until(Path("Driven-1.png").exists)
    assert shown.names.count("button_press") == 2


def test_the_figure_and_the_window_follow_each_others_size(display):
    shown = Shown()
    xdotool("windowsize", shown.window, 903, 601 + toolbar.HEIGHT)
    shown.wait_until(lambda: "resize" in shown.names)
    assert shown.figure.canvas.get_width_height() == (903, 601)
    shown.wait_until(
        lambda: (
            screenshot(shown.window)[:601] == np.asarray(shown.figure.canvas.buffer_rgba())[..., :3]
        ).all()
    )

    shown.figure.set_size_inches(4, 3)
    shown.figure.canvas.manager.set_window_title("Renamed")
    shown.wait_until(lambda: screenshot(shown.window).shape[:2] == (300 + toolbar.HEIGHT, 400))
    assert find_window("Renamed") == shown.window


@pytest.mark.parametrize("display", [2], indirect=True)
def test_a_dense_screen_gets_more_pixels(display):
    shown = Shown()
    shown.wait_until(lambda: shown.figure.dpi == 200 and count(screenshot(shown.window), BLUE) > 16_000)
    assert tuple(shown.figure.get_size_inches()) == pytest.approx((6.4, 4.8))
    plt.close()
    assert shown.figure.dpi == 100


def test_a_window_stays_when_drawing_fails(display, capsys):
    shown = Shown()
    shown.axes.set_title(r"$\nonsense$")
    shown.figure.canvas.draw_idle()
    shown.figure.canvas.flush_events()
    assert "nonsense" in capsys.readouterr().err and shown.figure.canvas.manager.is_open


def test_in_the_interactive_mode_a_window_comes_to_rest_and_keeps_what_is_blitted(display):
    with plt.ion():
        shown = Shown()
        (line,) = shown.axes.plot([1, 0], color="red", lw=9, animated=True)
        shown.figure.canvas.start_event_loop(0.3)
        draws = []
        shown.figure.canvas.mpl_connect("draw_event", draws.append)
        shown.axes.draw_artist(line)
        shown.figure.canvas.blit()
        shown.figure.canvas.start_event_loop(0.2)
        assert not draws and count(screenshot(shown.window), (255, 0, 0)) > 4000


def test_a_forked_child_leaves_its_parents_window_alone(display):
    shown = Shown()
    child = multiprocessing.get_context("fork").Process(target=plt.close, args=("all",))
    child.start()
    child.join()
    shown.point(300, 200, "click 1")
    shown.wait_until(lambda: "button_press" in shown.names)
    assert child.exitcode == 0 and "close" not in shown.names


def test_a_timer_that_fails_is_reported_once(capsys):
    canvas = plt.figure().canvas
    timer = canvas.new_timer(1, [(lambda: 1 / 0, (), {})])
    timer.start()
    canvas.start_event_loop(0.05)
    assert capsys.readouterr().err.count("ZeroDivisionError") == 1


def test_closing_stops_an_animation_and_frees_its_figure():
    figure, frames, closed = plt.figure(), [], []
    figure.canvas.mpl_connect("close_event", lambda event: closed.append(event.name))
    running = animation.FuncAnimation(figure, frames.append, interval=1, cache_frame_data=False)
    figure.canvas.draw()
    while len(frames) < 5:
        figure.canvas.start_event_loop(0.01)
    plt.close(figure)
    last = len(frames)
    plt.figure().canvas.start_event_loop(0.05)
    assert len(frames) == last and closed == ["close_event"]

    reference = weakref.ref(figure)
    del figure, running
    gc.collect()
    assert reference() is None


@pytest.mark.parametrize(
    ("flags", "prompt"), [([], ">>> "), (["-m", "IPython", "--colors=nocolor"], r"In \[")]
)
def test_after_ion_a_window_opens_and_takes_input_at_the_prompt(display, flags, prompt):
    variables = os.environ | {
        "MPLBACKEND": BACKEND,
        "TERM": "xterm",
        "IPYTHONDIR": os.getcwd(),
        "PYTHON_HISTORY": "history",
    }
    with pexpect.spawn(sys.executable, flags, env=variables, encoding="utf-8", timeout=60) as shell:
        shell.expect(prompt)
        shell.send(
            "import matplotlib.pyplot as plt; plt.ion(); plt.figure('Prompted'); plt.plot([0, 1], lw=9); "
        )
        shell.send("plt.connect('button_press_event', lambda it: print('clicked at', it.x))\r")
        window = find_window("Prompted")
        deadline = time.monotonic() + 30
        while count(screenshot(window), BLUE) < 4000:
            assert time.monotonic() < deadline
        xdotool("mousemove", "--window", window, 123, 200, "sleep", 0.1, "click", 1)
        shell.expect("clicked at 123")
        shell.send("unfinished")
        time.sleep(0.3)
        shell.sendintr()
        time.sleep(0.5)
        shell.send("print(6 * 7, 'it is')\r")
        shell.expect("42 it is")


def test_without_unix_figures_are_saved_and_the_lack_of_windows_is_explained(tmp_path):
    # The native module has no `Connection` on Windows.
    printed = run_without_agg(
        f"""
        import warnings, scanband
        del scanband._native.Connection
        import matplotlib.pyplot as plt
        plt.switch_backend({BACKEND!r})
        plt.plot([1, 2], linewidth=5)
        plt.savefig({str(tmp_path / "line.png")!r})
        with warnings.catch_warnings(record=True) as caught:
            plt.show()
        plt.close()
        print(*(it.message for it in caught))
        try:
            scanband.Client(9, 9)
        except ConnectionError as error:
            print(error)
        """,
        SCANBAND_VIEW="web",
    )
    assert printed.count("the display server needs Unix") == 2 and "replace_agg()" in printed
    assert count(decoded((tmp_path / "line.png").read_bytes()), BLUE) > 1000
