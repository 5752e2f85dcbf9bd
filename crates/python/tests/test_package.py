import io
import multiprocessing
import os
import pickle
import runpy
import signal
import subprocess
import threading
from pathlib import Path

import numpy as np
import pytest
from PIL import Image
from scanband import Client, DisplayList, Recorder
from scanband.client import find_program

EXAMPLES = Path(__file__).parents[3] / "examples"
TRIANGLE = [[4, 4], [60, 8], [20, 40]]


def triangle(points=TRIANGLE):
    return Recorder(64, 48).color("red").polygon(points).finish()


def test_a_list_is_drawn_as_straight_rgba():
    drawing = (
        Recorder(4, 2, "transparent")
        .color((0.0, 0.0, 1.0, 0.5))
        .rect((0, 0), (2, 2))
        .color([255, 0, 0])
        .rect((2, 0), (3, 2))
    )
    assert drawing.finish().to_array()[1].tolist() == [[0, 0, 255, 128]] * 2 + [
        [255, 0, 0, 255],
        [255, 255, 255, 0],
    ]


@pytest.mark.parametrize("dtype", ["u1", "i2", "u8", "i8", "f2", "f4", "f8", ">f8"])
def test_arrays_of_any_type_and_strides_are_alike(dtype):
    array = np.array(TRIANGLE, dtype)
    for view in (
        array,
        np.asfortranarray(array),
        array[::-1].copy()[::-1],
        np.repeat(array, 2, axis=1)[:, ::2],
    ):
        assert triangle(view) == triangle()


def test_a_masked_point_is_a_gap():
    masked = np.ma.masked_equal([[1, 1], [9, 9], [7, 7], [20, 20]], 7)
    assert b"(9.0, 9.0), (NaN, NaN), (20.0, 20.0)" in Recorder(9, 9).polyline(masked).finish().to_bytes("ron")


def test_the_commands_of_version_3_take_their_arguments_in_order():
    stops = [(0, "red")]
    recorder = Recorder(9, 9).save().concat(1, 2, 3, 4, 5, 6).intersect_clip_path("M1 2 h3").spread("reflect")
    recorder.focal_gradient((1, 2), (3, 4), 5, stops, focus_radius=6).conic_gradient((1, 2), stops, start=3)
    recorder.rounded_rect((1, 2), (3, 4), 5).rounded_outline((1, 2), (3, 4), 5).restore()
    assert recorder.finish() == DisplayList(
        b"""(version: 3, size: (9, 9), commands: [
            Save, Concat(1, 2, 3, 4, 5, 6), IntersectClipPath([MoveTo(1, 2), LineTo(4, 2)]), Spread(Reflect),
            FocalGradient(focus: (1, 2), focus_radius: 6, center: (3, 4), radius: 5, stops: [(0, "red")]),
            ConicGradient(center: (1, 2), start: 3, stops: [(0, "red")]),
            RoundedRect(min: (1, 2), max: (3, 4), radius: 5), RoundedOutline(min: (1, 2), max: (3, 4), radius: 5),
            Restore])"""
    )
    with pytest.raises(ValueError, match="vertices: the path data must begin with `M`"):
        recorder.path("L1 2")


def test_groups_masks_and_patterns_take_their_arguments_in_order():
    steps = [("blur", 1), ("shadow", (2, 3), 4, "red"), ("offset", 5, 6), ("input", 1), ("composite", 0, "add")]
    recorder = Recorder(9, 9).begin_group(0.5, blend="soft_light", filter=[*steps, ("color_matrix", np.eye(4, 5))])
    recorder.begin_mask("luminance").end_mask().end_group().scale_lines().text_width(7).line_spacing(2)
    recorder.pattern_paint((1, 2), (3, 4), Recorder(9, 9).disc((1, 2), 3), matrix=(1, 2, 3, 4, 5, 6))
    recorder.pattern_paint((1, 2), (3, 4), [[7]])
    assert recorder.finish() == DisplayList(
        b"""(version: 3, size: (9, 9), commands: [
            BeginGroup(opacity: 0.5, blend: SoftLight, filter: [
                Blur(1), Shadow(offset: (2, 3), blur: 4, color: "red"), Offset(5, 6), Input(1),
                Composite(under: 0, blend: Add), ColorMatrix([1,0,0,0,0, 0,1,0,0,0, 0,0,1,0,0, 0,0,0,1,0])]),
            BeginMask(Luminance), EndMask, EndGroup, ScaleLines(true), TextWidth(7), LineSpacing(2),
            Pattern(from: (1, 2), to: (3, 4), transform: (1, 2, 3, 4, 5, 6),
                tile: Commands([Disc(center: (1, 2), radius: 3)])),
            Pattern(from: (1, 2), to: (3, 4), tile: Cells(Indices([[7]])))])"""
    )
    with pytest.raises(ValueError, match=r"filter: \('blur',\) is no step"):
        recorder.begin_group(filter=[("blur",)])


