"""Times matplotlib figures with Scanband and with Agg, at 1920x1080, and prints a table."""

import io
import statistics
import sys
import time
from collections.abc import Callable

import numpy as np
from matplotlib.axes import Axes
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scanband.matplotlib import FigureCanvas

ROUNDS = 3
Plot = Callable[[Axes], object]


def noise(*shape: int) -> NDArray[np.float64]:
    return np.random.default_rng(1).normal(size=shape)


def field(side: int) -> tuple[NDArray[np.float64], ...]:
    x, y = np.meshgrid(np.linspace(0, 20, side), np.linspace(0, 12, side))
    return x, y, np.sin(x) * np.cos(y) + 0.1 * noise(side, side)


def walks(axes: Axes) -> None:
    axes.add_collection(
        LineCollection(list(noise(2000, 200, 2).cumsum(axis=1)), linewidths=1, array=np.arange(2000))
    )
    axes.autoscale()


HEAVY: dict[str, Plot] = {
    "a noisy line of 100,000 points": lambda it: it.plot(noise(100_000)),
    "100 lines of 5,000 points": lambda it: it.plot(noise(5000, 100).cumsum(axis=0)),
    "a collection of 2,000 lines": walks,
    "a million dots": lambda it: it.plot(*noise(2, 1_000_000), "."),
    "`scatter` of 100,000": lambda it: it.scatter(
        noise(100_000), noise(2, 100_000)[1], s=abs(noise(100_000)) * 40, c=noise(100_000)
    ),
    "`contourf` of 600x600": lambda it: it.contourf(*field(600), 20),
    "`pcolormesh` of 1000x1000": lambda it: it.pcolormesh(*field(1000)),
    "`tripcolor` of 50,000 points": lambda it: it.tripcolor(*noise(3, 50_000)),
    "`hexbin` of 200 columns": lambda it: it.hexbin(*noise(2, 500_000), gridsize=200),
    "`quiver` of 150x150": lambda it: it.quiver(*noise(2, 150, 150)),
    "`fill_between` of 50,000": lambda it: it.fill_between(
        np.arange(50_000), noise(50_000), 3 + noise(50_001)[1:], alpha=0.5
    ),
    "20,000 error bars": lambda it: it.errorbar(
        noise(20_000), noise(2, 20_000)[1], xerr=0.1, yerr=0.1, fmt="o", capsize=2
    ),
}
SMALL: dict[str, Plot] = {
    "a line of 100 points, at 640x480": lambda it: it.plot(np.sin(np.arange(100) / 9)),
    "`imshow` of 200x200, at 640x480": lambda it: it.imshow(field(200)[2]),
}


def race(plot: Plot, inches: tuple[float, float]) -> list[float]:
    """The best milliseconds of Agg and of Scanband to draw, and then to save a PNG. They take turns."""
    canvases = [kind(Figure(figsize=inches, dpi=100)) for kind in (FigureCanvasAgg, FigureCanvas)]
    for canvas in canvases:
        plot(canvas.figure.add_subplot())
    tasks: list[Callable[[], object]] = [canvas.draw for canvas in canvases]
    tasks += [lambda figure=canvas.figure: figure.savefig(io.BytesIO()) for canvas in canvases]
    best = [float("inf")] * len(tasks)
    for _ in range(ROUNDS if inches[0] > 10 else 10 * ROUNDS):
        for index, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def main(words: list[str]) -> None:
    print("| figure | `draw`, ms with Agg | Scanband | lead | lead of `savefig` |\n|---|--:|--:|--:|--:|")
    leads = []
    for name, plot in (HEAVY | SMALL).items():
        if not words or any(word in name for word in words):
            agg, ours, agg_saving, our_saving = race(plot, (19.2, 10.8) if name in HEAVY else (6.4, 4.8))
            leads += [agg / ours] if name in HEAVY else []
            print(
                f"| {name} | {agg:.0f} | {ours:.0f} | {agg / ours:.1f}x | {agg_saving / our_saving:.1f}x |",
                flush=True,
            )
    if leads:
        print(
            f"\nOn the heavy figures, the lead is {statistics.geometric_mean(leads):.1f}x in geometric mean."
        )


if __name__ == "__main__":
    main(sys.argv[1:])
