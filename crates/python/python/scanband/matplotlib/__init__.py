"""A matplotlib backend. Choose it with `matplotlib.use("scanband")`, or call `replace_agg()` to keep another."""

from . import settings
from .agg import replace_agg, restore_agg
from .canvas import FigureCanvas
from .renderer import Renderer
from .settings import set_quality
from .window import FigureManager

__all__ = ["FigureCanvas", "FigureManager", "Renderer", "replace_agg", "restore_agg", "set_quality"]

if settings.replaces_agg():
    replace_agg()
