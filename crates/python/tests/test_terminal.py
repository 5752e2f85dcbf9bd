"""Figures in a terminal, whose other end the tests play."""

import base64
import re

import pexpect
from helpers import BACKEND, BLUE, command_for, count, decoded

KITTY = b"\x1b_Gi=1;OK\x1b\\\x1b[?62c"
PLAIN = b"\x1b[?62c"


def output_of(program, reply):
    start = f"import matplotlib; matplotlib.use('{BACKEND}'); import matplotlib.pyplot as plt\n"
    command = command_for(start + program)
    child = pexpect.spawn("env", ["TERM=xterm", *command], dimensions=(50, 120), timeout=60)
    while child.expect_exact([b"\x1b[c", pexpect.EOF]) == 0:
        child.send(reply)
    assert b"Traceback" not in child.before
    return child.before


def images_in(output):
    """The id and the pixels of each."""
    for image in output.split(b"\x1b_Ga=T")[1:]:
        data = b"".join(re.findall(rb"m=[01];([^\x1b]*)", image))
        yield re.search(rb"i=(\d+)", image)[1], decoded(base64.b64decode(data))


def test_each_figure_is_printed_once_and_closed():
    output = output_of("plt.bar([0], [1]); plt.figure(); plt.show(); print(plt.get_fignums()); plt.show()", KITTY)
    [(_, first), (_, second)] = images_in(output)
    assert first.shape == (480, 640, 3) and count(first, BLUE) > 140_000 and count(second, BLUE) == 0
    assert output.endswith(b"[]\r\n")


def test_a_live_figure_stays_in_place_unless_the_program_prints():
    program = """
for step in range(4):
    plt.plot([0, step]); plt.pause(0.01)
    if step == 1: print("half")
"""
    ids = [it for it, _ in images_in(output_of(program, KITTY))]
    assert ids[0] == ids[1] != ids[-2] == ids[-1]


def test_an_animation_plays_to_its_end():
    program = """
from matplotlib.animation import FuncAnimation
movie = FuncAnimation(plt.figure(), lambda it: plt.title(it), frames=5, interval=10, repeat=False); plt.show()
"""
    ids = [it for it, _ in images_in(output_of(program, KITTY))]
    assert len(ids) >= 5 and len(set(ids)) == 1


def test_a_terminal_without_graphics_gets_a_warning():
    output = output_of("plt.plot([1, 2]); plt.show()", PLAIN)
    assert b"SCANBAND_VIEW=web" in output and "▀".encode() not in output
