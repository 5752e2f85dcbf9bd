import os
import subprocess
import sys

import pytest
import scanband
from scanband.client import find_program

# It prints the limit, and how many workers there are after several of Python's threads have drawn at once.
PROGRAM = """if True:
    import concurrent.futures, pathlib, scanband
    drawing = scanband.Recorder(2000, 2000).disc((999, 999), 900).finish()
    with concurrent.futures.ThreadPoolExecutor(4) as pool:
        list(pool.map(lambda _: drawing.to_array(), range(8)))
    names = [it.read_text() for it in pathlib.Path("/proc/self/task").glob("*/comm")]
    print(scanband.get_threads(), sum(it.startswith("scanband-") for it in names))"""


def run(command, **variables):
    return subprocess.run(command, env=os.environ | variables, capture_output=True, text=True, check=False)


@pytest.mark.parametrize(
    ("variables", "threads"),
    [
        ({"SCANBAND_THREADS": "3", "OMP_NUM_THREADS": "1"}, 3),
        ({"OMP_NUM_THREADS": "1"}, 1),
        ({}, len(os.sched_getaffinity(0))),
    ],
)
def test_the_variables_limit_the_threads(variables, threads):
    printed = run([sys.executable, "-c", PROGRAM], **variables).stdout.split()
    # A container's quota may allow fewer cores than its affinity does.
    assert int(printed[0]) == threads if variables else int(printed[0]) <= threads
    assert int(printed[1]) == int(printed[0]) - 1


def test_a_bad_variable_is_named():
    scanband.Recorder(9, 9).finish().save("a.ron")
    for command in ([sys.executable, "-c", PROGRAM], [find_program(), "render", "a.ron", "-o", "a.png"]):
        assert 'SCANBAND_THREADS is "many"' in run(command, SCANBAND_THREADS="many").stderr


def test_a_program_can_choose():
    default = scanband.get_threads()
    scanband.set_threads(5)
    for bad in (0, -1, 1025):
        with pytest.raises(ValueError, match=str(bad)):
            scanband.set_threads(bad)
    assert scanband.get_threads() == 5
    scanband.set_threads(None)
    assert scanband.get_threads() == default
