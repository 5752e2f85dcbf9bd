import gc
import io
import pickle
import shutil
import subprocess
import sys
from pathlib import Path

import matplotlib.pyplot as plt
import numpy as np
import pandas
import pytest
import seaborn
from helpers import BACKEND, VERSION, noise, run_without_agg
from likeness import ALIKE, likeness, on_white, scores, share_found
from matplotlib import animation, patheffects
from matplotlib.patches import Circle
from PIL import Image
from scanband import DisplayList
from scanband.matplotlib import FigureCanvas, set_quality


def table():
    return pandas.DataFrame(noise(90, 3), columns=list("abc")).assign(kind=list("xyz") * 30)


def sketch(axes):
    axes.plot(noise(9), lw=3)[0].set_sketch_params(3, 40, 4)


def filtered(axes):
    axes.plot(noise(9), lw=9)[0].set_agg_filter(lambda image, dpi: (image[..., [1, 0, 2, 3]], 9, -20))


PLOTS = {
    "lines": lambda it: (it.plot(noise(20, 3), "o--", lw=2), it.grid(), it.legend(list("abc"))),
    "gaps": lambda it: it.plot(np.where(noise(3000) > 2, np.nan, noise(3000).cumsum())),
    "formula": lambda it: it.text(0.2, 0.3, r"$\frac{\sqrt{x}}{y_1}$ and µm", size=30, rotation=25),
    "scatter": lambda it: it.scatter(
        *noise(2, 300), s=abs(noise(300)) * 200, c=noise(300), edgecolors="k", alpha=0.5
    ),
    "hatches": lambda it: it.bar([0, 1], [1, 2], hatch=["//", "o"], fill=False),
    "hatched collection": lambda it: it.scatter(*noise(2, 20), s=2000, hatch="x", fc="w", ec=["r", "b"]),
    "hexagons": lambda it: it.hexbin(*noise(2, 2000), gridsize=12),
    "triangular markers": lambda it: it.scatter(
        *noise(2, 99), c=noise(99), marker="^", s=300, ec="k", alpha=0.5
    ),
    "aliased": lambda it: it.plot(noise(20), antialiased=False),
    "mesh": lambda it: it.pcolormesh(noise(9, 9), edgecolors=["k", "r"], linewidths=2),
    "grid": lambda it: it.pcolormesh(noise(9, 9), edgecolors="k"),
    "gouraud": lambda it: it.tripcolor(*noise(3, 40), shading="gouraud"),
    "clipped image": lambda it: it.imshow(noise(9, 9)).set_clip_path(
        Circle((4, 4), 4, transform=it.transData)
    ),
    "faint image": lambda it: it.imshow(noise(4, 4), alpha=0.5),
    "effects": lambda it: it.text(
        0.2, 0.5, "Halo", size=50, path_effects=[patheffects.withStroke(linewidth=9, foreground="r")]
    ),
    "sketch": sketch,
    "filter": filtered,
    "violins": lambda it: seaborn.violinplot(table(), x="kind", y="a", ax=it),
    "heat map": lambda it: seaborn.heatmap(noise(6, 6), annot=True, ax=it),
    "regression": lambda it: seaborn.regplot(table(), x="a", y="b", ax=it),
    "boxes": lambda it: table().plot.box(ax=it),
    "areas": lambda it: table()[list("abc")].abs().plot.area(ax=it),
}

# Before 3.10, Agg does not sketch collections.
if VERSION >= (3, 10):
    PLOTS["sketched collection"] = lambda it: it.vlines([0, 1], 0, 1, lw=3).set_sketch_params(3, 40, 4)


@pytest.mark.parametrize("name", PLOTS)
def test_a_figure_is_like_aggs(name):
    figure, axes = plt.subplots()
    PLOTS[name](axes)
    assert isinstance(figure.canvas, FigureCanvas)
    assert likeness(figure) >= ALIKE


def test_a_sample_of_matplotlibs_own_picture_tests_is_like_aggs():
    found = dict(scores(every=12))
    unlike = {name: score for name, score in found.items() if score < ALIKE}
    assert len(found) >= 35 and len(unlike) <= 0.05 * len(found), unlike


def test_axes_and_text_have_aggs_pixels_but_for_rounding():
    figure, axes = plt.subplots()
    axes.set_title("Größe")
    axes.grid()
    assert np.percentile(abs(on_white(figure, "agg") - on_white(figure, "scanband")), 99.95) <= 3


def test_the_variable_chooses_the_backend_and_agg_draws_nothing():
    program = """
        from matplotlib import pyplot
        pyplot.scatter([1], [2])
        pyplot.title("$x$")
        pyplot.savefig("a.png", bbox_inches="tight")
        figure = pyplot.gcf()
        pyplot.close()
        figure.savefig("closed.png")"""
    run_without_agg(program, MPLBACKEND=BACKEND)
    assert all("Scanband" in Image.open(name).text["Software"] for name in ("a.png", "closed.png"))


def test_savefig_finds_the_backend_with_nothing_imported():
    program = "from matplotlib.figure import Figure; Figure().savefig('a.png', backend='scanband')"
    subprocess.run([sys.executable, "-c", program], check=True)
    assert "Scanband" in Image.open("a.png").text["Software"]


