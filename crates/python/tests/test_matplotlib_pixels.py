"""Figures whose right pixels are known, or are those of the true picture."""

import io

import matplotlib.pyplot as plt
import numpy as np
import pytest
from helpers import BLUE, count, noise
from likeness import on_white
from matplotlib.collections import LineCollection, PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Circle
from matplotlib.path import Path
from matplotlib.transforms import Bbox
from PIL import Image
from scanband.matplotlib import Renderer


def bare_axes(width=200, height=150, **keywords):
    figure = plt.figure(figsize=(width / 100, height / 100))
    return figure, figure.add_axes((0, 0, 1, 1), frameon=False, xticks=[], yticks=[], **keywords)


def ours(figure):
    return on_white(figure, "scanband")


def error_from_true_picture(figure):
    """The 99th percentile of a channel's error, over the marked pixels."""
    true = figure.canvas.to_list().to_array(quality="best")[..., :3].astype(int)
    drawn = ours(figure)
    is_marked = ((true != 255) | (drawn != 255)).any(-1)
    assert is_marked.sum() > 200
    return np.percentile(abs(true - drawn).max(-1)[is_marked], 99)


def with_gaps(values):
    return np.where(noise(2, len(values))[1] > 1.2, np.nan, values)


# Each has the error that is allowed. Lines are sampled, and so have more than faint paint has.
FIGURES = {
    "faint dots": (lambda it: it.plot(*noise(2, 100_000), ".", alpha=0.005, mew=0), 4),
    "fainter dots than a byte can say": (lambda it: it.plot(*noise(2, 100_000), "o", alpha=0.001), 4),
    "faint scatter": (lambda it: it.scatter(*noise(2, 30_000), c=noise(30_000), alpha=0.01, lw=0), 4),
    "faint lines": (lambda it: it.add_collection(LineCollection(noise(1500, 4, 2), alpha=0.003)), 4),
    "faint areas": (
        lambda it: [it.fill_between(range(9), y, y + 2, alpha=0.01, lw=0) for y in noise(150, 9)],
        4,
    ),
    "dense line": (lambda it: it.plot(noise(100_000).cumsum()), 24),
    "dense line with gaps": (lambda it: it.plot(with_gaps(noise(20_000).cumsum())), 24),
    "sparse line with gaps": (lambda it: it.plot(with_gaps(np.sin(np.arange(1500) / 99)), lw=3), 24),
}


@pytest.mark.parametrize("name", FIGURES)
def test_a_figure_is_near_its_true_picture(name):
    figure, axes = bare_axes()
    plot, allowed = FIGURES[name]
    plot(axes)
    axes.autoscale()
    assert error_from_true_picture(figure) <= allowed


def test_a_million_faint_dots_reach_their_colour():
    figure, axes = bare_axes(xlim=(-5, 5), ylim=(-5, 5))
    axes.plot(*noise(2, 10**6), ".", alpha=0.005, mew=0)
    assert abs(ours(figure)[75, 100] - BLUE).max() <= 1


@pytest.mark.parametrize("kind", ["patches", "markers", "scatter", "mesh"])
def test_alpha_is_not_rounded_to_a_byte(kind):
    layers, alpha = 300, 0.0015
    figure, axes = bare_axes(40, 40, xlim=(-1, 1), ylim=(-1, 1))
    zeros = np.zeros(layers)
    if kind == "markers":
        axes.plot(zeros, zeros, "ko", ms=20, mew=0, alpha=alpha)
    elif kind == "scatter":
        axes.scatter(zeros, zeros, s=np.linspace(200, 300, layers), c="k", lw=0, alpha=alpha)
    for _ in range(layers if kind == "patches" else 0):
        axes.add_patch(Circle((0, 0), 0.8, fc="k", alpha=alpha))
    for _ in range(layers if kind == "mesh" else 0):
        axes.pcolormesh([-1, 1], [-1, 1], [[0]], cmap="gray", vmin=0, vmax=1, alpha=alpha)
    assert ours(figure)[20, 20, 0] == pytest.approx(255 * (1 - alpha) ** layers, abs=2)


@pytest.mark.parametrize("seed", range(12))
def test_leaving_out_hidden_markers_changes_no_pixel(seed):
    random = np.random.default_rng(seed)
    figure, axes = bare_axes(90, 70, xlim=(-2, 2), ylim=(-2, 2))
    marker, alpha = ".os,"[seed % 4], [1, 1, 0.6][seed % 3]
    points = random.normal(size=(2, 30_000)) * 0.6
    points[0, ::99] = random.choice([np.nan, np.inf, 1e300, -1e9], len(points[0, ::99]))
    axes.plot(*points, marker, ms=random.uniform(4, 9), mew=random.choice([0, 1]), alpha=alpha)
    with_all = figure.canvas.to_list().to_array()[..., :3]
    # Eight bits of a translucent colour stop a level short of it.
    assert abs(ours(figure) - with_all).max() <= (alpha < 1)

    renderer = Renderer(90, 70, 100)
    figure.draw(renderer)
    assert len(renderer.take_list().to_bytes("sbl")) < 0.8 * len(figure.canvas.to_list().to_bytes("sbl"))


