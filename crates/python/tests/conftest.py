import os
import shutil
import subprocess
import time

import matplotlib
import matplotlib.pyplot as plt
import pytest
from helpers import BACKEND
from playwright.sync_api import sync_playwright
from scanband.client import find_program


@pytest.fixture(autouse=True)
def isolated(monkeypatch, tmp_path):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SCANBAND_DISPLAY", "SCANBAND_THREADS", "OMP_NUM_THREADS"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    matplotlib.use(BACKEND)
    yield
    plt.close("all")


@pytest.fixture
def serve(tmp_path):
    """Starts a server with some flags, and returns its socket."""
    servers, socket = [], tmp_path / "socket"

    def start(*flags):
        servers.append(subprocess.Popen([find_program(), "serve", "--socket", socket, *flags]))
        while not os.path.exists(socket):
            assert servers[-1].poll() is None
            time.sleep(0.02)
        return socket

    yield start
    plt.close("all")
    for server in servers:
        server.terminate()
        server.wait()


@pytest.fixture
def screen(monkeypatch):
    """Starts an X server, and makes it the display."""
    command = ["Xvfb", "-displayfd", "1", "-noreset", "-screen", "0", "1500x1200x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        monkeypatch.setenv("DISPLAY", ":" + server.stdout.readline().strip())
        yield
        server.terminate()


@pytest.fixture
def without_agg(monkeypatch):
    """Makes any use of Agg's rasterizer an error."""
    monkeypatch.setattr("matplotlib.backends.backend_agg._RendererAgg", None)


@pytest.fixture
def browser():
    with sync_playwright() as tools:
        yield tools.chromium.launch(executable_path=shutil.which("chromium"))
