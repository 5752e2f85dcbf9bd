import os
import subprocess
import time

import matplotlib
import matplotlib.pyplot as plt
import pytest
from scanband.client import find_program


@pytest.fixture(autouse=True)
def isolated(monkeypatch, tmp_path):
    for name in ("DISPLAY", "WAYLAND_DISPLAY", "SCANBAND_DISPLAY"):
        monkeypatch.delenv(name, raising=False)
    monkeypatch.chdir(tmp_path)
    matplotlib.use("scanband")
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
