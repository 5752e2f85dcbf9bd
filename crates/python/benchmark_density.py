"""Times densities, from NumPy arrays to a picture's pixels, beside datashader's. It prints a table."""

import time
from collections.abc import Callable
from typing import Any

import numpy as np
import scanband

ROUNDS = 5
WIDTH, HEIGHT = 1920, 1080
LIMITS = (-4.0, 4.0)

Task = Callable[[], object]


def race(name: str, *tasks: Task) -> None:
    """The tasks take turns, and each one's best time counts. The last is datashader's."""
    best = [float("inf")] * len(tasks)
    for _ in range(ROUNDS):
        for index, task in enumerate(tasks):
            start = time.perf_counter()
            task()
            best[index] = min(best[index], time.perf_counter() - start)
    print(f"| {name} | {' | '.join(f'{1000 * it:.0f}' for it in best)} | {best[-1] / best[0]:.1f} |")


def recorder() -> scanband.Recorder:
    span = LIMITS[1] - LIMITS[0]
    placed = scanband.Recorder(WIDTH, HEIGHT).transform(WIDTH / span, 0, 0, -HEIGHT / span, WIDTH / 2, HEIGHT / 2)
    return placed.antialias().marker("dot").begin_density(scale="log")


def main() -> None:
    datashader: Any = __import__("datashader")
    pandas: Any = __import__("pandas")
    canvas = datashader.Canvas(WIDTH, HEIGHT, LIMITS, LIMITS)

    def shade(sums: object) -> object:
        return datashader.transfer_functions.shade(sums, cmap=datashader.colors.viridis, how="log")

    def plot() -> scanband.Density:
        return scanband.Density(WIDTH, HEIGHT, LIMITS, LIMITS)

    print("| data | ms with `Density` | with a `Recorder` | datashader | lead |\n|---|--:|--:|--:|--:|")
    x, y = np.random.default_rng(1).normal(size=(2, 20_000_000))
    points, table = np.column_stack([x, y]), pandas.DataFrame({"x": x, "y": y})
    race(
        "20 million dots",
        lambda: plot().add_points(x, y).drawing(scale="log").to_array(),
        lambda: recorder().polymarker(points).finish().to_array(),
        lambda: shade(canvas.points(table, "x", "y")),
    )
    race(
        "their sums alone",
        lambda: plot().add_points(x, y).sums,
        lambda: recorder().polymarker(points).density_sums(),
        lambda: canvas.points(table, "x", "y"),
    )

    steps = np.linspace(*LIMITS, 1000)
    walks = np.random.default_rng(2).normal(scale=0.04, size=(2000, len(steps))).cumsum(axis=1)
    rows = pandas.DataFrame(walks)

    def record_walks() -> object:
        drawing = recorder()
        for walk in walks:
            drawing.polyline(np.column_stack([steps, walk]))
        return drawing.finish().to_array()

    race(
        "2,000 anti-aliased lines of 1,000 points",
        lambda: plot().add_lines(steps, walks).drawing(scale="log").to_array(),
        record_walks,
        lambda: shade(canvas.line(rows, x=steps, y=list(rows), axis=1, agg=datashader.count(), line_width=1)),
    )


if __name__ == "__main__":
    main()
