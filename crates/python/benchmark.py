"""Times matplotlib figures with Scanband and with matplotlib's own backends, and prints tables.

usage: benchmark.py [draw | vector] [WORD...]   times only the figures whose names have one of the words
"""

import io
import statistics
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

import numpy as np
from matplotlib.backends.backend_agg import FigureCanvasAgg
from matplotlib.collections import LineCollection, PolyCollection
from matplotlib.figure import Figure
from numpy.typing import NDArray
from scanband.matplotlib import FigureCanvas

# Each task runs at least so often, and a quick one until its rounds have taken so many seconds.
ROUNDS = 3
SECONDS = 2.0
LARGE = (19.2, 10.8)
SMALL = (6.4, 4.8)

# It is given the figure's axes.
Plot = Callable[[Any], object]
Task = Callable[[], object]


def noise(*shape: int) -> NDArray[np.float64]:
    return np.random.default_rng(1).normal(size=shape)


def field(side: int) -> tuple[NDArray[np.float64], ...]:
    x, y = np.meshgrid(np.linspace(0, 20, side), np.linspace(0, 12, side))
    return x, y, np.sin(x) * np.cos(y) + 0.1 * noise(side, side)


def walks(axes: Any) -> None:
    axes.add_collection(
        LineCollection(list(noise(2000, 200, 2).cumsum(axis=1)), linewidths=1, array=np.arange(2000))
    )
    axes.autoscale()


def hatched(axes: Any) -> None:
    corners = noise(2000, 1, 2) + 0.15 * np.array([(-1, -1), (1, -1), (1, 1), (-1, 1)])
    axes.add_collection(PolyCollection(list(corners), array=np.arange(2000), edgecolors="k", hatch="//"))
    axes.autoscale()


def surface(axes: Any) -> None:
    figure = axes.figure
    figure.clear()
    figure.add_subplot(projection="3d").plot_surface(*field(150), rstride=1, cstride=1, cmap="viridis")


def paper(axes: Any) -> None:
    figure = axes.figure
    figure.clear()
    panels = figure.subplots(2, 3).flat
    x = np.linspace(0, 10, 500)
    for phase in range(4):
        panels[0].plot(x, np.sin(x + phase), label=rf"$\phi_{phase}$")
    panels[0].legend()
    panels[1].scatter(*noise(2, 2000), c=noise(2000), s=12)
    panels[2].hist(noise(10_000), 40, edgecolor="k")
    figure.colorbar(panels[3].imshow(field(100)[2]))
    panels[4].errorbar(x[::20], np.exp(x[::20] / 4), yerr=0.5, fmt="o", capsize=2)
    panels[5].contourf(*field(40))
    for letter, panel in zip("abcdef", panels):
        panel.set(title=f"({letter})", xlabel="time (s)", ylabel="signal")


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
OTHERS: dict[str, tuple[Plot, tuple[float, float]]] = {
    "2,000 hatched polygons": (hatched, LARGE),
    "a 3D surface of 150x150": (surface, LARGE),
    "`imshow` of 3000x3000": (lambda it: it.imshow(field(3000)[2]), LARGE),
    "a paper's figure of six panels": (paper, LARGE),
    "a line of 100 points, at 640x480": (lambda it: it.plot(np.sin(np.arange(100) / 9)), SMALL),
    "`imshow` of 200x200, at 640x480": (lambda it: it.imshow(field(200)[2]), SMALL),
}
BLITS = {"a frame of a blit loop": LARGE, "a frame of a blit loop, at 640x480": SMALL}


def race(tasks: Sequence[Task]) -> list[float]:
    """The best milliseconds of each task. They take turns."""
    best = [float("inf")] * len(tasks)
    rounds, end = 0, time.perf_counter() + SECONDS
    while (rounds := rounds + 1) <= ROUNDS or time.perf_counter() < end:
        for index, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            best[index] = min(best[index], 1000 * (time.perf_counter() - start))
    return best


def canvases(plot: Plot, inches: tuple[float, float]) -> list[Any]:
    """The figure on Agg's canvas, and on ours."""
    both = [kind(Figure(figsize=inches, dpi=100)) for kind in (FigureCanvasAgg, FigureCanvas)]
    for canvas in both:
        plot(canvas.figure.add_subplot())
    return both


def saving(canvas: Any, **keywords: str) -> Task:
    return lambda: canvas.figure.savefig(io.BytesIO(), **keywords)


def blitting(canvas: Any) -> Task:
    """Moves a sine of 1,000 points over a saved background."""
    (axes,) = canvas.figure.axes
    x = np.linspace(0, 20, 1000)
    (line,) = axes.plot(x, np.sin(x), animated=True)
    canvas.draw()
    background = canvas.copy_from_bbox(axes.bbox)

    def frame() -> object:
        canvas.restore_region(background)
        line.set_ydata(np.roll(line.get_ydata(), 5))
        axes.draw_artist(line)
        canvas.blit(axes.bbox)
        return canvas.buffer_rgba()

    return frame


def print_row(*cells: str) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_mean(leads: list[float]) -> None:
    if leads:
        print(
            f"\nOn the heavy figures, the lead is {statistics.geometric_mean(leads):.1f}x in geometric mean.\n"
        )


def race_pixels(is_chosen: Callable[[str], bool]) -> None:
    print("| figure | `draw`, ms with Agg | Scanband | lead | lead of `savefig` |\n|---|--:|--:|--:|--:|")
    leads = []
    for name, (plot, inches) in ({name: (it, LARGE) for name, it in HEAVY.items()} | OTHERS).items():
        if is_chosen(name):
            both = canvases(plot, inches)
            agg, ours, agg_saving, our_saving = race([it.draw for it in both] + [saving(it) for it in both])
            leads += [agg / ours] if name in HEAVY else []
            print_row(
                name, f"{agg:.0f}", f"{ours:.0f}", f"{agg / ours:.1f}x", f"{agg_saving / our_saving:.1f}x"
            )
    for name, inches in BLITS.items():
        if is_chosen(name):
            agg, ours = race([blitting(it) for it in canvases(lambda axes: axes.grid(), inches)])
            print_row(name, f"{agg:.2f}", f"{ours:.2f}", f"{agg / ours:.1f}x", "")
    print_mean(leads)


def race_vectors(is_chosen: Callable[[str], bool]) -> None:
    print(
        "| figure | PDF, ms with matplotlib | Scanband | lead | SVG, ms with matplotlib | Scanband | lead |"
    )
    print("|---|--:|--:|--:|--:|--:|--:|")
    leads = []
    for name in filter(is_chosen, HEAVY):
        canvas, _ = canvases(HEAVY[name], LARGE)
        cells = []
        for format in ("pdf", "svg"):
            # matplotlib takes minutes for some, and then runs only once.
            start = time.perf_counter()
            saving(canvas, format=format)()
            theirs = 1000 * (time.perf_counter() - start)
            if theirs < 1000 * SECONDS:
                (theirs,) = race([saving(canvas, format=format)])
            (ours,) = race([saving(canvas, format=format, backend="scanband")])
            leads.append(theirs / ours)
            cells += [f"{theirs:.0f}", f"{ours:.0f}", f"{theirs / ours:.1f}x"]
        print_row(name, *cells)
    print_mean(leads)


def main(arguments: list[str]) -> None:
    tables = {"draw": race_pixels, "vector": race_vectors}
    words = [it for it in arguments if it not in tables]
    for table in [it for it in arguments if it in tables] or tables:
        tables[table](lambda name: not words or any(word in name for word in words))


if __name__ == "__main__":
    main(sys.argv[1:])
