"""2D graphics with no GPU: display lists, drawn by all cores, with the same pixels on any number.

Record a `DisplayList` with a `Recorder`, or load one. Then draw it to an array or a file, or show it with a
`Client`. For matplotlib, call `matplotlib.use("scanband")`.
"""

from ._native import Density, DisplayList, Recorder, get_threads, save_animation, set_threads
from .client import Client, Event

__all__ = ["Client", "Density", "DisplayList", "Event", "Recorder", "get_threads", "save_animation", "set_threads"]
