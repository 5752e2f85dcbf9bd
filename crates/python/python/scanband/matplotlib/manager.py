"""What the managers of windows and of notebooks share."""

from __future__ import annotations

from matplotlib.backend_bases import FigureManagerBase

from . import private


class Manager(FigureManagerBase):
    def destroy(self) -> None:
        figure = self.canvas.figure
        private.set_pixel_ratio(self.canvas, 1)
        super().destroy()
        # matplotlib 3.11 takes the canvas away, and Agg would then save the closed figure. plotnine does that.
        if figure.canvas is not self.canvas:
            figure.set_canvas(self.canvas)
            self.canvas.manager = None