@pytest.mark.parametrize("seed", range(6))
def test_a_simplified_line_has_the_pixels_of_the_whole_one(seed):
    random = np.random.default_rng(seed)
    figure, axes = bare_axes(120, 90)
    x = np.arange(30_000.0) if seed % 2 else random.normal(size=30_000).cumsum()
    y = [
        random.normal(size=30_000).cumsum(),
        np.sin(np.arange(30_000) / 700),
        random.standard_cauchy(30_000),
    ][seed % 3]
    axes.plot(x, y, lw=random.uniform(0.5, 2))
    assert abs(ours(figure) - figure.canvas.to_list().to_array()[..., :3]).max() <= 32


@pytest.mark.parametrize("seed", range(20))
def test_a_path_is_the_same_with_and_without_a_curve_off_the_page(seed):
    # A curve takes a path the slow way, through steps.
    random = np.random.default_rng(seed)
    vertices = random.integers(0, 4, (12, 2)) * 13.3 + random.normal(size=(12, 2)) * (seed % 2) + 9
    codes = [Path.MOVETO]
    while len(codes) < 12:
        kinds = (
            [Path.MOVETO]
            if codes[-1] == Path.CLOSEPOLY
            else [Path.MOVETO, Path.CLOSEPOLY, *[Path.LINETO] * 4]
        )
        codes.append(random.choice(kinds))
    pictures = []
    for more_vertices, more_codes in [
        (np.empty((0, 2)), []),
        ([(-99, -99), (-99, -90), (-90, -90)], [1, 3, 3]),
    ]:
        figure, axes = bare_axes(60, 60, xlim=(0, 60), ylim=(0, 60))
        path = Path(np.concatenate([vertices, more_vertices]), [*codes, *more_codes])
        axes.add_collection(PathCollection([path], fc="r", ec="k", lw=2, snap=seed % 4 == 0, capstyle="butt"))
        pictures.append(ours(figure))
    assert abs(pictures[0] - pictures[1]).max() <= 16


