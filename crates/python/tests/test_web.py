"""The page, in Chromium."""

import base64
import contextlib
import os
import socket
import subprocess
import threading
import time

import numpy as np
import pytest
import scanband
from helpers import BACKEND, BLUE, command_for, count, decoded
from playwright.sync_api import expect
from scanband.client import find_program


@contextlib.contextmanager
def running(*arguments):
    """Runs `scanband`, and gives the address that it prints."""
    with subprocess.Popen([find_program(), *arguments], stdout=subprocess.PIPE, text=True) as process:
        try:
            yield process.stdout.readline().strip()
        finally:
            process.terminate()


@pytest.fixture
def url():
    with running("serve", "--web", "--socket", "s") as url:
        yield url


def drawing(x=100):
    recorder = scanband.Recorder(300, 200).antialias().color("navy").disc((x, 100), 70.5)
    return recorder.color("#f008").rect((20, 20), (280, 60)).text((10, 190), "Scanband").finish()


def canvas_of(page):
    """The canvas's pixels. It can be empty for a moment while the page loads."""
    data = page.evaluate("document.getElementById('canvas').toDataURL()").split(",")[1]
    return decoded(base64.b64decode(data)) if data else np.empty((0, 0, 3), np.uint8)


def wait_until(condition):
    deadline = time.monotonic() + 30
    while not condition():
        assert time.monotonic() < deadline
        time.sleep(0.05)


def wait_for_pixels(page, expected):
    wait_until(lambda: np.array_equal(canvas_of(page), expected[..., :3]))


def point_at(page, x, y):
    box = page.locator("#canvas").bounding_box()
    return box["x"] + x, box["y"] + y


@pytest.mark.parametrize("density", [1, 2])
def test_the_screen_has_the_pixels_of_the_png(browser, url, density):
    page = browser.new_page(device_scale_factor=density)
    requests = []
    page.on("request", lambda it: requests.append(it.url))
    page.goto(url)
    client = scanband.Client(300, 200, socket="s")
    for x in (100, 130):
        client.show(drawing(x))
        wait_for_pixels(page, drawing(x).to_array(scale=density))
    assert np.array_equal(decoded(page.locator("#canvas").screenshot()), canvas_of(page))
    assert "token" not in page.url and page.evaluate("document.cookie") == ""
    assert all(it.startswith(url.split("?")[0]) for it in requests)


def test_zoom_is_drawn_from_the_geometry_for_each_page_apart(browser, url):
    scanband.Client(300, 200, socket="s").show(drawing())
    zoomed, other = browser.new_page(), browser.new_page()
    for page in (zoomed, other):
        page.goto(url)
        wait_for_pixels(page, drawing().to_array())
    zoomed.mouse.move(*point_at(zoomed, 150, 100))
    zoomed.mouse.wheel(0, -200)
    wait_for_pixels(zoomed, drawing().to_array(scale=1.25**2))
    wait_for_pixels(other, drawing().to_array())
    with zoomed.expect_download() as download:
        zoomed.click("#pdf")
    assert download.value.suggested_filename == "Scanband.pdf"
    assert download.value.path().read_bytes().startswith(b"%PDF")


def test_a_phone_fits_the_picture_and_pinches_it(browser, url):
    scanband.Client(900, 600, socket="s").show(drawing())
    page = browser.new_page(viewport={"width": 360, "height": 640}, has_touch=True, is_mobile=True)
    page.goto(url)
    wait_until(lambda: np.shape(canvas_of(page)) == (240, 360, 3))
    assert page.evaluate("document.documentElement.scrollWidth") == 360
    session = page.context.new_cdp_session(page)
    for kind, half in [("touchStart", 40), ("touchMove", 60), ("touchMove", 80)]:
        fingers = [{"x": 180 + side * half, "y": 350} for side in (-1, 1)]
        session.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": fingers})
    wait_until(lambda: np.shape(canvas_of(page)) == (480, 360, 3))


def test_input_arrives_in_the_pictures_coordinates(browser, url):
    client = scanband.Client(300, 200, socket="s", events=True)
    client.show(drawing())
    page = browser.new_page(device_scale_factor=2)
    page.goto(url)
    wait_for_pixels(page, drawing().to_array(scale=2))
    page.mouse.click(*point_at(page, 40, 30), button="right")
    page.keyboard.press("ArrowLeft")
    page.keyboard.press("q")
    page.click("#close")
    events = []
    while not events or events[-1].kind != "closed":
        events.append(client.input(30))
    assert scanband.Event(kind="pressed", button="right", at=(40, 30)) in events
    assert [it.key for it in events if it.kind == "key_pressed"] == ["left", "q"]
    expect(page.locator("#list")).to_be_visible()


