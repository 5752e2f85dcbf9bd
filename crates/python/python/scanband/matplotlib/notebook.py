"""Figures in a notebook. The inline backend shows them, as it does by default, and our canvas draws them."""

from __future__ import annotations

import importlib
import sys
from typing import Any

import matplotlib
from matplotlib.backend_bases import FigureCanvasBase, FigureManagerBase
from matplotlib.figure import Figure

from .manager import Manager


def ipython() -> Any:
    """The shell that is running, or None."""
    module = sys.modules.get("IPython")
    return module and module.get_ipython()


def is_running() -> bool:
    return getattr(ipython(), "kernel", None) is not None


def _inline_backend() -> Any:
    return importlib.import_module("matplotlib_inline.backend_inline")


def show() -> None:
    """Shows every figure."""
    _show_figures_after_cells()
    _inline_backend().show()


def _show_figures_after_cells() -> None:
    """`%matplotlib` undoes this for any backend but the inline one, so it is checked for each new figure."""
    inline = _inline_backend()
    shell = ipython()
    callbacks = shell.events.callbacks["post_execute"]
    if inline.flush_figures in callbacks:
        return
    # `%matplotlib` has turned the interactive mode on if it was used, and the user may since have turned it off.
    if inline.InlineBackend.instance(parent=shell).shell is None:
        matplotlib.interactive(True)
    inline.configure_inline_support(shell, "module://matplotlib_inline.backend_inline")
    # pyplot's own callback draws each figure that is still open, which would be a second time.
    callbacks.sort(key=lambda it: it is not inline.flush_figures)


class NotebookManager(Manager):
    @classmethod
    def create_with_canvas(
        cls, canvas_class: type[FigureCanvasBase], figure: Figure, num: int | str
    ) -> FigureManagerBase:
        _show_figures_after_cells()
        # This notes that the figure is to be shown. Ours then takes the place of the canvas that it makes.
        _inline_backend().new_figure_manager_given_figure(num, figure)
        return super().create_with_canvas(canvas_class, figure, num)