def test_savefig_keeps_transparency_metadata_and_resolution():
    figure, axes = plt.subplots()
    axes.plot(noise(9))
    assert likeness(figure, bbox_inches="tight", dpi=150) >= ALIKE
    figure.savefig(
        "a.png", transparent=True, dpi=50, metadata={"Title": "Größe", "Author": "李", "Software": None}
    )
    image = Image.open("a.png")
    assert (image.size, image.getpixel((0, 0))[3], image.text) == (
        (320, 240),
        0,
        {"Title": "Größe", "Author": "李"},
    )
    assert round(image.info["dpi"][0]) == 50
    for ending, start in [("jpg", b"\xff\xd8"), ("pdf", b"%PDF"), ("svg", b"<?xml")]:
        figure.savefig(f"a.{ending}")
        assert Path(f"a.{ending}").read_bytes().startswith(start)
    assert isinstance(pickle.loads(pickle.dumps(figure)).canvas, FigureCanvas)


@pytest.mark.parametrize("name", ["a.ron", "a.sbl"])
def test_a_figure_is_recorded_as_a_list(name):
    figure, axes = plt.subplots()
    PLOTS["scatter"](axes)
    figure.savefig(name)
    replayed = DisplayList.load(name).to_array()[..., :3].astype(int)
    assert share_found(replayed, on_white(figure, "scanband")) >= ALIKE
    assert b"CellArray" not in DisplayList.load(name).to_bytes("ron")


def test_the_best_quality_leaves_no_seams():
    figure = plt.figure()
    axes = figure.add_axes((0, 0, 1, 1), frameon=False, xlim=(0, 1), ylim=(0, 1))
    axes.fill([-1, 2, 2], [-1, -1, 2], "k", [-1, -1, 2], [-1, 2, 2], "k", lw=0)
    seamed = on_white(figure, "scanband").max()
    set_quality("best")
    try:
        assert (seamed > 40, on_white(figure, "scanband").max()) == (True, 0)
    finally:
        set_quality("normal")


def test_blitting_gives_the_pixels_of_a_whole_draw():
    figure, axes = plt.subplots(subplot_kw={"xlim": (-1, 9), "ylim": (-9, 9)})
    (line,) = axes.plot(noise(9), animated=True)
    figure.canvas.draw()
    background, pixels = figure.canvas.copy_from_bbox(axes.bbox), np.asarray(figure.canvas.buffer_rgba())
    for values in (-noise(9), noise(9) * 2):
        figure.canvas.restore_region(background)
        line.set_ydata(values)
        axes.draw_artist(line)
    blitted = np.array(figure.canvas.buffer_rgba(), int)
    line.set_animated(False)
    figure.canvas.draw()
    assert abs(blitted - pixels).max() <= 2 and (blitted[..., 0] == 31).any()


def test_an_animation_is_saved():
    figure, axes = plt.subplots()
    (line,) = axes.plot(noise(9))
    animation.FuncAnimation(figure, lambda frame: line.set_ydata(noise(9) / (frame + 1)), 3).save(
        "a.gif", writer="pillow"
    )
    assert Image.open("a.gif").n_frames == 3


def test_memory_does_not_grow_with_the_figures():
    def resident_after(count):
        for number in range(count):
            figure = plt.figure(figsize=(4, 3))
            figure.add_axes((0, 0, 1, 1), xticks=[], yticks=[]).plot(noise(2000) + number, "o")
            figure.savefig(io.BytesIO())
            plt.close(figure)
            gc.collect(1)
        gc.collect()
        return int(Path("/proc/self/statm").read_text().split()[1]) * 4096

    assert -resident_after(100) + resident_after(200) < 30e6


def test_tex_is_like_aggs():
    figure, axes = plt.subplots()
    axes.set_title(r"\textsl{Slanted} $\frac{\sqrt{x}}{y_1}$", usetex=True, size=30)
    axes.set_ylabel(r"$\int_0^\infty f$", usetex=True, size=20)
    plain = on_white(plt.subplots()[0], "scanband")
    assert likeness(figure) >= ALIKE and (on_white(figure, "scanband") != plain).sum() > 3000


def test_public_calls_stand_in_for_private_ones_that_have_changed():
    program = """
        import warnings
        from matplotlib import pyplot
        from scanband.matplotlib import private, text

        def changed(*arguments):
            raise TypeError("it now takes other arguments")

        text.RENDERS_GLYPHS = True
        private.render_glyph = changed
        pyplot.plot([1, 2])
        pyplot.ylabel("Turned")
        pyplot.title("$x^2$ and words", size=30)
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            pyplot.savefig("a.png")
            pyplot.savefig("a.png")
        print(sum("private" in str(it.message) for it in caught))"""
    assert run_without_agg(program, MPLBACKEND=BACKEND) == "1\n"
    figure, axes = plt.subplots()
    axes.plot([1, 2])
    axes.set_ylabel("Turned")
    axes.set_title("$x^2$ and words", size=30)
    ours, theirs = np.asarray(Image.open("a.png").convert("RGB"), int), on_white(figure, "agg")
    assert min(share_found(ours, theirs), share_found(theirs, ours)) >= 0.9


@pytest.mark.skipif(VERSION < (3, 11), reason="the figure is stored as the newest matplotlib lays it out")
def test_the_manuals_figure_is_current(tmp_path):
    figures = Path(__file__).parents[3] / "docs/figures"
    subprocess.run([sys.executable, shutil.copy(figures / "python.py", tmp_path)], check=True)
    stored, drawn = (
        np.asarray(Image.open(folder / "python.png").convert("RGB"), dtype=np.int32)
        for folder in (figures, tmp_path)
    )
    # Another release of matplotlib may move the text a little.
    assert min(share_found(stored, drawn), share_found(drawn, stored)) >= ALIKE, "run docs/figures/renew"
