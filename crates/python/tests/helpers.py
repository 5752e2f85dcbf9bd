import io
import os
import subprocess
import sys
import textwrap

import matplotlib
import numpy as np
from PIL import Image

VERSION = matplotlib.__version_info__[:2]
# matplotlib 3.8 knows no backends by name but its own.
BACKEND = "scanband" if VERSION >= (3, 9) else "module://scanband.matplotlib"
# A program that begins with this fails if Agg draws anything.
WITHOUT_AGG = "import matplotlib.backends.backend_agg; matplotlib.backends.backend_agg._RendererAgg = None\n"
BLUE = (31, 119, 180)


def noise(*shape):
    return np.random.default_rng(1).normal(size=shape)


def decoded(png):
    return np.asarray(Image.open(io.BytesIO(png)).convert("RGB"), dtype=np.int32)


def count(picture, color):
    return (picture[..., :3] == color).all(-1).sum()


def command_for(program):
    return [sys.executable, "-c", WITHOUT_AGG + textwrap.dedent(program)]


def run_without_agg(program, **variables):
    """Runs a program, which must succeed with no traceback, and returns what it prints."""
    done = subprocess.run(
        command_for(program),
        env=os.environ | variables,
        capture_output=True,
        text=True,
        timeout=120,
        check=False,
    )
    assert done.returncode == 0 and "Traceback" not in done.stderr, done.stderr
    return done.stdout


def screenshot(window):
    """The pixels of an X window."""
    dump = subprocess.run(["xwd", "-silent", "-id", window], capture_output=True, check=True).stdout
    header = np.frombuffer(dump, ">u4", 25)
    width, height, row_bytes = (int(it) for it in header[[4, 5, 12]])
    rows = np.frombuffer(dump[-height * row_bytes :], np.uint8).reshape(height, -1, 4)
    return rows[:, :width, 2::-1].astype(np.int32)


def xdotool(*words):
    return subprocess.run(
        ["xdotool", *map(str, words)], capture_output=True, text=True, check=True, timeout=60
    ).stdout


def find_window(title):
    return xdotool("search", "--sync", "--onlyvisible", "--name", title).split()[-1]
