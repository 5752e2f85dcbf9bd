"""Writes a sheet of what `scanband trace` draws for each algorithm's example.

    python3 docs/figures/algorithms.py | scanband render - -o docs/figures/algorithms.png
"""

import subprocess

COLUMNS: int = 6
WIDTH: int = 170
HEIGHT: int = 160
PIXEL: int = 4


def trace(*arguments: str) -> list[str]:
    return subprocess.check_output(["scanband", "trace", *arguments], text=True).splitlines()


def panel(name: str, left: int, top: int) -> list[str]:
    lines = trace(name)
    start = next(index for index, line in enumerate(lines) if "in columns" in line)
    rows = [line.split()[1:] for line in lines[start + 1 :]]
    x0 = left + (WIDTH - PIXEL * len(rows[0])) // 2
    y0 = top + (HEIGHT + 20 - PIXEL * len(rows)) // 2
    corners = [
        (x0 + PIXEL * x, y0 + PIXEL * y)
        for y, row in enumerate(rows)
        for x, cell in enumerate(row)
        if cell == "#"
    ]
    return [
        f'Color("black"), Text(at: ({left + WIDTH / 2}, {top + 20}), text: "{name}"), Color("#1f4e9c")',
        *(f"Rect(min: ({x}, {y}), max: ({x + PIXEL}, {y + PIXEL}))" for x, y in corners),
    ]


def main() -> None:
    names = [line.split()[0] for line in trace() if line.startswith("  ")]
    commands = ["Antialias(true), TextHeight(10), TextAlign(Center, Base)"]
    for index, name in enumerate(names):
        commands += panel(name, index % COLUMNS * WIDTH, index // COLUMNS * HEIGHT)
    size = (COLUMNS * WIDTH, -(-len(names) // COLUMNS) * HEIGHT)
    print(f"DisplayList(version: 1, size: {size}, commands: [{', '.join(commands)}])")


if __name__ == "__main__":
    main()
