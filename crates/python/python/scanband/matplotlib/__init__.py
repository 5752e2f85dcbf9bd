"""A matplotlib backend. Choose it with `matplotlib.use("scanband")`."""

from .canvas import FigureCanvas
from .renderer import Renderer
from .settings import set_quality
from .window import FigureManager

__all__ = ["FigureCanvas", "FigureManager", "Renderer", "set_quality"]
