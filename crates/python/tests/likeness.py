"""Compares the backend with Agg. As a program, it does so on every figure of matplotlib's own picture tests."""

import ast
import importlib
import inspect
import io
import sys
import types
import warnings
from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from PIL import Image

ALIKE = 0.97
TOLERANCE = 40


def on_white(figure, backend, **keywords):
    file = io.BytesIO()
    figure.savefig(file, format="png", backend=backend, **keywords)
    rgba = np.asarray(Image.open(file).convert("RGBA"), dtype=np.int32)
    return 255 - (255 - rgba[..., :3]) * rgba[..., 3:] // 255


def share_found(picture, other):
    """The share of the ink whose colour is about that of the other's pixels round it, or lies between those."""
    low = high = np.pad(other, ((1, 1), (1, 1), (0, 0)), mode="edge")
    for axis in (0, 1):
        low, high = sliding_window_view(low, 3, axis).min(-1), sliding_window_view(high, 3, axis).max(-1)
    ink = (abs(picture - picture[0, 0]) > 24).any(-1)
    missed = ((picture < low - TOLERANCE) | (picture > high + TOLERANCE)).any(-1)
    return 1 - (ink & missed).sum() / max(ink.sum(), 1)


def likeness(figure, **keywords):
    # A layout engine moves things in the first draw.
    figure.savefig(io.BytesIO(), format="raw", backend="agg", **keywords)
    theirs, ours = (on_white(figure, backend, **keywords) for backend in ("agg", "scanband"))
    assert theirs.shape == ours.shape
    return min(share_found(theirs, ours), share_found(ours, theirs))


def picture_tests():
    """The module and the name of each of matplotlib's picture tests that takes no argument."""
    root = Path(matplotlib.__file__).parent.parent
    for path in sorted(
        [*root.glob("matplotlib/tests/test_*.py"), *root.glob("mpl_toolkits/*/tests/test_*.py")]
    ):
        module = ".".join(path.relative_to(root).with_suffix("").parts)
        if any(word in path.name for word in ("backend", "usetex", "sphinx")):
            continue
        # The real package refuses to load without its baseline images.
        package = types.ModuleType(module.rpartition(".")[0])
        package.__path__ = [str(path.parent)]
        sys.modules.setdefault(package.__name__, package)
        for node in ast.parse(path.read_text()).body:
            decorators = getattr(node, "decorator_list", [])
            if (
                any(ast.unparse(it).startswith("image_comparison") for it in decorators)
                and not node.args.args
            ):
                yield module, node.name


def scores(every=1):
    """The likeness of every so many tests. Those that Agg cannot draw either are passed over."""
    plt.switch_backend("agg")
    for module, name in list(picture_tests())[::every]:
        with plt.style.context("default"), warnings.catch_warnings(action="ignore"):
            try:
                inspect.unwrap(getattr(importlib.import_module(module), name))()
                figures = [plt.figure(number) for number in plt.get_fignums()]
                for figure in figures:
                    on_white(figure, "agg")
            except BaseException:  # noqa: BLE001
                figures = []
            if figures:
                yield name, min(map(likeness, figures))
            plt.close("all")


if __name__ == "__main__":
    found = dict(scores())
    unlike = {name: round(float(score), 2) for name, score in found.items() if score < ALIKE}
    print(f"{len(found) - len(unlike)} of {len(found)} are alike. These are not: {unlike}")
