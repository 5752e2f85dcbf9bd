"""Draws python.png, the picture in matplotlib.md."""

from pathlib import Path

import matplotlib
import matplotlib.pyplot as plt
import numpy as np

matplotlib.use("scanband")
random = np.random.default_rng(1)
figure, (line, dots, field) = plt.subplots(1, 3, figsize=(9.6, 2.8), layout="constrained")

time = np.linspace(0, 10, 100_000)
line.plot(time, np.sin(time) + random.normal(0, 0.1, time.shape))
line.set_title("100,000 points")

x, y = random.normal(size=(2, 20_000))
dots.scatter(x, y, s=6, c=np.hypot(x, y), alpha=0.5, linewidths=0)
dots.set_title("20,000 markers")

x, y = np.meshgrid(np.linspace(-3, 3, 200), np.linspace(-3, 3, 200))
field.contourf(x, y, np.sin(x * y), 10)
field.set_title(r"$\sin xy$")

figure.savefig(Path(__file__).with_suffix(".png"))