def test_an_image_is_a_path_or_the_bytes_of_a_file(tmp_path):
    Recorder(2, 1, "red").finish().save(tmp_path / "red.png")
    for image in [tmp_path / "red.png", str(tmp_path / "red.png"), (tmp_path / "red.png").read_bytes()]:
        drawing = Recorder(4, 4).cell_array((0, 0), (4, 4), image).finish()
        assert b"Encoded(" in drawing.to_bytes("ron")
        assert (drawing.to_array() == (255, 0, 0, 255)).all()
    with pytest.raises(ValueError, match="cells: it is no PNG, JPEG, GIF or WebP"):
        Recorder(4, 4).cell_array((0, 0), (4, 4), b"text")


def test_every_command_has_a_method():
    commands = (
        (EXAMPLES.parent / "crates/display-list/src/command/kind.rs").read_text().split("fn describe")[1]
    )
    names = {part.lower() for part in commands.split('"')[1::2]}
    assert names - {name.replace("_", "") for name in dir(Recorder)} == {"interior"}


def test_bulk_commands_record_what_the_format_says():
    drawing = Recorder(64, 64).scatter([[1, 2]], sizes=[3], colors=["red"], edge_colors=[[0.0, 0.0, 1.0]])
    drawing.mesh(TRIANGLE, [[0, 1, 2]], np.eye(3), shaded=True)
    drawing.quad_mesh([[[0, 0], [1, 0], [2, 0]], [[0, 1], [1, 1], [2, 1]]], [["red", "blue"]])
    drawing.hatch(45, 8, crossed=True).filled_path([*TRIANGLE, [0, 0]], [1, 3, 3, 79]).cell_array(
        (0, 0), (9, 9), [[1, 2]]
    )
    assert drawing.finish() == DisplayList(b"""(version: 2, size: (64, 64), commands: [
        Scatter(points: [(1, 2)], sizes: [3], colors: ["red"], edge_colors: ["blue"]),
        Mesh(points: [(4, 4), (60, 8), (20, 40)], triangles: [(0, 1, 2)], colors: PerPoint(["red", "lime", "blue"])),
        QuadMesh(size: (2, 1), points: [(0, 0), (1, 0), (2, 0), (0, 1), (1, 1), (2, 1)], colors: PerFace(["red", "blue"])),
        Interior(CrossHatch(angle: 45, spacing: 8)), FilledPath([MoveTo(4, 4), QuadTo(60, 8, 20, 40), Close]),
        CellArray(from: (0, 0), to: (9, 9), cells: Indices([[1, 2]]))])""")


@pytest.mark.parametrize(
    ("call", "words"),
    [
        (lambda it: it.polyline([1, 2, 3]), r"points: expected the shape \[N, 2\], and got \[3\]"),
        (lambda it: it.polyline([["a", "b"]]), "points: expected numbers"),
        (lambda it: it.polyline([[1, 2], [3]]), "points: "),
        (lambda it: it.color("gren"), "color: .*gren"),
        (lambda it: it.color([0, 0, 256]), "color: 256 is out of range"),
        (lambda it: it.cap("flat"), 'shape: "flat" is not one of butt, round, square'),
        (lambda it: it.disc((0, 0), -1), "Disc: -1.0 is negative"),
        (lambda it: it.path(TRIANGLE, [1, 2]), "codes: there are 2 for 3 vertices"),
        (lambda it: it.mesh(TRIANGLE, [[0, 1, 3]], ["red"]), "3"),
        (lambda it: it.finish().to_array(scale=1e5), "scale: "),
        (lambda it: it.finish().to_array(region=(0, 0, 99, 9)), "region: "),
        (lambda it: it.finish().to_array(frame=3), "frame: there is no frame 3"),
        (lambda it: it.finish().save("a.bmp"), '"bmp" is not one of'),
    ],
)
def test_an_error_names_the_argument_and_records_nothing(call, words):
    recorder = Recorder(9, 9)
    with pytest.raises(ValueError, match=words):
        call(recorder)
    assert recorder.finish() == Recorder(9, 9).finish()


