"""A forked child can draw, whatever its parent's other threads were doing."""

import subprocess
import sys
import textwrap

import pytest

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="Windows has no fork")

DRAWING = """
    import os, signal, threading, warnings
    import scanband

    def draw(number):
        # A new size each time keeps the caches of glyphs and markers busy.
        size = 5 + number % 400 / 20
        recorder = scanband.Recorder(64, 32).antialias().text_height(size).text((0, 24), "Fork ∇")
        return recorder.marker_size(size).polymarker([(9, 9)] * 20).finish().to_array().tobytes()

    def draws_in_a_child(number, expected):
        if (child := os.fork()) == 0:
            # This only keeps a failure from hanging.
            signal.alarm(30)
            os._exit(draw(number) != expected)
        return os.waitpid(child, 0)[1] == 0
"""


def run(program):
    """In a new process, since one that holds matplotlib is slow to fork."""
    subprocess.run([sys.executable, "-c", textwrap.dedent(DRAWING) + textwrap.dedent(program)], check=True)


def test_thousands_of_forks_beside_threads_that_draw():
    run("""
        warnings.simplefilter("ignore", DeprecationWarning)
        done = threading.Event()

        def keep_drawing(number):
            while not done.is_set():
                draw(number := number + 1)

        expected = [draw(number) for number in range(400)]
        threads = [threading.Thread(target=keep_drawing, args=(start,)) for start in (0, 200)]
        for thread in threads:
            thread.start()
        try:
            assert all(draws_in_a_child(number, expected[number % 400]) for number in range(3000))
        finally:
            done.set()
    """)


@pytest.mark.skipif(sys.platform != "linux", reason="it counts threads in /proc")
def test_no_worker_is_left_at_a_fork():
    """Python 3.12 warns of a fork in a process that has other threads."""
    run("""
        import numpy
        threads = lambda: set(os.listdir("/proc/self/task"))
        before = threads()
        scanband.Recorder(2000, 2000).disc((900, 900), 900).finish().to_array()
        assert draws_in_a_child(1, draw(1)) and threads() <= before
    """)