@pytest.mark.parametrize("length", [3, 2000])
@pytest.mark.parametrize("cap", ["projecting", "round"])
def test_a_point_between_gaps_and_a_line_of_no_length_draw_nothing(length, cap):
    figure, axes = bare_axes(xlim=(0, length), ylim=(-1, 1))
    lone = np.where(np.arange(length) == length // 2, 0, np.nan)
    axes.plot(lone, lw=9, solid_capstyle=cap)
    axes.plot(np.full(length, length / 3), np.zeros(length), lw=9, solid_capstyle=cap)
    axes.add_collection(LineCollection([[(1, 0.5), (1, 0.5)]], lw=9, capstyle=cap))
    axes.add_patch(Circle((length / 2, 0.5), 0, ec="k", lw=9, capstyle=cap))
    assert (ours(figure) == 255).all()


def test_a_mesh_keeps_the_row_that_a_log_scale_clips():
    figure, axes = bare_axes()
    axes.pcolormesh([0, 1], [0, 1, 2], [[1], [2]])
    axes.set(yscale="log", ylim=(0.1, 2))
    assert tuple(ours(figure)[140, 100]) == (68, 1, 84)


@pytest.mark.parametrize("width", [0.2, 0.72, 1, 1.7, 2])
def test_a_mesh_has_aggs_edges(width):
    figure, axes = bare_axes()
    axes.pcolormesh(noise(5, 7), ec="k", lw=width, hatch="/")
    assert count(ours(figure), 0) == pytest.approx(count(on_white(figure, "agg"), 0), rel=0.03)


@pytest.mark.parametrize("length", [2000, 20_000, 500_000])
def test_a_spike_is_as_dark_as_a_line(length):
    figure, axes = bare_axes(640, 100)
    axes.plot(np.arange(length) == length // 3, "k", lw=0.5)
    assert (255 - ours(figure)[20, :, 0]).sum() >= 0.97 * 255 * 0.5 * 100 / 72


@pytest.mark.parametrize("x", [20.0, 20.3, 20.5, 20.8])
def test_round_markers_of_every_kind_are_centred_on_their_point(x):
    many = np.array([x] + [np.nan] * 20)
    for draw in [
        lambda it: it.plot(x, x, "ko"),
        lambda it: it.plot(many, many, "k."),
        lambda it: it.scatter(x, x, c="k"),
        lambda it: it.scatter([x, x], [x, x], s=[30, 50], c="k"),
        lambda it: it.add_patch(Circle((x, x), 4, fc="k")),
    ]:
        figure, axes = bare_axes(40, 40, xlim=(0, 40), ylim=(40, 0))
        draw(axes)
        ink = 255 - ours(figure)[..., 0]
        centers = [np.average(np.arange(40) + 0.5, weights=ink.sum(axis)) for axis in (0, 1)]
        assert centers == pytest.approx([x, x], abs=1 / 8 + 0.01)
        plt.close()


def test_clear_pixels_are_white_and_a_png_has_the_canvass_bytes():
    figure, axes = plt.subplots()
    axes.plot(noise(9), alpha=0.1, lw=9)
    figure.savefig("a.png", transparent=True)
    saved = np.asarray(Image.open("a.png"))
    assert tuple(saved[0, 0]) == (255, 255, 255, 0) and (saved == figure.canvas.buffer_rgba()).all()


def test_the_buffer_has_the_last_picture_after_savefig():
    figure = plt.figure(facecolor="red")
    figure.savefig(io.BytesIO(), dpi=200)
    assert count(np.asarray(figure.canvas.buffer_rgba()), (255, 0, 0)) == 1280 * 960


def test_a_view_of_the_buffer_is_live():
    figure, axes = bare_axes()
    (line,) = axes.plot(noise(9), animated=True)
    figure.canvas.draw()
    view = np.asarray(figure.canvas.buffer_rgba())
    assert count(view, BLUE) == 0
    axes.draw_artist(line)
    assert count(view, BLUE) > 100


@pytest.mark.parametrize("face", ["white", "none", (1, 0, 0, 0.5)])
def test_drawing_over_pixels_is_like_drawing_all_at_once(face):
    figure, axes = bare_axes()
    figure.set_facecolor(face)
    line = axes.plot(noise(9), animated=True, lw=9, alpha=0.7)[0]
    figure.canvas.draw()
    axes.draw_artist(line)
    pictures = [np.array(figure.canvas.buffer_rgba(), float)]
    line.set_animated(False)
    figure.canvas.draw()
    pictures.append(np.array(figure.canvas.buffer_rgba(), float))
    over, at_once = (np.dstack([it[..., :3] * it[..., 3:] / 255, it[..., 3]]) for it in pictures)
    assert abs(over - at_once).max() <= 2


@pytest.mark.parametrize("fraction", [0.0, 0.3, 0.5, 0.8])
def test_a_restored_region_leaves_no_trail(fraction):
    figure = plt.figure(figsize=(1, 1))
    axes = figure.add_axes(np.array([10 + fraction, 10 + fraction, 60, 60]) / 100, xlim=(0, 1), ylim=(0, 1))
    figure.canvas.draw()
    before, background = np.array(figure.canvas.buffer_rgba()), figure.canvas.copy_from_bbox(axes.bbox)
    axes.draw_artist(axes.add_line(Line2D([0, 1, 1, 0, 0], [0, 0, 1, 1, 0], lw=9)))
    assert (before != figure.canvas.buffer_rgba()).any()
    figure.canvas.restore_region(background)
    assert (before == figure.canvas.buffer_rgba()).all()


def test_the_canvas_and_the_renderer_have_aggs_methods():
    figure = plt.figure(figsize=(0.2, 0.1), facecolor="#010203")
    figure.canvas.draw()
    region = figure.canvas.copy_from_bbox(Bbox([[2, 3], [9, 8]]))
    assert region and region.get_extents() == (2, 2, 9, 7) and memoryview(region).shape == (5, 7, 4)
    renderer = figure.canvas.get_renderer()
    assert figure.canvas.tostring_argb()[:4] == renderer.tostring_argb()[:4] == b"\xff\1\2\3"

    assert np.array(renderer._renderer).shape == (10, 20, 4)

    gc = renderer.new_gc()
    gc.set_foreground((1, 0, 0), isRGBA=True)
    gc.set_linewidth(4)
    renderer.draw_path(
        gc, Path([(0, 5), (20, 5)]), figure.dpi_scale_trans.inverted() + figure.dpi_scale_trans
    )
    assert tuple(np.asarray(renderer.buffer_rgba())[5, 9]) == (255, 0, 0, 255)


def test_bytes_in_metadata_are_written():
    plt.figure().savefig("a.png", metadata={"Title": b"caf\xe9", b"Author": "me"})
    assert Image.open("a.png").text.items() >= {("Title", "café"), ("Author", "me")}


@pytest.mark.parametrize(
    "keywords",
    [
        {"bbox_inchs": "tight"},
        {"format": "jpg", "qualty": 3},
        {"format": "raw", "pil_kwargs": {}},
        {"format": "raw", "metadata": {}},
        {"format": "jpg", "metadata": {"a": "b"}},
        {"format": "xyz"},
        {"metadata": {"Title": 3}},
        {"metadata": [1]},
        {"pil_kwargs": 3},
        {"dpi": 0},
        {"dpi": -5},
        {"dpi": 1e7},
        {"facecolor": "no colour"},
    ],
    ids=str,
)
def test_a_bad_argument_raises_what_agg_does_and_loses_nothing(keywords):
    figure, axes = plt.subplots()
    axes.plot(noise(9))
    before = ours(figure)
    with pytest.raises(Exception) as theirs:
        figure.savefig(io.BytesIO(), backend="agg", **keywords)
    with open("a.png", "w") as file:
        file.write("an earlier file")
    with pytest.raises(theirs.type):
        figure.savefig("a.png", **keywords)
    with open("a.png") as file:
        assert file.read() == "an earlier file"
    assert (ours(figure) == before).all()