def test_odd_arguments_raise_only_ordinary_exceptions():
    odd = [
        None,
        0,
        -1,
        3,
        np.nan,
        1e308,
        "",
        "red",
        [],
        [[]],
        (1, 2),
        TRIANGLE,
        np.zeros((0, 2)),
        np.zeros((2, 0, 3)),
        np.ones((2, 2, 2)),
        np.ones((2, 2, 4), "u1"),
        [1, 4, 79],
        np.array([object()]),
        [(0, "red")],
    ]
    random, recorder, accepted = np.random.default_rng(1), Recorder(32, 32), 0
    for name in [name for name in dir(Recorder) if not name.startswith("_")] * 300:
        try:
            getattr(recorder, name)(
                *(odd[index] for index in random.integers(len(odd), size=random.integers(4)))
            )
            accepted += 1
        except (TypeError, ValueError, OverflowError, OSError):
            pass
    assert accepted > 500 and recorder.finish().to_array().shape == (32, 32, 4)


def test_files_have_the_bytes_that_the_command_writes():
    drawing = DisplayList.load(EXAMPLES / "lists/world.ron")
    for ending in ("png", "pdf", "svg"):
        drawing.save(f"a.{ending}", scale=0.5, dpi=72)
        flags = ["-o", f"b.{ending}", "--scale", "0.5", "--dpi", "72"]
        subprocess.run([find_program(), "render", EXAMPLES / "lists/world.ron", *flags], check=True)
        assert Path(f"a.{ending}").read_bytes() == Path(f"b.{ending}").read_bytes()
    assert np.array_equal(Image.open(io.BytesIO(drawing._repr_png_())), drawing.to_array()[..., :3])
    with pytest.raises(FileNotFoundError, match="missing.ron"):
        DisplayList.load("missing.ron")
    with pytest.raises(FileNotFoundError, match="a.png"):
        drawing.save("missing/a.png")
    with pytest.warns(UserWarning, match="Xor"):
        Recorder(9, 9).blend("xor").disc((4, 4), 3).finish().to_bytes("pdf")


def test_ctrl_c_interrupts_a_slow_drawing_while_other_threads_run():
    recorder = Recorder(4000, 4000).color("#0001").hatch(30, 3)
    for _ in range(100_000):
        recorder.disc((2000, 2000), 4000)
    # A shell's background job starts with this signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Timer(0.3, os.kill, (os.getpid(), signal.SIGINT)).start()
    with pytest.raises(KeyboardInterrupt):
        recorder.finish().to_array()
    assert triangle().to_array()[10, 20].tolist() == [255, 0, 0, 255]


@pytest.mark.filterwarnings("ignore:.*fork")
@pytest.mark.parametrize("method", ["fork", "spawn"])
def test_lists_are_pickled_and_drawn_in_other_processes(method):
    drawing = DisplayList.load(EXAMPLES / "lists/world.ron")
    assert pickle.loads(pickle.dumps(drawing)) == drawing
    own = drawing.to_array()
    with multiprocessing.get_context(method).Pool(2) as pool:
        assert all(
            np.array_equal(own, it) for it in pool.map_async(DisplayList.to_array, [drawing] * 3).get(60)
        )


def test_a_dask_cluster_gives_the_bytes_of_one_machine():
    from dask.distributed import Client as Cluster

    example = runpy.run_path(str(EXAMPLES / "on_dask.py"))
    world, movie = DisplayList.load(EXAMPLES / "lists/world.ron"), example["orbit"](5)
    with Cluster(n_workers=2, host="127.0.0.1", dashboard_address=None) as cluster:
        assert np.array_equal(example["poster"](cluster, world, 2, 700), world.to_array(scale=2))
        assert example["animation"](cluster, movie) == [movie.to_bytes(frame=index) for index in range(5)]


def test_a_client_shows_picks_and_fetches(serve):
    drawing = Recorder(64, 48).begin_segment(7).pick_id(2).color("red").polygon(TRIANGLE).end_segment()
    with pytest.raises(ConnectionError, match="no server"):
        Client(64, 48, socket="nothing", start=False)
    with Client(64, 48, socket=serve("--headless"), events=True) as client:
        client.show(drawing)
        assert client.is_headless and client.input(0.1) is None
        assert (client.pick((20, 10)), client.pick((60, 40))) == ((7, 2), None)
        assert client.snapshot() == client.fetch().to_bytes() == triangle().to_bytes()
        client.show(Recorder(64, 48).disc((60, 40), 3))
        assert client.pick((20, 10)) is None
    with pytest.raises(ConnectionError, match="closed"):
        client.fetch()


def test_a_lack_of_memory_is_no_bad_argument():
    class Vast:
        def __array__(self, *args, **keywords):
            raise MemoryError

    with pytest.raises(MemoryError):
        Recorder(9, 9).polyline(Vast())


def test_a_client_is_warned_of_a_font_that_the_server_lacks(serve):
    def show_and_wait(client):
        client.show(Recorder(64, 48).font("lost").text((2, 20), "a"))
        client.snapshot()

    with Client(64, 48, socket=serve("--headless")) as client, pytest.warns(UserWarning, match="lost"):
        show_and_wait(client)