def test_titles_stay_text_in_the_list(browser, url):
    title = "<img src=x onerror=alert(1)>"
    for name in (title, "Other"):
        scanband.Client(300, 200, socket="s", title=name).show(drawing())
    page = browser.new_page()
    page.goto(url)
    expect(page.locator("#list b")).to_have_text([title, "Other"])
    expect(page.locator("#list img").first).to_have_js_property("naturalWidth", 480)
    page.click("#list a")
    expect(page).to_have_title(title)


def test_it_comes_back_through_a_tunnel_at_another_port(browser, url):
    port = int(url.split(":")[2].split("/")[0])
    links, is_up = [], True

    def copy(source, target):
        with contextlib.suppress(OSError):
            while data := source.recv(65536):
                target.sendall(data)
            target.shutdown(socket.SHUT_WR)

    def forward(listener):
        with contextlib.suppress(OSError):
            while near := listener.accept()[0]:
                if not is_up:
                    near.close()
                    continue
                far = socket.create_connection(("127.0.0.1", port))
                links.extend([near, far])
                for ends in [(near, far), (far, near)]:
                    threading.Thread(target=copy, args=ends, daemon=True).start()

    client = scanband.Client(300, 200, socket="s")
    client.show(drawing())
    with socket.create_server(("127.0.0.1", 0)) as listener:
        threading.Thread(target=forward, args=[listener], daemon=True).start()
        page = browser.new_page()
        page.goto(url.replace(f":{port}/", f":{listener.getsockname()[1]}/"))
        wait_for_pixels(page, drawing().to_array())
        is_up = False
        for link in links:
            with contextlib.suppress(OSError):
                link.shutdown(socket.SHUT_RDWR)
        expect(page.locator("#notice")).to_contain_text("lost")
        client.show(drawing(200))
        is_up = True
        wait_for_pixels(page, drawing(200).to_array())
        expect(page.locator("#notice")).to_be_hidden()
        listener.shutdown(socket.SHUT_RDWR)


def test_a_viewed_list_has_frames_and_is_followed(browser, tmp_path):
    scanband.Recorder(300, 200).disc((50, 50), 20).frame().disc((150, 50), 20).finish().save("a.ron")
    frames = scanband.DisplayList.load("a.ron")
    with running("view", "a.ron", "--web") as url:
        page = browser.new_page()
        page.goto(url)
        wait_for_pixels(page, frames.to_array())
        page.keyboard.press("ArrowLeft")
        wait_for_pixels(page, frames.to_array(frame=0))
        (tmp_path / "a.ron").write_text("nonsense")
        expect(page.locator("#notice")).to_contain_text("a.ron:1:")
        drawing().save("a.ron")
        wait_for_pixels(page, drawing().to_array())


def test_a_figure_is_shown_and_its_tools_work(browser, tmp_path):
    program = f"""
        import matplotlib; matplotlib.use("{BACKEND}")
        import matplotlib.pyplot as plt
        plt.bar([0], [1]); axes = plt.gca(); plt.show(); print(axes.get_xlim()[0] < -0.6)
    """
    variables = os.environ | {"SCANBAND_VIEW": "web", "SCANBAND_DISPLAY": str(tmp_path / "s")}
    pipe = subprocess.PIPE
    with subprocess.Popen(command_for(program), env=variables, stdout=pipe, stderr=pipe, text=True) as script:
        try:
            page = browser.new_page()
            page.goto(next(it for it in script.stderr if "http" in it).split()[-1])
            wait_until(lambda: count(canvas_of(page), BLUE) > 140_000)
            page.mouse.move(*point_at(page, 200, 240))
            page.keyboard.press("p")
            page.mouse.down()
            page.mouse.move(*point_at(page, 450, 240), steps=5)
            page.mouse.up()
            wait_until(lambda: count(canvas_of(page), BLUE) < 100_000)
            page.click("#close")
            assert script.communicate(timeout=30)[0] == "True\n"
        finally:
            script.kill()
